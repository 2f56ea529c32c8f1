import { signatureOf } from "../../dialects/types/values.ts";
import { codeSpan } from "../../markdown/code-spans.ts";
import type { Item, Module, Signature } from "../../model/api.ts";
import { limits } from "../../model/limits.ts";
import type { TypeNode } from "../../model/type.ts";
import { allItems, allSubjects, childTypes, isCallable, lastPart, valuesOf } from "../../model/walk.ts";
import { completeSignature, withoutSelf, withType } from "../signatures.ts";
import { addTypeMembers, addValueFields } from "./type-members.ts";

/** The alias that a name means in an item's file. */
type Aliases = (name: string, user: Item) => Item | undefined;

/** A name means the alias with that id, or else the file's own, or else the only one whose id ends so. */
function aliasFinder(aliases: Item[]): Aliases {
  const byId = new Map(aliases.map((alias) => [alias.id, alias]));
  const byFile = new Map(aliases.map((alias) => [`${alias.source.file}:${alias.name}`, alias]));
  const byName = Map.groupBy(aliases, ({ name }) => name);
  return (name, user) => {
    const known = byId.get(name) ?? byFile.get(`${user.source.file}:${name}`);
    const fitting = known ? [known] : byName.get(lastPart(name))?.filter(({ id }) => id.endsWith(`.${name}`));
    return fitting?.length === 1 ? fitting[0] : undefined;
  };
}

/** The calls that a type allows. */
function callsOf(tree: TypeNode, user: Item, aliases: Aliases, seen = new Set<Item>()): Signature[] {
  if (tree.kind === "function") return [signatureOf(tree)];
  if (tree.kind === "optional" || tree.kind === "union" || tree.kind === "intersection")
    return childTypes(tree).flatMap((each) => callsOf(each, user, aliases, seen));
  const alias = tree.kind === "name" ? aliases(tree.name, user) : undefined;
  return alias ? callsOfAlias(alias, aliases, seen) : [];
}

/** Tags above an alias describe the parameters of the function type that it names. */
function callsOfAlias(alias: Item, aliases: Aliases, seen: Set<Item>): Signature[] {
  if (!alias.type || seen.has(alias) || seen.size > limits.typeNesting) return [];
  const comment = { line: alias.source.line, ...alias.signatures[0] };
  return callsOf(alias.type.tree, alias, aliases, seen.add(alias)).map((call) =>
    completeSignature(comment, call, false),
  );
}

/** Gives a function whose comment states its type, by name or in full, the signatures of that type. */
function applyType(item: Item, aliases: Aliases): void {
  if (!item.type) return;
  const { tree, text } = item.type;
  const [first, ...others] = callsOf(tree, item, aliases).map((call) =>
    item.kind === "method" ? { ...call, params: withoutSelf(call.params) } : call,
  );
  const [own = { params: [], returns: [] }] = item.signatures;
  // The code of an overloaded function names the parameters of its longest form.
  const params = others.length > 0 ? own.params.slice(0, first?.params.length) : own.params;
  if (first) item.signatures.splice(0, 1, withType({ ...own, params }, first), ...others);
  const alias = tree.kind === "name" && aliases(tree.name, item);
  if (alias) item.see.push({ text: alias.id, url: null, description: "" });
  else if (!first && text !== "function") item.notes.push({ label: "Type", text: codeSpan(text) });
  // The type accounts for the parameters that have no tag.
  if (item.definition && !first) item.definition.commentParams = [];
  item.type = null;
}

/** The steps that need every item in its place: they read the types that comments and code have given. */
export function finishItems(modules: Module[]): void {
  const items = allItems(modules).map(({ subject }) => subject);
  const named = items.filter(({ kind }) => kind === "alias");
  const aliases = aliasFinder(named);
  for (const item of items) addTypeMembers(item);
  for (const item of items) if (isCallable(item)) applyType(item, aliases);
  for (const alias of named.filter(({ signatures }) => signatures.length > 0)) {
    const calls = callsOfAlias(alias, aliases, new Set());
    if (calls.length > 0) alias.signatures = calls;
  }
  for (const { subject } of allSubjects(modules)) valuesOf(subject).forEach(addValueFields);
}
