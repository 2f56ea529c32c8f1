import type { Value } from "../model/api.ts";
import { isBuiltInType } from "../model/built-in-types.ts";
import { createValue, nameNode } from "../model/create.ts";
import type { Type, TypeNode } from "../model/type.ts";
import { parseType } from "./types/parse.ts";
import { splitOutside } from "./types/values.ts";

/** `hs.window object` and `list of strings`: types as people write them in a sentence. */
function phraseNode(phrase: string): TypeNode {
  const element = /^(?:an? )?(?:list|table|array) of (.+)$/.exec(phrase)?.[1];
  if (element && !element.includes(" of "))
    return { kind: "array", type: phraseNode(element.replace(/(?<=object|string|number|table)s$/, "")) };
  const name = /^(?:an? |the )?([\w.]+)(?: objects?)?$/.exec(phrase)?.[1];
  if (!name) return parseType(phrase).tree;
  if (name === "true" || name === "false") return { kind: "literal", text: name };
  // A lone word is as often the value's name as its type.
  return isBuiltInType(name) || /\.|^[A-Z]/.test(name) ? nameNode(name) : { kind: "raw", text: phrase };
}

export function proseType(written: string): Type {
  const text = written.replaceAll("`", "").trim();
  const types = text.split(/\s+or\s+|\s*\|\s*/).map(phraseNode);
  return { text, tree: types.length === 1 && types[0] ? types[0] : { kind: "union", types } };
}

/** `a, b or nil, message` as alternative lists of results. `string or nil` is one result of two types. */
export function proseResults(text: string): Value[][] {
  if (/^(?:none|nothing)?$/i.test(text.trim())) return [];
  const lists = text.split(/\s+or\s+(?=\(?(?:nil|false)\s*,)|\s*\|\s*(?=nil\s*,)/);
  return lists.map((list) =>
    splitOutside(list.replace(/\[\s*,(.*)\]/, ",$1")).map((result) => createValue(null, { type: proseType(result) })),
  );
}
