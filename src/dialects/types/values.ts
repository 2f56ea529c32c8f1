import type { Documentation, Signature, Value } from "../../model/api.ts";
import { createValue } from "../../model/create.ts";
import { typeOfMember } from "../../model/format-type.ts";
import type { FunctionNode, Type, TypeNode, TypeSlot } from "../../model/type.ts";
import { childTypes } from "../../model/walk.ts";
import { type Notation, parseType, rawType } from "./parse.ts";

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "<": ">" };

/** Splits at a separator that stands outside all brackets and quotes. */
export function splitOutside(text: string, separator = ","): string[] {
  const parts: string[] = [];
  const open: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const char = text[at] ?? "";
    const inQuotes = open.at(-1) === '"' || open.at(-1) === "'";
    // An apostrophe in a word opens nothing.
    const opensQuotes = char === '"' || (char === "'" && !/\w/.test(text[at - 1] ?? ""));
    if (char === open.at(-1) && text.slice(at - 1, at + 1) !== "->") open.pop();
    else if (!inQuotes && (opensQuotes || CLOSERS[char])) open.push(CLOSERS[char] ?? char);
    else if (open.length === 0 && text.startsWith(separator, at)) {
      parts.push(text.slice(start, at));
      start = at + separator.length;
      at = start - 1;
    }
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter(Boolean);
}

/** The inside of the parentheses that a text starts with, and what follows them. */
export function takeParentheses(text: string): { inside: string; rest: string } | null {
  for (let at = 0, depth = 0; text[0] === "(" && at < text.length; at++) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")" && --depth === 0) return { inside: text.slice(1, at), rest: text.slice(at + 1) };
  }
  return null;
}

/** The parameters of a list such as `a [, b [, c]]` or `list, [pos,] value`. */
export function bracketedParams(list: string, separator = /,/): Value[] {
  const params: Value[] = [];
  let [current, depth, nesting, optional] = ["", 0, 0, false];
  const finish = () => {
    const [written = "", fallback] = current.split(/=(.*)/).map((part) => part.trim());
    // A callback may be written with its own signature, as in `fn(int) -> int`.
    const callback = /^\w+(?=\()/.exec(written)?.[0];
    const parts = {
      optional: optional || fallback !== undefined,
      default: fallback ?? null,
      type: callback ? rawType(written) : null,
    };
    if (written) params.push(createValue(callback ?? written, parts));
    current = "";
  };
  for (const char of list) {
    if ("({".includes(char)) nesting++;
    else if (")}".includes(char)) nesting--;
    if (nesting <= 0 && (char === "[" || char === "]" || separator.test(char))) {
      finish();
      depth += char === "[" ? 1 : char === "]" ? -1 : 0;
    } else {
      if (current.trim() === "") optional = depth > 0;
      current += char;
    }
  }
  finish();
  return params;
}

export function allowsNil(node: TypeNode): boolean {
  if (node.kind === "union") return node.types.some(allowsNil);
  return node.kind === "optional" || (node.kind === "name" && node.name === "nil");
}

export function typedValue(name: string | null, type: Type | null, parts: Partial<Omit<Value, "type">> = {}): Value {
  const value = createValue(name, parts);
  value.type = type;
  value.optional ||= type !== null && name !== null && allowsNil(type.tree);
  return value;
}

/** A result for each type of a list such as `(boolean, string)`. */
export function resultsOf(text: string, notation: Notation = "standard"): Value[] {
  // A function type among Teal's results takes the commas after it, which only the grammar can tell.
  const [whole] = notation === "teal" ? signaturesOf(parseType(`function(): ${text}`, notation).tree) : [];
  if (whole) return whole.returns[0] ?? [];
  const list = takeParentheses(text.trim());
  const texts = splitOutside(list?.rest === "" ? list.inside : text);
  return texts.map((each) => {
    const [label = "", name = null] = /^(\w+): /.exec(each) ?? [];
    return createValue(name, { type: parseType(each.slice(label.length)) });
  });
}

function slotValue({ name, type, text, optional, comment = "" }: TypeSlot): Value {
  return typedValue(name, type && typeOfMember({ type, text }), { optional, description: comment });
}

/** In Luau's and Teal's function types, a bare `self` or `...T` stands for a parameter's name. */
function paramOf(slot: TypeSlot): Value {
  const { name, type, text } = slot;
  if (name !== null || !type) return slotValue(slot);
  if (type.kind === "name" && type.name === "self") return slotValue({ ...slot, name: "self", type: null });
  if (type.kind !== "variadic") return slotValue(slot);
  return slotValue({ ...slot, name: "...", type: type.type, text: text?.replace(/^\.\.\.|\.\.\.$/, "") });
}

export function signatureOf({ params, returns }: FunctionNode): Signature {
  const [only] = returns.length === 1 ? returns : [];
  const isList = only?.type?.kind === "sequence";
  const results = isList
    ? childTypes(only.type as TypeNode).map((type) => ({ name: null, type, optional: false }))
    : returns;
  return { params: params.map(paramOf), returns: results.length > 0 ? [results.map(slotValue)] : [] };
}

/** The ways to call a value of a type: one for a function type, and one for each part of `F & G`. */
export function signaturesOf(node: TypeNode): Signature[] {
  if (node.kind === "function") return [signatureOf(node)];
  if (node.kind === "optional") return signaturesOf(node.type);
  const parts = node.kind === "intersection" ? node.types.map(signaturesOf) : [];
  return parts.every((signatures) => signatures.length > 0) ? parts.flat() : [];
}

/** `K, V: table` as type parameters. A constraint may also follow `extends` or `is`. */
export function genericsOf(list: string, notation: Notation = "standard"): Documentation["generics"] {
  return splitOutside(list).map((generic) => {
    const [name = "", bound] = generic.replace(/=.*/s, "").split(/(?::| (?:extends|is) )(.*)/s);
    return { name: name.replace(/^const /, "").trim(), type: bound ? parseType(bound, notation) : null };
  });
}

/** Moves `opts.key` under `opts`, and `list[].key` under `list`, at any depth, making the parents that were not written. */
export function nestValues(values: Value[]): Value[] {
  if (!values.some(({ name }) => name?.includes("."))) return values;
  const top: Value[] = [];
  const byName = new Map<string, Value>();
  const place = (path: string, value: Value) => {
    const [, parentPath, key] = /^(.*?[^.])(?:\[\w*\])?\.([^.]+)$/.exec(path) ?? [];
    byName.set(path, value);
    if (!parentPath || !key || path.split(".").length > 32) return void top.push(value);
    if (!byName.has(parentPath)) place(parentPath, createValue(parentPath));
    value.name = key;
    byName.get(parentPath)?.fields.push(value);
  };
  for (const value of values) {
    const implied = byName.get(value.name ?? "");
    if (implied && !implied.type && !implied.description && implied.fields.length > 0) {
      Object.assign(implied, { ...value, name: implied.name, fields: implied.fields });
    } else place(value.name ?? "", value);
  }
  return top;
}
