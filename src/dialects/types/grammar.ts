import { isBuiltInType } from "../../model/built-in-types.ts";
import { nameNode } from "../../model/create.ts";
import { formatListed, formatType } from "../../model/format-type.ts";
import { limits } from "../../model/limits.ts";
import type { FunctionNode, TableField, TypeNode, TypeOperator, TypeSlot, Written } from "../../model/type.ts";
import { Cursor, NO_TYPE, tidy } from "./cursor.ts";

/**
 * The notations of LuaCATS, Luau and LDoc hardly overlap, so one grammar reads them all. In `pattern` notation,
 * `a/b` is a choice and `a*` a repetition, where LuaCATS has names such as `file*`. In `teal`, `{K: V}` is a map, and
 * a bare word in `function(T)` is a type.
 */
export type Notation = "standard" | "pattern" | "teal";

const NAME = /[\p{L}_](?:[\p{L}\d_]|[.-](?=[\p{L}\d_]))*/uy;
const LITERAL = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|-?\d(?:\w|\.(?!\.))*|(?:true|false)\b(?![.-]\w)/y;
const LABEL = /(?:[\p{L}_][\p{L}\d_]*|\.\.\.)(?: ?\?)?\s*:(?!:)/uy;
const FIELD_LABEL = /(?:read |write )?[\p{L}_][\p{L}\d_]*\??\s*[:=]/uy;
const BARE_PARAMETER = /(?:[\p{L}_][\p{L}\d_]*|\.\.\.)\??(?=\s*[,)])/uy;

const computed = (operator: TypeOperator, ...types: TypeNode[]): TypeNode => ({ kind: "computed", operator, types });

export class TypeParser extends Cursor {
  #depth = 0;
  #inCondition = false;
  /** The names that `infer P` and `[P in K]` bring in: no type of the project has them. */
  readonly #bound = new Set<string>();
  readonly #notation: Notation;

  constructor(text: string, notation: Notation) {
    super(text);
    this.#notation = notation;
  }

  type(): TypeNode {
    if (++this.#depth > limits.typeNesting) throw NO_TYPE;
    const optional = this.take("?");
    const union = this.#union();
    const type = this.#conditional(union) ?? union;
    this.#depth--;
    if (this.match(/ *- ?\?/y)) return computed("required", type);
    return optional || this.match(/ *\+ ?\?/y) ? { kind: "optional", type } : type;
  }

  /** `T extends U and A or B`. With less than all of that, "extends" starts a description. */
  #conditional(subject: TypeNode): TypeNode | null {
    const [at, depth, brackets, wasInCondition] = [this.at, this.#depth, this.brackets, this.#inCondition];
    if (!this.match(/\s+extends\b/y)) return null;
    try {
      this.#inCondition = true;
      const bound = this.#union();
      const whenTrue = this.match(/\s+and\b/y) && this.type();
      if (whenTrue && this.match(/\s+or\b/y)) return computed("conditional", subject, bound, whenTrue, this.type());
    } catch (error) {
      if (error !== NO_TYPE) throw error;
    } finally {
      this.#inCondition = wasInCondition;
    }
    if (brackets > 0 || wasInCondition) throw NO_TYPE;
    [this.at, this.#depth, this.brackets] = [at, depth, brackets];
    return null;
  }

  #union(): TypeNode {
    this.take("|");
    const types = [this.#intersection()];
    while (this.take("|") || (this.#notation === "pattern" && this.take("/"))) types.push(this.#intersection());
    return types.length > 1 ? { kind: "union", types } : (types[0] as TypeNode);
  }

  #intersection(): TypeNode {
    this.take("&");
    const types = [this.#suffixed()];
    while (this.take("&")) types.push(this.#suffixed());
    return types.length > 1 ? { kind: "intersection", types } : (types[0] as TypeNode);
  }

  #suffixed(): TypeNode {
    let type = this.#primary();
    for (let count = 0; count < limits.typeNesting - this.#depth; count++) {
      if (this.touching("[]")) type = { kind: "array", type };
      else if (this.touching("?")) type = { kind: "optional", type };
      else if (this.touching("...") || (this.#notation === "pattern" && this.touching("*")))
        type = { kind: "variadic", type };
      else if (this.#takesIndex(type)) type = computed("index", type, ...this.list("]", () => this.type()).slice(0, 1));
      else return type;
    }
    throw NO_TYPE;
  }

  /** `T[K]` and `T["key"]`, but not LDoc's `string[opt]`. */
  #takesIndex(type: TypeNode): boolean {
    const isBuiltIn = type.kind === "name" && isBuiltInType(type.name);
    return this.#notation === "standard" && !isBuiltIn && this.match(/\[(?!opt|\s*[\],])(?=[^\]\n]{1,80}\])/y) !== null;
  }

  #bind(name: string): TypeNode {
    this.#bound.add(name);
    return { kind: "raw", text: name };
  }

  #prefixed(): TypeNode | null {
    if (this.match(/keyof +(?=[\p{L}_({])/uy))
      return computed(
        "keyof",
        this.#nested(() => this.#suffixed()),
      );
    if (!this.#inCondition) return null;
    if (this.match(/new +(?=\(|fun\b)/y))
      return computed(
        "new",
        this.#nested(() => this.#primary()),
      );
    const inferred = this.match(/infer +\w+/y);
    return inferred ? computed("infer", this.#bind(inferred.slice("infer".length).trim())) : null;
  }

  #primary(): TypeNode {
    this.blanks();
    const literal = this.match(LITERAL);
    if (literal) return { kind: "literal", text: literal };
    if (this.touching("..."))
      return {
        kind: "variadic",
        type: this.match(/(?=[\p{L}_({])/uy) === null ? nameNode("any") : this.#nested(() => this.#primary()),
      };
    if (this.touching("{")) return this.#table();
    if (this.touching("[")) return { kind: "tuple", types: this.list("]", () => this.#slot().type ?? nameNode("any")) };
    if (this.match(/(?=[(<])/y) !== null) return this.#parenthesised();
    if (
      this.match(/(?:async\s+)?(?:fun|func|function)(?=[(<])/y) ||
      (this.#notation === "teal" && this.match(/function +(?=[(<])/y))
    )
      return this.#function();
    this.match(/async +(?=function\b)/y);
    const quoted = this.match(/`[^`\s]+`/y);
    if (quoted) return /^`\w+`$/.test(quoted) ? nameNode(quoted.slice(1, -1)) : { kind: "raw", text: quoted };
    const typeOf = this.match(/typeof\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/y);
    if (typeOf) return { kind: "raw", text: typeOf };
    return this.#prefixed() ?? this.#named();
  }

  #nested(read: () => TypeNode): TypeNode {
    if (++this.#depth > limits.typeNesting) throw NO_TYPE;
    const type = read();
    this.#depth--;
    return type;
  }

  #named(): TypeNode {
    const name = this.match(NAME);
    if (!name) throw NO_TYPE;
    if (this.#bound.has(name)) return { kind: "raw", text: name };
    const node = nameNode(this.#notation === "standard" ? name + (this.match(/\*+|\.`\w+`/y) ?? "") : name);
    if (this.touching("<")) node.args = this.list(">", () => this.#slot().type ?? nameNode("any"));
    return node;
  }

  /** A type, with its text where printing the tree would not give that back. */
  #written(): Written & { type: TypeNode } {
    this.blanks();
    const start = this.at;
    const type = this.type();
    const text = tidy(this.text.slice(start, this.at));
    return text === formatType(type) || text === formatListed(type) ? { type } : { type, text };
  }

  #slot(): TypeSlot {
    const label = this.match(LABEL);
    const optional = label?.includes("?") ?? (this.#notation === "teal" && this.take("?"));
    return { name: label?.replace(/\s*\??\s*:$/, "") ?? null, ...this.#written(), optional };
  }

  #generics(): string[] {
    if (!this.touching("<")) return [];
    return this.list(">", () => {
      this.match(/const +(?=\w)/y);
      const name = this.match(/\w+(?:\.\.\.)?/y);
      if (!name) throw NO_TYPE;
      while (this.match(/\s*[:=]|\s+(?:extends|is)\b/y)) this.type();
      return name;
    });
  }

  /** `fun(a: T, b): R`, where a bare word is a parameter's name. */
  #function(): FunctionNode {
    const generics = this.#generics();
    if (!this.touching("(")) throw NO_TYPE;
    const params = this.members(")", (): TypeSlot => {
      const bare = this.#notation === "teal" ? null : this.match(BARE_PARAMETER);
      return bare ? { name: bare.replace("?", ""), type: null, optional: bare.endsWith("?") } : this.#slot();
    });
    const returns: TypeSlot[] = [];
    if (this.take(":") || this.take("->")) {
      do {
        this.blanks();
        returns.push(this.#slot());
      } while (this.#moreResults(returns));
    }
    return { kind: "function", generics, params, returns };
  }

  /** Whether `[K]:` comes next, and not a tuple. */
  #isAtKey(): boolean {
    let [at, depth] = [this.at, 0];
    do depth += this.text[at] === "[" ? 1 : this.text[at] === "]" ? -1 : 0;
    while (++at < this.text.length && depth > 0);
    return this.text[this.at] === "[" && /^\??\s*:/.test(this.text.slice(at, at + 8));
  }

  /** In `{ f: fun(): T, g: U }`, the comma ends the function. */
  #moreResults(returns: TypeSlot[]): boolean {
    const before = this.at;
    if (!this.take(",")) return false;
    this.blanks();
    const after = this.at;
    const endsHere = this.match(/[\])}>]|$/y) !== null || this.#isAtKey();
    const isLabelled = this.match(LABEL) !== null;
    const continues = !endsHere && (!isLabelled || this.brackets === 0 || returns[0]?.name !== null);
    this.at = continues ? after : before;
    return continues;
  }

  /** A group, a list of types, or Luau's `<T>(a: T) -> R`. */
  #parenthesised(): TypeNode {
    const generics = this.#generics();
    if (!this.touching("(")) throw NO_TYPE;
    const params = this.members(")", () => this.#slot());
    if (!this.take("->")) {
      const types = params.flatMap((slot) => slot.type ?? []);
      return types.length === 1 ? (types[0] as TypeNode) : { kind: "sequence", types };
    }
    this.blanks();
    const result = this.#slot();
    const returns =
      result.type?.kind === "sequence"
        ? result.type.types.map((type) => ({ name: null, type, optional: false }))
        : [result];
    return { kind: "function", generics, params, returns };
  }

  #field(): TableField | TypeNode {
    const label = this.#notation === "teal" ? null : this.match(FIELD_LABEL);
    if (label)
      return {
        key: label.replace(/^(?:read|write) |\??\s*[:=]$/g, ""),
        ...this.#written(),
        optional: label.includes("?"),
      };
    this.match(/(?:read|write) +(?=\[)/y);
    const first = this.#mappedKey() ?? this.type();
    if (this.#notation === "teal" && this.take(":")) return { key: first, ...this.#written(), optional: false };
    const optional = first.kind === "optional";
    const bracketed = optional ? first.type : first;
    if (bracketed.kind !== "tuple" || !bracketed.types[0] || !(this.take(":") || this.take("="))) return first;
    return { key: bracketed.types[0], ...this.#written(), optional };
  }

  /** `[P in K]`, as a tuple like any other key. */
  #mappedKey(): TypeNode | null {
    const name = this.match(/\[\w+(?= +in\b)/y)?.slice(1);
    if (!name) return null;
    this.take("in");
    const key: TypeNode = {
      kind: "tuple",
      types: [computed("in", this.#bind(name), ...this.list("]", () => this.type()))],
    };
    return this.touching("?") ? { kind: "optional", type: key } : key;
  }

  /** `{ a: T }` and `{ [K]: V }`; also `{T}` and `{T,...}` for an array, and `{A,B}` for a tuple. */
  #table(): TypeNode {
    const entries = this.members("}", () => this.#field());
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
