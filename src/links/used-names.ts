import type { Module } from "../model/api.ts";
import type { SourceCode } from "../sources/source-file.ts";

/** A comment, which is passed over; a `require`; or a name that is indexed. */
const USE =
  /--\[(=*)\[[\s\S]*?(?:\]\1\]|$)|--.*|\brequire\s*\(?\s*["'](?<required>[\w./-]+)|(?<![\w.:])(?<indexed>[a-zA-Z_]\w*)[.:][a-zA-Z_]/g;

/** The modules and tables that the code uses and the documentation does not have: its dependencies and its host. */
export function undocumentedUses(sources: SourceCode[], modules: Module[]): Set<string> {
  const names = new Set<string>();
  for (const { text } of sources.filter(({ language }) => language !== "c")) {
    for (const { groups } of text.matchAll(USE)) names.add(groups?.required ?? groups?.indexed ?? "");
  }
  const own = modules.flatMap(({ name, requireName }) => [name, requireName ?? name, name.replace(/\..*/, "")]);
  return names.difference(new Set([...own, "", "M", "_M", "self"]));
}
