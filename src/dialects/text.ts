import type { CommentBlock, CommentLine } from "../lua/comment-blocks.ts";
import { commentLines } from "../lua/comment-blocks.ts";
import { isValidLua } from "../lua/parse.ts";
import { codeBlock, fenceTracker, mapProse } from "../markdown/code-spans.ts";
import { withoutLicence } from "./licence.ts";

/** Lines that speak to a tool, and not to a reader. */
const DIRECTIVES = {
  linter: /\s*(?:luacheck|selene|stylua|luacov|luastatic|LuaFormatter)(?::\s*\S| (?:on|off)\b)|#selene/,
  typeChecker: /\s*@(?:diagnostic|cast|as|format)\b|[!~](?:strict|nonstrict|nocheck|native|optimize|nolint)/,
  // `ex:` more often opens an example.
  modeline: /\s*(?:vim?|ex):\s*set? |\s*vim?:(?:[\w :]*\w=|\s*[\w:]+\s*$)|\s*-\*-.*-\*-/,
  fold: /\s*#?(?:end)?region\b\s*\S*$|\s*(?:\{\{\{|\}\}\})\d*\s*$/,
  preprocessor: /#(?:if(?:n?def)? |else$|end(?:if)?$)/,
  versionKeyword: /\s*\$(?:Id|Revision|Header)(?::[^$]*)?\$\s*$/,
  moduleCall: /\s*module\s*\(\s*["'.][^()]*\)\s*$/,
};
const DIRECTIVE = new RegExp(
  `^(?:${Object.values(DIRECTIVES)
    .map(({ source }) => source)
    .join("|")})`,
);
export const RULER = /^\s*(?:[-=*#~_+/]\s?){3,400}$/;
const ENDS_IN_MARK = /(?:--|\{\{\{) ?$/;
const UNDERLINE = /^\s*(?:={3,}|-{3,})\s*$/;
const LISTED_CALLS = /(?<=:\n)(?: {0,3}[\w.:]+\(.*\)(?:\n|$))+(?=$|\n|[A-Z][a-z]* )/g;
const CODE_LINE =
  /^(?:local\s+[\w, ]+=|local function\b|function\s*[\w.:]*\(.*\)|(?:if|elseif) .* then$|(?:for|while) .* do$|end[,)]*$|else$|[\w.[\]"']+\s*=\s*(?:function\b|\{)|\}[,)]*$)/;

export function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** Joins lines without the indent that they share and the blank lines around them. */
export function dedent(lines: string[]): string {
  if (lines.length === 0) return "";
  const expanded = lines.map((line) =>
    line.includes("\t") ? line.replace(/^\s+/, (blanks) => blanks.replaceAll("\t", "    ")) : line,
  );
  const indent = expanded.reduce(
    (least, line) => (line.trim() ? Math.min(least, indentOf(line)) : least),
    Number.POSITIVE_INFINITY,
  );
  return expanded
    .map((line) => line.slice(indent))
    .join("\n")
    .replace(/^\s*\n/, "")
    .trimEnd();
}

/** For text that starts on the line of its tag or opener, where only the later lines show the indent. */
export function hang(first: string, more: string[]): string {
  if (more.length === 0) return first.trim();
  if (first.trim() === "") return dedent(more);
  const gap = more[0]?.trim() === "" ? "\n\n" : "\n";
  return `${first.trim()}${gap}${dedent(more)}`.trimEnd();
}

/** In `----> 1` or `---- item` below a `---` line, the dashes past the third belong to the text. */
function withOwnDashes(line: CommentLine, usual: string, isCode: boolean): CommentLine {
  const extra = line.marker.slice(usual.length);
  const isText = isCode || line.text.startsWith(">") || (usual === "---" && extra === "-" && /^ \S/.test(line.text));
  return usual && extra && isText ? { ...line, marker: usual, text: extra + line.text } : line;
}

/** Whether a row of `=` or `-` underlines a heading, and does not frame a banner. */
function isUnderline(lines: CommentLine[], index: number): boolean {
  return (
    UNDERLINE.test(lines[index]?.text ?? "") &&
    /\w/.test(lines[index - 1]?.text ?? "") &&
    index + 1 < lines.length &&
    !RULER.test(lines[index - 2]?.text ?? "")
  );
}

/** `-- Helpers ======` heads a part of the file, and is not about the first thing in it. */
function opensWithBanner([line, next]: CommentLine[]): boolean {
  if (line?.marker !== "--" || (next && next.marker !== "---")) return false;
  return / [=#*-]{5,200}(?: \{\{\{)?$/.test(line.text.slice(-210));
}

/** A block's lines without banners, rows of dashes, editors' fold marks and tool directives. */
export function contentLines({ lines }: Pick<CommentBlock, "lines">): CommentLine[] {
  const isFenced = fenceTracker();
  const content: CommentLine[] = [];
  let usual = "";
  lines.forEach((written, index) => {
    const isCode = isFenced(written.text);
    const line = written.marker === usual ? written : withOwnDashes(written, usual, isCode);
    const { text } = line;
    if (text.trim() !== "") usual = line.marker;
    if (isCode || isUnderline(lines, index)) content.push(line);
    else if (RULER.test(text) || (index === 0 && opensWithBanner(lines))) content.push({ ...line, text: "" });
    else if (ENDS_IN_MARK.test(text.slice(-4)) && !text.includes("|"))
      content.push({ ...line, text: text.replace(/ (?:-{2,200}|\{\{\{) ?$/, "") });
    else if (!DIRECTIVE.test(text)) content.push(line);
  });
  return content;
}

/** Lines as Markdown. `--- Text` over `--  more` and `---Text` over `-- more` both align. */
export function proseOf(lines: CommentLine[]): string {
  if (lines.length < 2) return lines[0]?.text.trim() ?? "";
  const texts = lines.map(({ text }) => text);
  const first = lines.findIndex(({ text }) => text.trim() !== "");
  const [head, next] = [lines[first], lines.slice(first + 1).find(({ text }) => text.trim() !== "")];
  if (!head || !next) return head?.text.trim() ?? "";
  const onOpener = head.marker === "" && first === 0;
  if (onOpener) return hang(head.text, texts.slice(1));
  const slack = indentOf(next.text) - indentOf(head.text);
  if (slack < 0 || (slack < 3 && head.marker !== next.marker))
    texts[first] = " ".repeat(Math.min(indentOf(next.text), indentOf(head.text) + 2)) + head.text.trim();
  return dedent(texts);
}

export function isCommentedOutCode(text: string): boolean {
  const isTableEntry = /^(?:["'{[]|\w+ *=)/.test(text) && text.endsWith(",");
  if (isTableEntry && isValidLua(`return {${text}}`)) return true;
  if (!/[=(]/.test(text)) return false;
  const outermost = text.split("\n").filter((line) => /^\S/.test(line));
  if (outermost.length > 0 && outermost.every((line) => CODE_LINE.test(line.trimEnd()))) return true;
  // Prose such as `Deprecated (unused)` is a valid call too, but has a blank before its bracket.
  return /^(?:local |return |function|if |for |while |[\w.:[\]"']+(?:\(|\s*=))/.test(text) && isValidLua(text);
}

/** Drops a switched-off function that stands right above a comment. */
export function withoutLeadingCode(text: string): string {
  const end = CODE_LINE.test(text.split("\n", 1)[0] ?? "") ? /(?:^|\s)end[,)]* *\n(?=\S|\n)/.exec(text) : null;
  const cut = end ? end.index + end[0].length : 0;
  return end && isValidLua(text.slice(0, cut)) ? text.slice(cut).trim() : text;
}

/** Lines that are only a call, below one that ends in a colon, would otherwise run together as a sentence. */
export function withCallsAsCode(text: string): string {
  if (!text.includes(":\n")) return text;
  const asCode = (calls: string) => `${codeBlock(dedent(calls.split("\n")), "lua")}\n`;
  return mapProse(text, (prose) => prose.replace(LISTED_CALLS, asCode)).trimEnd();
}

/** The prose of a block with no tags; empty if the block is not documentation. */
export function untaggedProse(block: CommentBlock): string {
  const text = proseOf(contentLines(block));
  if (isCommentedOutCode(text)) return "";
  return block.beforeCode ? withoutLicence(text) : withoutLeadingCode(text);
}

/** The text of a comment that stands beside code. */
export function sideText(comment: string | null): string {
  if (comment === null) return "";
  return proseOf(contentLines(commentLines(comment, 0))).replace(/^<\s*/, "");
}

export function span({ line, endLine }: CommentBlock): { line: number; endLine: number } {
  return { line, endLine };
}

/** The declaration directly below a block. */
export function attached(block: CommentBlock) {
  return block.touchesCode ? block.declaration : null;
}

export function joinText(...parts: (string | null | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}
