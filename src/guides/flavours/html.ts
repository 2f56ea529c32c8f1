import { codeBlock, codeSpan, escapeMarkdown } from "../../markdown/code-spans.ts";
import { isDeeperThan, satteriLibrary } from "../../markdown/parse.ts";
import { limits } from "../../model/limits.ts";
import type { GuideSource } from "./source.ts";

/** As much of a parsed page as is read here. */
interface Node {
  type: string;
  value?: string;
  tagName?: string;
  properties?: Record<string, unknown>;
  children?: Node[];
}

const BLOCK = /^(?:p|div|center|section|article|main|h[1-6]|pre|[ou]l|li|d[ltd]|table|tbody|tr|t[dh]|blockquote|hr)$/;
const UNSHOWN = /^(?:head|script|style|nav|form|iframe|object|svg|noscript|template)$/;
/** The ids and classes of a page's frame, which the site's own replaces. */
const FRAME = /^(?:navigation|nav|menu|sidebar|footer|product)$/;
/** Tags that are empty, or whose end is often left out. */
const MAY_STAY_OPEN = /^(?:p|li|d[td]|t[rdh]|br|hr|img|a|meta|link|input)$/i;
/** With no list between them, neither ends the other. */
const ITEM_IN_DEFINITION = /<d[dt]>[^<]*<li>/gi;
const CODE = /^(?:code|tt|kbd|samp)$/;

const attribute = (node: Node, name: string) => String(node.properties?.[name] ?? "");
const isBlock = (node: Node): boolean => BLOCK.test(node.tagName ?? "") || (node.children ?? []).some(isBlock);
const textOf = (node: Node): string =>
  node.type === "text" ? (node.value ?? "") : node.tagName === "br" ? "\n" : (node.children ?? []).map(textOf).join("");

function isShown(node: Node): boolean {
  return !UNSHOWN.test(node.tagName ?? "") && !["id", "className"].some((name) => FRAME.test(attribute(node, name)));
}

function allOf(node: Node, wanted: (node: Node) => boolean): Node[] {
  return wanted(node) ? [node] : (node.children ?? []).flatMap((child) => allOf(child, wanted));
}

function anchorOf(node: Node): string {
  const name = attribute(node, "id") || (node.tagName === "a" ? attribute(node, "name") : "");
  return /^[\w.:-]+$/.test(name) ? `<a id="${name}"></a>` : "";
}

function inline(node: Node): string {
  const { tagName = "", children = [] } = node;
  if (node.type === "text") return escapeMarkdown(textOf(node).replace(/\s+/g, " "));
  if (!isShown(node)) return "";
  const address = (name: string) => `(<${attribute(node, name).replace(/[\s<>]/g, encodeURIComponent)}>)`;
  if (tagName === "img") return `![${escapeMarkdown(attribute(node, "alt"))}]${address("src")}`;
  if (tagName === "br") return "<br>";
  const isCode = CODE.test(tagName) && allOf(node, (each) => each.tagName === "a").length === 0;
  const content = isCode ? codeSpan(textOf(node).trim() || " ") : children.map(inline).join("");
  if (attribute(node, "href")) return `${anchorOf(node)}[${content}]${address("href")}`;
  // Markdown's own marks fail beside blanks and punctuation.
  const isStressed = /^(?:b|strong|i|em|su[bp])$/.test(tagName);
  return anchorOf(node) + (isStressed ? `<${tagName}>${content}</${tagName}>` : content);
}

const lineOf = (nodes: Node[]) => nodes.map(inline).join("").replace(/ +/g, " ").trim();
const indented = (text: string, first: string, rest: string) => first + text.replaceAll("\n", `\n${rest}`);

/** Writes a page's blocks. A term of a definition list becomes a heading, since manuals list their functions so. */
class BlockWriter {
  #depth = 1;

  blocks(nodes: Node[]): string[] {
    const runs: Node[][] = [[]];
    for (const node of nodes.filter(isShown)) {
      if (isBlock(node)) runs.push([node], []);
      else runs.at(-1)?.push(node);
    }
    const paragraph = (run: Node[]) => lineOf(run).replace(/^(\d*)([#+=.):!?-])/, "$1\\$2");
    return runs.flatMap((run) => (run[0] && isBlock(run[0]) ? this.#block(run[0]) : paragraph(run))).filter(Boolean);
  }

  #block(node: Node): string[] {
    const { tagName = "", children = [] } = node;
    const level = /^h(\d)$/.exec(tagName)?.[1];
    if (level) this.#depth = Number(level);
    if (level || tagName === "dt") {
      const text = lineOf(children).replace(/<\/?(?:b|strong|br)>/g, "");
      return [`${"#".repeat(level ? this.#depth : Math.min(this.#depth + 1, 6))} ${text}${anchorOf(node)}`];
    }
    if (tagName === "hr") return ["***"];
    if (tagName === "pre") return [codeBlock(textOf(node).trimEnd(), "")];
    if (tagName === "blockquote") return [indented(this.blocks(children).join("\n\n"), "> ", "> ")];
    if (tagName === "ul" || tagName === "ol") {
      const marker = tagName === "ul" ? "- " : "1. ";
      const items = children.map((item) => this.blocks([item]).join("\n\n")).filter(Boolean);
      return [items.map((item) => indented(item, marker, " ".repeat(marker.length))).join("\n")];
    }
    const table = tagName === "table" ? dataTable(node) : undefined;
    return table ? [table] : [anchorOf(node), ...this.blocks(children)];
  }
}

/** A table whose cells hold more than text only lays out the page. */
function dataTable(table: Node): string | undefined {
  const rows = allOf(table, ({ tagName }) => tagName === "tr").map((row) =>
    allOf(row, ({ tagName }) => tagName === "td" || tagName === "th"),
  );
  const holdsBlocks = (cell: Node) => allOf(cell, ({ tagName = "" }) => /^(?:pre|h\d|[oud]l|table)$/.test(tagName));
  if (rows.length < 2 || rows.flat().some((cell) => holdsBlocks(cell).length > 0)) return undefined;
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const [head = [], ...body] = rows.map((row) => row.map((cell) => lineOf([cell]).replace(/(?<!\\)\|/g, "\\|")));
  const padded = Array.from({ length: width }, (_, column) => head[column] ?? "");
  return [padded, padded.map(() => "---"), ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** Null if it nests past the limit. Tags that are left open are counted first, since they slow the parser down. */
function parsePage(page: string): Node | null {
  const open = new Map<string, number>();
  for (const [, slash, name = ""] of page.toLowerCase().matchAll(/<(\/?)([a-z]\w*)/g)) {
    const count = Math.max(0, (open.get(name) ?? 0) + (slash ? -1 : 1));
    if (count > limits.markdownNesting && !MAY_STAY_OPEN.test(name)) return null;
    open.set(name, count);
  }
  if ((page.match(ITEM_IN_DEFINITION)?.length ?? 0) > limits.markdownNesting) return null;
  const root = satteriLibrary().htmlToHast(page) as Node;
  return isDeeperThan(limits.markdownNesting, root) ? null : root;
}

/** Adds blank lines so that each block starts near its line in the page, which messages then name. */
function aligned(blocks: string[], page: string): string {
  let [markdown, written, at, line] = ["", 0, 0, 0];
  for (const block of blocks) {
    const words = /[a-z]{2,}(?:[ .][a-z]{2,}){1,2}/i.exec(block.slice(0, 200))?.[0];
    const found = words ? page.slice(at, at + 5000).indexOf(words) : -1;
    line += page.slice(at, at + Math.max(found, 0)).split("\n").length - 1;
    at += Math.max(found, 0);
    const text = `${"\n".repeat(Math.max(0, line - written))}${block}\n\n`;
    markdown += text;
    written += text.split("\n").length - 1;
  }
  return markdown;
}

/** A hand-written page of HTML as Markdown: its content, without its menus. */
export function fromHtml(page: string, { file, name, report }: GuideSource): string {
  const root = parsePage(page);
  if (!root) {
    const message = `Its tags nest more than ${limits.markdownNesting} deep, so this page shows as code.`;
    report({ code: "file-limit", message, remedy: "Close the tags that are left open.", file, line: 1 });
    return codeBlock(page, "text");
  }
  const [content = root] = allOf(root, (node) => node.tagName === "main" || attribute(node, "id") === "content");
  const blocks = new BlockWriter().blocks(content.children ?? []);
  const title = name === "Index" ? "Overview" : escapeMarkdown(name);
  const opensWithTitle = blocks[0]?.replace(/^#+ |<a id="[^"]*"><\/a>/g, "") === title && blocks[0].startsWith("#");
  const hasTitle = opensWithTitle || blocks.some((block) => block.startsWith("# "));
  return (hasTitle ? "" : `# ${title}\n`) + aligned(blocks, page).replace(/^\n/, "");
}
