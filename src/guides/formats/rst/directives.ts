import { codeBlock, escapeMarkdown } from "../../../markdown/code-spans.ts";
import { embedsToHeadings } from "../../embeds.ts";
import { alert, type Block, joined, list, paragraph, quotation } from "../blocks.ts";
import { parsePage } from "../html/nodes.ts";
import { BlockWriter } from "../html/writer.ts";
import { textOfLines } from "../lines.ts";
import { ADMONITIONS, baseName, QUOTATIONS, TITLED, VERSION_NOTES, WRAPPERS } from "./directive-kinds.ts";
import { argumentOf } from "./page.ts";
import type { Directive, Node } from "./tree.ts";
import type { PageWriter } from "./writer.ts";

/** These steer Sphinx, or hold what it does not show by default. */
const UNSHOWN = new Set([
  "contents",
  "index",
  "meta",
  "sectnum",
  "role",
  "default-role",
  "default-domain",
  "title",
  "tabularcolumns",
  "program",
  "todo",
  "todolist",
  "sectionauthor",
  "moduleauthor",
  "codeauthor",
  "testsetup",
  "testcleanup",
  "currentmodule",
  "highlight",
]);
const CODE = new Set(["code", "code-block", "sourcecode", "code-tab", "doctest", "testcode", "testoutput"]);
const PREFORMATTED = new Set(["parsed-literal", "math", "productionlist"]);
const CSV_CELL = /\s*(?:"((?:[^"]|"")*)"|([^,\n]*)) *(,|\n|$)/gy;

type Found = Node & Directive;

function code(node: Found, page: PageWriter): string {
  // The code may follow the language at once, where the blank line was forgotten.
  const [first, ...more] = node.head;
  const hasLanguage = first?.line === node.line;
  const language = (hasLanguage && /^[\w+-]+/.exec(first.text)?.[0]) || page.language;
  const [caption, marked] = [node.options.get("caption"), node.options.get("emphasize-lines")];
  const info = [
    language === "none" ? "text" : language,
    caption && `title="${caption.replace(/["`]/g, "")}"`,
    marked && `{${marked.replace(/[^\d,-]/g, "")}}`,
  ];
  return codeBlock(textOfLines([...(hasLanguage ? more : node.head), ...node.body]), info.filter(Boolean).join(" "));
}

function csvRows(text: string): string[][] {
  const rows: string[][] = [[]];
  for (const [, quoted, bare = "", end] of text.matchAll(CSV_CELL)) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? bare);
    if (end === "") break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}

function tableOf(node: Found, page: PageWriter): string | undefined {
  const hasHeadRows = Number(node.options.get("header-rows")) > 0;
  if (node.name === "csv-table") {
    if (["file", "url", "delim", "quote"].some((option) => node.options.has(option))) return undefined;
    const head = node.options.get("header");
    const rows = [...(head ? csvRows(head) : []), ...csvRows(textOfLines(node.body))];
    return page.table(
      rows.map((row) => row.map((cell) => page.inline.markdown(cell))),
      hasHeadRows || head !== undefined,
    );
  }
  const itemsOf = ([only, other]: Node[]) => (only?.kind === "list" && !other ? only.items : undefined);
  const rows = itemsOf(node.children)?.map(itemsOf);
  if (!rows?.every((row) => row !== undefined)) return undefined;
  return page.table(
    rows.map((row) => row.map((cell) => page.text(cell))),
    hasHeadRows,
  );
}

function contents(node: Found, page: PageWriter): string[] {
  if (node.options.has("hidden")) return [];
  const links = page.project
    .listedBy(node, page.source.file)
    .map((entry) => page.inline.linkTo(entry, entry.label && escapeMarkdown(entry.label)));
  return [bold(node.options.get("caption"), page), list(links)];
}

function bold(text: string | undefined, page: PageWriter): string {
  return text ? `<b>${page.inline.markdown(text)}</b>` : "";
}

function rawHtml(node: Found): string | undefined {
  const root = parsePage(textOfLines(node.body));
  return root && joined(new BlockWriter({ termsAreHeadings: false }).blocks([root]));
}

/** The blocks of a directive that is one piece of the page, or undefined if it is not known. */
function markdownOf(node: Found, page: PageWriter): string | string[] | undefined {
  const [{ name }, argument] = [node, argumentOf(node)];
  const body = () => page.text(node.children);
  const [admonition, versionNote] = [ADMONITIONS.get(name), VERSION_NOTES.get(name)];
  if (admonition) return alert(...admonition, body());
  if (versionNote) {
    const [version = "", ...rest] = argument.split(" ");
    const text = joined([paragraph(page.inline.markdown(rest.join(" "))), body()].map((markdown) => ({ markdown })));
    return alert(versionNote[0], `${versionNote[1]} ${escapeMarkdown(version)}`.trim(), text);
  }
  if (TITLED.has(name))
    return alert(name.includes("tab") ? "TAB" : "NOTE", escapeMarkdown(argument.replace(/[`*]/g, "")), body());
  if (QUOTATIONS.has(name)) return quotation(body());
  if (CODE.has(name)) return code(node, page);
  if (PREFORMATTED.has(name)) return codeBlock(textOfLines([...node.head, ...node.body]), "text");
  if (name === "image" || name === "figure") return [page.inline.image(node), body()];
  if (name === "rubric" || name === "centered") return bold(argument, page);
  if (name === "toctree") return contents(node, page);
  if (name === "raw") return argument.includes("html") ? (node.body.length > 0 ? rawHtml(node) : undefined) : "";
  if (name === "list-table" || name === "csv-table") {
    const table = tableOf(node, page);
    return table === undefined ? undefined : [bold(argument, page), table];
  }
  // These take their text from the code's comments, as an embedded entry does.
  if (/^lua:auto\w+$/.test(name) && /^[\w.:]+$/.test(argument) && node.body.length === 0)
    return embedsToHeadings(`${"#".repeat(Math.min(page.depth, 6))} \n::: ${argument}`).split("\n")[1];
  return undefined;
}

/** The Markdown of a directive that describes no function or class. */
export function directiveBlocks(node: Found, page: PageWriter): Block[] {
  const [name, argument, { line }] = [baseName(node.name), argumentOf(node), node];
  if (name === "highlight") page.language = /^[\w+-]*/.exec(argument)?.[0] ?? "";
  if (name === "module" || name === "currentmodule") page.inline.owner = argument;
  if (node.substitutes || UNSHOWN.has(name)) return [];
  if ((name === "only" && !/\bhtml\b|\bnot\b/.test(argument)) || (name === "only" && /\bnot html\b/.test(argument)))
    return [];
  if (WRAPPERS.has(name) || name === "include") {
    const title =
      name === "table" ? bold(argument, page) : paragraph(page.inline.markdown(node.options.get("synopsis") ?? ""));
    return [{ line, markdown: title }, ...page.blocks(node.children)];
  }
  const markdown = markdownOf(node, page) ?? page.asTyped(node, `moonbook cannot read this \`${node.name}\` directive`);
  return [markdown].flat().map((each) => ({ line, markdown: each }));
}
