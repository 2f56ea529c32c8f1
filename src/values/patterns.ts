/** Lua's patterns, as section 6.4.1 of its manual defines them. */

type Accepts = (char: string) => boolean;

type Item =
  | { kind: "single"; accepts: Accepts; repeat: string }
  | { kind: "frontier"; accepts: Accepts }
  | { kind: "balanced"; open: string; close: string }
  | { kind: "open" | "close" | "position" | "same"; capture: number }
  | { kind: "end" };

export interface Pattern {
  items: Item[];
  isAnchored: boolean;
}

export interface Match {
  start: number;
  end: number;
  text: string;
  /** A position capture is a number. */
  captures: (string | number)[];
}

const CLASSES: Record<string, RegExp> = {
  a: /[A-Za-z]/,
  c: /[^ -~\x80-\uffff]/,
  d: /\d/,
  l: /[a-z]/,
  p: /[!-/:-@[-`{-~]/,
  s: /[ \t-\r]/,
  u: /[A-Z]/,
  w: /[A-Za-z\d]/,
  x: /[\dA-Fa-f]/,
};

const SET = String.raw`\[(?:\^|(?!\^))(?:%.|[^%])(?:%.|[^\]%])*\]`;
/** A part with a meaning of its own, or else a set, class or character with its repetition. */
const PART = new RegExp(String.raw`(\(\)|[()]|%b..|%f${SET}|%\d|\$$)|(${SET}|%.|.)([-*+?]?)`, "gs");
/** A part that is cut short, or a class such as `%z` or `%g` that only some versions of Lua have. */
const UNSUPPORTED_PART = /^(?:[[%]|%[bf])$|^(?:%.|[^%])*?%[zgZG]/s;
/** Lua's own matcher refuses patterns that nest deeper. */
const MOST_ITEMS = 200;
const MOST_STEPS = 200_000;

function classOf(written: string): Accepts {
  const letter = written.slice(-1);
  const members = written.length > 1 ? CLASSES[letter.toLowerCase()] : undefined;
  if (!members) return (char) => char === letter;
  return (char) => members.test(char) === (letter === letter.toLowerCase());
}

function setOf(written: string): Accepts {
  const isNegated = written[1] === "^";
  const members = [...written.slice(isNegated ? 2 : 1, -1).matchAll(/([^%])-(.)|%?./gs)].map(
    ([whole, from, to]): Accepts => (from && to ? (char) => char >= from && char <= to : classOf(whole)),
  );
  return (char) => members.some((accepts) => accepts(char)) !== isNegated;
}

/** Null if it is malformed, or its meaning depends on the version of Lua. */
export function parsePattern(text: string): Pattern | null {
  const isAnchored = text.startsWith("^");
  const items: Item[] = [];
  const unclosed: number[] = [];
  let count = 0;
  for (const [, special, single = "", repeat = ""] of text.slice(Number(isAnchored)).matchAll(PART)) {
    if (!special) {
      if (UNSUPPORTED_PART.test(single)) return null;
      const accepts = single === "." ? () => true : single.startsWith("[") ? setOf(single) : classOf(single);
      items.push({ kind: "single", accepts, repeat });
    } else if (special === "$") items.push({ kind: "end" });
    else if (special === "()") items.push({ kind: "position", capture: count++ });
    else if (special === "(") {
      unclosed.push(count);
      items.push({ kind: "open", capture: count++ });
    } else if (special[1] === "b") items.push({ kind: "balanced", open: special.charAt(2), close: special.charAt(3) });
    else if (special[1] === "f") {
      if (UNSUPPORTED_PART.test(special)) return null;
      items.push({ kind: "frontier", accepts: setOf(special.slice(2)) });
    } else {
      const capture = special === ")" ? (unclosed.pop() ?? -1) : Number(special[1]) - 1;
      if (capture < 0 || capture >= count || unclosed.includes(capture)) return null;
      items.push({ kind: special === ")" ? "close" : "same", capture });
    }
  }
  return unclosed.length > 0 || items.length > MOST_ITEMS ? null : { items, isAnchored };
}

/** Searches one text, with a budget for all of its searches together. */
export class Matcher {
  steps = 0;
  readonly #pattern: Pattern;
  readonly #subject: string;
  readonly #starts: number[] = [];
  readonly #captures: (string | number)[] = [];

  constructor(pattern: Pattern, subject: string) {
    this.#pattern = pattern;
    this.#subject = subject;
  }

  /** If so, nothing that it has found can be trusted. */
  get hasGivenUp(): boolean {
    return this.steps > MOST_STEPS;
  }

  /** The first match at or after an offset. */
  find(from: number): Match | undefined {
    const last = this.#pattern.isAnchored ? from : this.#subject.length;
    for (let start = from; start <= last; start++) {
      const end = this.#match(0, start);
      if (end >= 0) return { start, end, text: this.#subject.slice(start, end), captures: [...this.#captures] };
    }
    return undefined;
  }

  /** Where a match of the items from `index` on ends, or -1. */
  #match(index: number, at: number): number {
    const item = this.#pattern.items[index];
    if (!item) return at;
    this.steps++;
    if (this.hasGivenUp) return -1;
    if (item.kind === "single") return this.#repeat(item, index, at);
    const next = this.#pass(item, at);
    return next < 0 ? -1 : this.#match(index + 1, next);
  }

  #repeat({ accepts, repeat }: Item & { kind: "single" }, index: number, at: number): number {
    const fewest = repeat === "" || repeat === "+" ? 1 : 0;
    const allowed = Math.min(repeat === "" || repeat === "?" ? 1 : Number.POSITIVE_INFINITY, this.#subject.length - at);
    let most = 0;
    while (most < allowed && accepts(this.#subject.charAt(at + most))) most++;
    this.steps += most >> 3;
    for (let tried = 0; tried <= most - fewest; tried++) {
      const end = this.#match(index + 1, at + (repeat === "-" ? tried : most - tried));
      if (end >= 0 || this.hasGivenUp) return end;
    }
    return -1;
  }

  /** Where an item that can match in one way only ends, or -1. */
  #pass(item: Exclude<Item, { kind: "single" }>, at: number): number {
    const subject = this.#subject;
    switch (item.kind) {
      case "end":
        return at === subject.length ? at : -1;
      case "frontier":
        return !item.accepts(subject[at - 1] ?? "\0") && item.accepts(subject[at] ?? "\0") ? at : -1;
      case "balanced": {
        let depth = subject[at] === item.open ? 1 : 0;
        for (let end = at + 1; depth > 0 && end < subject.length; end++, this.steps++) {
          if (subject[end] === item.close && --depth === 0) return end + 1;
          if (subject[end] === item.open) depth++;
        }
        return -1;
      }
      case "same": {
        const text = this.#captures[item.capture];
        return typeof text === "string" && subject.startsWith(text, at) ? at + text.length : -1;
      }
      case "open":
        this.#starts[item.capture] = at;
        return at;
      default:
        this.#captures[item.capture] = item.kind === "close" ? subject.slice(this.#starts[item.capture], at) : at + 1;
        return at;
    }
  }
}

/** What `string.match` gives for a match. */
export const capturesOf = ({ captures, text }: Match): (string | number)[] => (captures.length > 0 ? captures : [text]);
