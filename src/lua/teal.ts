import type { DeclaredType, TypeAlias, TypeMember } from "./annotations.ts";
import type { Rewriter } from "./rewriter.ts";
import { keywords } from "./scanner.ts";
import { stringValue } from "./syntax.ts";
import { isName, skipBrackets, skipTealType } from "./type-spans.ts";

// Each function lowers what starts at a token, and returns the index of the next token to handle.

/** Where a type is declared. */
interface Place {
  /** Its first token, which is `local` or `global` outside a record. */
  first: number;
  path: string[];
  isLocal: boolean;
}

const BODY_KEYWORD = /^(?:record|interface|enum)$/;
const ENDS_OPERAND = /^(?:[)\]}]|nil|true|false)$/;
const PRECEDES_TYPE = /^(?:[:|<]|as|is)$/;

/** The index after the `end` of a macro whose parameters open at `open`. */
function skipMacro(code: Rewriter, open: number): number {
  let at = skipBrackets(code.tokens, open);
  if (code.word(at) === ":") at = skipTealType(code.tokens, at + 1, true);
  for (let depth = 1; depth > 0 && at < code.tokens.length; at++) {
    const word = code.word(at);
    if (word === "end") depth--;
    else if (word === "if" || word === "do" || (word === "function" && !PRECEDES_TYPE.test(code.word(at - 1)))) depth++;
  }
  return at;
}

/** The condition after `where` ends at a name that follows an operand. */
function skipCondition(code: Rewriter, from: number): number {
  let [at, afterOperand] = [from, false];
  for (let token = code.tokens[at]; token && token.text !== "end"; token = code.tokens[at]) {
    const isOperand = token.kind !== "symbol" && !keywords.has(token.text);
    if (afterOperand && (token.text === "is" || token.text === "as")) at = code.skipType(at + 1);
    else if (afterOperand && isName(token)) break;
    else {
      at = /^[([{]$/.test(token.text) ? skipBrackets(code.tokens, at) : at + 1;
      afterOperand = isOperand || ENDS_OPERAND.test(code.word(at - 1));
    }
  }
  return at;
}

function noteAlias(
  code: Rewriter,
  place: Place,
  end: number,
  alias: Pick<TypeAlias, "kind" | "generics" | "type" | "members">,
) {
  const { first, path, isLocal } = place;
  code.annotations.aliases.push({
    ...alias,
    path,
    isLocal,
    start: code.startOf(first),
    end: code.endBefore(end),
  });
  return code.erase(first, end);
}

function lowerEnum(code: Rewriter, place: Place, body: number): number {
  const members: TypeMember[] = [];
  let at = body;
  for (let token = code.tokens[at]; token?.kind === "string"; token = code.tokens[++at])
    members.push({ name: stringValue(token.text), type: null, start: token.start, end: token.end });
  if (code.word(at) !== "end") return at;
  const type = members.map((_, index) => code.word(body + index)).join(" | ") || "string";
  return noteAlias(code, place, at + 1, { kind: "enum", generics: "", type, members });
}

function lowerField(code: Rewriter, at: number): number {
  const colon = code.word(at) === "[" ? at + 3 : at + 1;
  if (code.word(colon) !== ":") return at;
  const end = code.skipType(colon + 1);
  const hasMacro = code.word(end) === "=" && code.word(end + 1) === "macroexp";
  const next = hasMacro ? skipMacro(code, code.generics(end + 2)[1]) : end;
  return code.declare(at, next, code.slice(at, colon), code.slice(colon + 1, end));
}

function lowerEntry(code: Rewriter, at: number, { path, isLocal }: Place, parents: string[]): number {
  const word = code.word(at);
  if (code.word(at + 1) === ":" || word === "[") return lowerField(code, at);
  if (word === "userdata" || word === ";") return code.erase(at, at + 1);
  if (word === "metamethod") return code.erasePrefix(at, at + 1);
  if (word === "where") return code.erase(at, skipCondition(code, at + 1));
  if (word !== "is" && word !== "{")
    return lowerDefinition(code, at, { first: at, path: [...path, code.word(at + 1)], isLocal });
  let end = word === "is" ? at : at - 1;
  do {
    const from = end + 1;
    end = code.skipType(from);
    parents.push(code.slice(from, end));
  } while (code.word(end) === ",");
  return code.erase(at, end);
}

function lowerRecord(code: Rewriter, place: Place, keyword: number, body: number, outerGenerics: string): number {
  const [generics, entries] = code.generics(body);
  const kind = code.word(keyword) === "record" ? "class" : "interface";
  const declared: DeclaredType = { kind, generics: generics || outerGenerics, parents: [] };
  const head = code.word(place.first) === "local" ? place.first + 1 : place.first;
  let at = code.openTable(head, entries, place.path.at(-1) ?? "", declared);
  for (let before = -1; at > before && code.word(at) !== "end"; )
    [before, at] = [at, lowerEntry(code, at, place, declared.parents)];
  return code.closeTable(at);
}

/** `record R … end`, `interface I … end`, `enum E … end`, or `type T = …` with any of these or a type. */
function lowerDefinition(code: Rewriter, at: number, place: Place): number {
  const lowerBody = (keyword: number, body: number, generics = "") =>
    code.word(keyword) === "enum" ? lowerEnum(code, place, body) : lowerRecord(code, place, keyword, body, generics);
  if (!isName(code.tokens[at + 1])) return place.first;
  if (BODY_KEYWORD.test(code.word(at))) return lowerBody(at, at + 2);
  if (code.word(at) !== "type") return place.first;
  const [generics, equals] = code.generics(at + 2);
  // `global type T` only promises that another file defines it.
  if (code.word(equals) !== "=") return code.erase(place.first, equals);
  if (BODY_KEYWORD.test(code.word(equals + 1))) return lowerBody(equals + 1, equals + 2, generics);
  const end = code.skipType(equals + 1);
  // `local type T = other.T` only brings in a name, as `require` does.
  const isImport = place.first < at && code.word(end - 2) === "." && code.word(end - 1) === code.word(at + 1);
  if (code.word(equals + 1) === "require" || (isImport && place.isLocal)) {
    if (code.word(place.first) === "local") code.erase(at, at + 1);
    else code.erasePrefix(place.first, at + 1);
    return equals;
  }
  return noteAlias(code, place, end, { kind: "alias", generics, type: code.slice(equals + 1, end), members: [] });
}

/** A type or macro after `local` or `global`. It returns `first` where there is none. */
export function lowerTealDeclaration(code: Rewriter, first: number): number {
  const keyword = code.word(first + 1);
  if (!isName(code.tokens[first + 2])) return first;
  if (keyword === "macro") return code.erase(first, skipMacro(code, first + 4));
  if (keyword === "macroexp") return code.erase(first, skipMacro(code, code.generics(first + 3)[1]));
  const place = { first, path: [code.word(first + 2)], isLocal: code.word(first) === "local" };
  return lowerDefinition(code, first + 1, place);
}
