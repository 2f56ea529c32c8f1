import GithubSlugger from "github-slugger";
import type { Blockquote, Definition, Heading, List, Nodes, Parents, Table } from "mdast";
import { asAlert } from "../markdown/alerts.ts";
import { withEmoji } from "../markdown/emoji.ts";
import { withMarkdownInHtml } from "../markdown/html-blocks.ts";
import { mapTags, tagName } from "../markdown/html-tags.ts";
import { descendants, headingAnchor, parseMarkdown, simpleRuns, textOf } from "../markdown/parse.ts";
import type { Link } from "../model/api.ts";
import { alertFrame, isTab, tabFrame } from "./callouts.ts";
import type { PageContext, RunSetup } from "./context.ts";
import { fencedCode } from "./fenced-code.ts";
import { escapeHtml, Html, html } from "./html.ts";
import type { ContentsEntry } from "./page.ts";
import { imageHtml, sanitized, videoHtml } from "./raw-html.ts";

export interface ProseOptions {
  /** Where code spans lead. */
  links?: Link[];
  /** The level that `#` gets. At level 1 the text is a whole page, and its headings get anchors. */
  headingLevel?: number;
  run?: RunSetup;
  /** Gives the headings of a text within a page anchors too, and collects them. */
  contents?: ContentsEntry[] | undefined;
  /** The page has `#` for its parts as well as its title, so each heading after the first goes one level down. */
  hasChapters?: boolean;
  /** Reads `:fire:` as an emoji. In comments such text is more often code. */
  emoji?: boolean;
  /** What to show in place of a heading, by its anchor. */
  embeds?: Map<string, () => Html>;
  /** The item that a heading describes, as a URL by the heading's anchor. */
  entries?: Map<string, string>;
}

class MarkdownWriter {
  readonly #source: string;
  readonly #page: PageContext;
  readonly #options: ProseOptions;
  readonly #slugger = new GithubSlugger();
  readonly #ids = new Set<string>();
  #definitions = new Map<string, Definition>();
  /** When the text has HTML of its own, ours waits here while theirs is sanitised. */
  #slots: string[] | null = null;
  #inLink = false;
  #hasHeading = false;

  constructor(source: string, page: PageContext, options: ProseOptions) {
    this.#source = source;
    this.#page = page;
    this.#options = options;
  }

  write(): string {
    const source = this.#source;
    const runs = simpleRuns(source);
    if (runs)
      return `<p>${runs.map((text, index) => (index % 2 ? this.#codeSpan(text) : this.#text(text))).join("")}</p>`;
    const tree = parseMarkdown(source);
    const nodes = /<|\]:/.test(source) ? descendants(tree) : [];
    this.#definitions = new Map(nodes.flatMap((node) => (node.type === "definition" ? [[node.identifier, node]] : [])));
    if (!nodes.some((node) => node.type === "html")) return this.#children(tree);
    const slots: string[] = [];
    this.#slots = slots;
    const markup = this.#children(this.#options.headingLevel === 1 ? tree : withMarkdownInHtml(tree));
    return sanitized(markup, this.#page, this.#ids).replace(
      /<wbr data-slot="(\d+)" \/>| data-slot(?:="[^"]*")?/g,
      (_, slot) => slots[slot] ?? "",
    );
  }

  #own(markup: string): string {
    return this.#slots ? `<wbr data-slot="${this.#slots.push(markup) - 1}">` : markup;
  }

  #text(text: string): string {
    return escapeHtml(this.#options.emoji ? withEmoji(text) : text);
  }

  #children({ children }: Pick<Parents, "children">): string {
    return children.map((child, index) => this.#node(child, children[index - 1], children[index + 1])).join("");
  }

  #quotation(node: Blockquote, previous: Nodes | undefined, next: Nodes | undefined): string {
    const alert = asAlert(node);
    if (!alert) return `<blockquote>${this.#children(node)}</blockquote>`;
    const [opening, closing] =
      alert.kind === "tab" ? tabFrame(alert, !isTab(previous), !isTab(next), this.#page) : alertFrame(alert);
    return this.#own(opening) + this.#children(alert) + this.#own(closing);
  }

  #rawHtml(raw: string): string {
    const hasProse = this.#options.emoji && !/<(?:pre|code)\b/i.test(raw);
    const text = hasProse ? raw.replace(/(?<=^|>)[^<>]+/g, withEmoji) : raw;
    return mapTags(text, this.#source, (tag) => this.#rawTag(tag), escapeHtml);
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
    return this.#own(imageHtml(url, alt, this.#inLink, this.#page).markup);
  }

  /** Nothing inside the text's own `<a>` may become a second link. */
  #rawTag(tag: string): string {
    if (tagName(tag) === "a") this.#inLink = /\shref=/i.test(tag);
    return tag;
  }

  #heading(node: Heading): string {
    const { headingLevel = 4, contents } = this.#options;
    const sinks = this.#options.hasChapters && this.#hasHeading;
    this.#hasHeading = true;
    const level = Math.min(
      6,
      headingLevel === 1 ? node.depth + (sinks ? 1 : 0) : Math.max(headingLevel, node.depth + headingLevel - 2),
    );
    const text = textOf(node).trim();
    const slug = () => headingAnchor(text, this.#slugger);
    const id = headingLevel === 1 ? slug() : contents ? `page-on-${slug()}` : "";
    this.#ids.add(id);
    const embed = this.#options.embeds?.get(id);
    if (embed) return this.#own(embed().markup);
    if (level === headingLevel) contents?.push({ text, anchor: id, depth: 1 });
    const anchor =
      id && level > 1
        ? html`<a class="anchor" href="#${id}" aria-label="Link to this section" data-pagefind-ignore></a>`.markup
        : "";
    const entry = this.#options.entries?.get(id);
    const reference = entry
      ? html` <a class="to-reference" href="${this.#page.href(entry)}" aria-label="Its entry in the reference" data-pagefind-ignore></a>`
          .markup
      : "";
    return `${this.#own(`<h${level}${id && ` id="${escapeHtml(id)}"`}>`)}${this.#children(node)}${this.#own(`${reference}${anchor}</h${level}>`)}`;
  }

  #list({ ordered, start, spread, children }: List): string {
    const isLoose = spread || children.some((item) => item.spread);
    const items = children.map((item) => {
      const box = typeof item.checked === "boolean" ? (item.checked ? "☑ " : "☐ ") : "";
      const blocks = item.children.map((child, index, all) =>
        child.type === "paragraph" && !isLoose
          ? this.#children(child)
          : this.#node(child, all[index - 1], all[index + 1]),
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

  #node(node: Nodes, previous?: Nodes, next?: Nodes): string {
    switch (node.type) {
      case "text":
        return this.#text(node.value);
      case "paragraph": {
        const video = videoHtml(node, this.#page);
        return `<p>${video ? this.#own(video.markup) : this.#children(node)}</p>`;
      }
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
        return this.#own(fencedCode(node, this.#page, this.#options.run).markup);
      case "link":
        return this.#link(node.url, node);
      case "linkReference":
        return this.#link(this.#definitions.get(node.identifier)?.url ?? "", node);
      case "image":
        return this.#image(node.url, node.alt);
      case "imageReference":
        return this.#image(this.#definitions.get(node.identifier)?.url ?? "", node.alt);
      case "html":
        return this.#rawHtml(node.value);
      case "blockquote":
        return this.#quotation(node, previous, next);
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
