import { isBuiltInType } from "../../model/built-in-types.ts";
import { namedType } from "../../model/create.ts";
import type { Type } from "../../model/type.ts";
import { NO_TYPE, tidy } from "./cursor.ts";
import { type Notation, TypeParser } from "./grammar.ts";

export type { Notation };

/** Reads the type that a text starts with. */
export function takeType(text: string, notation: Notation = "standard"): { type: Type; rest: string } | null {
  const parser = new TypeParser(text, notation);
  try {
    const tree = parser.type();
    return { type: { text: tidy(text.slice(0, parser.at)), tree }, rest: text.slice(parser.at) };
  } catch (error) {
    if (error === NO_TYPE) return null;
    throw error;
  }
}

export function rawType(text: string): Type {
  return { text: text.trim(), tree: { kind: "raw", text: text.trim() } };
}

/** Reads a whole text as a type. What no grammar takes is kept as it is. */
export function parseType(text: string, notation: Notation = "standard"): Type {
  if (isBuiltInType(text) && !text.includes("*")) return namedType(text);
  const taken = takeType(text, notation);
  return taken && taken.rest.trim() === "" ? taken.type : rawType(text);
}
