import { dedent, hang, isCommentedOutCode } from "../dialects/text.ts";
import { commentLines } from "../lua/comment-blocks.ts";
import type { Comment, ParsedLua } from "../lua/parse.ts";
import { codeTokens, type Token } from "../lua/scanner.ts";
import { type Node, rangeOf } from "../lua/syntax.ts";

/** Comments with no blank line between them. */
export interface Remark {
  text: string;
  /** The code after it follows with no blank line. */
  touchesCode: boolean;
  isLong: boolean;
}

interface CommentGroup {
  start: number;
  end: number;
  text: string;
  isLong: boolean;
  /** Code that is switched off explains nothing, and stays in the file. */
  isCode: boolean;
}

const LONGEST_HEAD = 40;
const PREAMBLE = /^(?:#.*\n)?(?:--!.*\n)*/;

function remarkText(sources: string[]): string {
  const parts = sources.map((source) => commentLines(source, 0));
  const lines = parts
    .flatMap((part) => part.lines.map(({ text }) => text))
    .filter((line) => !/^\s*[-=]{4,}\s*$/.test(line));
  return parts[0]?.opener ? hang(lines[0] ?? "", lines.slice(1)) : dedent(lines);
}

/** A file as numbered tokens, from which pieces of code and the comments between them are cut. */
export class SourceView {
  readonly parsed: ParsedLua;
  readonly tokens: Token[];
  /** A shebang and Luau's `--!` lines, which are comments that the program needs. */
  readonly preamble: string;
  readonly #indexByStart = new Map<number, number>();
  readonly #indexByEnd = new Map<number, number>();
  readonly #commentsBefore: Map<number, Comment[]>;

  constructor(parsed: ParsedLua) {
    this.parsed = parsed;
    this.tokens = codeTokens(parsed.text);
    this.preamble = PREAMBLE.exec(parsed.text)?.[0] ?? "";
    for (const [index, { start, end }] of this.tokens.entries()) {
      this.#indexByStart.set(start, index);
      this.#indexByEnd.set(end, index);
    }
    const comments = parsed.comments.filter(({ start }) => start >= this.preamble.length);
    this.#commentsBefore = Map.groupBy(
      comments,
      ({ codeAfter }) => this.#indexByStart.get(codeAfter) ?? this.tokens.length,
    );
  }

  word(index: number): string {
    return this.tokens[index]?.text ?? "";
  }

  indexAt(offset: number): number {
    return this.#indexByStart.get(offset) ?? this.tokens.findLastIndex(({ start }) => start < offset);
  }

  /** A statement's first token, counting the attributes and `global` that its node leaves out. */
  firstOf(node: Node): number {
    let index = this.indexAt(rangeOf(node)[0]);
    if (this.word(index - 1) === "global" && this.lineOf(index - 1) === this.lineOf(index)) index--;
    while (this.word(index - 2) === "@") index -= 2;
    return index;
  }

  lastOf(node: Node): number {
    return this.#indexByEnd.get(rangeOf(node)[1]) ?? this.indexAt(rangeOf(node)[1] - 1);
  }

  lineOf(index: number): number {
    return this.parsed.lines.lineAt(this.tokens[index]?.start ?? this.parsed.text.length);
  }

  endLineOf(index: number): number {
    return this.parsed.lines.lineAt(this.#endOf(index) - 1);
  }

  /** The blanks before a token, if it is the first thing on its line. */
  indentOf(index: number): string | null {
    const before = this.parsed.text.slice(this.parsed.lines.startOf(this.lineOf(index)), this.tokens[index]?.start);
    return before.trim() === "" ? before : null;
  }

  /** The tokens from `from` up to `to` as they are written, with any comment that follows on the last line. */
  linesOf(from: number, to: number, fallbackIndent: string): string[] {
    const code = this.parsed.text.slice(this.tokens[from]?.start, this.#endOf(to - 1));
    return ((this.indentOf(from) ?? fallbackIndent) + code).split("\n");
  }

  /** The start of the code that opens a block, on one line and fit for a code span. */
  headOf(from: number, to: number): string {
    const tokens = this.tokens.slice(from, Math.min(to, from + LONGEST_HEAD));
    const spaced = tokens.map(({ start, text }, at) => (start > (tokens[at - 1]?.end ?? start) ? ` ${text}` : text));
    const head = spaced.join("").replace(/[\s`]+/g, " ");
    return head.length > LONGEST_HEAD ? `${head.slice(0, LONGEST_HEAD).replace(/ \S*$/, "")} …` : head;
  }

  /** What the comments on lines of their own say, between a token and the one before it. */
  remarksBefore(index: number): Remark[] {
    return this.#groupsBefore(index).flatMap(({ end, text, isLong, isCode }) => {
      const endLine = this.parsed.lines.lineAt(end - 1);
      const touchesCode = index < this.tokens.length && this.lineOf(index) <= endLine + 1;
      // Documentation tags would run together as one paragraph.
      return text && !isCode ? { text: text.replace(/^@\w+/gm, "- `$&`"), touchesCode, isLong } : [];
    });
  }

  /** The lines before a token that stay in the reader's file: blank ones, and code that is commented out. */
  gapBefore(index: number): string[] {
    const { text, lines } = this.parsed;
    const kept: string[] = [];
    let [blanks, end] = [0, index > 0 ? this.#endOf(index - 1) : this.preamble.trimEnd().length];
    const passTo = (start: number) => {
      // Where a remark goes, the blank lines around it become one run.
      blanks = Math.max(blanks, lines.lineAt(start) - lines.lineAt(end) - 1);
    };
    const keepBlanks = () => {
      const isAtTop = index === 0 && kept.length === 0 && !this.preamble;
      for (; blanks > 0; blanks--) if (!isAtTop) kept.push("");
    };
    for (const group of this.#groupsBefore(index)) {
      passTo(group.start);
      end = group.end;
      if (!group.isCode) continue;
      keepBlanks();
      const indent = /^[ \t]*/.exec(text.slice(lines.startOf(lines.lineAt(group.start)), group.start))?.[0];
      for (const line of `${indent}${text.slice(group.start, group.end)}`.split("\n")) kept.push(line);
    }
    const token = this.tokens[index];
    if (!token) return kept;
    passTo(token.start);
    keepBlanks();
    return kept;
  }

  #groupsBefore(index: number): CommentGroup[] {
    const { text, lines } = this.parsed;
    const groups: Comment[][] = [];
    const isLong = ({ start }: Comment) => /^--\[=*\[/.test(text.slice(start, start + 20));
    const codeEnd = index > 0 ? this.#endOf(index - 1) : 0;
    for (const comment of this.#commentsBefore.get(index) ?? []) {
      if (comment.start < codeEnd) continue;
      const last = groups.at(-1)?.at(-1);
      const gap = last ? lines.lineAt(comment.start) - lines.lineAt(last.end - 1) : 2;
      if (gap > 1 || (gap === 1 && last && (isLong(last) || isLong(comment)))) groups.push([]);
      groups.at(-1)?.push(comment);
    }
    return groups.map((group) => {
      const said = remarkText(group.map(({ start, end }) => text.slice(start, end)));
      const [start = 0, end = 0] = [group[0]?.start, group.at(-1)?.end];
      return { start, end, text: said, isLong: group.some(isLong), isCode: isCommentedOutCode(said) };
    });
  }

  #endOf(index: number): number {
    const { lines } = this.parsed;
    let end = this.tokens[index]?.end ?? 0;
    for (const comment of this.#commentsBefore.get(index + 1) ?? []) {
      if (lines.lineAt(comment.start) === lines.lineAt(end - 1)) end = comment.end;
    }
    return end;
  }
}
