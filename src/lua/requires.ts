import { codeTokens, scan, type Token } from "./scanner.ts";
import { type Expression, sourceOf, stringValue } from "./syntax.ts";

/** The module that a call of `require` asks for. */
export interface Required {
  /**
   * How the argument is written:
   * - name: `"a.b"`
   * - path: `"./b"` or `"@alias/b"`
   * - instance: `script.Parent.b`, or `folder:WaitForChild("b")`
   * - ending: `prefix .. ".b"`
   * - prefix: `"a." .. name`, which may be any module of `a`
   */
  form: "name" | "path" | "instance" | "ending" | "prefix";
  /** The string in the argument; for an instance, the names in its path with `/` between them. */
  written: string;
  /** As much of the module's name as the argument shows. */
  module: string;
  /** `module` is not the whole name, since the rest depends on where the file is installed or on a variable. */
  isPartial: boolean;
}

export interface RequireCall extends Required {
  /** It is called through `pcall`, so the module may be missing. */
  isOptional: boolean;
  /** `b` in `require("a").b`. */
  field: string | undefined;
  /** `x` in `x = require("a")`, with or without a field. */
  variable: string | undefined;
}

export const FINDS_INSTANCE = /^(?:WaitForChild|FindFirstChild|GetService)$/;
/** A comment may stand before the argument, hence the dash. */
const MENTION = /\brequire\s*[-(,"'`[]/g;
const PATH_START = /^(?:\.\.?\/|@)/;
/** No argument that we can read is longer, and the limit keeps the time linear. */
const LONGEST_CALL = 64;

/** `a/b` and `a.b.init` both name the module `a.b`. */
export function canonicalModuleName(written: string): string {
  return written.replaceAll("/", ".").replace(/\.init$/, "");
}

function partly(form: Required["form"], written: string, known = written): Required | null {
  const module = known
    .split(/[./]+/)
    .filter((name) => name !== "" && name !== "Parent")
    .join(".");
  return module === "" && form !== "path" && form !== "instance" ? null : { form, written, module, isPartial: true };
}

export function requiredByString(written: string): Required | null {
  if (PATH_START.test(written)) return partly("path", written, written.replace(/^@[^/]*|\.luau?$/g, ""));
  return { form: "name", written, module: written, isPartial: false };
}

export function requiredByInstance(names: string[]): Required | null {
  return names.length > 1 ? partly("instance", names.join("/"), names.slice(1).join("/")) : null;
}

/** The value of a string token, unless it is one of Luau's that has code in it. */
function literalOf(token: Token | undefined): string | undefined {
  return token?.kind === "string" && !/^`.*\{/s.test(token.text) ? stringValue(token.text) : undefined;
}

/** `script.Parent["a"]:WaitForChild("b", 5)` as its names. */
function instanceNames(tokens: Token[]): string[] {
  if (tokens[0]?.kind !== "name") return [];
  const names = [tokens[0].text];
  for (let at = 1; at < tokens.length; ) {
    const [symbol, next, opener, argument] = tokens.slice(at, at + 4);
    const key = literalOf(next);
    const child = opener?.text === "(" && FINDS_INSTANCE.test(next?.text ?? "") ? literalOf(argument) : undefined;
    if (symbol?.text === "." && next?.kind === "name") {
      names.push(next.text);
      at += 2;
    } else if (symbol?.text === "[" && key !== undefined) {
      names.push(key);
      at += 3;
    } else if (symbol?.text === ":" && child !== undefined) {
      names.push(child);
      at = argumentsEnd(tokens, at + 3, ")") + 1;
    } else return [];
  }
  return names;
}

/** The index of the bracket that closes the one before `start`, or of an earlier `separator` at that depth. */
function argumentsEnd(tokens: Token[], start: number, separator: string): number {
  let depth = 0;
  for (let at = start; at < tokens.length; at++) {
    const text = tokens[at]?.text ?? "";
    if (depth === 0 && (text === ")" || text === separator)) return at;
    if (/^[([{]$/.test(text)) depth++;
    else if (/^[)\]}]$/.test(text)) depth--;
  }
  return tokens.length;
}

function requiredByTokens(argument: Token[]): Required | null {
  const cast = argument.findIndex(({ text }) => text === "::");
  const tokens = cast < 0 ? argument : argument.slice(0, cast);
  const [first, last] = [literalOf(tokens[0]), literalOf(tokens.at(-1))];
  if (tokens.length === 1) return first === undefined ? null : requiredByString(first);
  if (last !== undefined && tokens.at(-2)?.text === "..") return partly("ending", last);
  if (first !== undefined && tokens[1]?.text === "..") return partly("prefix", first);
  const instance = requiredByInstance(instanceNames(tokens));
  if (instance) return instance;
  const [string, another] = tokens.flatMap((token) => literalOf(token) ?? []);
  if (string === undefined || another !== undefined) return null;
  // `("a.%s"):format(name)` is a prefix. `("%s.b"):format(prefix)` and `relative("b")` are endings.
  const [before = "", ...after] = string.split("%s");
  if (before !== "" && after.length > 0) return partly("prefix", before);
  return tokens.at(-1)?.text === ")" ? partly("ending", after.at(-1) ?? before) : null;
}

/** What a parsed argument of `require` asks for, if it is one module. */
export function requiredBy(argument: Expression, text: string): Required | null {
  const required = requiredByTokens(codeTokens(sourceOf(argument, text)));
  return required && required.form !== "prefix" && required.module !== "" ? required : null;
}

/** The call that the `require` at an index starts, or is the first argument of. */
function callAt(tokens: Token[], at: number): RequireCall | null {
  const textAt = (offset: number) => tokens[at + offset]?.text;
  const isOptional = textAt(-2) === "pcall" && textAt(-1) === "(" && textAt(1) === ",";
  const hasBrackets = isOptional || textAt(1) === "(";
  if (textAt(-1) === "function" || !(hasBrackets || tokens[at + 1]?.kind === "string")) return null;
  const rest = tokens.slice(at + (hasBrackets ? 2 : 1), at + LONGEST_CALL);
  const length = hasBrackets ? argumentsEnd(rest, 0, ",") : 1;
  const required = requiredByTokens(rest.slice(0, length));
  const [dot, key] = rest.slice(hasBrackets ? length + 1 : length);
  const field = !isOptional && dot?.text === "." && key?.kind === "name" ? key.text : undefined;
  const variable = textAt(-1) === "=" && tokens[at - 2]?.kind === "name" ? textAt(-2) : undefined;
  return required && { ...required, isOptional, field, variable };
}

/**
 * Every call of `require` in some Lua, valid or not, in function bodies too. Comments never count. Strings do with
 * `inStrings`, which finds the code in a key mapping such as `"<cmd>lua require('a').b()<cr>"`.
 */
export function requiresIn(text: string, { inStrings = false } = {}): RequireCall[] {
  const lastMention = text.matchAll(MENTION).reduce((_, { index }) => index, -1);
  if (lastMention < 0) return [];
  const tokens: Token[] = [];
  let tokensAfter = 0;
  scan(text, (kind, start, end) => {
    if (kind !== "comment") tokens.push({ kind, text: text.slice(start, end), start, end });
    // Most files require at their top, so most of the text is never scanned.
    return kind !== "comment" && start > lastMention && ++tokensAfter === LONGEST_CALL && "stop";
  });
  const calls: RequireCall[] = [];
  for (const [at, token] of tokens.entries()) {
    const call = token.text === "require" && callAt(tokens, at);
    if (call) calls.push(call);
    else if (inStrings && token.kind === "string") calls.push(...requiresIn(stringValue(token.text)));
  }
  return calls;
}
