import { limits } from "../model/limits.ts";
import { keywords, type Token } from "./scanner.ts";

const OPENERS = new Set(["(", "{", "["]);
const CLOSERS = new Set([")", "}", "]"]);

export function isName(token: Token | undefined): token is Token {
  return token?.kind === "name" && !keywords.has(token.text);
}

/** For each opening bracket, the index after its group. An unclosed one ends at a keyword that no type holds. */
function groupEnds(tokens: Token[]): Map<number, number> {
  const ends = new Map<number, number>();
  const open: number[] = [];
  // Luau's `typeof(…)` holds an expression, which may be a function with statements of its own.
  let [typeofStart, holdsFunction] = [-1, false];
  for (const [at, { text }] of tokens.entries()) {
    if (OPENERS.has(text)) {
      open.push(at);
      if (typeofStart < 0 && tokens[at - 1]?.text === "typeof") typeofStart = at;
    } else if (CLOSERS.has(text)) ends.set(open.pop() ?? -1, at + 1);
    else if (text === "function") holdsFunction = typeofStart >= 0;
    else if ((text === "local" || text === "return") && !holdsFunction)
      for (const start of open.splice(0)) ends.set(start, at);
    if (ends.has(typeofStart)) [typeofStart, holdsFunction] = [-1, false];
  }
  return ends;
}

const knownEnds = new WeakMap<Token[], Map<number, number>>();

/** The index after the bracket that closes the one at `index`. */
export function skipBrackets(tokens: Token[], index: number): number {
  if (!OPENERS.has(tokens[index]?.text ?? "")) return index;
  if (!knownEnds.has(tokens)) knownEnds.set(tokens, groupEnds(tokens));
  return knownEnds.get(tokens)?.get(index) ?? tokens.length;
}

/** The index after `<…>`, or `index` itself when no type arguments start there. */
export function skipTypeArguments(tokens: Token[], index: number): number {
  if (tokens[index]?.text !== "<") return index;
  let depth = 0;
  for (let at = index; at < tokens.length; at++) {
    const text = tokens[at]?.text ?? "";
    if (text === "<" && ++depth > limits.typeNesting) break;
    if (text === ">" && --depth === 0) return at + 1;
    else if (OPENERS.has(text)) at = skipBrackets(tokens, at) - 1;
    else if (CLOSERS.has(text) || (keywords.has(text) && !/^(?:nil|true|false|function)$/.test(text))) break;
  }
  return index;
}

function skipNamedType(tokens: Token[], index: number): number {
  let at = index + 1;
  while (tokens[at]?.text === "." && isName(tokens[at + 1])) at += 2;
  return skipTypeArguments(tokens, at);
}

/** The index after the Luau type that starts at `index`. */
export function skipLuauType(tokens: Token[], index: number): number {
  let at = index;
  const take = (...texts: string[]) => texts.includes(tokens[at]?.text ?? "") && ++at > 0;
  do {
    take("|", "&");
    take("...");
    at = skipTypeArguments(tokens, at);
    if (tokens[at]?.text === "typeof" && tokens[at + 1]?.text === "(") at++;
    if (OPENERS.has(tokens[at]?.text ?? "")) at = skipBrackets(tokens, at);
    else if (isName(tokens[at])) {
      at = skipNamedType(tokens, at);
      take("...");
    } else if (tokens[at]?.kind === "string") at++;
    else if (!take("nil", "true", "false")) return at;
    while (take("?"));
  } while (take("|", "&", "->"));
  return at;
}

/** The index after the Teal type that starts at `index`. A list of results goes on over commas. */
export function skipTealType(tokens: Token[], index: number, isList = false): number {
  const word = (at: number) => tokens[at]?.text ?? "";
  const startsParameter = (at: number) => word(at) === "..." || word(at + 1) === ":" || word(at + 1) === "?";
  let inResults = isList;
  for (let at = index; ; at++) {
    if (word(at) === "function") {
      at = skipTypeArguments(tokens, at + 1);
      if (word(at) === "(") at = skipBrackets(tokens, at);
      if (word(at) === ":") {
        inResults = true;
        continue;
      }
    } else if (word(at) === "(" || word(at) === "{") at = skipBrackets(tokens, at);
    else if (isName(tokens[at]) || word(at) === "nil") at = skipNamedType(tokens, at);
    else return at;
    if (inResults && word(at) === "...") at++;
    const continues = word(at) === "|" || (inResults && word(at) === "," && !startsParameter(at + 1));
    if (!continues) return at;
  }
}
