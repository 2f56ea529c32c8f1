import { nameNode } from "../../model/create.ts";
import { limits } from "../../model/limits.ts";
import type { FunctionNode, TableField, Type, TypeNode, TypeSlot } from "../../model/type.ts";

/**
 * The notations of LuaCATS, Luau and LDoc hardly overlap, so one grammar reads them all. In `pattern` notation,
 * `a/b` is a choice and `a*` a repetition, where LuaCATS has names such as `file*`.
 */
export type Notation = "standard" | "pattern";

const NAME = /[\p{L}_](?:[\p{L}\d_]|[.-](?=[\p{L}\d_]))*/uy;
const LITERAL = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|-?\d(?:\w|\.(?!\.))*|(?:true|false)\b(?![.-]\w)/y;
const LABEL = /(?:[\p{L}_][\p{L}\d_]*|\.\.\.)\??\s*:(?!:)/uy;
const FIELD_LABEL = /(?:read |write )?[\p{L}_][\p{L}\d_]*\??\s*[:=]/uy;
const BLANKS = /(?:\s+|--(?:\[(=*)\[[\s\S]*?\]\1\]|.*\n))*/y;

class NoType extends Error {}
// Prose is often tried as a type, so failing must be cheap: one error serves every time.
const NO_TYPE = new NoType();

class TypeParser {
  at = 0;
  #depth = 0;
  #brackets = 0;
  readonly #text: string;
  readonly #notation: Notation;

  constructor(text: string, notation: Notation) {
    this.#text = text;
    this.#notation = notation;
  }

  #match(pattern: RegExp): string | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.#text)?.[0] ?? null;
    this.at += found?.length ?? 0;
    return found;
  }

  /** Outside brackets, `--` starts a description and not a comment. */
  #blanks(): void {
    this.#match(this.#brackets > 0 ? BLANKS : /\s*/y);
  }

  /** Takes a symbol that must touch what precedes it: `string [optional]` is not an array. */
  #touching(symbol: string): boolean {
    const found = this.#text.startsWith(symbol, this.at);
    if (found) this.at += symbol.length;
    return found;
  }

  #take(symbol: string): boolean {
    const before = this.at;
    this.#blanks();
    if (this.#touching(symbol)) return true;
    this.at = before;
    return false;
  }

  #list<Element>(closer: string, element: () => Element): Element[] {
    const elements: Element[] = [];
    this.#brackets++;
    while (!this.#take(closer)) {
      this.#blanks();
      elements.push(element());
      if (this.#take(",") || this.#take(";")) continue;
      if (this.#take(closer)) break;
      throw NO_TYPE;
    }
    this.#brackets--;
    return elements;
  }

  type(): TypeNode {
    if (++this.#depth > limits.typeNesting) throw NO_TYPE;
    const optional = this.#take("?");
    this.#take("|");
    const types = [this.#intersection()];
    while (this.#take("|") || (this.#notation === "pattern" && this.#take("/"))) types.push(this.#intersection());
    this.#depth--;
    const type: TypeNode = types.length > 1 ? { kind: "union", types } : (types[0] as TypeNode);
    return optional ? { kind: "optional", type } : type;
  }

  #intersection(): TypeNode {
    const types = [this.#suffixed()];
    while (this.#take("&")) types.push(this.#suffixed());
    return types.length > 1 ? { kind: "intersection", types } : (types[0] as TypeNode);
  }

  #suffixed(): TypeNode {
    let type = this.#primary();
    for (let count = 0; count < limits.typeNesting - this.#depth; count++) {
      if (this.#touching("[]")) type = { kind: "array", type };
      else if (this.#touching("?")) type = { kind: "optional", type };
      else if (this.#touching("...") || (this.#notation === "pattern" && this.#touching("*")))
        type = { kind: "variadic", type };
      else return type;
    }
    throw NO_TYPE;
  }

  #primary(): TypeNode {
    this.#blanks();
    const literal = this.#match(LITERAL);
    if (literal) return { kind: "literal", text: literal };
    if (this.#touching("..."))
      return { kind: "variadic", type: this.#match(/(?=[\p{L}_({])/uy) === null ? nameNode("any") : this.#nested() };
    if (this.#touching("{")) return this.#table();
    if (this.#touching("["))
      return { kind: "tuple", types: this.#list("]", () => this.#slot().type ?? nameNode("any")) };
    if (this.#match(/(?=[(<])/y) !== null) return this.#parenthesised();
    if (this.#match(/(?:async\s+)?(?:fun|func|function)(?=[(<])/y)) return this.#function();
    this.#match(/async +(?=function\b)/y);
    const quoted = this.#match(/`[^`\s]+`/y);
    if (quoted) return /^`\w+`$/.test(quoted) ? nameNode(quoted.slice(1, -1)) : { kind: "raw", text: quoted };
    const computed = this.#match(/typeof\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/y);
    if (computed) return { kind: "raw", text: computed };
    return this.#named();
  }

  #nested(): TypeNode {
    if (++this.#depth > limits.typeNesting) throw NO_TYPE;
    const type = this.#primary();
    this.#depth--;
    return type;
  }

  #named(): TypeNode {
    const name = this.#match(NAME);
    if (!name) throw NO_TYPE;
    const node = nameNode(this.#notation === "standard" ? name + (this.#match(/\*+|\.`\w+`/y) ?? "") : name);
    if (this.#touching("<")) node.args = this.#list(">", () => this.#slot().type ?? nameNode("any"));
    return node;
  }

  #slot(): TypeSlot {
    const label = this.#match(LABEL);
    return { name: label?.replace(/\??\s*:$/, "") ?? null, type: this.type(), optional: label?.includes("?") ?? false };
  }

  #generics(): string[] {
    if (!this.#touching("<")) return [];
    return this.#list(">", () => {
      const name = this.#match(/\w+(?:\.\.\.)?/y);
      if (!name) throw NO_TYPE;
      if (this.#take(":") || this.#take("=")) this.type();
      return name;
    });
  }

  /** `fun(a: T, b): R`, where a bare word is a parameter's name. */
  #function(): FunctionNode {
    const generics = this.#generics();
    if (!this.#touching("(")) throw NO_TYPE;
    const params = this.#list(")", (): TypeSlot => {
      const bare = this.#match(/(?:[\p{L}_][\p{L}\d_]*|\.\.\.)\??(?=\s*[,)])/uy);
      return bare ? { name: bare.replace("?", ""), type: null, optional: bare.endsWith("?") } : this.#slot();
    });
    const returns: TypeSlot[] = [];
    if (this.#take(":") || this.#take("->")) {
      do {
        this.#blanks();
        returns.push(this.#slot());
      } while (this.#moreResults(returns));
    }
    return { kind: "function", generics, params, returns };
  }

  /** Whether `[K]:` comes next, and not a tuple. */
  #isAtKey(): boolean {
    let [at, depth] = [this.at, 0];
    do depth += this.#text[at] === "[" ? 1 : this.#text[at] === "]" ? -1 : 0;
    while (++at < this.#text.length && depth > 0);
    return this.#text[this.at] === "[" && /^\??\s*:/.test(this.#text.slice(at, at + 8));
  }

  /** In `{ f: fun(): T, g: U }`, the comma ends the function. */
  #moreResults(returns: TypeSlot[]): boolean {
    const before = this.at;
    if (!this.#take(",")) return false;
    this.#blanks();
    const after = this.at;
    const endsHere = this.#match(/[\])}>]|$/y) !== null || this.#isAtKey();
    const isLabelled = this.#match(LABEL) !== null;
    const continues = !endsHere && (!isLabelled || this.#brackets === 0 || returns[0]?.name !== null);
    this.at = continues ? after : before;
    return continues;
  }

  /** A group, a list of types, or Luau's `<T>(a: T) -> R`. */
  #parenthesised(): TypeNode {
    const generics = this.#generics();
    if (!this.#touching("(")) throw NO_TYPE;
    const params = this.#list(")", () => this.#slot());
    if (!this.#take("->")) {
      const types = params.flatMap((slot) => slot.type ?? []);
      return types.length === 1 ? (types[0] as TypeNode) : { kind: "sequence", types };
    }
    this.#blanks();
    const result = this.#slot();
    const returns =
      result.type?.kind === "sequence"
        ? result.type.types.map((type) => ({ name: null, type, optional: false }))
        : [result];
    return { kind: "function", generics, params, returns };
  }

  #field(): TableField | TypeNode {
    const label = this.#match(FIELD_LABEL);
    if (label)
      return {
        key: label.replace(/^(?:read|write) |\??\s*[:=]$/g, ""),
        type: this.type(),
        optional: label.includes("?"),
      };
    const first = this.type();
    const optional = first.kind === "optional";
    const bracketed = optional ? first.type : first;
    if (bracketed.kind !== "tuple" || !bracketed.types[0] || !(this.#take(":") || this.#take("="))) return first;
    return { key: bracketed.types[0], type: this.type(), optional };
  }

  /** `{ a: T }` and `{ [K]: V }`; also `{T}` and `{T,...}` for an array, and `{A,B}` for a tuple. */
  #table(): TypeNode {
    const entries = this.#list("}", () => this.#field());
    const types = entries.filter((entry) => "kind" in entry);
    const [first, second] = types;
    if (!first || types.length < entries.length) {
      const positional = (type: TypeNode): TableField => ({ key: nameNode("integer"), type, optional: false });
      return { kind: "table", fields: entries.map((entry) => ("kind" in entry ? positional(entry) : entry)) };
    }
    const repeats = !second || (types.length === 2 && second.kind === "variadic");
    return repeats ? { kind: "array", type: first } : { kind: "tuple", types };
  }
}

function tidy(text: string): string {
  return text.includes("\n")
    ? text
        .replace(/--\[(=*)\[[\s\S]*?\]\1\]|--.*/g, "")
        .replace(/\s+/g, " ")
        .replace(/, ?\}/g, " }")
        .trim()
    : text.trim();
}

/** Reads the type that a text starts with. */
export function takeType(text: string, notation: Notation = "standard"): { type: Type; rest: string } | null {
  const parser = new TypeParser(text, notation);
  try {
    const tree = parser.type();
    return { type: { text: tidy(text.slice(0, parser.at)), tree }, rest: text.slice(parser.at) };
  } catch (error) {
    if (error === NO_TYPE) return null;
    throw error;
  }
}

export function rawType(text: string): Type {
  return { text: text.trim(), tree: { kind: "raw", text: text.trim() } };
}

/** Reads a whole text as a type. What no grammar takes is kept as it is. */
export function parseType(text: string, notation: Notation = "standard"): Type {
  const taken = takeType(text, notation);
  return taken && taken.rest.trim() === "" ? taken.type : rawType(text);
}
