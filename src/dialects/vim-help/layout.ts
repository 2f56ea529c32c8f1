import { codeSpan } from "../../markdown/code-spans.ts";
import { helpAnchor } from "../../markdown/help-tags.ts";
import { indentOf } from "../text.ts";
import { inlineMarkdown, type Origin, splitTags } from "./inline.ts";
import type { HelpLine } from "./verbatim.ts";

export interface LayoutOptions {
  origin: Origin;
  /** The level of a `Heading ~`. */
  level: number;
  /** The lines go on from an annotation, to which the indented ones belong. */
  hangs?: boolean;
}

/** A list item that later lines may belong to. */
interface Item {
  /** Where its marker stands in the help, and where its text does. */
  indent: number;
  textIndent: number;
  /** The indent of its text in Markdown. */
  depth: number;
  isTerm: boolean;
}

const HEADING = /^(#{1,5} )?(\S.*?):? ?(?<=[ :]|[A-Z]{2})~$/;
/** In a help file, Vim needs no blank before the `~`, and takes a line of capitals for a heading too. */
const FILE_HEADING = /^([^~]*[\w)])~$|^(?=[^a-z]*[A-Z]{3})([A-Z][-A-Z\d ,()_']*\??)$/;
const MARKER = /^(?:[-*+•]|(\d{1,3})[.)]) +(?=\S|$)/;
const SYNTAX = String.raw`(?:'[^']+'|\x60[^\x60]+\x60|\|[^\s|]+\||(?:<[\w-]+>)+\S*|\{\S+\}|:[A-Z]\S*)`;
const TERM_FORMS = [
  new RegExp(String.raw`^(${SYNTAX}(?: [{[<]\S+)*)(?: +[-–:] +(.*)| {2,}(.*)|)$`),
  /^(\S+(?: \S+){0,7}?) ?(?:[.·]{4,} ?|(?: \.){4,} )(\S.*)$/,
  /^(?![|#>])(\S+(?: \S+){0,4})(?<![.!?,]) {3,}(\S.*)$/,
];
const ARGUMENT_ROW = /^(\{\S+\}) (.*)$/;
const LABEL = /^[A-Z][a-zA-Z]+(?: [a-z]+)?:(?: |$)/;
/** A line of a help file that ends before this column was not ended by filling. */
const SHORT_LINE = 56;
const DEEPEST_LIST = 8;

/** A row such as `':Cmd' - Does this.` or `gx    Does that.`, as its term and its text. */
export function termOf(text: string): [term: string, meaning: string] | undefined {
  if (text.length > 500) return undefined;
  for (const form of TERM_FORMS) {
    const [, term, ...meanings] = form.exec(text) ?? [];
    if (term) return [term, meanings.find(Boolean) ?? ""];
  }
  return undefined;
}

interface Heading {
  title: string;
  depth: number;
}

function headingIn(text: string, opensParagraphOfFile: boolean): Heading | undefined {
  const [, hashes = "#", title] = HEADING.exec(text) ?? [];
  if (title) return { title, depth: hashes.trim().length - 1 };
  const [, marked, capitals = marked] = (opensParagraphOfFile && FILE_HEADING.exec(text)) || [];
  return capitals ? { title: capitals, depth: 0 } : undefined;
}

/** In help, indents and line ends carry the structure. This gives Markdown the same lists, headings and lines. */
class Layout {
  readonly #options: LayoutOptions;
  readonly #result: HelpLine[] = [];
  readonly #open: Item[];
  #tags: string[] = [];
  /** The line above, while its paragraph is open. */
  #above: string | undefined;

  constructor(options: LayoutOptions) {
    this.#options = options;
    this.#open = options.hangs ? [{ indent: 0, textIndent: 2, depth: 2, isTerm: true }] : [];
    this.#above = options.hangs ? "" : undefined;
  }

  run(lines: HelpLine[]): HelpLine[] {
    for (const [at, source] of lines.entries()) {
      const { text, tags } = splitTags(source.text, this.#options.origin);
      this.#tags.push(...tags);
      const next = lines[at + 1]?.text ?? "";
      const namesCommand = this.#options.origin === "comment" && text === "" && /^:[A-Z]/.test(tags[0] ?? "");
      if (namesCommand && !HEADING.test(next)) this.#line({ ...source, text: `${codeSpan(tags[0] ?? "")} ~` }, next);
      else if (text.trim() !== "") this.#line({ ...source, text }, next);
      else if (source.fenced) this.#closeItems(text === "" && this.#above !== undefined ? Infinity : text.length);
      else this.#endParagraph(source);
      if (source.fenced && this.#tags.length > 0) this.#put(source, "");
      for (const code of source.fenced ?? []) this.#result.push({ line: source.line, text: this.#padding + code });
      if (source.fenced) this.#above = undefined;
    }
    if (this.#tags.length > 0) this.#put(lines.at(-1) as HelpLine, "");
    return this.#result;
  }

  get #padding(): string {
    return " ".repeat(this.#open.at(-1)?.depth ?? 0);
  }

  #inline(text: string): string {
    return inlineMarkdown(text, this.#options.origin);
  }

  #put({ line }: HelpLine, markdown: string): void {
    const anchors = this.#tags.splice(0).map(helpAnchor).join("");
    this.#result.push({ line, text: this.#padding + markdown + anchors });
  }

  #endParagraph({ line }: HelpLine): void {
    if (this.#result.at(-1)?.text !== "") this.#result.push({ line, text: "" });
    this.#above = undefined;
  }

  #closeItems(indent: number): boolean {
    const count = this.#open.length;
    while (indent <= (this.#open.at(-1)?.indent ?? -1)) this.#open.pop();
    return this.#open.length < count;
  }

  #line(source: HelpLine, next: string): void {
    const [text, indent] = [source.text.trimStart(), indentOf(source.text)];
    const inner = this.#open.at(-1);
    const isComment = this.#options.origin === "comment";
    const excess = indent - (inner?.textIndent ?? 0);
    if (isComment && this.#above === undefined && excess >= 4 && !inner?.isTerm && !MARKER.test(text)) {
      this.#put(source, " ".repeat(excess) + text);
      return;
    }
    const heading = headingIn(text, !isComment && indent === 0 && this.#above === undefined);
    const marker = MARKER.exec(text);
    const term = heading || marker ? undefined : this.#term(text, indent, next);
    if (heading) this.#heading(source, heading);
    else if (marker) {
      const content = text.slice(marker[0].length).replace(/^<([a-z]\w*)>(?= [-(`])/, "`$1`");
      this.#item(source, marker[1] ? `${marker[1]}. ` : "- ", this.#inline(content), marker[0].length);
    } else if (term) {
      const name = /^'[^']+'|^:/.test(term[0]) ? codeSpan(term[0].replace(/^'([^']+)'/, "$1")) : this.#inline(term[0]);
      this.#item(source, "- ", term[1] ? `${name} – ${this.#inline(term[1])}` : `${name}  `, 0);
    } else this.#prose(source);
  }

  /** One such row alone may be a sentence. It takes a neighbour, or lines that hang from it. */
  #term(text: string, indent: number, next: string): [string, string] | undefined {
    const row = this.#options.origin === "file" && indent > 0 ? ARGUMENT_ROW.exec(text) : null;
    const term = row ? ([row[1], row[2]?.trim()] as [string, string]) : termOf(text);
    if (!term) return undefined;
    if (this.#open.some((item) => item.isTerm && item.indent === indent && item.textIndent === indent)) return term;
    const isFieldOfArgument = row && this.#open.at(-1)?.isTerm && /^\S+ +`/.test(text);
    if (isFieldOfArgument) return term;
    const mayOpenList = this.#above === undefined || /(?:^|[:.])$/.test(this.#above.trimEnd());
    const hangs = indentOf(next) > indent && this.#result.length > 0;
    const hasNeighbour = indentOf(next) === indent && term[1] !== "" && Boolean(termOf(next.trim())?.[1]);
    return hasNeighbour || (mayOpenList && (hangs || row)) ? term : undefined;
  }

  #heading(source: HelpLine, { title, depth }: Heading): void {
    const indent = indentOf(source.text);
    this.#closeItems(indent);
    if (indent > 0) this.#endParagraph(source);
    const marks = "#".repeat(Math.min(6, this.#options.level + depth));
    this.#put(source, indent > 0 ? `**${this.#inline(title)}:**` : `${marks} ${this.#inline(title)}`);
    if (indent > 0) this.#endParagraph(source);
    this.#above = undefined;
  }

  /** A term has no marker in the help, so its `markerWidth` is 0. */
  #item(source: HelpLine, marker: string, markdown: string, markerWidth: number): void {
    const indent = indentOf(source.text);
    const closed = this.#closeItems(indent);
    this.#open.splice(DEEPEST_LIST);
    // Only a list that starts at 1 may interrupt a paragraph.
    if (!closed && !/^(?:-|1\.)/.test(marker)) this.#endParagraph(source);
    this.#put(source, marker + markdown);
    const depth = this.#padding.length + marker.length;
    this.#open.push({ indent, textIndent: indent + markerWidth, depth, isTerm: markerWidth === 0 });
    this.#above = source.text;
  }

  #prose(source: HelpLine): void {
    const [text, above] = [source.text.trimStart(), this.#above];
    const isFile = this.#options.origin === "file";
    const goesOnInMarkdown =
      !isFile && above !== undefined && (/^[a-z(]/.test(text) || above.endsWith(",")) && this.#padding !== "";
    const leavesAnnotation = this.#options.hangs && source.text === text;
    const closed = (leavesAnnotation || !goesOnInMarkdown) && this.#closeItems(indentOf(source.text));
    const last = this.#result.at(-1);
    if (closed && !leavesAnnotation) this.#endParagraph(source);
    else if (above && last && !last.text.endsWith("  ")) {
      const startsSentenceOfTerm = this.#open.at(-1)?.isTerm && !this.#options.hangs && /^[^a-z(]/.test(text);
      const wasEndedOnPurpose = (isFile || startsSentenceOfTerm) && above.length + text.search(/\s|$/) < SHORT_LINE;
      if (wasEndedOnPurpose || (LABEL.test(text) && /[.:`']$/.test(above))) last.text += "  ";
    }
    const markdown = this.#inline(text);
    this.#put(source, isFile ? markdown.replace(/^[-#+=:!?]/, "\\$&") : markdown);
    this.#above = source.text;
  }
}

export function layOut(lines: HelpLine[], options: LayoutOptions): HelpLine[] {
  return new Layout(options).run(lines);
}
