import type { Token } from "./syntax.ts";

const OPENERS = new Set(["(", "[", "{"]);
const CLOSERS = new Set([")", "]", "}"]);

/** For each opening bracket, the index of the one that closes it. */
function closingBrackets(tokens: Token[]): Map<number, number> {
  const closing = new Map<number, number>();
  const open: number[] = [];
  for (const [index, { text }] of tokens.entries()) {
    if (OPENERS.has(text)) open.push(index);
    else if (CLOSERS.has(text)) closing.set(open.pop() ?? -1, index);
  }
  return closing;
}

/** Reads a range of tokens. What stands in brackets gets a cursor of its own, so a misreading ends with them. */
export class Cursor {
  readonly #tokens: Token[];
  readonly #closing: Map<number, number>;
  readonly #end: number;
  #at: number;

  constructor(tokens: Token[], closing = closingBrackets(tokens), start = 0, end = tokens.length) {
    this.#tokens = tokens;
    this.#closing = closing;
    this.#at = start;
    this.#end = end;
  }

  get done(): boolean {
    return this.#at >= this.#end;
  }

  get place(): { file: string; line: number } {
    const { file = "", line = 1 } = this.#tokens[this.#at] ?? {};
    return { file, line };
  }

  peek(ahead = 0): string {
    return this.#at + ahead < this.#end ? (this.#tokens[this.#at + ahead]?.text ?? "") : "";
  }

  take(text: string): boolean {
    const found = this.peek() === text;
    if (found) this.#at++;
    return found;
  }

  /** Passes one token, or a pair of brackets with all between them. */
  next(): string {
    const text = this.peek();
    this.#at = (this.#closing.get(this.#at) ?? this.#at) + 1;
    return text;
  }

  skip(count: number): void {
    for (let passed = 0; passed < count; passed++) this.next();
  }

  /** Passes a pair of brackets, and gives what stands between them. */
  inside(): Cursor {
    const start = this.#at + 1;
    this.next();
    return this.#range(start, this.#at - 1);
  }

  /** Passes everything before the first of `stops` that is outside brackets, and gives it. */
  until(...stops: string[]): Cursor {
    const start = this.#at;
    while (!this.done && !stops.includes(this.peek())) this.next();
    return this.#range(start, this.#at);
  }

  split(separator: string): Cursor[] {
    const parts: Cursor[] = [];
    while (!this.done) {
      parts.push(this.until(separator));
      this.next();
    }
    return parts;
  }

  /** The tokens that are left, with each pair of brackets as its opener. */
  outline(): string[] {
    const copy = this.copy();
    const texts: string[] = [];
    while (!copy.done) texts.push(copy.next());
    return texts;
  }

  copy(): Cursor {
    return this.#range(this.#at, this.#end);
  }

  #range(start: number, end: number): Cursor {
    return new Cursor(this.#tokens, this.#closing, start, Math.min(end, this.#end));
  }
}
