import type { CommentBlock, CommentLine } from "../lua/comment-blocks.ts";
import { fenceTracker } from "../markdown/code-spans.ts";
import { dedent, indentOf } from "./text.ts";

const USES_SPHINX = /^\s*---\s*(?:!doc|\.\. [\w-]+::)|[:{]lua:\w+[:}]`/m;
/** sphinx-lua-ls's options for one object, such as `!doctype module` and `!doc private`. */
const OPTION = /^\s*!doc(?:type)?\s+([\w-]+)/;
const DIRECTIVE = /^(\s*)\.\. ([\w-]+)::\s*(.*)$/;
/** A role in reStructuredText's or MyST's spelling, with its target and perhaps a label before that. */
const ROLE = /[:{]lua:\w+[:}]`(?:([^`<]+?)\s*<)?([~!]?)\.?([^`<>]+)>?`/g;
const ALERTS = new Map(
  Object.entries({
    NOTE: ["note", "seealso"],
    TIP: ["tip", "hint"],
    IMPORTANT: ["important", "attention"],
    WARNING: ["warning"],
    CAUTION: ["caution", "danger", "error"],
  }).flatMap(([alert, names]) => names.map((name) => [name, alert])),
);

/** `~` shows only the last part of the name, and `!` asks for no link. */
function withReferences(text: string): string {
  return text.replace(ROLE, (_, label: string | undefined, prefix: string, name: string) => {
    if (prefix === "!") return `\`${name}\``;
    const shown = label ?? (prefix === "~" ? name.replace(/.*[.:]/, "") : undefined);
    return shown ? `@{?${name}|${shown}}` : `@{?${name}}`;
  });
}

/** A directive's Markdown, without a margin. Nothing for a directive that has none. */
function directiveLines(name: string, argument: string, body: string[]): string[] | undefined {
  const alert = ALERTS.get(name);
  const text = argument ? [argument, ...body] : body;
  if (alert) return ["", `> [!${alert}]`, ...text.map((line) => `> ${withReferences(line)}`.trimEnd()), ""];
  return /^code(?:-block)?$/.test(name) ? [`\`\`\`${argument}`, ...body, "```"] : undefined;
}

/** The lines that are indented below a directive, from their own margin, and the index of the last. */
function bodyBelow(lines: CommentLine[], start: number, margin: number): { body: string[]; last: number } {
  let last = start;
  for (let at = start + 1; at < lines.length; at++) {
    const text = lines[at]?.text ?? "";
    if (text.trim() === "") continue;
    if (indentOf(text) <= margin) break;
    last = at;
  }
  const text = dedent(lines.slice(start + 1, last + 1).map((line) => line.text));
  return { body: text ? text.split("\n") : [], last };
}

function translate(lines: CommentLine[]): CommentLine[] {
  const isFenced = fenceTracker();
  const prose: CommentLine[] = [];
  const marks: CommentLine[] = [];
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] as CommentLine;
    const option = OPTION.exec(line.text)?.[1];
    const [, margin = "", name, argument = ""] = DIRECTIVE.exec(line.text) ?? [];
    if (isFenced(line.text)) prose.push(line);
    else if (option === "private" || option === "package") marks.push({ ...line, text: "@internal" });
    else if (option === "deprecated") marks.push({ ...line, text: "@deprecated" });
    else if (name) {
      const { body, last } = bodyBelow(lines, at, margin.length);
      const markdown = directiveLines(name, argument, body);
      prose.push(...(markdown?.map((text) => ({ ...line, text: margin + text })) ?? [line]));
      if (markdown) at = last;
    } else if (!option) prose.push({ ...line, text: withReferences(line.text) });
  }
  return [...prose, ...marks];
}

/** Comments that are written for sphinx-lua-ls hold Sphinx's markup. This rewrites it, for any style to read. */
export function translateSphinx(blocks: CommentBlock[], source: string): void {
  if (!USES_SPHINX.test(source)) return;
  for (const block of blocks) {
    const lines = translate(block.lines);
    block.lines = lines.length > 0 ? lines : [{ marker: "--", text: "", line: block.line }];
  }
}
