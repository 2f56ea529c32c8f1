import type { CommentBlock, CommentLine } from "../../lua/comment-blocks.ts";
import { indentOf } from "../text.ts";

const DEFINES_MACRO = /^\s*@alias\s+(__\w+) ?(.*)$/;
const MACRO = /(?<![\w`])__\w+/g;
/** Macros that use macros could otherwise double in size at each step. */
const LONGEST_MACRO = 10_000;

/**
 * mini.doc pastes an alias's text wherever its name stands. By custom, one that is meant so is named `__thing`; it
 * holds a type with its description, or prose alone, and is no type itself.
 */
export function expandMacros(blocks: CommentBlock[]): void {
  const macros = new Map<string, string>();
  const expanded = (text: string) => text.replace(MACRO, (name) => macros.get(name) ?? name);
  for (const block of blocks) {
    let name: string | undefined;
    block.lines = block.lines.filter(({ text, marker }) => {
      const definition = DEFINES_MACRO.exec(text);
      if (marker !== "---" || /^\s*@/.test(text)) name = definition?.[1];
      if (name === undefined) return true;
      const before = definition ? "" : `${macros.get(name)}\n`;
      const added = definition?.[2] ?? text;
      const pasted = expanded(added);
      macros.set(name, before + (before.length + pasted.length > LONGEST_MACRO ? added : pasted));
      return false;
    });
  }
  const paste = (line: CommentLine) =>
    line.text.includes("__")
      ? expanded(line.text)
          .split("\n")
          .map((text) => ({ ...line, text }))
      : line;
  for (const block of macros.size > 0 ? blocks : []) block.lines = block.lines.flatMap(paste);
}

/** The lines from `start` to mini.doc's end mark, or else those of the one statement there. */
function statementLines(source: string[], start: number): string[] {
  const margin = indentOf(source[start] ?? "");
  let [end, statementEnd] = [start + 1, 0];
  for (let text = source[end]; text !== undefined && !text.startsWith("---"); text = source[++end]) {
    if (text.includes("--minidoc_afterlines_end")) return source.slice(start, end);
    const isOutside = text.trim() !== "" && indentOf(text) <= margin;
    if (isOutside) statementEnd ||= /^\s*(?:[})]|end\b)/.test(text) ? end + 1 : end;
  }
  return source.slice(start, statementEnd || end);
}

/** What `@eval return MiniDoc.afterlines_to_code(…)` gives: the code below the comment, as its marks edit it. */
export function codeBelow({ endLine }: CommentBlock, source: string[]): string[] {
  let isReplaced = false;
  return statementLines(source, endLine).flatMap((text) => {
    const [, indent, mark, replacement] = /^(\s*)--minidoc_replace_(start|end) ?(.*)$/.exec(text) ?? [];
    if (!mark) return isReplaced ? [] : text;
    isReplaced = mark === "start";
    return replacement ? indent + replacement : [];
  });
}
