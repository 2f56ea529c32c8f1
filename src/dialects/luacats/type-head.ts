import { ENUM_OF_KEYS } from "../../model/enum-of-keys.ts";
import type { ItemEntry } from "../dialect.ts";
import { add, addText, type Tag } from "../tags.ts";
import { genericsOf } from "../types/values.ts";
import { addChoices } from "./members.ts";
import { leadingType, readChoices, remark, withChoices } from "./tag-parts.ts";

/** After any flags such as `(exact)`. */
const NAME = /^(?:\([\w, ]*\)\s*)?([^\s:<#,]+)/;

/** The inside of the `<…>` that a text may start with, and what follows. */
function cutGenerics(text: string): [generics: string, rest: string] {
  for (let at = 0, depth = 0; text[0] === "<" && at < text.length; at++) {
    if (text[at] === "<") depth++;
    else if (text[at] === ">" && --depth === 0) return [text.slice(1, at), text.slice(at + 1)];
  }
  return ["", text];
}

export function typeName({ value }: Tag): string | undefined {
  return NAME.exec(value)?.[1];
}

/** Reads what follows the name in `@class`, `@interface`, `@enum` or `@alias`, and gives back the lines that are left. */
export function readTypeHead({ name, value, more }: Tag, entry: ItemEntry): string[] {
  let [generics, rest] = cutGenerics(value.replace(NAME, ""));
  entry.generics = [...(entry.generics ?? []), ...genericsOf(generics)];
  if (/^\([^)]*\b(?:internal|private|file)\b/.test(value)) entry.visibility ??= "internal";
  if (name === "enum" && /^\([^)]*\bkey\b/.test(value)) add(entry, "badges", ENUM_OF_KEYS);
  if (name === "alias") {
    const [{ type, rest: text }, { choices, rest: lines }] = [leadingType(rest), readChoices(more)];
    entry.type = withChoices(type, choices);
    addChoices(entry, choices);
    addText(entry, remark(text));
    return lines;
  }
  while (/^\s*[:,]/.test(rest)) {
    const parent = leadingType(rest.replace(/^\s*[:,]/, ""));
    if (parent.type) add(entry, "parents", parent.type);
    rest = parent.rest;
  }
  addText(entry, remark(rest));
  return more;
}
