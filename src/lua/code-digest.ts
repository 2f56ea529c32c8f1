import { hash } from "node:crypto";
import type { ParsedLua } from "./parse.ts";
import { tokenAt } from "./token-places.ts";

const LINE_BREAKS_AND_INDENT = /\n\s*/g;

/** Stands for a file's code. It stays the same when comments, blank lines or indentation change. */
export function codeDigestOf({ text, comments, tokenStarts, fault }: ParsedLua): string {
  // What is saved of a broken file depends on how its lines are laid out.
  if (fault) return hash("sha1", text);
  const startsToken = (offset: number) => tokenStarts[tokenAt(tokenStarts, offset)] === offset;
  // Blanks that no token follows are inside a string.
  const stretch = (start: number, end: number) =>
    text
      .slice(start, end)
      .replace(LINE_BREAKS_AND_INDENT, (gap, at) => (startsToken(start + at + gap.length) ? "\n" : gap));
  let [code, from] = ["", 0];
  for (const { start, codeBefore, codeAfter } of comments) {
    if (start < from) continue;
    const next = codeAfter < 0 ? text.length : codeAfter;
    if (codeBefore >= 0) code += stretch(from, codeBefore) + (text.slice(codeBefore, next).includes("\n") ? "\n" : " ");
    from = next;
  }
  return hash("sha1", (code + stretch(from, text.length)).trim());
}
