import { asTyped } from "../../../markdown/checked-conversion.ts";
import { codeBlock, codeSpan } from "../../../markdown/code-spans.ts";
import type { GuideSource } from "../../flavours/source.ts";
import {
  anchor,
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
import { atMargin, textOfLines } from "../lines.ts";
import { entryKindOf } from "./directive-kinds.ts";
import { directiveBlocks } from "./directives.ts";
import { fieldLists } from "./fields.ts";
import { InlineWriter } from "./inline.ts";
import { type Described, describedIn } from "./objects.ts";
import { anchorFor, type SphinxProject } from "./sphinx.ts";
import { allNodes, type Directive, type Node, type Pair } from "./tree.ts";

/** Sphinx makes these pages itself, and the site has an index and a search of its own. */
const GENERATED_PAGES = /^(?:[-*+] +:ref:`(?:genindex|modindex|search)`\s*)+$/;
const END_OF_ENTRY = "<!-- end of entry -->";

const typedText = ({ typed }: Node) => textOfLines(atMargin(typed));

/** Some authors indent only a directive's fields, and go on with its text at the margin. */
const hasOwnText = (node: Node) => node.kind === "directive" && node.children.some(({ kind }) => kind !== "fields");

/** A section that only lists those pages goes with its list. */
function withoutGeneratedPages(nodes: Node[]): Node[] {
  const isSuchList = (node: Node | undefined) => node?.kind === "list" && GENERATED_PAGES.test(typedText(node));
  const endsSection = (node: Node | undefined) => !node || node.kind === "section" || node.kind === "target";
  return nodes.filter(
    (node, at) =>
      !isSuchList(node) && !(node.kind === "section" && isSuchList(nodes[at + 1]) && endsSection(nodes[at + 2])),
  );
}

/** Writes one page's blocks as Markdown. */
export class PageWriter {
  readonly project: SphinxProject;
  readonly source: GuideSource;
  readonly inline: InlineWriter;
  /** The language of code that names none. */
  language: string;
  /** That of the heading above what is being written. */
  depth = 1;
  readonly #described: Map<Node, Described[]>;
  /** A page's ways to underline a title, in the order of their levels. */
  readonly #styles: string[] = [];

  constructor(nodes: Node[], project: SphinxProject, source: GuideSource) {
    this.project = project;
    this.source = source;
    this.inline = new InlineWriter(allNodes(nodes), project, source);
    this.language = project.settings.get("highlight_language") ?? "";
    this.#described = describedIn(nodes);
  }

  blocks(nodes: Node[]): Block[] {
    const blocks: Block[] = [];
    let [anchors, isAfterEntry] = ["", false];
    for (const node of withoutGeneratedPages(nodes)) {
      if (node.kind === "target") {
        if (node.address === "") anchors += anchor(anchorFor(node.name));
        continue;
      }
      const own = this.#node(node).filter(({ markdown }) => markdown !== "");
      const [first] = own;
      if (!first) continue;
      const opensWithHeading = first.markdown.startsWith("#");
      if (isAfterEntry && !opensWithHeading) blocks.push({ line: 0, markdown: END_OF_ENTRY });
      if (opensWithHeading || node.kind === "paragraph") first.markdown += anchors;
      else blocks.push({ line: 0, markdown: anchors });
      for (const block of own) blocks.push(block);
      [anchors, isAfterEntry] = ["", this.#described.has(node) && hasOwnText(node)];
    }
    return [...blocks, { line: 0, markdown: anchors }];
  }

  text(nodes: Node[]): string {
    return joined(this.blocks(nodes));
  }

  /** Markdown's cells hold no blocks, so a table that has some becomes a list of its rows. */
  table(cells: string[][], hasHead: boolean): string {
    if (!cells.flat().some((cell) => /^(?:```|[->|] )/m.test(cell))) return table(hasHead ? cells : [[], ...cells]);
    const [head = [], ...rows] = hasHead ? cells : [[], ...cells];
    const labelled = (cell: string, column: number) =>
      head[column] && cell ? definition(`<b>${head[column]}</b>`, cell) : cell;
    return list(rows.map((row) => joined(row.map((cell, column) => ({ markdown: labelled(cell, column) })))));
  }

  /** Reports a block that cannot be converted, and gives it as typed. */
  asTyped(node: Node, reason: string): string {
    const { file, report } = this.source;
    const message = `This shows as typed, since ${reason}.`;
    report({
      code: "content-dropped",
      message,
      remedy: "Write it in plainer markup to have it set.",
      file,
      line: node.line,
    });
    return asTyped(typedText(node));
  }

  #paragraph(node: Node, text: string): string {
    const { markdown, content } = this.inline.convert(text);
    const onLoss = (word: string) => this.asTyped(node, `its conversion lost "${word}"`);
    return checked({ typed: text, content, markdown: paragraph(markdown) }, onLoss);
  }

  #node(node: Node): Block[] {
    if (node.kind === "directive") return this.#described.has(node) ? this.#entry(node) : directiveBlocks(node, this);
    const parts = node.kind === "fields" ? this.#fields(node.pairs) : [this.#markdown(node)];
    return parts.map((markdown) => ({ line: node.line - Number(node.kind === "literal"), markdown }));
  }

  #fields(pairs: Pair[]): string[] {
    const fields = pairs.map(({ name, children }) => ({
      name,
      markdown: this.text(children),
      typed: children.map(typedText).join(" "),
    }));
    return fieldLists(fields, (text) => this.inline.markdown(text));
  }

  #markdown(node: Node): string {
    switch (node.kind) {
      case "section":
        if (!this.#styles.includes(node.style)) this.#styles.push(node.style);
        this.depth = this.#styles.indexOf(node.style) + 1;
        return heading(this.depth, this.inline.markdown(node.title));
      case "paragraph":
        return this.#paragraph(node, node.text);
      case "literal":
        return codeBlock(node.code, this.language);
      case "lines":
        return paragraph(node.texts.map((text) => this.inline.markdown(text.trim())).join("<br>\n"));
      case "quote":
        // Writers indent a list or a table to set it off, and mean no quotation.
        return node.children.some(({ kind }) => kind === "paragraph")
          ? quotation(this.text(node.children))
          : this.text(node.children);
      case "list":
        return list(
          node.items.map((item) => this.text(item)),
          node.start,
        );
      case "definitions":
      case "options": {
        const term = (name: string) =>
          node.kind === "options" ? codeSpan(name) : `<b>${this.inline.markdown(name)}</b>`;
        return list(node.pairs.map(({ name, children }) => definition(term(name), this.text(children))));
      }
      case "table":
        return this.table(
          node.rows.map((row) => row.map((cell) => this.text(cell))),
          node.hasHead,
        );
      case "footnote": {
        const number = this.inline.footnoteNumber(node);
        return `${anchor(`footnote-${anchorFor(number)}`)}\\[${number}\\] ${this.text(node.children)}`;
      }
      case "transition":
        return "***";
      case "unreadable":
        return this.asTyped(node, node.reason);
      default:
        return "";
    }
  }

  /** A heading for each signature, marked as an entry, and then the directive's text. */
  #entry(node: Node & Directive): Block[] {
    const [kind, described] = [entryKindOf(node.name), this.#described.get(node) ?? []];
    const headings = described.map(({ signature, name, owner }, index) => {
      const isSafe = (text: string) => /^[\w.:-]+$/.test(text);
      const id = isSafe(name) && described[index - 1]?.name !== name ? ` id="${name}"` : "";
      const mark = kind ? ` data-entry="${kind}"${isSafe(owner) ? ` data-owner="${owner}"` : ""}` : "";
      return `${heading(this.depth + 1, codeSpan(signature))}<a${id}${mark}></a>`;
    });
    const [{ depth }, { owner }] = [this, this.inline];
    this.depth++;
    this.inline.owner = described[0]?.name ?? owner;
    const body = this.blocks(node.children);
    this.depth = depth;
    this.inline.owner = owner;
    return [{ line: node.line, markdown: headings.join("\n") }, ...body];
  }
}
