import GithubSlugger from "github-slugger";
import type { Definition, Heading, List, Nodes, Parents, Table } from "mdast";
import { asAlert } from "../markdown/alerts.ts";
import { languageOf } from "../markdown/code-language.ts";
import { mapTags, tagName } from "../markdown/html-tags.ts";
import { descendants, headingAnchor, parseMarkdown, simpleRuns, textOf } from "../markdown/parse.ts";
import type { Link } from "../model/api.ts";
import { isExternal } from "../model/urls.ts";
import { codeExample } from "./code.ts";
import type { PageContext, RunSetup } from "./context.ts";
import { escapeHtml, Html, html } from "./html.ts";
import type { ContentsEntry } from "./page.ts";
import { imageName, isShownImage, sanitized } from "./raw-html.ts";

export interface ProseOptions {
  /** Where code spans lead. */
  links?: Link[];
  /** The level that `#` gets. At level 1 the text is a whole page, and its headings get anchors. */
  headingLevel?: number;
  run?: RunSetup;
  /** Gives the headings of a text within a page anchors too, and collects them. */
  contents?: ContentsEntry[] | undefined;
}

class MarkdownWriter {
  readonly #source: string;
  readonly #page: PageContext;
  readonly #options: ProseOptions;
  readonly #slugger = new GithubSlugger();
  #definitions = new Map<string, Definition>();
  /** When the text has HTML of its own, ours waits here while theirs is sanitised. */
  #slots: string[] | null = null;
  #inLink = false;

  constructor(source: string, page: PageContext, options: ProseOptions) {
    this.#source = source;
    this.#page = page;
    this.#options = options;
  }

  write(): string {
    const source = this.#source;
    const runs = simpleRuns(source);
    if (runs)
      return `<p>${runs.map((text, index) => (index % 2 ? this.#codeSpan(text) : escapeHtml(text))).join("")}</p>`;
    const tree = parseMarkdown(source);
    const nodes = /<|\]:/.test(source) ? descendants(tree) : [];
    this.#definitions = new Map(nodes.flatMap((node) => (node.type === "definition" ? [[node.identifier, node]] : [])));
    if (!nodes.some((node) => node.type === "html")) return this.#children(tree);
    const slots: string[] = [];
    this.#slots = slots;
    return sanitized(this.#children(tree), this.#page).replace(
      /<wbr data-slot="(\d+)" \/>| data-slot(?:="[^"]*")?/g,
      (_, slot) => slots[slot] ?? "",
    );
  }

  #own(markup: string): string {
    return this.#slots ? `<wbr data-slot="${this.#slots.push(markup) - 1}">` : markup;
  }

  #children(node: Pick<Parents, "children">): string {
    return node.children.map((child) => this.#node(child)).join("");
  }

  #codeSpan(code: string): string {
    const url = this.#inLink ? undefined : this.#options.links?.find(({ text }) => text === code)?.url;
    return this.#own(this.#page.link(url, html`<code>${code}</code>`).markup);
  }

  #link(url: string, node: Parents): string {
    const href = url === "" || this.#inLink ? null : this.#page.href(url);
    const wasInLink = this.#inLink;
    this.#inLink ||= href !== null;
    const content = this.#children(node);
    this.#inLink = wasInLink;
    return href === null ? content : `${this.#own(`<a href="${escapeHtml(href)}">`)}${content}${this.#own("</a>")}`;
  }

  #image(url: string, alt: string | null | undefined): string {
    const name = alt || imageName(url);
    if (isShownImage(url, this.#page))
      return this.#own(html`<img src="${this.#page.href(url) ?? url}" alt="${name}" loading="lazy">`.markup);
    return this.#own(
      this.#page.link(isExternal(url) && !this.#inLink ? url : null, html`<span class="image-name">${name}</span>`)
        .markup,
    );
  }

  /** Nothing inside the text's own `<a>` may become a second link. */
  #rawTag(tag: string): string {
    if (tagName(tag) === "a") this.#inLink = /\shref=/i.test(tag);
    return tag;
  }

  #heading(node: Heading): string {
    const { headingLevel = 4, contents } = this.#options;
    const level = Math.min(6, headingLevel === 1 ? node.depth : Math.max(headingLevel, node.depth + headingLevel - 2));
    const text = textOf(node).trim();
    const slug = () => headingAnchor(text, this.#slugger);
    const id = headingLevel === 1 ? slug() : contents ? `page-on-${slug()}` : "";
    if (level === headingLevel) contents?.push({ text, anchor: id, depth: 1 });
    const anchor =
      id && level > 1
        ? html`<a class="anchor" href="#${id}" aria-label="Link to this section" data-pagefind-ignore></a>`.markup
        : "";
    return `${this.#own(`<h${level}${id && ` id="${escapeHtml(id)}"`}>`)}${this.#children(node)}${this.#own(`${anchor}</h${level}>`)}`;
  }

  #list({ ordered, start, spread, children }: List): string {
    const isLoose = spread || children.some((item) => item.spread);
    const items = children.map((item) => {
      const box = typeof item.checked === "boolean" ? (item.checked ? "☑ " : "☐ ") : "";
      const blocks = item.children.map((child) =>
        child.type === "paragraph" && !isLoose ? this.#children(child) : this.#node(child),
      );
      return `<li>${box}${blocks.join("")}</li>`;
    });
    return ordered
      ? `<ol${start === 1 ? "" : ` start="${start}"`}>${items.join("")}</ol>`
      : `<ul>${items.join("")}</ul>`;
  }

  #table({ children: rows, align }: Table): string {
    const [head, ...body] = rows.map((row, index) => {
      const tag = index === 0 ? "th" : "td";
      const cells = row.children.map(
        (cell, column) =>
          `<${tag}${align?.[column] ? ` align="${align[column]}"` : ""}>${this.#children(cell)}</${tag}>`,
      );
      return `<tr>${cells.join("")}</tr>`;
    });
    return `${this.#own('<div class="scroll" tabindex="0">')}<table><thead>${head}</thead><tbody>${body.join("")}</tbody></table>${this.#own("</div>")}`;
  }

  #node(node: Nodes): string {
    switch (node.type) {
      case "text":
        return escapeHtml(node.value);
      case "paragraph":
        return `<p>${this.#children(node)}</p>`;
      case "inlineCode":
        return this.#codeSpan(node.value);
      case "emphasis":
        return `<em>${this.#children(node)}</em>`;
      case "strong":
        return `<strong>${this.#children(node)}</strong>`;
      case "delete":
        return `<del>${this.#children(node)}</del>`;
      case "break":
        return "<br>";
      case "thematicBreak":
        return "<hr>";
      case "heading":
        return this.#heading(node);
      case "list":
        return this.#list(node);
      case "table":
        return this.#table(node);
      case "code":
        return this.#own(
          codeExample(node.value, languageOf(node.lang, node.value), this.#page, this.#options.run).markup,
        );
      case "link":
        return this.#link(node.url, node);
      case "linkReference":
        return this.#link(this.#definitions.get(node.identifier)?.url ?? "", node);
      case "image":
        return this.#image(node.url, node.alt);
      case "imageReference":
        return this.#image(this.#definitions.get(node.identifier)?.url ?? "", node.alt);
      case "html":
        return mapTags(node.value, this.#source, (tag) => this.#rawTag(tag), escapeHtml);
      case "blockquote": {
        const alert = asAlert(node);
        if (!alert) return `<blockquote>${this.#children(node)}</blockquote>`;
        const opening = `<div class="alert ${alert.label.toLowerCase()}" role="note"><p class="label">${alert.label}</p>`;
        return `${this.#own(opening)}${this.#children(alert)}${this.#own("</div>")}`;
      }
      case "footnoteReference":
        return `<sup>[${escapeHtml(node.identifier)}]</sup>`;
      case "footnoteDefinition":
        return `${this.#own('<div class="footnote">')}<sup>[${escapeHtml(node.identifier)}]</sup>${this.#children(node)}${this.#own("</div>")}`;
      default:
        return "";
    }
  }
}

/** Markdown as safe HTML. */
export function prose(markdown: string, page: PageContext, options: ProseOptions = {}): Html {
  return new Html(markdown.trim() === "" ? "" : new MarkdownWriter(markdown, page, options).write());
}

/** The same without the `<p>` around a lone paragraph. */
export function inlineProse(markdown: string, page: PageContext, options: ProseOptions = {}): Html {
  const { markup } = prose(markdown, page, options);
  return new Html(
    markup.startsWith("<p>") && markup.indexOf("</p>") === markup.length - 4 ? markup.slice(3, -4) : markup,
  );
}
