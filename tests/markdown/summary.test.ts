import { expect, test } from "vitest";
import { splitSummary } from "../../src/markdown/summary.ts";

test.each([
  "Dims the lamp, i.e. makes it give less light.",
  'Prints "Done. Bye" at the end.',
  "Uses the U.S. plug.",
  "Uses J. Doe's curve.",
  "Sleeps until 6 a.m. the next day.",
  "Replaces each ? with a value.",
  "Gets the max. brightness in use.",
  "Scales w.r.t. the origin.",
  "Picks a colour (e.g. Red. Or blue) at random.",
  "Is **very loud. Be careful** with it.",
])("one sentence: %s", (summary) => {
  expect(splitSummary(`${summary} Then stops.`)).toEqual({ summary, description: "Then stops." });
});

test.each([
  ["returns the size.", "never fails."],
  ["Inserts at a position.", "i is its index."],
  ["Opens it.", "io.open does the work."],
])("two sentences, the second in lower case: %s %s", (summary, description) => {
  expect(splitSummary(`${summary} ${description}`)).toEqual({ summary, description });
});

test("an admonition with nothing after it stays the description", () => {
  const text = ":::note\nServers only.\n:::";
  expect(splitSummary(text)).toEqual({ summary: "", description: text });
});
