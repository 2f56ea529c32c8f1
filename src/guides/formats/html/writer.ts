import { codeBlock, codeSpan } from "../../../markdown/code-spans.ts";
import {
  alert,
  type Block,
  checked,
  definition,
  heading,
  joined,
  list,
  paragraph,
  quotation,
  table,
} from "../blocks.ts";
import { anchorOf, anchorsIn, inlineOf, isShown } from "./inline.ts";
import { allOf, attribute, classesOf, lineOf, type Node, tagsIn, textOf } from "./nodes.ts";
import { isSetAsSignature, signaturesIn } from "./signatures.ts";

const BLOCK =
  /^(?:p|div|center|section|article|main|header|footer|aside|figure|figcaption|details|summary|address|h[1-6]|pre|[ou]l|li|d[ltd]|table|caption|tbody|tr|t[dh]|blockquote|hr)$/;
const LONGEST_HEADING = 100;

const isBlock = (node: Node): boolean => BLOCK.test(node.tagName ?? "") || (node.children ?? []).some(isBlock);
const isCell = ({ tagName }: Node) => tagName === "td" || tagName === "th";

/** A node's text, with a line for each block in it. */
function shownText(node: Node): string {
  const text = node.children?.length ? node.children.filter(isShown).map(shownText).join("") : textOf(node);
  return BLOCK.test(node.tagName ?? "") ? `\n${text.trim()}\n` : text;
}

function languageOf(pre: Node): string {
  const classes = [pre, ...tagsIn(pre, /^code$/)].flatMap(classesOf);
  return classes.map((name) => /^(?:lang(?:uage)?-([\w+-]+)|(lua))$/.exec(name)?.slice(1).join("")).find(Boolean) ?? "";
}

/** A table whose cells hold more than text only lays out the page. */
function dataTable(node: Node): string | undefined {
  const rows = tagsIn(node, /^tr$/).map((row) => allOf(row, isCell));
  const holdsBlocks = (cell: Node) => tagsIn(cell, /^(?:pre|h\d|[oud]l|table)$/).length > 0;
  if (rows.length < 2 || rows.flat().some(holdsBlocks)) return undefined;
  // Markdown's cells span nothing, so empty ones keep the others in their columns.
  const spannedUntil: number[] = [];
  const cells = rows.map((row, index) => {
    const texts: string[] = [];
    for (const cell of row) {
      while ((spannedUntil[texts.length] ?? 0) > index) texts.push("");
      const [width = 1, height = 1] = ["colSpan", "rowSpan"].map((name) =>
        Math.min(Number(attribute(cell, name)) || 1, 50),
      );
      for (let column = 0; column < width; column++) {
        spannedUntil[texts.length] = index + height;
        texts.push(column === 0 ? inlineOf([cell]) : "");
      }
    }
    return texts;
  });
  const hasHead = rows[0]?.some((cell) => cell.tagName === "th" || tagsIn(cell, /^(?:b|strong)$/).length > 0);
  const caption = paragraph(inlineOf(tagsIn(node, /^caption$/)));
  return joined([anchorOf(node), caption, table(hasHead ? cells : [[], ...cells])].map((markdown) => ({ markdown })));
}

/** Writes a page's blocks as Markdown. Manuals list their functions as terms or paragraphs, which become headings. */
export class BlockWriter {
  readonly #termsAreHeadings: boolean;
  #depth = 1;
  #line = 1;
  #isNested = false;

  /** Without `termsAreHeadings`, only a term that is a call becomes one. */
  constructor({ termsAreHeadings }: { termsAreHeadings: boolean }) {
    this.#termsAreHeadings = termsAreHeadings;
  }

  blocks(nodes: Node[]): Block[] {
    const runs: Node[][] = [[]];
    for (const node of nodes.filter(isShown)) {
      if (isBlock(node)) runs.push([node], []);
      else runs.at(-1)?.push(node);
    }
    return runs
      .flatMap((run) => (run[0] && isBlock(run[0]) ? this.#block(run[0]) : this.#here(paragraph(inlineOf(run)))))
      .filter(({ markdown }) => markdown !== "");
  }

  #here(markdown: string): Block {
    return { line: this.#line, markdown };
  }

  #nested(nodes: Node[]): Block[] {
    const wasNested = this.#isNested;
    this.#isNested = true;
    const blocks = this.blocks(nodes);
    this.#isNested = wasNested;
    return blocks;
  }

  #block(node: Node): Block[] {
    const { tagName = "", children = [] } = node;
    const line = lineOf(node) || this.#line;
    this.#line = line;
    const only = (markdown: string) => [{ line, markdown }];
    if (/^h\d$/.test(tagName)) {
      this.#depth = Number(tagName[1]);
      return this.#heading(node, this.#depth);
    }
    const alertKind = attribute(node, "dataAlert");
    if (alertKind) return only(alert(alertKind, "", joined(this.#nested(children))));
    if (tagName === "hr") return only("***");
    if (tagName === "pre") {
      const code = textOf(node).trimEnd();
      return [...only(anchorsIn(node)), ...only(codeBlock(code.replace(/^\n+/, ""), languageOf(node)))];
    }
    if (tagName === "dl") return this.#definitions(node);
    if (tagName === "blockquote") return only(quotation(joined(this.#nested(children))));
    if (tagName === "ul" || tagName === "ol") {
      const items = children.map((item) => joined(this.#nested([item]))).filter(Boolean);
      return only(list(items, tagName === "ol" ? Number(attribute(node, "start")) || 1 : undefined));
    }
    const isParagraph = (tagName === "p" || tagName === "div") && !children.some(isBlock);
    if (isParagraph && isSetAsSignature(node) && signaturesIn(node).length > 0)
      return this.#heading(node, this.#depth + 1);
    const data = tagName === "table" && dataTable(node);
    if (data) return only(checked({ typed: shownText(node).trim(), markdown: data }));
    const [first, ...rest] = this.blocks(children);
    // An anchor shares its paragraph's line, and so takes none of its own.
    if (first && !children.some(isBlock)) return [{ line, markdown: anchorOf(node) + first.markdown }];
    return [...only(anchorOf(node)), ...(first ? [first] : []), ...rest];
  }

  #heading(node: Node, depth: number): Block[] {
    const signatures = /^h\d$/.test(node.tagName ?? "") ? [] : signaturesIn(node);
    if (signatures.length === 0) {
      const text = inlineOf(node.children ?? [])
        .replace(/<\/?(?:b|strong)>/g, "")
        .replaceAll("<br>", " ");
      return [this.#here(text ? heading(depth, text) + anchorOf(node) : anchorOf(node))];
    }
    const isLong = ({ text, lines }: (typeof signatures)[number]) => lines.length > 1 && text.length > LONGEST_HEADING;
    const headings = signatures.map((each, index) => {
      const text = isLong(each) ? each.text.replace(/([({]).*([)}])/, "$1...$2") : each.text;
      return heading(depth, codeSpan(text)) + (index === 0 ? anchorsIn(node) : "");
    });
    const spelledOut = signatures.filter(isLong).map(({ lines }) => codeBlock(lines.join("\n"), "text"));
    return [headings.join("\n"), ...spelledOut].map((markdown) => this.#here(markdown));
  }

  /** Terms within another term's text, such as a result's fields, are a list. */
  #definitions(node: Node): Block[] {
    const parts = (node.children ?? []).flatMap((child) => (child.tagName === "div" ? (child.children ?? []) : child));
    const terms = parts.filter(({ tagName }) => tagName === "dt");
    const listsCalls = terms.some((term) => signaturesIn(term).some(({ text }) => /[({]/.test(text)));
    if (listsCalls || (this.#termsAreHeadings && !this.#isNested)) {
      const depth = this.#depth;
      const blocks = parts.flatMap((part) => {
        this.#line = lineOf(part) || this.#line;
        this.#depth = depth + 1;
        return part.tagName === "dt" ? this.#heading(part, depth + 1) : this.#nested([part]);
      });
      this.#depth = depth;
      return [{ line: lineOf(node), markdown: anchorOf(node) }, ...blocks];
    }
    const line = this.#line;
    const items: { term: string; meaning: Node[] }[] = [{ term: anchorOf(node), meaning: [] }];
    for (const part of parts) {
      if (part.tagName === "dt") items.push({ term: paragraph(inlineOf([part])), meaning: [] });
      else items.at(-1)?.meaning.push(part);
    }
    const [opening = "", ...rest] = items.map(({ term, meaning }, index) => {
      const text = joined(this.#nested(meaning));
      return index === 0 ? term + text : definition(/^(?:<|`)/.test(term) ? term : `<b>${term}</b>`, text);
    });
    return [opening, list(rest)].map((markdown) => ({ line, markdown }));
  }
}
