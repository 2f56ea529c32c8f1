/** One way in which a path differs, as a clause that follows its name. */
export interface Difference {
  verdict: "breaking" | "safe" | "unsure";
  text: string;
}

export const difference = (breaking: boolean, text: string): Difference[] => [
  { verdict: breaking ? "breaking" : "safe", text },
];

/** Here the text is a clause of its own, as in "it now comes from …". */
export const doubt = (text: string): Difference[] => [{ verdict: "unsure", text }];
