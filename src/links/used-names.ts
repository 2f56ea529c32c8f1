import { requiresIn } from "../lua/requires.ts";
import type { Module } from "../model/api.ts";

const COMMENT = /--\[(=*)\[[\s\S]*?(?:\]\1\]|$)|--.*/g;
const INDEXED = /(?<![\w.:])[a-zA-Z_]\w*(?=[.:][a-zA-Z_])/g;

/** The modules and tables that the code uses and the documentation does not have: its dependencies and its host. */
export function undocumentedUses(texts: string[], modules: Module[]): Set<string> {
  const names = new Set<string>();
  for (const text of texts) {
    for (const { module, isPartial } of requiresIn(text, { inStrings: true })) if (!isPartial) names.add(module);
    for (const name of text.replace(COMMENT, "").match(INDEXED) ?? []) names.add(name);
  }
  const own = modules.flatMap(({ name, requireName }) => [name, requireName ?? name, name.replace(/\..*/, "")]);
  return names.difference(new Set([...own, "M", "_M", "self"]));
}
