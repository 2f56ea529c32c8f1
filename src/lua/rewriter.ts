import { type Annotations, type CodeNotation, type DeclaredType, noAnnotations } from "./annotations.ts";
import { codeTokens, type Token } from "./scanner.ts";
import { skipLuauType, skipTealType, skipTypeArguments } from "./type-spans.ts";

/** A value of which nothing is known. */
const UNKNOWN = "_()";

/** Edits a text in place, so that every position holds, and notes what the edits take out. It counts in tokens. */
export class Rewriter {
  readonly tokens: Token[];
  readonly annotations: Annotations;
  readonly #text: string;
  readonly #output: string[];

  constructor(text: string, notation: CodeNotation) {
    this.#text = text;
    this.#output = text.split("");
    this.tokens = codeTokens(text);
    this.annotations = noAnnotations(notation);
  }

  finish(): { text: string; annotations: Annotations } {
    const { starts, deprecations } = this.annotations;
    // One prefix may follow another, as in `@deprecated export function`.
    for (const [from, to] of [...starts].reverse()) starts.set(from, starts.get(to) ?? to);
    for (const [from, text] of [...deprecations]) deprecations.set(starts.get(from) ?? from, text);
    return { text: this.#output.join(""), annotations: this.annotations };
  }

  word(at: number): string {
    return this.tokens[at]?.text ?? "";
  }

  startOf(at: number): number {
    return this.tokens[at]?.start ?? this.#text.length;
  }

  /** The offset at which the token before `to` ends. */
  endBefore(to: number): number {
    return this.tokens[to - 1]?.end ?? this.#text.length;
  }

  slice(from: number, to: number): string {
    return to > from ? this.#text.slice(this.startOf(from), this.endBefore(to)) : "";
  }

  skipType(at: number): number {
    return (this.annotations.notation === "teal" ? skipTealType : skipLuauType)(this.tokens, at);
  }

  /** What is inside the `<…>` at `at`, if there is one, and the index after it. */
  generics(at: number): [string, number] {
    const end = skipTypeArguments(this.tokens, at);
    return [this.slice(at + 1, end - 1), end];
  }

  #write(offset: number, text: string): void {
    for (let at = 0; at < text.length && offset + at < this.#text.length; at++)
      this.#output[offset + at] = text.charAt(at);
  }

  /** Blanks some tokens and the comments up to the next one, which later edits may need as room. */
  erase(from: number, to: number): number {
    for (let at = this.startOf(from), end = this.startOf(to); at < end; at++)
      if (this.#output[at] !== "\n") this.#output[at] = " ";
    return to;
  }

  /** Puts a text in place of the tokens from `from` to `to`. */
  replace(from: number, text: string, to = from + 1): number {
    this.erase(from, to);
    this.#write(this.startOf(from), text);
    return to;
  }

  /** Ends the statement before a token, if the token opens its line. Lua would read a `(` there as a call. */
  separate(at: number): void {
    if (at === 0) return;
    const gap = this.#text.slice(this.endBefore(at), this.startOf(at));
    if (/\n[ \t]+$|\n\n$|^[ \t]*\n$/.test(gap)) this.#write(this.startOf(at) - 1, ";");
    // A comment needs the line break that ends it, so the room is taken before the comment.
    else if (/^\s/.test(gap) && gap.includes("\n")) this.#write(this.endBefore(at), ";");
  }

  /** Erases an attribute or keyword, and keeps the comment above it with what follows. */
  erasePrefix(from: number, to: number): number {
    this.annotations.starts.set(this.startOf(from), this.startOf(to));
    return this.erase(from, to);
  }

  /** Rewrites what only states a type, such as `name: T`, to an assignment of an unknown value. */
  declare(from: number, to: number, target: string, type: string): number {
    this.replace(from, `${target}=`, to);
    this.annotations.names.set(this.startOf(from), type);
    // The value ends where the type did, so that a comment beside it stays its own.
    const end = Math.min(this.endBefore(to), this.startOf(to) - 1);
    const value = end - this.startOf(from) > target.length + UNKNOWN.length ? UNKNOWN : "_";
    this.#write(end - value.length, `${value};`);
    return to;
  }

  /** Rewrites the head of a record or class to that of a table constructor. */
  openTable(from: number, to: number, name: string, declared: DeclaredType): number {
    this.annotations.tables.set(this.startOf(from), declared);
    return this.replace(from, `${name}={`, to);
  }

  /** Closes such a table at its `end`. Anything else there is left for the parser to report. */
  closeTable(at: number): number {
    return this.word(at) === "end" ? this.replace(at, "};") : at;
  }
}
