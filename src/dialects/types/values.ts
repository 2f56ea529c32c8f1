import type { Documentation, Signature, Value } from "../../model/api.ts";
import { createValue } from "../../model/create.ts";
import { typeFromTree } from "../../model/format-type.ts";
import type { FunctionNode, Type, TypeNode, TypeSlot } from "../../model/type.ts";
import { parseType, rawType } from "./parse.ts";

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "<": ">" };

/** Splits at a separator that stands outside all brackets and quotes. */
export function splitOutside(text: string, separator = ","): string[] {
  const parts: string[] = [];
  const open: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const char = text[at] ?? "";
    const inQuotes = open.at(-1) === '"';
    if (char === open.at(-1) && text.slice(at - 1, at + 1) !== "->") open.pop();
    else if (!inQuotes && (char === '"' || CLOSERS[char])) open.push(CLOSERS[char] ?? char);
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

export function typedValue(name: string | null, type: Type | null, parts: Partial<Value> = {}): Value {
  return createValue(name, {
    type,
    ...parts,
    optional: parts.optional || (type !== null && name !== null && allowsNil(type.tree)),
  });
}

/** A result for each type of a list such as `(boolean, string)`. */
export function resultsOf(text: string): Value[] {
  const list = takeParentheses(text.trim());
  const texts = splitOutside(list?.rest === "" ? list.inside : text);
  return texts.map((each) => {
    const [label = "", name = null] = /^(\w+): /.exec(each) ?? [];
    return createValue(name, { type: parseType(each.slice(label.length)) });
  });
}

export function signatureOf({ params, returns }: FunctionNode): Signature {
  const toValue = ({ name, type, optional }: TypeSlot) => typedValue(name, type && typeFromTree(type), { optional });
  return { params: params.map(toValue), returns: returns.length > 0 ? [returns.map(toValue)] : [] };
}

/** `K, V: table` as type parameters. */
export function genericsOf(list: string): Documentation["generics"] {
  return splitOutside(list).map((generic) => {
    const [name = "", bound] = generic.replace(/=.*/s, "").split(/:(.*)/s);
    return { name: name.trim(), type: bound ? parseType(bound) : null };
  });
}

/** Moves `opts.key` under `opts`, at any depth, making the parents that were not written. */
export function nestValues(values: Value[]): Value[] {
  const top: Value[] = [];
  const byName = new Map<string, Value>();
  const place = (path: string, value: Value) => {
    const [, parentPath, key] = /^(.*[^.])\.([^.]+)$/.exec(path) ?? [];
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
