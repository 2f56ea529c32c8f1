import type { List, Nodes, Parents, Table } from "mdast";
import { asAlert } from "../../markdown/alerts.ts";
import { visibleCode } from "../../markdown/code-language.ts";
import { htmlAsText } from "../../markdown/html-tags.ts";
import { parseMarkdown } from "../../markdown/parse.ts";
import type { Link } from "../../model/api.ts";
import { latexCode, latexListing, latexText } from "./text.ts";

export interface ProseContext {
  /** Makes the content a link, if the document has somewhere for the URL to lead. */
  link(url: string, content: string): string;
  links?: Link[];
  /** Gives the command for each heading in turn. By default a heading is a bold line. */
  heading?(depth: number, content: string): string;
}

/** LaTeX allows four lists inside one another, and an entry's own lists take some. */
const DEEPEST_LIST = 2;

class LatexWriter {
  readonly #source: string;
  readonly #context: ProseContext;
  #depth = 0;

  constructor(source: string, context: ProseContext) {
    this.#source = source;
    this.#context = context;
  }

  children({ children }: Pick<Parents, "children">): string {
    return children.map((child) => this.#node(child)).join("");
  }

  #nested(environment: string, content: () => string): string {
    const fits = ++this.#depth <= DEEPEST_LIST;
    const inside = content();
    this.#depth--;
    return fits ? `\\begin{${environment}}\n${inside}\\end{${environment}}\n\n` : inside;
  }

  #list({ ordered, children }: List): string {
    return this.#nested(ordered ? "enumerate" : "itemize", () => {
      const marker = this.#depth <= DEEPEST_LIST ? "\\item{} " : "\\par\\textbullet{} ";
      return children.map((item) => marker + this.children(item)).join("");
    });
  }

  /** A paragraph for each row, so that a long table breaks across pages with no package. */
  #table({ children: rows }: Table): string {
    const width = Math.max(0.01, 0.99 / (rows[0]?.children.length ?? 1) - 0.02).toFixed(3);
    const lines = rows.map((row, index) =>
      row.children
        .map((cell) => `\\mbcell{${width}}{${index === 0 ? "\\bfseries " : ""}${this.children(cell)}}`)
        .join("%\n"),
    );
    return `${lines.map((line) => `\\noindent${line}\\par\n`).join("")}\n`;
  }

  #node(node: Nodes): string {
    switch (node.type) {
      case "text":
        return node.value
          .split(/(?<=\w\/)(?=\w{3})/)
          .map(latexText)
          .join("\\allowbreak{}");
      case "paragraph":
      case "footnoteDefinition":
        return `${this.children(node)}\n\n`;
      case "inlineCode":
        return this.#context.link(
          this.#context.links?.find(({ text }) => text === node.value)?.url ?? "",
          latexCode(node.value),
        );
      case "emphasis":
        return `\\emph{${this.children(node)}}`;
      case "strong":
        return `\\textbf{${this.children(node)}}`;
      case "break":
        return "\\leavevmode\\newline{}";
      case "heading":
        return this.#context.heading?.(node.depth, this.children(node)) ?? `\\mblabel{${this.children(node)}}\n`;
      case "list":
        return this.#list(node);
      case "table":
        return this.#table(node);
      case "code":
        return latexListing(visibleCode(node.value));
      case "link":
        return this.#context.link(node.url, this.children(node));
      case "image":
      case "imageReference":
        return latexText(`[${node.alt || "image"}]`);
      case "html":
        return `${latexText(htmlAsText(node.value, this.#source))}${node.value.includes("\n") ? "\n\n" : ""}`;
      case "blockquote": {
        const alert = asAlert(node);
        return this.#nested(
          "quote",
          () => `${alert ? `\\textbf{${alert.label}.} ` : "\\relax "}${this.children(alert ?? node)}`,
        );
      }
      default:
        return "children" in node ? this.children(node) : "";
    }
  }
}

export function latexProse(markdown: string, context: ProseContext): string {
  return markdown.trim() === "" ? "" : new LatexWriter(markdown, context).children(parseMarkdown(markdown));
}
