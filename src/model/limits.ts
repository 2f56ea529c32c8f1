/** Bounds that keep time and memory in step with the input. docs/limits.md states them. */
export const limits = {
  fileBytes: 32 * 1024 * 1024,
  /** Brackets and blocks inside one another. Lua's own parser stops at 200. */
  codeNesting: 250,
  typeNesting: 100,
  /** Tables inside tables that are listed as members. */
  memberNesting: 8,
  ancestors: 50,
  /** A table with more fields is data: only its functions and commented fields are listed. */
  listedFields: 500,
  markdownNesting: 100,
};
