import type { Call } from "./surface/surface.ts";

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

/** Whether the code is the same, so that whatever differs is in the comments. A stub has no code to go by. */
export function hasSameCode(old: Call, now: Call): boolean {
  return old.code !== undefined && !old.code.isEmpty && old.code.text === now.code?.text;
}

/** A difference in stated types. No tool holds callers or code to LDoc's, so there the code has to change too. */
export function typeDifference(old: Call, now: Call, breaking: boolean, text: string): Difference[] {
  if (!breaking || old.subject?.dialect !== "ldoc") return difference(breaking, text);
  return old.isNative ? doubt(`its comment now says that it ${text}`) : difference(!hasSameCode(old, now), text);
}
