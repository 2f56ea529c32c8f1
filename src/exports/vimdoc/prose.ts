import type { Heading, Link, LinkReference, List, Nodes, Table } from "mdast";
import { asAlert } from "../../markdown/alerts.ts";
import { languageOf, visibleCode } from "../../markdown/code-language.ts";
import { withEmoji } from "../../markdown/emoji.ts";
import { HELP_LINK_TITLE, helpTagsIn } from "../../markdown/help-tags.ts";
import { htmlAsText } from "../../markdown/html-tags.ts";
import { descendants, parseMarkdown, textOf } from "../../markdown/parse.ts";
import type { Link as CodeLink } from "../../model/api.ts";
import { widthOf } from "../../model/text-width.ts";
import { isExternal, isSafeExternal } from "../../model/urls.ts";
import { isRawHelp, type Tags } from "./tags.ts";
import { addCode, columnHeading, fill, inert, tagLine, WIDTH } from "./text.ts";

export interface ProseContext {
  tags: Tags;
  /** Where code spans lead. */
  links: CodeLink[];
  /** Writes each heading in turn. By default it is a line that ends in `~`. */
  heading?(depth: number, title: string): string[];
}

/** Past this, lists no longer move to the right. */
const DEEPEST_INDENT = 44;
const SCHEME = /^\w+:(?:\/\/)?/;
const LINK_LOOKALIKE = /(?<!\S)\S{0,80}?\|[^\s|]{1,100}\|\S{0,80}/g;

class HelpWriter {
  readonly lines: string[] = [];
  readonly #source: string;
  readonly #context: ProseContext;
  #definitions = new Map<string, string>();
  /** What starts the next line in place of its indent: a list's marker, or a parameter's name. */
  #lead: string | undefined;

  constructor(source: string, context: ProseContext) {
    this.#source = source;
    this.#context = context;
  }

  write(indent: string, lead: string | undefined): string[] {
    const tree = parseMarkdown(this.#source);
    for (const node of this.#source.includes("]:") ? descendants(tree) : [])
      if (node.type === "definition") this.#definitions.set(node.identifier, node.url);
    this.#lead = lead;
    this.#blocks(tree.children, indent, true);
    this.#flushLead();
    return this.lines;
  }

  #flushLead(): void {
    if (this.#lead?.trim()) this.lines.push(inert(this.#lead.trimEnd()));
    this.#lead = undefined;
  }

  #text(text: string, indent: string): void {
    if (text.trim() === "") return;
    for (const line of fill(text.trim(), this.#lead ?? indent, indent)) this.lines.push(line);
    this.#lead = undefined;
  }

  #link(node: Link | LinkReference): string {
    const { tags } = this.#context;
    const url = node.type === "link" ? node.url : (this.#definitions.get(node.identifier) ?? "");
    const name = textOf(node);
    const leavesProject = url === "" || isExternal(url);
    if (node.type === "link" && node.title === HELP_LINK_TITLE && (leavesProject || tags.has(name)))
      return tags.cite(name);
    const label = node.children
      .map((child) => this.#inline(child, false))
      .join("")
      .trim();
    if (label === "" || url === "") return label;
    const showsAddress = url.replace(SCHEME, "") === name.replace(SCHEME, "");
    if (leavesProject) return isSafeExternal(url) && !showsAddress ? `${label} (${url})` : label;
    const link = tags.link(url, name);
    const isName = node.children.length === 1 && node.children[0]?.type === "inlineCode";
    return link && isName ? link : [label, link].filter(Boolean).join(" ");
  }

  #inline(node: Nodes, mayLink = true): string {
    if (node.type === "text") return withEmoji(node.value).replaceAll("\n", " ").replace(LINK_LOOKALIKE, "`$&`");
    if (node.type === "break") return "\n";
    if (node.type === "html") return htmlAsText(node.value, this.#source).replaceAll("\n", " ");
    if (node.type === "link" || node.type === "linkReference") return this.#link(node);
    if (node.type === "footnoteReference") return `[${node.identifier}]`;
    if (node.type !== "inlineCode")
      return "children" in node ? node.children.map((each) => this.#inline(each, mayLink)).join("") : "";
    const url = mayLink ? this.#context.links.find(({ text }) => text === node.value)?.url : undefined;
    const link = url === undefined ? undefined : this.#context.tags.link(url, node.value);
    // A link shows its tag, which must not take the place of a call with arguments.
    return link && !/\(.+\)/.test(node.value) ? link : `\`${node.value.replaceAll("\n", " ")}\``;
  }

  #declaredIn(node: Nodes): string[] {
    const html = descendants(node).flatMap((each) => (each.type === "html" ? helpTagsIn(each.value) : []));
    return this.#context.tags.takeNamed(html);
  }

  #blocks(nodes: Nodes[], indent: string, isLoose: boolean): void {
    for (const [at, node] of nodes.entries()) {
      const before = nodes[at - 1];
      const continues =
        before?.type === "paragraph" && (node.type === "code" || (node.type === "list" && !isSpread(node)));
      const followsLabel = before?.type === "heading" && this.lines.at(-1)?.endsWith(" ~");
      if (before && isLoose && !continues && !followsLabel && this.lines.at(-1)) this.lines.push("");
      this.#block(node, indent);
    }
    while (this.lines.at(-1) === "") this.lines.pop();
  }

  #block(node: Nodes, indent: string): void {
    if (node.type === "paragraph" || node.type === "html") {
      this.lines.push(...this.#declaredIn(node).map(tagLine));
      this.#text(this.#inline(node), indent);
      return;
    }
    if (node.type === "blockquote") {
      const alert = asAlert(node);
      this.#text(alert ? `${alert.label}:` : "", indent);
      this.#blocks((alert ?? node).children, deeper(indent, 2), true);
      return;
    }
    this.#flushLead();
    if (node.type === "heading") this.#heading(node, indent);
    else if (isRawHelp(node)) this.#rawHelp(node.value);
    else if (node.type === "code")
      addCode(this.lines, visibleCode(node.value), languageOf(node.lang, node.value), indent);
    else if (node.type === "list") this.#list(node, indent);
    else if (node.type === "table") this.#table(node, indent);
    else if (node.type === "footnoteDefinition") {
      this.#lead = `${indent}[${node.identifier}] `;
      this.#blocks(node.children, deeper(indent, 2), true);
    }
  }

  #rawHelp(text: string): void {
    const isDeclared = (tag: string) => this.#context.tags.takeNamed([tag]).length > 0;
    if (this.lines.at(-1)) this.lines.push("");
    for (const line of text.split("\n")) this.lines.push(inert(line, isDeclared));
  }

  #heading(node: Heading, indent: string): void {
    const [title, tags] = [withEmoji(textOf(node)).replace(/\s+/g, " ").trim(), this.#declaredIn(node)];
    this.lines.push(
      ...(this.#context.heading?.(node.depth, title) ?? [...tags.map(tagLine), ...columnHeading(title, indent)]),
    );
  }

  #list(list: List, indent: string): void {
    for (const [at, item] of list.children.entries()) {
      const box = typeof item.checked === "boolean" ? (item.checked ? "[x] " : "[ ] ") : "";
      const marker = list.ordered ? `${(list.start ?? 1) + at}. ` : "• ";
      if (at > 0 && isSpread(list)) this.lines.push("");
      this.#lead = indent + marker + box;
      this.#blocks(item.children, deeper(indent, marker.length), item.spread === true);
      this.#flushLead();
    }
  }

  /** In columns, of which the last is filled; or, where they leave it no room, as a list. */
  #table({ children }: Table, indent: string): void {
    const [head = [], ...rows] = children.map((row) => row.children.map((cell) => this.#inline(cell).trim()));
    const widths = head
      .slice(0, -1)
      .map((title, at) => rows.reduce((most, row) => Math.max(most, widthOf(row[at] ?? "")), widthOf(title)) + 2);
    const start = (row: string[]) =>
      indent + widths.map((width, at) => (row[at] ?? "") + " ".repeat(width - widthOf(row[at] ?? ""))).join("");
    const hanging = " ".repeat(widthOf(start(head)));
    const hasRoom = hanging.length + Math.max(24, widthOf(head.at(-1) ?? "") + 2) <= WIDTH;
    if (hasRoom) this.lines.push(inert(`${start(head)}${head.at(-1)} ~`));
    for (const row of rows) {
      const [first, ...others] = row.map((cell, at) => (at > 0 && cell && head[at] ? `${head[at]}: ${cell}` : cell));
      const listed = [first, ...others.filter(Boolean)].join("\n");
      this.lines.push(
        ...(hasRoom ? fill(row[widths.length] ?? "", start(row), hanging) : fill(listed, `${indent}• `, `${indent}  `)),
      );
    }
  }
}

function isSpread(list: List): boolean {
  return list.spread === true || list.children.some((item) => item.spread);
}

export function deeper(indent: string, by: number): string {
  return " ".repeat(Math.min(indent.length + by, Math.max(indent.length, DEEPEST_INDENT)));
}

/** Markdown as lines of help. `lead` starts the first line in place of the indent. */
export function helpProse(markdown: string, context: ProseContext, indent: string, lead?: string): string[] {
  return markdown === "" && lead === undefined ? [] : new HelpWriter(markdown, context).write(indent, lead);
}
