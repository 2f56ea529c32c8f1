import type { Comment, ParsedLua } from "./parse.ts";

const LONG = /^--\[=*\[/;

/** A file's comments by the code that they stand beside or above, for names too small to have a block. */
export class SideComments {
  /** Those that follow code on their line, and the lines that go on from them. */
  readonly trailing = new Set<Comment>();
  readonly #after = new Map<number, string>();
  readonly #parsed: ParsedLua;
  #above: Map<number, Comment[]> | undefined;

  constructor(parsed: ParsedLua) {
    this.#parsed = parsed;
    const { text, lines, comments } = parsed;
    for (const [index, comment] of comments.entries()) {
      const { start, end, codeBefore } = comment;
      const isBeside = codeBefore >= 0 && lines.lineAt(codeBefore) === lines.lineAt(start);
      if (!isBeside && !this.#goesOn(comments[index - 1], comment)) continue;
      const own = text.slice(start, end);
      const whole = isBeside ? own : `${this.#after.get(codeBefore)} ${own.replace(/^-+\s*/, "")}`;
      this.trailing.add(comment);
      this.#after.set(codeBefore, whole);
      if (/[,;]/.test(text[codeBefore - 1] ?? "")) this.#after.set(codeBefore - 1, whole);
    }
  }

  /** A line comment goes on from one beside code when it is lined up directly below it. */
  #goesOn(previous: Comment | undefined, comment: Comment): boolean {
    if (!previous || !this.trailing.has(previous)) return false;
    const { text, lines } = this.#parsed;
    return (
      lines.lineAt(comment.start) === lines.lineAt(previous.start) + 1 &&
      lines.columnAt(comment.start) === lines.columnAt(previous.start) &&
      [previous, comment].every(({ start, end }) => !LONG.test(text.slice(start, end)))
    );
  }

  /** The comment beside the code that ends at an offset, with its dashes. */
  after(offset: number): string | null {
    return this.#after.get(offset) ?? null;
  }

  /** The comments on lines of their own above the code that starts at an offset, as one. */
  above(offset: number): string | null {
    const { text, comments } = this.#parsed;
    this.#above ??= Map.groupBy(comments, ({ codeAfter }) => codeAfter);
    const sources = (this.#above.get(offset) ?? [])
      .filter((comment) => !this.trailing.has(comment))
      .map(({ start, end }) => text.slice(start, end));
    const [first, ...more] = sources;
    if (first === undefined || sources.some((source) => LONG.test(source))) return sources.at(-1) ?? null;
    return [first, ...more.map((source) => source.replace(/^-+\s*/, ""))].join(" ");
  }
}
