// A test's code as an example shows it.
import type { ParsedLua } from "../../lua/parse.ts";
import { codeTokens, type Token } from "../../lua/scanner.ts";
import { type Node, rangeOf, sourceOf, stringValue } from "../../lua/syntax.ts";

const LONGEST_JOINED_LINE = 72;
const QUOTED_ESCAPES: Record<string, string> = { "\n": "\\n", "\t": "\\t", '"': '\\"', "\\": "\\\\" };

/** Each token after what `gapFor` makes of the blanks and comments before it. */
function joined(code: string, gapFor: (gap: string, before: Token, after: Token) => string): string {
  // To the scanner, a `#` at the very start opens a shebang.
  const padded = ` ${code}`;
  return codeTokens(padded)
    .map((token, at, tokens) => {
      const before = tokens[at - 1];
      return before ? gapFor(padded.slice(before.end, token.start), before, token) + token.text : token.text;
    })
    .join("");
}

function withoutTrailingCommas(code: string): string {
  const tokens = codeTokens(` ${code}`);
  const commas = tokens.filter(({ text }, at) => text === "," && tokens[at + 1]?.text === "}");
  return commas.reduceRight((rest, { start }) => rest.slice(0, start - 1) + rest.slice(start), code);
}

function onOneLine(code: string): string {
  return joined(withoutTrailingCommas(code), (gap, before, after) => {
    return gap === "" || before.text === "(" || /^[),]$/.test(after.text) ? "" : " ";
  });
}

/** Code with `full` for each call of the variable `name`. Null if it has that name in any other way. */
export function withCalleeRenamed(code: string, name: string, full: string): string | null {
  const tokens = codeTokens(` ${code}`);
  const uses = [...tokens.entries()].filter(
    ([at, { text }]) => text === name && !/^[.:]$/.test(tokens[at - 1]?.text ?? ""),
  );
  if (!uses.every(([at]) => /^(?:[({"']|\[=*\[)/.test(tokens[at + 1]?.text ?? ""))) return null;
  return uses.reduceRight((rest, [, { start, end }]) => rest.slice(0, start - 1) + full + rest.slice(end - 1), code);
}

export function stringsIn(code: string): string[] {
  return codeTokens(` ${code}`).flatMap(({ kind, text }) => (kind === "string" ? stringValue(text) : []));
}

/** A value on one line, even if it has long strings. */
export function literalText(code: string): string {
  const quoted = ({ text }: Token) =>
    `"${stringValue(text).replace(/[\n\t"\\]/g, (char) => QUOTED_ESCAPES[char] ?? "")}"`;
  return codeTokens(code)
    .filter(({ kind, text }) => kind === "string" && text.includes("\n"))
    .reduce((line, token) => line.replace(token.text, () => quoted(token)), onOneLine(code));
}

/** A node's code with no comments, and without the indentation of its place in the file. */
export function codeOf(node: Node, { text, lines }: ParsedLua): string {
  const source = sourceOf(node, text);
  const line = onOneLine(source);
  const hasBlock = /\b(?:end|until)\b/.test(line) && source.includes("\n");
  if (!source.includes("\n") || (!hasBlock && line.length <= LONGEST_JOINED_LINE)) return line;

  const [start] = rangeOf(node);
  const before = text.slice(lines.startOf(lines.lineAt(start)), start);
  const margins = source.match(/(?<=\n)[ \t]*(?=\S)/g) ?? [];
  const isAligned = margins.every(({ length }) => length >= before.length);
  const margin = isAligned ? before.length : before.length - before.trimStart().length;
  return joined(source, (gap) => {
    if (!gap.includes("\n")) return gap && " ";
    const indentation = /\n([ \t]*)$/.exec(gap)?.[1] ?? "";
    return `\n${indentation.slice(margin).replaceAll("\t", "  ")}`;
  });
}
