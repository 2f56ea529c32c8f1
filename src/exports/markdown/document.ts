import GithubSlugger from "github-slugger";
import { anchorOfTag, helpTagsIn } from "../../markdown/help-tags.ts";
import { descendants, parseMarkdown, plainText, textOf } from "../../markdown/parse.ts";
import { escapeUnsafeHtml } from "../../markdown/portable.ts";
import { splitUrl } from "../../model/urls.ts";

/** One Markdown file in the making. It works out the anchor that GitHub will give each heading. */
export class MarkdownDocument {
  /** The anchors of this file, by the site's URL for the same place. */
  readonly anchors = new Map<string, string>();
  readonly #parts: string[] = [];
  readonly #slugger = new GithubSlugger();
  #lastAnchor = "";
  /** The page of the site that the text being added stands on. */
  #page = "";

  /** `before` is text that will stand above this document in its file, and so takes anchors first. */
  constructor(before = "") {
    this.#claimHeadings(before);
  }

  add(markdown: string | false | null | undefined): void {
    if (markdown) this.#parts.push(markdown);
  }

  heading(level: number, markdown: string, url?: string): void {
    const line = escapeUnsafeHtml(markdown).replace(/\s+/g, " ");
    this.#lastAnchor = this.#slugger.slug(plainText(`x ${line}`).slice(2));
    this.add(`${"#".repeat(Math.min(level, 6))} ${line}`);
    if (url !== undefined) this.markPlace(url);
  }

  /** Sends links to a URL to the heading above. */
  markPlace(url: string): void {
    this.anchors.set(url, this.#lastAnchor);
    this.enter(url);
  }

  enter(url: string): void {
    this.#page = splitUrl(url)[0];
  }

  /** Adds a user's Markdown with its headings moved down by `shift`. It returns their anchors. */
  prose(markdown: string, shift: number): string[] {
    const lines = escapeUnsafeHtml(markdown).split("\n");
    const headings = this.#claimHeadings(lines.join("\n"));
    for (const tag of helpTagsIn(markdown)) this.anchors.set(`${this.#page}#${anchorOfTag(tag)}`, anchorOfTag(tag));
    for (const { depth, line, endLine } of shift > 0 ? headings : []) {
      const marks = "#".repeat(Math.min(6, depth + shift));
      if (line === endLine) lines[line - 1] = lines[line - 1]?.replace(/#+/, marks) ?? "";
      else
        lines.splice(
          line - 1,
          endLine - line + 1,
          `${marks} ${lines.slice(line - 1, endLine - 1).join(" ")}`,
          ...Array(endLine - line).fill(""),
        );
    }
    const text = lines
      .join("\n")
      .replace(/^\s*\n/, "")
      .trimEnd();
    // An unclosed fence would swallow the rest of the file.
    const fences = text.match(/^ {0,3}(?:`{3,}|~{3,})/gm) ?? [];
    const isOpen = fences.length > 0 && parseMarkdown(`${text}\n\nend`).children.at(-1)?.type === "code";
    this.add(isOpen ? `${text}\n${fences.at(-1)}` : text);
    return headings.map(({ anchor }) => anchor);
  }

  #claimHeadings(markdown: string): { anchor: string; depth: number; line: number; endLine: number }[] {
    if (!/#|^[\s>]*(?:=+|-+)\s*$/m.test(markdown)) return [];
    return descendants(parseMarkdown(markdown)).flatMap((node) => {
      if (node.type !== "heading" || !node.position) return [];
      return {
        anchor: this.#slugger.slug(textOf(node).trim()),
        depth: node.depth,
        line: node.position.start.line,
        endLine: node.position.end.line,
      };
    });
  }

  toString(): string {
    return `${this.#parts.join("\n\n")}\n`;
  }
}
