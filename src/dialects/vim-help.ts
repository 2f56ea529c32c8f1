import type { CommentBlock, CommentLine } from "../lua/comment-blocks.ts";
import { CODE_SPAN, fenceTracker } from "../markdown/code-spans.ts";
import { dedent, indentOf } from "./text.ts";

/** Elsewhere `|x|` may be an absolute value, and `{x}` a table. */
const IS_FOR_VIM = /\bvim\.[a-z]|^---@(?:brief \[\[|mod |tag |toc_entry )/m;
const TAG = /^\s*@(\w+)\s*(.*)$/;
/** These steer the tools that write help files, and say nothing to a reader. */
const DIRECTIVE = /^(?:tag|toc|toc_entry|eval|inlinedoc|divider|export|signature|config)$/;
const OPENS_CODE = /(?:^|\s)>([a-z]*)$/;
const HELP_TAG = String.raw`\*[^\s*]*(?:[.:-]|[a-z][A-Z])[^\s*]*\*`;
const HELP_TAGS = new RegExp(String.raw`^\s*(?:${HELP_TAG}(?:\s+|$))+|\s\s${HELP_TAG}$`, "g");
const REFERENCE = new RegExp(
  String.raw`${CODE_SPAN.source}|(?<=^|[\s(/])\|([^\s|\x60]{1,80})\|(?![\w|'"{])|(?<=^|\w |[-.,] |^ +|\()\{([a-z_][\w.-]*|\.\.\.)\}`,
  "g",
);
const LONGEST_LINE = 500;

function withCodeSpans(text: string): string {
  // The start of a tag holds names and types.
  const [head = ""] = /^\s*(?:@\w+(?:\s+\S+){0,2}|\|\s*\S*)(?<!\S\|)/.exec(text) ?? [];
  const keep = /^\s*@(?:description|brief)/.test(head) ? 0 : head.length;
  return text.replace(REFERENCE, (whole, _ticks, _code, topic, argument, at) =>
    (topic && text[at - 1] === " ") || (at >= keep && (topic ?? argument)) ? `\`${topic ?? argument}\`` : whole,
  );
}

function asProse(text: string): string {
  if (text.length > LONGEST_LINE) return text;
  const untagged = text.replace(HELP_TAGS, (found, at) => (at === 0 ? " ".repeat(Math.min(indentOf(found), 1)) : ""));
  const listed = untagged.replace(/^(\s*- )<(\w+)>(?= [-(`])/, "$1`$2`");
  const [, indent, hashes = "## ", title] = /^( ?)(#+ )?(\S.*?):? ~$/.exec(untagged) ?? [];
  return withCodeSpans(title ? indent + hashes + title : listed.replace(/ ~$/, ""));
}

/** A line with the tags of help tools spelled as common ones. Null drops it. */
function withCommonTags(text: string, block: CommentBlock): string | null {
  const [, name = "", value = ""] = TAG.exec(text) ?? [];
  if (DIRECTIVE.test(name)) return null;
  if (name === "nodoc") return "@private";
  if (name === "text") return `@description ${value}`;
  if (name === "seealso") return `@description See also ${value}`;
  if (name === "usage" && /^(?:\[\[|\]\])$/.test(value)) return value === "[[" ? "@usage ```lua" : "```";
  if (name !== "mod") return text;
  const title = value.replace(/^\S+\s*/, "");
  return `@description ${title && !block.beforeCode ? "## " : ""}${title}`;
}

/** The code that `>` opens ends at `<`, or at the first line that is not indented. */
function codeLength(lines: CommentLine[], start: number, margin: number): number {
  let end = start;
  for (let text = lines[end]?.text; text !== undefined; text = lines[++end]?.text)
    if (text.trim() !== "" && (indentOf(text) <= margin || text.trim() === "<")) break;
  return end - start;
}

function translate(block: CommentBlock): CommentLine[] {
  const { lines } = block;
  const isFenced = fenceTracker();
  const margin = lines.some(({ text }) => /^[^\s@<|]/.test(text)) ? 0 : 1;
  const result: CommentLine[] = [];
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] as CommentLine;
    const put = (text: string, from = line) => result.push({ ...from, text });
    const text = withCommonTags(line.text, block);
    if (text === null) continue;
    if (isFenced(text.replace(/^@usage /, ""))) {
      put(text);
      continue;
    }
    const opener = OPENS_CODE.exec(text);
    const code = opener ? lines.slice(at + 1, at + 1 + codeLength(lines, at + 1, margin)) : [];
    const written = dedent(code.map((each) => each.text));
    if (!opener || written === "") {
      put(asProse(text));
      continue;
    }
    // The fence stays inside the list item or the parameter that it follows.
    const pad = " ".repeat(/^\s*@(?:param|return|field)/.test(text) ? 3 : (/^\s*(?:- )?/.exec(text)?.[0].length ?? 0));
    const indent = /^\s*@/.test(text) || opener.index > 0 ? pad : " ".repeat(margin);
    put(asProse(text.slice(0, opener.index)));
    for (const each of [`\`\`\`${opener[1] || "text"}`, ...written.split("\n"), "```"]) put(indent + each);
    at += code.length;
    const closer = lines[at + 1];
    if (closer && /^\s*<(?:\s|$)/.test(closer.text)) {
      put(asProse(closer.text.replace(/< ?/, "")), closer);
      at++;
    }
  }
  return result;
}

/** Neovim plugins write their comments in the markup of Vim's help files. This rewrites it, for any style to read. */
export function translateVimHelp(blocks: CommentBlock[], source: string): void {
  if (!IS_FOR_VIM.test(source)) return;
  for (const block of blocks.filter(({ lines }) => lines.some(({ marker }) => marker === "---"))) {
    const tags = block.lines.map(({ text }) => TAG.exec(text)?.[1] ?? "");
    const isChapter =
      !(block.touchesCode && block.declaration) &&
      tags.some((name) => /^(?:mod|tag|text|brief)$/.test(name)) &&
      !tags.some((name) => /^(?:class|alias|param|private|nodoc)$/.test(name));
    const opening = isChapter ? [{ marker: "---", text: "@brief", line: block.line }] : [];
    block.lines = [...opening, ...translate(block)];
  }
}
