/** Bounds that keep time and memory in step with the input. docs/limits.md states them. */
export const limits = {
  fileBytes: 32 * 1024 * 1024,
  cacheBytes: 256 * 1024 * 1024,
  /** Brackets and blocks inside one another. Lua's own parser stops at 200. */
  codeNesting: 250,
  typeNesting: 100,
  /** Tables inside tables that are listed as members. */
  memberNesting: 8,
  ancestors: 50,
  /** A table with more fields is data: only its functions and commented fields are listed. */
  listedFields: 500,
  markdownNesting: 100,
  /** What the evaluator may spend on one file's loops and calls, and on one trial of a function. */
  stepsOfFile: 200_000,
  stepsOfTrial: 2_000,
  /** For a trial that was cut short, where a class of its file has not turned up in any other. */
  stepsOfSecondTrial: 20_000,
  loopTurns: 1_000,
  callDepth: 40,
  /** Blocks, expressions, calls and requires inside one another, which the evaluator's own stack must hold. */
  evaluationDepth: 400,
  evaluatedText: 4_096,
  /** A computed string in a file of settings, such as a rockspec. */
  settingsText: 1024 * 1024,
};
