import { createRequire } from "node:module";
import GithubSlugger from "github-slugger";
import type { Nodes, Root } from "mdast";
import { limits } from "../model/limits.ts";
import type { Guide } from "../model/project.ts";

let satteri: typeof import("satteri") | undefined;

/** Loaded on first use: a native library is a large part of a short command's time. */
export function satteriLibrary(): typeof import("satteri") {
  satteri ??= createRequire(import.meta.url)("satteri") as typeof import("satteri");
  return satteri;
}

/** Whether a tree of Markdown or HTML has more levels than some. */
export function isDeeperThan(levels: number, node: object): boolean {
  return (
    "children" in node && (levels === 0 || (node.children as object[]).some((child) => isDeeperThan(levels - 1, child)))
  );
}

/** The parser's time grows with the square of the depth, so marks far past the limit are looked for first. */
const FAR_TOO_DEEP = new RegExp(
  String.raw`^(?:[ \t]*(?:>|(?:[-+*]|\d{1,9}[.)])[ \t])){${limits.markdownNesting * 10}}|(?<![*_])[*_]{${limits.markdownNesting * 10}}`,
  "m",
);

/** GitHub's Markdown as a tree. Text nested past the limit comes back as one code block. */
export function parseMarkdown(markdown: string): Root {
  const asCode: Root = { type: "root", children: [{ type: "code", lang: "text", value: markdown }] };
  if (markdown.length > limits.markdownNesting * 10 && FAR_TOO_DEEP.test(markdown)) return asCode;
  const tree = satteriLibrary().markdownToMdast(markdown, { features: { gfm: true, frontmatter: false } }) as Root;
  const mayBeDeep = markdown.length > limits.markdownNesting;
  return mayBeDeep && isDeeperThan(limits.markdownNesting, tree) ? asCode : tree;
}

export function textOf(node: Nodes): string {
  if (node.type === "html")
    return /^<\/?(?:a|b|i|em|strong|code|img|span|br|sup|sub|kbd|p|div|h\d)\b|^<!--/i.test(node.value)
      ? ""
      : node.value;
  if ("value" in node) return node.value;
  return "children" in node ? node.children.map(textOf).join(node.type === "root" ? " " : "") : "";
}

const SIMPLE =
  /^(?![\s#>+=-]|\d+[.)]\s)(?:[^\n`*_[\]<&\\~@|]|\n(?=[a-z(])|(?<=[a-z\d])_(?=[a-z\d])|`[^`\n ](?:[^`\n]*[^`\n ])?`(?!`))*$/i;

/**
 * A paragraph with no Markdown in it but code spans, as text and code in turn; else null. Most summaries and
 * parameters are such, and so skip the parser.
 */
export function simpleRuns(markdown: string): string[] | null {
  return markdown.length < 2000 && SIMPLE.test(markdown) && !/:\/\/|www\.| {2}\n/.test(markdown)
    ? markdown.trim().split("`")
    : null;
}

export function opensWithHeading(markdown: string): boolean {
  return /^\s*(?:#|.+\n[=-]{3})/.test(markdown);
}

export function plainText(markdown: string): string {
  return (simpleRuns(markdown)?.join("") ?? textOf(parseMarkdown(markdown))).replace(/\s+/g, " ").trim();
}

export function descendants(node: Nodes): Nodes[] {
  return "children" in node ? [node, ...node.children.flatMap(descendants)] : [node];
}

/** The anchor of a text's next heading. Links and pages must agree on it. */
export function headingAnchor(text: string, slugger: GithubSlugger): string {
  return slugger.slug(text) || slugger.slug("section");
}

/** Headings with the anchors that GitHub gives them. */
export function headingsOf(tree: Root): Guide["headings"] {
  const slugger = new GithubSlugger();
  return descendants(tree).flatMap((node) => {
    const text = node.type === "heading" ? textOf(node).trim() : "";
    return node.type === "heading" ? { depth: node.depth, text, anchor: headingAnchor(text, slugger) } : [];
  });
}
