import { parseType } from "../dialects/types/parse.ts";
import { bracketedParams, resultsOf, splitOutside, takeParentheses, typedValue } from "../dialects/types/values.ts";
import type { Signature, Value } from "../model/api.ts";
import { isBuiltInType } from "../model/built-in-types.ts";
import { createValue } from "../model/create.ts";

/** The name or call that an entry opens with, as in `ok, err = kiln:fire(heat [, hours])`. */
export interface Head {
  /** What stands before the name: a variable, a path or a module's name. Empty for a bare name. */
  prefix: string;
  /** The sign between the prefix and the name. */
  separator: "" | "." | ":";
  name: string;
  isCall: boolean;
  /** Null for a name alone, and for a call whose arguments are no list of parameters. */
  signature: Signature | null;
  /** Whether it passes values, as a call in an example does, and not only names. */
  hasValues: boolean;
  /** A blank stands before its parentheses, as it does before an aside in a title. */
  isSpaced: boolean;
  /** What follows it, other than its results. */
  rest: string;
}

const LONGEST_HEAD = 1000;
const LEADING_WORDS = /^(?:\d+(?:\.\d+)*\.?\s+)?(?:local\s+)?(?:(?:function|method|class|module|void)\s+(?=\S))?/;
/** As in C: `string kiln.name()`, or `function, boolean kiln.load(file)`. */
const LEADING_TYPES = /^(\w+(?:(?:, ?| or | ?\| ?)\w+)*) (?=[A-Za-z_]\w*[.:][\w.:]+ ?\()/;
const ASSIGNED_NAMES = /^([\w.?[\], ]+?)\s*=\s*(?=[A-Za-z_])/;
const REQUIRE_CALL = /^require\s*\(?\s*["']([\w./-]+)["']\s*\)?(?=[.:]\w)/;
/** A call's name may go on with type parameters, or with an optional ending as in `connect[46](host)`. */
const PATH = /^([.:]?[A-Za-z_]\w*(?:[.:][A-Za-z_]\w*)*)(?:(?:<[\w., ]+>|\[\w+\])(?=\())?/;
const FILE_NAME = /^[\w.]+\.(?:luau?|tl|moon|n?vim|md|txt|html|toml|rockspec|[ch]|so|dll)(?![\w.:]| ?\()/;
const RESULTS = /^\s*(?:(?<arrow>-{1,2}>|=>|→|⇒)|:)\s*(?<results>\S.*)$/;
const ASIDE = /^(?:deprecated|obsolete|optional|required|experimental|read.?only|since |new in |v?\d+\.\d)/i;
/** As in C: `number heat`. */
const TYPE_FIRST = /^(\w+) (\w+)$/;
const NAME = /^[A-Za-z_][\w-]*$/;
const LITERAL = /^(?:"[^"]*"|'[^']*'|-?\.?\d[\w.]*|true|false|nil)$/;
const ENDS_IN_DOTS = /(?:\.\.\.|…)\s*\w*$/;
/** Parameters that are named by phrases, as in `put(task data [, {options}])`. No Lua looks so. */
const PHRASES = /^(?!.*\b(?:and|or|not)\b)(?=.*[a-z] [a-z])[a-z_ ,[\]{}]+$/;
const TYPED_PARAMETER = /^(?<name>\w+|\.\.\.)(?<mark>\?)?\s*:\s*(?<type>.+)$/s;

/** Rewrites `<name>` and `name?` with brackets, and Vim's `{name}` bare, so that one reader serves. */
function withBrackets(list: string): string {
  return list
    .replace(/\{(\w+|\.\.\.)\}/g, "$1")
    .replace(/<(\w+)>|\b(\w+)\?/g, (_, angled, marked) => `[${angled ?? marked}]`);
}

function plainParameter(param: Value): Value | null {
  const name = param.name ?? "";
  if (LITERAL.test(name)) return { ...param, name: null, type: parseType(name) };
  if (ENDS_IN_DOTS.test(name)) return { ...param, name: "...", optional: false };
  const [, type = "", typedName] = TYPE_FIRST.exec(name) ?? [];
  if (typedName && (isBuiltInType(type) || /^[A-Z]/.test(type)))
    return { ...param, name: typedName, type: parseType(type) };
  return NAME.test(name) && param.type === null ? param : null;
}

function parametersIn(written: string): (Value | null)[] {
  const { name, mark, type } = TYPED_PARAMETER.exec(written)?.groups ?? {};
  if (!name || !type) return bracketedParams(withBrackets(written)).map(plainParameter);
  const [stated = "", fallback = null] = splitOutside(type, " = ");
  return [typedValue(name, parseType(stated), { optional: Boolean(mark || fallback), default: fallback })];
}

/** Null if any part of the list is no parameter. All from `...` on is one parameter, as in `a1, a2, ..., aN`. */
function parametersOf(list: string): Value[] | null {
  const isTyped = splitOutside(list).some((part) => TYPED_PARAMETER.test(part));
  const params = (isTyped ? splitOutside(list) : [list]).flatMap(parametersIn);
  if (!params.every((param) => param !== null)) return null;
  const dots = params.findIndex(({ name }) => name === "...");
  return dots < 0 ? params : params.slice(0, dots + 1);
}

/** A result that is written as one word is a type if Lua knows it or it has a capital, and else a name. */
function asResult(result: Value): Value {
  const word = result.type?.text ?? "";
  const isName = result.name === null && /^[a-z_]\w*$/.test(word) && !isBuiltInType(word);
  return isName ? createValue(word) : result;
}

/** The results after a call, or undefined if what follows it is prose. */
function resultsAfter(text: string): Value[] | undefined {
  const written = RESULTS.exec(text)?.groups?.results?.replace(/^\[(.*)\]$/, "$1");
  const results = written === undefined ? undefined : resultsOf(written);
  return results?.every(({ type }) => type?.tree.kind !== "raw") ? results.map(asResult) : undefined;
}

/** The name or call that a text opens with. */
export function readHead(written: string): Head | null {
  if (written.length > LONGEST_HEAD) return null;
  let text = written.replace(/\s+/g, " ").trim().replace(LEADING_WORDS, "");
  const [typed = "", types = ""] = LEADING_TYPES.exec(text) ?? [];
  const opensWithTypes = types !== "" && types.split(/\W+/).every((word) => word === "or" || isBuiltInType(word));
  if (opensWithTypes) text = `${text.slice(typed.length)} -> ${types.replaceAll(" or ", "|")}`;
  const [assignment = "", assigned = ""] = ASSIGNED_NAMES.exec(text) ?? [];
  text = text.slice(assignment.length).replace(REQUIRE_CALL, "$1");
  const [opening, path] = PATH.exec(text) ?? [];
  if (!opening || !path || FILE_NAME.test(text)) return null;
  const cut = Math.max(path.lastIndexOf("."), path.lastIndexOf(":"));
  const place = {
    prefix: path.slice(0, Math.max(cut, 0)),
    separator: (path[cut] ?? "") as Head["separator"],
    name: path.slice(cut + 1),
    isSpaced: text[opening.length] === " ",
  };
  const after = text.slice(opening.length).trim();
  const call = takeParentheses(after);
  if (!call || (place.isSpaced && (ASIDE.test(call.inside) || isBuiltInType(call.inside)))) {
    const isCall = /^\{.*\}$/.test(after);
    return { ...place, isCall, signature: null, hasValues: isCall, rest: isCall ? "" : after };
  }
  // A name alone documents nothing, and would only get an empty row in a table of parameters.
  const params =
    parametersOf(call.inside)?.map((each) => ({ ...each, documented: each.optional || each.type !== null })) ?? null;
  const stated = resultsAfter(call.rest);
  const results = stated ?? bracketedParams(withBrackets(assigned)).flatMap((each) => plainParameter(each) ?? []);
  return {
    ...place,
    isCall: true,
    signature: params && { params, returns: results.length > 0 ? [results] : [] },
    hasValues: params ? params.some(({ name }) => name === null) : !PHRASES.test(call.inside),
    rest: stated ? "" : call.rest.replace(/^\s*(?:;|end$)/, "").trim(),
  };
}

/** A heading may name several things, as in `push(a) / pop()`. Empty if it is a phrase. */
export function readHeads(written: string): Head[] {
  const head = readHead(written);
  if (!head) return [];
  const next = /^(?:[,/|&]|and |or )\s*(.+)/.exec(head.rest)?.[1];
  const others = next ? readHeads(next) : [];
  if (others.length > 0) return [{ ...head, rest: "" }, ...others];
  const isLabelled = head.separator === "" ? head.rest.startsWith("(") : /^(?:[:([]|[-–—] )/.test(head.rest);
  // A sentence may go on after a call. So may a chain, as in `expect(x).to.equal(y)`, which is about its last link.
  const goesOn = /^\.?[a-z]/.test(head.rest);
  return head.rest === "" || isLabelled || (head.isCall && !goesOn) ? [head] : [];
}

/** Whether some call has arguments that no signature can show, so that it must be shown as it was written. */
export function hasUnreadCall(heads: Head[]): boolean {
  return heads.some(({ isCall, signature }) => isCall && !signature);
}

export function writtenName({ prefix, separator, name }: Head): string {
  return prefix === "" ? name : prefix + separator + name;
}

/** Empty parentheses after a bare name often only say that it is a function. */
export function listsParameters({ prefix, signature }: Head): boolean {
  return signature !== null && (prefix !== "" || signature.params.length > 0);
}

export const isConstantName = (name: string): boolean => /^[A-Z_][A-Z\d_]+$/.test(name);
