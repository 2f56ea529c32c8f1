import type { TypeMember } from "./annotations.ts";
import type { Rewriter } from "./rewriter.ts";
import { stringValue } from "./syntax.ts";
import { isName, skipBrackets } from "./type-spans.ts";

// Each function lowers what starts at a token, and returns the index of the next token to handle.

/** How the type of a class's objects starts. The table after the cast holds their fields. */
const INSTANCE_TYPE = "typeof(setmetatable({}::{";
const INSTANCE_TYPE_TOKENS = 8;

function deprecationText(code: Rewriter, from: number, to: number): string {
  const setting = (key: string) => {
    const at = code.tokens.slice(from, to).findIndex(({ text }) => text === key);
    const value = at < 0 ? undefined : code.tokens[from + at + 2];
    return value?.kind === "string" ? stringValue(value.text) : "";
  };
  const [reason, use] = [setting("reason"), setting("use")];
  return [use && `Use \`${use}\` instead.`, reason].filter(Boolean).join(" ");
}

/** `@native`, or a list such as `@[deprecated { use = "f" }]`. */
export function lowerAttribute(code: Rewriter, at: number): number {
  const end = code.word(at + 1) === "[" ? skipBrackets(code.tokens, at + 1) : at + 2;
  if (code.tokens.slice(at, end).some(({ text }) => text === "deprecated"))
    code.annotations.deprecations.set(code.startOf(at), deprecationText(code, at, end));
  return code.erasePrefix(at, end);
}

/** The key of a field of a table type or class, and the index after it. Null is for `[K]`, which names no field. */
function fieldKey(code: Rewriter, index: number): [name: string | null, end: number] {
  const at = /^(?:read|write)$/.test(code.word(index)) && code.word(index + 1) !== ":" ? index + 1 : index;
  if (code.word(at) !== "[") return [code.word(at), at + 1];
  const isNamed = code.tokens[at + 1]?.kind === "string" && code.word(at + 2) === "]";
  return [isNamed ? stringValue(code.word(at + 1)) : null, skipBrackets(code.tokens, at)];
}

function tableMembers(code: Rewriter, open: number): TypeMember[] {
  const members: TypeMember[] = [];
  for (let at = open; at === open || code.word(at) === "," || code.word(at) === ";"; ) {
    const start = code.startOf(at + 1);
    const [name, colon] = fieldKey(code, at + 1);
    if (code.word(at + 1) === "}" || code.word(colon) !== ":") break;
    at = code.skipType(colon + 1);
    if (name) members.push({ name, type: code.slice(colon + 1, at), start, end: code.endBefore(at) });
  }
  return members;
}

/** The fields that every value of a type has: those of a table type, or of the table types in an intersection. */
function membersOf(code: Rewriter, from: number, to: number): TypeMember[] {
  const tables: number[] = [];
  for (let at = from; at < to; ) {
    const word = code.word(at);
    if (word === "|" || word === "->") return [];
    if (word === "{") tables.push(at);
    if (word === "typeof" && code.slice(at, at + INSTANCE_TYPE_TOKENS).replace(/\s/g, "") === INSTANCE_TYPE)
      tables.push(at + INSTANCE_TYPE_TOKENS - 1);
    at = Math.max(at + 1, /^[({[]$/.test(word) ? skipBrackets(code.tokens, at) : code.generics(at)[1]);
  }
  return tables.flatMap((open) => tableMembers(code, open));
}

/** `type A<T> = …` or `type function A(t)`. `first` is at `export`, if that comes before it. */
export function lowerAlias(code: Rewriter, first: number, keyword: number): number {
  const note = (name: number, generics: string, type: string, members: TypeMember[], end: number) =>
    code.annotations.aliases.push({
      path: [code.word(name)],
      kind: "alias",
      generics,
      type,
      members,
      isLocal: first === keyword,
      start: code.startOf(first),
      end: code.endBefore(end),
    });
  if (code.word(keyword + 1) === "function") {
    const body = skipBrackets(code.tokens, keyword + 3);
    note(keyword + 2, code.slice(keyword + 4, body - 1), "type function", [], body);
    // Its body stays, as a function that nothing can reach.
    code.replace(first, "_()._=function", keyword + 3);
    return keyword + 1;
  }
  const [generics, equals] = code.generics(keyword + 2);
  if (code.word(equals) !== "=") return first + 1;
  const end = code.skipType(equals + 1);
  note(keyword + 1, generics, code.slice(equals + 1, end), membersOf(code, equals + 1, end), end);
  return code.erase(first, end);
}

/** `function f<T>(a: T): R` with no body. */
function declareFunction(code: Rewriter, first: number, keyword: number): number {
  const [, open] = code.generics(keyword + 2);
  if (code.word(open) !== "(") return first;
  const close = skipBrackets(code.tokens, open);
  const end = code.word(close) === ":" ? code.skipType(close + 1) : close;
  const type = `${code.slice(keyword + 2, close)} -> ${code.slice(close + 1, end) || "()"}`;
  return code.declare(first, end, code.word(keyword + 1), type);
}

function lowerClassMember(code: Rewriter, at: number): number {
  if (code.word(at) === "@") return lowerAttribute(code, at);
  if (code.word(at) === "function") return declareFunction(code, at, at);
  const [name, colon] = fieldKey(code, at);
  if (code.word(colon) !== ":") return at;
  const end = code.skipType(colon + 1);
  const key = code.slice(colon - (code.word(colon - 1) === "]" ? 3 : 1), colon);
  return name ? code.declare(at, end, key, code.slice(colon + 1, end)) : code.erase(at, end);
}

function declareClass(code: Rewriter, first: number, name: number): number {
  const parents = code.word(name + 1) === "extends" ? [code.word(name + 2)] : [];
  let at = name + 1 + parents.length * 2;
  if (code.word(first + 1) === "extern" && code.word(at) === "with") at++;
  code.openTable(first, at, code.word(name), { kind: "class", generics: "", parents });
  for (let before = -1; at > before && code.word(at) !== "end"; ) [before, at] = [at, lowerClassMember(code, at)];
  return code.closeTable(at);
}

/** The `declare` statements of a definition file. */
export function lowerDeclare(code: Rewriter, at: number): number {
  const next = code.word(at + 1);
  if (next === "function") return declareFunction(code, at, at + 1);
  if (code.word(at + 2) === ":") {
    const end = code.skipType(at + 3);
    return code.declare(at, end, next, code.slice(at + 3, end));
  }
  const name = next === "extern" ? at + 3 : at + 2;
  return (next === "class" || next === "extern") && isName(code.tokens[name]) ? declareClass(code, at, name) : at;
}
