import { limits } from "../../../model/limits.ts";
import { atMargin, endOfRun, type Line, marginOf, textOfLines } from "../lines.ts";
import { holdsBlocks, opensWithText } from "./directive-kinds.ts";
import { GRID_BORDER, gridTable, SIMPLE_BORDER, simpleTable } from "./tables.ts";
import type { Directive, Node, Pair, Shape } from "./tree.ts";

const ADORNMENT = /^([!-/:-@[-`{-~])\1+$/;
const BULLET = /^[-*+•‣⁃](?: +|$)/;
const NUMBER = /^(?:(?:\d{1,9}|#|[a-zA-Z]|[ivx]{2,6})[.)]|\((?:\d{1,9}|#|[a-zA-Z]|[ivx]{2,6})\))(?: +|$)/;
const FIELD = /^:(?![: ])((?:\\.|[^:\\]|:(?![ `]|$)){1,300}):(?: +|$)/;
/** `-o FILE, --output=FILE`, then two blanks or the line's end. */
const OPTION = /^(--?\w[\w-]*(?:[ =][\w<][^\s,]*)?(?:, --?\w[\w-]*(?:[ =][\w<][^\s,]*)?){0,9})(?: {2,}|$)/;
const LINE_BLOCK = /^\|(?: |$)/;
const EXPLICIT = /^\.\.(?: +|$)|^(?=__ )/;
const DIRECTIVE = /^(?:\|([^|]+)\| +)?(\w[\w:.+-]{0,100}?) ?::(?: +|$)/;
const TARGET = /^(?:__(?= )|_(?:`([^`]+)`|((?:\\.|[^:\\]|:(?! |$))+)):)(?: +|$)/;
const FOOTNOTE = /^\[([\w#*.-]+)\](?: +|$)/;
/** Docutils takes a shorter line for text, unless it is as long as its title. */
const SHORTEST_RULE = 4;
/** The fields that describe a function. They may follow its signature at once, where options stand too. */
const INFO_FIELD = /^:(?:\w+ |returns?:|rtype:)/;

/** What a reader found, and the index of the line after it. */
type Found = [shape: Shape, end: number] | undefined;

const isInside = (line: Line) => line.text === "" || line.text.startsWith(" ");

/** Reads one run of lines that share a margin. Each reader is tried in turn at the start of a block. */
class BlockParser {
  readonly #lines: Line[];
  readonly #depth: number;

  constructor(lines: Line[], depth: number) {
    this.#lines = lines;
    this.#depth = depth;
  }

  nodes(): Node[] {
    const nodes: Node[] = [];
    let expectsLiteral = false;
    for (let at = 0; at < this.#lines.length; ) {
      const { text, line } = this.#lines[at] as Line;
      if (text === "") {
        at++;
        continue;
      }
      const [shape, end]: NonNullable<Found> = this.#indented(at, expectsLiteral) ?? this.#marked(at) ?? this.#text(at);
      const typed = this.#lines.slice(at, end);
      expectsLiteral = shape.kind === "paragraph" && typed.at(-1)?.text.endsWith("::") === true;
      nodes.push({ ...shape, line, typed });
      at = end;
    }
    return nodes;
  }

  #textAt(at: number): string {
    return this.#lines[at]?.text ?? "";
  }

  #inner(lines: Line[]): Node[] {
    const [first] = lines;
    if (!first || this.#depth < limits.markdownNesting / 4) return new BlockParser(lines, this.#depth + 1).nodes();
    return [{ kind: "unreadable", reason: "it nests too deep", line: first.line, typed: lines }];
  }

  #indented(at: number, isLiteral: boolean): Found {
    if (!this.#textAt(at).startsWith(" ")) return undefined;
    const end = endOfRun(this.#lines, at, isInside);
    const lines = atMargin(this.#lines.slice(at, end));
    return [
      isLiteral ? { kind: "literal", code: textOfLines(lines) } : { kind: "quote", children: this.#inner(lines) },
      end,
    ];
  }

  #marked(at: number): Found {
    return (
      this.#explicit(at) ??
      this.#table(at) ??
      this.#list(at, BULLET) ??
      this.#section(at) ??
      this.#list(at, NUMBER) ??
      this.#pairs(at, "fields", FIELD) ??
      this.#pairs(at, "options", OPTION) ??
      this.#lineBlock(at)
    );
  }

  /** The text after a marker, with the indented lines that follow it. */
  #after(at: number, markerLength: number, isAligned = false): [lines: Line[], end: number] {
    const { text, line } = this.#lines[at] as Line;
    const end = endOfRun(this.#lines, at + 1, isInside);
    const rest = this.#lines.slice(at + 1, end);
    const least = rest.reduce((margin, each) => (each.text ? Math.min(margin, marginOf(each)) : margin), Infinity);
    // In a list, what is indented past the item's own text is nested in it.
    const margin = isAligned && text.length > markerLength ? Math.min(least, markerLength) : least;
    const below = rest.map((each) => ({ text: each.text.slice(margin), line: each.line }));
    return [[{ text: text.slice(markerLength), line }, ...below], end];
  }

  #section(at: number): Found {
    const [first, second, third] = [this.#textAt(at), this.#textAt(at + 1), this.#textAt(at + 2)];
    const underlines = (rule: string, title: string) =>
      ADORNMENT.test(rule) && title !== "" && rule.length >= Math.min(SHORTEST_RULE, title.length);
    if (ADORNMENT.test(first) && first[0] === third[0] && underlines(third, second.trim()))
      return [{ kind: "section", title: second.trim(), style: first.slice(0, 2) }, at + 3];
    if (ADORNMENT.test(first)) return first.length >= SHORTEST_RULE ? [{ kind: "transition" }, at + 1] : undefined;
    return underlines(second, first) ? [{ kind: "section", title: first, style: second.charAt(0) }, at + 2] : undefined;
  }

  #table(at: number): Found {
    const text = this.#textAt(at);
    const read = GRID_BORDER.test(text) ? gridTable : SIMPLE_BORDER.test(text) ? simpleTable : undefined;
    if (!read) return undefined;
    const { rows, hasHead, end } = read(this.#lines, at);
    if (!rows) return [{ kind: "unreadable", reason: "the cells of this table do not line up" }, end];
    return [{ kind: "table", hasHead, rows: rows.map((row) => row.map((cell) => this.#inner(cell))) }, end];
  }

  #list(start: number, marker: RegExp): Found {
    const items: Node[][] = [];
    let at = start;
    for (let found = marker.exec(this.#textAt(at)); found; found = marker.exec(this.#textAt(at))) {
      // "A. Einstein was…" opens a paragraph if its next line is no part of a list.
      const next = this.#textAt(at + 1);
      if (marker === NUMBER && /^\S/.test(next) && !marker.test(next)) break;
      const [lines, end] = this.#after(at, found[0].length, true);
      items.push(this.#inner(lines));
      at = end;
    }
    const first = marker === NUMBER ? Number(/^\(?(\d+)/.exec(this.#textAt(start))?.[1] ?? 1) : undefined;
    return items.length > 0 ? [{ kind: "list", start: first, items }, at] : undefined;
  }

  #pairs(start: number, kind: "fields" | "options", marker: RegExp): Found {
    const pairs: Pair[] = [];
    let at = start;
    for (let found = marker.exec(this.#textAt(at)); found; found = marker.exec(this.#textAt(at))) {
      const [lines, end] = this.#after(at, found[0].length);
      pairs.push({ name: found[1] ?? "", line: (lines[0] as Line).line, children: this.#inner(lines) });
      at = end;
    }
    return pairs.length > 0 ? [{ kind, pairs }, at] : undefined;
  }

  #lineBlock(at: number): Found {
    if (!LINE_BLOCK.test(this.#textAt(at))) return undefined;
    const end = endOfRun(this.#lines, at, ({ text }) => LINE_BLOCK.test(text) || text.startsWith(" "));
    return [
      {
        kind: "lines",
        texts: textOfLines(this.#lines.slice(at, end))
          .split(/^\|(?: |$)/m)
          .slice(1),
      },
      end,
    ];
  }

  /** A directive, a target, a footnote, or else a comment. */
  #explicit(at: number): Found {
    const marker = EXPLICIT.exec(this.#textAt(at));
    if (!marker) return undefined;
    // An empty comment only parts two blocks.
    if (this.#textAt(at) === ".." && this.#textAt(at + 1) === "") return [{ kind: "comment" }, at + 1];
    const text = this.#textAt(at).slice(marker[0].length);
    const [directive, target, footnote] = [DIRECTIVE, TARGET, FOOTNOTE].map((pattern) => pattern.exec(text));
    const [lines, end] = this.#after(at, marker[0].length + ((target ?? directive ?? footnote)?.[0].length ?? 0));
    if (target) {
      const name = (target[1] ?? target[2] ?? "_").replace(/\\(.)/g, "$1");
      return [{ kind: "target", name, address: textOfLines(lines).trim() }, end];
    }
    if (directive) return [this.#directive((directive[2] ?? "").toLowerCase(), directive[1], lines), end];
    return [
      footnote ? { kind: "footnote", label: footnote[1] ?? "", children: this.#inner(lines) } : { kind: "comment" },
      end,
    ];
  }

  #directive(name: string, substitutes: string | undefined, lines: Line[]): Directive {
    const blank = endOfRun(lines, 1, ({ text }) => text !== "");
    const headEnd = Math.min(
      blank,
      endOfRun(lines, 1, ({ text }) => !FIELD.test(text.trimStart())),
    );
    const optionsEnd = Math.min(
      blank,
      endOfRun(lines, headEnd, ({ text }) => !INFO_FIELD.test(text.trimStart())),
    );
    const options = new Map<string, string>();
    let key = "";
    for (const { text } of atMargin(lines.slice(headEnd, optionsEnd))) {
      const field = FIELD.exec(text);
      key = field?.[1] ?? key;
      options.set(key, `${options.get(key) ?? ""} ${text.slice(field?.[0].length ?? 0).trim()}`.trim());
    }
    const head = lines.slice(0, headEnd).filter(({ text }) => text !== "");
    const body = atMargin(lines.slice(optionsEnd));
    const content = opensWithText(name) ? [...lines.slice(0, headEnd), ...lines.slice(optionsEnd)] : body;
    const children = holdsBlocks(name) ? this.#inner(content) : [];
    return { kind: "directive", name, head, options, body, substitutes, children };
  }

  /** A paragraph, or terms with their meanings indented right below them. */
  #text(start: number): NonNullable<Found> {
    const isTerm = (at: number) => /^ +\S/.test(this.#textAt(at + 1)) && !this.#textAt(at).endsWith("::");
    if (isTerm(start)) {
      const { text, line } = this.#lines[start] as Line;
      const end = endOfRun(this.#lines, start + 1, isInside);
      const children = this.#inner(atMargin(this.#lines.slice(start + 1, end)));
      return [{ kind: "definitions", pairs: [{ name: text, line, children }] }, end];
    }
    const end = endOfRun(this.#lines, start, (line) => !isInside(line));
    // `Example::` reads "Example:", and colons that stand apart only announce the code.
    const text = textOfLines(this.#lines.slice(start, end)).replace(/(?:^|\s)::$|(?<=:):$/, "");
    return [{ kind: "paragraph", text }, end];
  }
}

export function parseRst(lines: Line[]): Node[] {
  return new BlockParser(lines, 0).nodes();
}
