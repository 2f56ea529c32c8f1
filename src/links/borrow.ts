import type { Registry } from "../api/registry.ts";
import { stringValue } from "../lua/syntax.ts";
import { escapeMarkdown } from "../markdown/code-spans.ts";
import type { Documented, Item, Module } from "../model/api.ts";
import { idOf, isCallable, isItem } from "../model/walk.ts";
import type { Linker } from "./linker.ts";

function ownFunction(module: Documented): Item | undefined {
  return module.items.find((item) => item.id === idOf(module) && isCallable(item));
}

function takeSummary(item: Item, { summary, links, documented, dialect }: Documented): void {
  if (documented) Object.assign(item, { summary, links: [...links], documented, dialect });
}

/** The header of a file that is one function is about that function. A module with no header may state its purpose. */
function completeModule(module: Module): void {
  const own = ownFunction(module);
  if (own && !own.documented && module.summary) takeSummary(own, module);
  const stated = module.items.find(({ name }) => name === "_DESCRIPTION")?.value;
  if (stated && /^["'[]/.test(stated)) module.summary ||= escapeMarkdown(stringValue(stated));
}

function completeReexport(item: Item, original: Documented): void {
  if (!item.documented) takeSummary(item, original);
  if (!isItem(original)) return;
  item.see.push({ text: original.id, url: original.url, description: "" });
  if (original.kind !== "function" || item.kind !== "field" || (item.type && !item.type.inferred)) return;
  const { signatures, generics } = structuredClone({ signatures: original.signatures, generics: original.generics });
  Object.assign(item, { kind: "function", type: null, signatures, generics });
}

/**
 * Gives a subject with no comment what is said of the same thing elsewhere. It runs after linking, so that names
 * are read in the scope that they were written in.
 */
export function borrowDocumentation(modules: Module[], { reexports }: Registry, linker: Linker): void {
  modules.forEach(completeModule);
  for (const [item, { module, path }] of reexports) {
    const original =
      path.length === 0 ? (ownFunction(module) ?? module) : linker.exactly([module.name, ...path].join("."));
    // An empty module has no page, and a hidden item no anchor.
    if (original?.url && item.url && original !== item) completeReexport(item, original);
  }
}
