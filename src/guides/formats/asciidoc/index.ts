import { posix } from "node:path";
import { asTyped } from "../../../markdown/checked-conversion.ts";
import type { GuideSource } from "../../flavours/source.ts";
import { atTheirLines, type Block } from "../blocks.ts";
import { allOf, classesOf, type Node, parsePage, tagsIn } from "../html/nodes.ts";
import { BlockWriter } from "../html/writer.ts";
import { endOfRun, type Line, textOfLines } from "../lines.ts";
import { runAsciidoctor } from "./asciidoctor.ts";
import { withIncludes } from "./includes.ts";

/** An underlined heading shows that the text was written for the first AsciiDoc, in which `+a+` is code. */
const UNDERLINED_HEADING = /^\n[A-Z].*\n(?:~{4,}|\^{4,})$/m;
/** Asciidoctor says so whenever it leaves out text, such as the cells of a row that is not full. */
const DROPS_TEXT = /\bdropping\b/;
const ALERTS = ["note", "tip", "important", "warning", "caution"];

/** Rewrites the classes of Asciidoctor's HTML as what the writer of any HTML knows. */
function asPlainHtml(node: Node, lines: Line[]): Node {
  const classes = classesOf(node);
  const children = node.children?.map((child) => asPlainHtml(child, lines));
  const line = lines[Number(classes.find((name) => /^line-\d+$/.test(name))?.slice("line-".length)) - 1]?.line;
  const plain = { ...node, properties: { ...node.properties, dataLine: line }, ...(children && { children }) };
  if (classes.includes("admonitionblock")) {
    const [content] = allOf(plain, (each) => each.tagName === "td" && classesOf(each).includes("content"));
    const dataAlert = (ALERTS.find((kind) => classes.includes(kind)) ?? "note").toUpperCase();
    return { ...plain, properties: { ...plain.properties, dataAlert }, children: content?.children ?? [] };
  }
  if (node.tagName === "div" && classes.includes("title"))
    return { ...plain, children: [{ type: "element", tagName: "b", children: children ?? [] }] };
  if (classes.includes("literalblock"))
    for (const pre of tagsIn(plain, /^pre$/)) pre.properties = { className: ["language-text"] };
  // The site's pages have contents of their own.
  return classes.includes("toc") ? { type: "text", value: "" } : plain;
}

/** The runs of lines that hold some lines, as typed. */
function typedAround(indexes: number[], lines: Line[]): Block[] {
  const wanted = new Set(indexes);
  const blocks: Block[] = [];
  for (let at = 0; at < lines.length; at++) {
    const run = lines.slice(
      at,
      endOfRun(lines, at, ({ text }) => text.trim() !== ""),
    );
    if (run[0] && run.some((_, offset) => wanted.has(at + offset)))
      blocks.push({ line: run[0].line, markdown: asTyped(textOfLines(run)) });
    at += run.length;
  }
  return blocks;
}

/** AsciiDoc as Markdown, by way of Asciidoctor's HTML. */
export function fromAsciidoc(text: string, source: GuideSource): string {
  const { file, report } = source;
  const lines = withIncludes(text, source);
  const { html, problems } = runAsciidoctor(textOfLines(lines), {
    showtitle: "",
    // Links between pages then name the files, as in any guide.
    relfilesuffix: posix.extname(file) || ".adoc",
    "env-github": "",
    ...(UNDERLINED_HEADING.test(text) && { "compat-mode": "" }),
  });
  for (const { text, line } of problems) {
    const message = `Asciidoctor says: ${text}.`;
    report({
      code: "content-dropped",
      message,
      remedy: "Correct the markup here.",
      file,
      line: lines[line - 1]?.line ?? 1,
    });
  }
  const root = parsePage(html);
  if (!root) throw new Error("its blocks nest too deep");
  const blocks = new BlockWriter({ termsAreHeadings: false }).blocks([asPlainHtml(root, lines)]);
  const dropped = problems.filter(({ text }) => DROPS_TEXT.test(text)).map(({ line }) => line - 1);
  if (dropped.length === 0) return atTheirLines(blocks);
  return atTheirLines([...blocks, ...typedAround(dropped, lines)].sort((left, right) => left.line - right.line));
}
