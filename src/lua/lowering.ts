import { isName, skipBrackets, skipType, skipTypeArguments } from "./luau-types.ts";
import { codeTokens, keywords, type Token } from "./scanner.ts";

export interface FunctionTypes {
  generics: string;
  varargs: string | null;
  returns: string | null;
}

export interface TypeAlias {
  name: string;
  generics: string;
  type: string;
  exported: boolean;
  start: number;
  end: number;
}

/** What lowering took out of the code. Offsets are those of the original text. */
export interface Annotations {
  /** By the offset of the parameter's or variable's name. */
  names: Map<number, string>;
  /** By the offset at which the function's node starts. */
  functions: Map<number, FunctionTypes>;
  aliases: TypeAlias[];
}

export function noAnnotations(): Annotations {
  return { names: new Map(), functions: new Map(), aliases: [] };
}

const SAME_LENGTH: Record<string, string> = { "!=": "~=", "&&": "&", "||": "|", "!": "-", "\\": "/" };
const COMPOUND_ASSIGNMENT = /^(?:[-+*/%^|&]|\.\.|\/\/)=$/;
const ENDS_STATEMENT = /^(?:[)\]};]|\.\.\.|::|end|then|do|else|repeat|break|nil|true|false)$/;

/**
 * Rewrites Lua 5.4, 5.5, Luau and game-engine syntax to Lua 5.3 of the same length, so that luaparse can read it
 * and every position still holds. The result has the same structure, not the same meaning.
 */
export function lower(text: string): { text: string; annotations: Annotations } {
  return new Lowering(text).run();
}

class Lowering {
  readonly #text: string;
  readonly #tokens: Token[];
  readonly #replacements = new Map<Token, string>();
  readonly #annotations = noAnnotations();
  readonly #blocks: ("block" | "if-expression")[] = [];
  #afterStatement = true;

  constructor(text: string) {
    this.#text = text;
    this.#tokens = codeTokens(text);
  }

  run() {
    for (let at = 0; at < this.#tokens.length; ) at = Math.max(at + 1, this.#step(at));
    const pieces: string[] = [];
    let copied = 0;
    for (const token of this.#tokens) {
      const replacement = this.#replacements.get(token);
      if (replacement === undefined) continue;
      pieces.push(this.#text.slice(copied, token.start), replacement.padEnd(token.text.length));
      copied = token.end;
    }
    return { text: pieces.join("") + this.#text.slice(copied), annotations: this.#annotations };
  }

  #word(at: number): string {
    return this.#tokens[at]?.text ?? "";
  }

  #replace(at: number, replacement: string): void {
    const token = this.#tokens[at];
    if (token) this.#replacements.set(token, replacement);
  }

  #erase(from: number, to: number): number {
    for (let at = from; at < to; at++) this.#replace(at, "");
    return to;
  }

  #slice(from: number, to: number): string {
    return to > from ? this.#text.slice(this.#tokens[from]?.start, this.#tokens[to - 1]?.end) : "";
  }

  /** Handles the token at `at`, and returns the index of the next one to handle. */
  #step(at: number): number {
    const token = this.#tokens[at] as Token;
    const startsStatement = this.#afterStatement;
    this.#afterStatement = (token.kind !== "symbol" && !keywords.has(token.text)) || ENDS_STATEMENT.test(token.text);
    if (token.kind === "symbol") return this.#symbol(at);
    if (token.kind === "name")
      return keywords.has(token.text) ? this.#keyword(at, startsStatement) : this.#name(at, startsStatement);
    if (token.kind === "number" && /^0[bB]|_|(?:ll|i)$/i.test(token.text)) this.#replace(at, "0");
    if (token.kind === "string" && /^(?:`[\s\S]*`|(["'])[\s\S]*\1)$/.test(token.text) && /^`|\\/.test(token.text)) {
      this.#replace(at, `"${" ".repeat(token.text.length - 2)}"`);
    }
    return at + 1;
  }

  #symbol(at: number): number {
    const word = this.#word(at);
    const tokens = this.#tokens;
    if (COMPOUND_ASSIGNMENT.test(word)) this.#replace(at, "=");
    else if (Object.hasOwn(SAME_LENGTH, word)) this.#replace(at, SAME_LENGTH[word] as string);
    else if (word === "::") {
      const isLabel = isName(tokens[at + 1]) && this.#word(at + 2) === "::";
      return isLabel ? at + 3 : this.#erase(at, skipType(tokens, at + 1));
    } else if (word === "@" && (isName(tokens[at + 1]) || this.#word(at + 1) === "[")) {
      this.#afterStatement = true;
      return this.#erase(at, this.#word(at + 1) === "[" ? skipBrackets(tokens, at + 1) : at + 2);
    } else if (word === "<" && this.#word(at + 1) === "<") {
      const end = skipTypeArguments(tokens, at);
      if (end > at && this.#word(end) === "(") return this.#erase(at, end);
    }
    return at + 1;
  }

  #keyword(at: number, startsStatement: boolean): number {
    const word = this.#word(at);
    const inExpression = this.#blocks.at(-1) === "if-expression";
    if (word === "function") return this.#function(at);
    if (word === "local" || word === "for") return this.#nameList(at + 1);
    if (word === "if" && !startsStatement) {
      this.#blocks.push("if-expression");
      this.#replace(at, "");
    } else if (inExpression && (word === "then" || word === "elseif" || word === "else")) {
      this.#replace(at, "or");
      this.#afterStatement = false;
      if (word === "else") this.#blocks.pop();
    } else if (word === "if" || word === "do" || word === "repeat") this.#blocks.push("block");
    else if (word === "end" || word === "until") this.#blocks.pop();
    return at + 1;
  }

  /** The newer keywords are ordinary names unless they open a statement that older Lua would refuse. */
  #name(at: number, startsStatement: boolean): number {
    if (!startsStatement) return at + 1;
    const [word, next] = [this.#word(at), this.#word(at + 1)];
    const declares = isName(this.#tokens[at + 1]) || next === "function";
    if (word === "continue" && this.#word(at - 1) !== "goto" && /^(?:[a-zA-Z_;]|$)/.test(next))
      this.#replace(at, "_c()");
    else if (word === "type" && declares) return this.#alias(at, at);
    else if (word === "export" && next === "type") return this.#alias(at, at + 1);
    else if (word === "const" && declares) {
      this.#replace(at, "local");
      return this.#nameList(at + 1);
    } else if (word === "global" && (declares || next === "<" || next === "*")) {
      const end = this.#nameList(at + 1);
      if (next === "function" || this.#word(end) === "=") this.#erase(at, at + 1);
      else return this.#erase(at, this.#word(end) === "*" ? end + 1 : end);
      return end;
    }
    return at + 1;
  }

  #alias(first: number, keyword: number): number {
    if (this.#word(keyword + 1) === "function") {
      this.#replace(keyword, "");
      this.#replace(first, first === keyword ? "_c()" : "local");
      return keyword + 1;
    }
    const equals = skipTypeArguments(this.#tokens, keyword + 2);
    if (this.#word(equals) !== "=") return first + 1;
    const end = skipType(this.#tokens, equals + 1);
    this.#annotations.aliases.push({
      name: this.#word(keyword + 1),
      generics: this.#slice(keyword + 3, equals - 1),
      type: this.#slice(equals + 1, end),
      exported: first !== keyword,
      start: this.#tokens[first]?.start ?? 0,
      end: this.#tokens[end - 1]?.end ?? 0,
    });
    return this.#erase(first, end);
  }

  #attribute(at: number): number {
    return this.#word(at) === "<" && this.#word(at + 2) === ">" ? this.#erase(at, at + 3) : at;
  }

  /** Erases `: T`, and returns the type with the index after it. */
  #annotation(at: number): [string | null, number] {
    if (this.#word(at) !== ":") return [null, at];
    const end = this.#erase(at, skipType(this.#tokens, at + 1));
    return [this.#slice(at + 1, end), end];
  }

  #nameList(from: number): number {
    let at = this.#attribute(from);
    for (let token = this.#tokens[at]; isName(token); token = this.#tokens[++at]) {
      const [type, end] = this.#annotation(this.#attribute(at + 1));
      if (type) this.#annotations.names.set(token.start, type);
      this.#afterStatement = true;
      at = end;
      if (this.#word(at) !== ",") break;
    }
    return at;
  }

  #function(keyword: number): number {
    const tokens = this.#tokens;
    this.#blocks.push("block");
    let at = keyword + 1;
    while (isName(tokens[at]) || this.#word(at) === "." || this.#word(at) === ":") at++;
    const open = this.#erase(at, skipTypeArguments(tokens, at));
    if (this.#word(open) !== "(") return open;
    const types: FunctionTypes = { generics: this.#slice(at + 1, open - 1), varargs: null, returns: null };
    at = this.#nameList(open + 1);
    if (this.#word(at) === "...") {
      [types.varargs, at] = this.#annotation(this.#erase(at + 1, at + (isName(tokens[at + 1]) ? 2 : 1)));
    }
    if (this.#word(at) !== ")") return at;
    [types.returns, at] = this.#annotation(at + 1);
    const first = /^(?:local|const)$/.test(this.#word(keyword - 1)) ? keyword - 1 : keyword;
    this.#annotations.functions.set(tokens[first]?.start ?? 0, types);
    this.#afterStatement = true;
    return at;
  }
}
