import type { Annotations, CodeNotation, FunctionTypes } from "./annotations.ts";
import { lowerAlias, lowerAttribute, lowerDeclare } from "./luau.ts";
import { Rewriter } from "./rewriter.ts";
import { keywords, type Token } from "./scanner.ts";
import { lowerTealDeclaration } from "./teal.ts";
import { isName, skipTealType, skipTypeArguments } from "./type-spans.ts";

const SAME_LENGTH: Record<string, string> = { "!=": "~=", "&&": "&", "||": "|", "!": "~", "\\": "/" };
const COMPOUND_ASSIGNMENT = /^(?:[-+*/%^|&]|\.\.|\/\/)=$/;
/** How many closing parentheses may lie between a value and its cast. */
const CAST_PARENTHESES = 4;
const ENDS_STATEMENT = /^(?:[)\]};]|\.\.\.|::|end|then|do|else|repeat|break|nil|true|false)$/;

/**
 * Rewrites Lua 5.4, 5.5, Luau, Teal and game-engine syntax to Lua 5.3 of the same length, so that luaparse can read it
 * and every position still holds. The result makes the same tables and functions, but need not compute the same.
 */
export function lower(text: string, notation: CodeNotation = "standard"): { text: string; annotations: Annotations } {
  return new Lowering(text, notation).run();
}

class Lowering extends Rewriter {
  readonly #isTeal = this.annotations.notation === "teal";
  readonly #blocks: ("block" | "if-expression")[] = [];
  #afterStatement = true;
  /** Where the last operand ends: once, and again after each parenthesis that has closed since. */
  #operandEnds: number[] = [];

  run() {
    for (let at = 0; at < this.tokens.length; ) at = Math.max(at + 1, this.#step(at));
    return this.finish();
  }

  /** Handles the token at `at`, and returns the index of the next one to handle. */
  #step(at: number): number {
    const token = this.tokens[at] as Token;
    const startsStatement = this.#afterStatement;
    this.#afterStatement = (token.kind !== "symbol" && !keywords.has(token.text)) || ENDS_STATEMENT.test(token.text);
    if (this.#isCast(at, startsStatement)) return this.#cast(at);
    if (token.text === ")") this.#operandEnds = [...this.#operandEnds.slice(-CAST_PARENTHESES), token.end];
    else this.#operandEnds = [token.end];
    if (this.#isTeal && startsStatement && token.text === "(") this.separate(at);
    if (token.kind === "symbol") return this.#symbol(at);
    if (token.kind === "name")
      return keywords.has(token.text) ? this.#keyword(at, startsStatement) : this.#name(at, startsStatement);
    if (token.kind === "number" && /^0[bB]|_|(?:ll|i)$/i.test(token.text)) this.replace(at, "0");
    if (token.kind === "string" && /^(?:`[\s\S]*`|(["'])[\s\S]*\1)$/.test(token.text) && /^`|\\/.test(token.text)) {
      this.replace(at, `"${" ".repeat(token.text.length - 2)}"`);
    }
    return at + 1;
  }

  #isCast(at: number, afterOperand: boolean): boolean {
    if (this.#isTeal) return afterOperand && this.word(at) === "as" && this.skipType(at + 1) > at + 1;
    if (this.word(at) !== "::") return false;
    const isLabel = isName(this.tokens[at + 1]) && this.word(at + 2) === "::";
    return !isLabel;
  }

  #cast(at: number): number {
    const end = this.skipType(at + 1);
    for (const offset of this.#operandEnds) this.annotations.casts.set(offset, this.slice(at + 1, end));
    return this.erase(at, end);
  }

  #symbol(at: number): number {
    const [word, next] = [this.word(at), this.word(at + 1)];
    if (COMPOUND_ASSIGNMENT.test(word)) this.replace(at, "=");
    else if (this.#isTeal && word === "!") this.erase(at, at + 1);
    else if (Object.hasOwn(SAME_LENGTH, word)) this.replace(at, SAME_LENGTH[word] as string);
    else if (word === "::") return at + 3;
    else if (this.#isTeal && word === ":" && this.word(this.skipType(at + 1)) === "=") return this.#typed(at - 1, at);
    else if (word === "@" && (isName(this.tokens[at + 1]) || next === "[")) {
      this.#afterStatement = true;
      return lowerAttribute(this, at);
    } else if (word === "<" && next === "<") {
      const end = skipTypeArguments(this.tokens, at);
      if (end > at && this.#endsInstantiation(end)) {
        this.#afterStatement = true;
        return this.erase(at, end);
      }
    }
    return at + 1;
  }

  /** Tells Luau's `f<<T>>` from two shifts, as in `a << b >> c`, by what follows it. */
  #endsInstantiation(end: number): boolean {
    if (this.word(end - 2) !== ">") return false;
    const next = this.tokens[end];
    const isShiftCount = next?.kind === "number" || isName(next) || /^(?:[-#~]|\.\.\.)$/.test(this.word(end));
    return !isShiftCount || (isName(next) && this.slice(end - 1, end + 1).includes("\n"));
  }

  #keyword(at: number, startsStatement: boolean): number {
    const word = this.word(at);
    const inExpression = this.#blocks.at(-1) === "if-expression";
    if (word === "function") return this.#function(at);
    if (word === "local" || word === "for") return this.#variables(at).end;
    if (word === "if" && !startsStatement && !this.#isTeal) {
      this.#blocks.push("if-expression");
      this.replace(at, "");
    } else if (inExpression && (word === "then" || word === "elseif" || word === "else")) {
      this.replace(at, "or");
      this.#afterStatement = false;
      if (word === "else") this.#blocks.pop();
    } else if (word === "if" || word === "do" || word === "repeat") this.#blocks.push("block");
    else if (word === "end" || word === "until") this.#blocks.pop();
    return at + 1;
  }

  /** The newer keywords are ordinary names unless they stand where older Lua would refuse them. */
  #name(at: number, startsStatement: boolean): number {
    if (!startsStatement) return at + 1;
    const [word, next] = [this.word(at), this.word(at + 1)];
    const declares = isName(this.tokens[at + 1]) || next === "function";
    if (word === "global" && (declares || next === "<" || next === "*")) return this.#global(at);
    if (this.#isTeal) {
      const end = word === "is" ? this.skipType(at + 1) : at;
      return end > at + 1 ? this.replace(at, "==_", end) : at + 1;
    }
    if (word === "continue" && this.word(at - 1) !== "goto" && /^(?:[a-zA-Z_;]|$)/.test(next)) this.replace(at, "_c()");
    else if (word === "type" && declares) return lowerAlias(this, at, at);
    else if (word === "export" && next === "type") return lowerAlias(this, at, at + 1);
    else if (word === "export" && /^(?:function|local|const)$/.test(next)) return this.#export(at);
    else if (word === "declare" && declares) return lowerDeclare(this, at);
    else if (word === "const" && declares) {
      this.replace(at, "local");
      return this.#variables(at).end;
    }
    return at + 1;
  }

  #global(at: number): number {
    if (this.word(at + 1) === "function") return this.erasePrefix(at, at + 1);
    const { names, end } = this.#variables(at);
    if (names.length > 0) return this.#assignment(at, names, end);
    return this.word(end) === "*" ? this.erase(at, end + 1) : end;
  }

  #export(at: number): number {
    const keyword = this.word(at + 2) === "function" ? at + 2 : at + 1;
    const isFunction = this.word(keyword) === "function";
    const { names, end } = isFunction ? { names: [keyword + 1], end: keyword } : this.#variables(keyword);
    for (const name of names) this.annotations.exports.push(this.word(name));
    return isFunction ? this.erasePrefix(at, keyword) : this.#assignment(at, names, end);
  }

  /** Leaves `a, b = …` of a declaration that starts at `first`. With no value, only a name with a type is kept. */
  #assignment(first: number, [name = first]: number[], end: number): number {
    const type = this.annotations.names.get(this.startOf(name));
    if (this.word(end) !== "=") return type ? this.declare(first, end, this.word(name), type) : this.erase(first, end);
    this.erasePrefix(first, name);
    return end;
  }

  #attribute(at: number): number {
    return this.word(at) === "<" && this.word(at + 2) === ">" ? this.erase(at, at + 3) : at;
  }

  /** Erases the type after `separator`, and notes it as that of the token at `name`. */
  #typed(name: number, separator: number): number {
    const end = this.skipType(separator + 1);
    this.annotations.names.set(this.startOf(name), this.slice(separator + 1, end));
    return this.erase(separator, end);
  }

  /** The names that a keyword declares, and the index after them and their types. */
  #variables(keyword: number): { names: number[]; end: number } {
    const names: number[] = [];
    let at = this.#isTeal ? lowerTealDeclaration(this, keyword) : keyword;
    this.#afterStatement = true;
    if (at > keyword) return { names, end: at };
    for (at = this.#attribute(keyword + 1); isName(this.tokens[at]); at++) {
      names.push(at);
      at = this.#attribute(at + 1);
      if (this.word(at) === ":") {
        // Teal lists the types after all the names.
        for (const name of this.#isTeal ? names : names.slice(-1))
          if (/^[:,]$/.test(this.word(at))) at = this.#typed(name, at);
      }
      if (this.word(at) !== ",") break;
    }
    return { names, end: at };
  }

  #parameters(from: number, types: FunctionTypes): number {
    let at = from;
    for (; isName(this.tokens[at]) || this.word(at) === "..."; at++) {
      const name = at++;
      const isVarargs = this.word(name) === "...";
      if (isVarargs && isName(this.tokens[at])) types.varargsName = this.word(at++);
      if (this.word(at) === "?") types.optional.push(this.word(at++ - 1));
      if (at > name + 1) this.erase(name + 1, at);
      if (this.word(at) === ":") at = this.#typed(name, at);
      if (isVarargs) types.varargs = this.annotations.names.get(this.startOf(name)) ?? null;
      if (this.word(at) !== ",") break;
    }
    return at;
  }

  #function(keyword: number): number {
    this.#blocks.push("block");
    let at = keyword + 1;
    while (isName(this.tokens[at]) || this.word(at) === "." || this.word(at) === ":") at++;
    const [generics, open] = this.generics(at);
    this.erase(at, open);
    if (this.word(open) !== "(") return open;
    const { notation, functions } = this.annotations;
    const types: FunctionTypes = { generics, varargs: null, varargsName: null, optional: [], returns: null, notation };
    const close = this.#parameters(open + 1, types);
    if (this.word(close) !== ")") return close;
    at = close + 1;
    if (this.word(at) === ":") {
      at = this.erase(at, this.#isTeal ? skipTealType(this.tokens, at + 1, true) : this.skipType(at + 1));
      types.returns = this.slice(close + 2, at);
    }
    const isLocal = /^(?:local|const)$/.test(this.word(keyword - 1)) && this.word(keyword - 2) !== "export";
    functions.set(this.startOf(isLocal ? keyword - 1 : keyword), types);
    this.#afterStatement = true;
    return at;
  }
}
