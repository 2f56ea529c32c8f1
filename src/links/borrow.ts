import type { Api } from "../api/api.ts";
import { stringValue } from "../lua/syntax.ts";
import { escapeMarkdown } from "../markdown/code-spans.ts";
import type { Documented, Item, Module } from "../model/api.ts";
import { nameNode } from "../model/create.ts";
import { idOf, isCallable, isItem } from "../model/walk.ts";

function takeSummary(item: Item, { summary, links, documented, dialect }: Documented): void {
  if (documented) Object.assign(item, { summary, links: [...links], documented, dialect });
}

/** The header of a file that is one function is about that function. A module with no header may state its purpose. */
function completeModule(module: Module): void {
  const own = module.items.find((item) => item.id === module.name && isCallable(item));
  if (own && !own.documented && module.summary) takeSummary(own, module);
  const stated = module.items.find(({ name }) => name === "_DESCRIPTION")?.value;
  if (stated && /^["'[]/.test(stated)) module.summary ||= escapeMarkdown(stringValue(stated));
}

function completeAlias(item: Item, target: Documented): void {
  const describesItself = item.signatures.some(
    ({ params, returns }) => returns.length > 0 || params.some(({ documented }) => documented),
  );
  // What users get from an internal module is simply the function of the module that hands it out.
  const replacesTarget = target.internal && !item.internal && isItem(target) && target.items.length === 0;
  const standsIn = target.internal && !item.documented;
  item[replacesTarget ? "definedAs" : "aliasOf"] = idOf(target);
  if (!item.documented) takeSummary(item, target);
  if (!isItem(target)) {
    const tree = { ...nameNode(target.name), url: target.url };
    if (!item.type || item.type.inferred) item.type = { text: target.name, tree, inferred: true };
    return;
  }
  if (!replacesTarget) item.see.push({ text: target.id, url: target.url, description: "" });
  // Readers are not sent to an internal page for the rest.
  if (standsIn) {
    const { description, examples, errors, notes, deprecated, since } = target;
    Object.assign(item, structuredClone({ description, examples, errors, notes, deprecated, since }));
  }
  if (target.items.length > 0) {
    const members = target.items
      .filter(({ internal }) => !internal || target.internal)
      .map(({ name, url }) => ({ text: name, url }));
    item.inherited = [{ from: { text: target.id, url: target.url }, members }];
  }
  if (!isCallable(target) || (item.documented && describesItself && item.source.comment)) return;
  // A method and a plain function differ in their first parameter.
  if ((item.kind === "method") === (target.kind === "method"))
    Object.assign(item, structuredClone({ signatures: target.signatures, generics: target.generics }), { type: null });
}

/**
 * Gives a subject with no comment what is said of the same thing elsewhere. It runs after linking, so that names
 * are read in the scope that they were written in.
 */
export function borrowDocumentation({ modules, aliases }: Api): void {
  modules.forEach(completeModule);
  // An empty module has no page, and a hidden item no anchor.
  for (const [item, target] of aliases) if (target.url && item.url) completeAlias(item, target);
}
