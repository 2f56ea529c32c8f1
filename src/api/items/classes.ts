import type { TableNode } from "../../graph/graph.ts";
import { ownField, tablesAt } from "../../graph/query.ts";
import { spelling } from "../../graph/spelling.ts";
import type { Documented } from "../../model/api.ts";
import { idOf, isItem } from "../../model/walk.ts";
import { idAt } from "../listing.ts";
import { fieldAddress } from "../paths/addresses.ts";
import type { Paths, TypeListing } from "../paths/paths.ts";
import { signatureFor } from "../signatures.ts";
import { constructorOf, inferredType } from "./code-drafts.ts";

/** A parent as a name that links. */
function nameOfParent(parent: TableNode, { routes }: Paths): string | undefined {
  const route = routes.routeTo(parent);
  if (route) return [...(route.holder ? [route.holder.owner.id] : []), ...route.path].join(".");
  if (!parent.origin) return (parent.kind === "unknown" && parent.localName) || undefined;
  const { module, path } = parent.origin;
  return [...(module === null ? [] : [module]), ...path.filter((key) => !spelling.prototypeField.test(key))].join(".");
}

/** The table of a type that a comment declares, with what callers write to reach it. */
function reachedTableOf({ draft, scope, grounds }: TypeListing, paths: Paths): { table: TableNode; path: string }[] {
  const table = grounds === "comment" ? scope.tableOf(draft.declaration) : undefined;
  const [name, file] = [table && paths.routes.nameOf(table), paths.byChunk.get(scope.chunk?.id ?? -1)];
  if (!table || !name || !file || !scope.made(table) || spelling.privateName.test(name.key)) return [];
  const address = fieldAddress(name.table, name.key, false, file, paths);
  return address ? [{ table, path: idAt(address) }] : [];
}

/** Notes the path to a type's table. A type that is declared in parts has a table for each. */
export function addCodePaths(type: Documented, parts: TypeListing[], paths: Paths): void {
  const [first, ...others] = parts.flatMap((part) => reachedTableOf(part, paths));
  if (!isItem(type) || !first) return;
  if (first.path !== type.id) type.reachedAs = first.path;
  for (const member of type.kind === "enum" ? type.items : []) {
    const holder = ownField(first.table, member.name)
      ? undefined
      : others.find(({ table }) => ownField(table, member.name));
    if (holder) member.reachedAs = `${holder.path}.${member.name}`;
  }
}

/** Gives a class or module the parents that its table has, unless a comment has stated them. */
export function addParents(subject: Documented, table: TableNode, paths: Paths): void {
  const { graph, routes } = paths;
  if (subject.parents.length > 0) return;
  const parents = new Set(tablesAt(graph, table.parents).map((parent) => routes.wholeOf(parent)));
  const shown = [...parents].filter(
    (parent) => parent !== table && (subject.kind === "class" || routes.holderOf(parent)),
  );
  const names = shown.flatMap((parent) => nameOfParent(parent, paths) ?? []);
  subject.parents = names.filter((name) => name !== idOf(subject)).map(inferredType);
}

/** A class that can be called shows that call, unless its comment does, or the code tells nothing of it. */
export function addConstructor(subject: Documented, table: TableNode, paths: Paths): void {
  const hasOwnCall = subject.signatures.length > 0 || subject.items.some(({ id }) => id === idOf(subject));
  const shape = subject.kind === "class" && !hasOwnCall ? constructorOf(table, paths)?.shape : undefined;
  if (shape?.kind !== "function" || shape.params[0]?.name === "...") return;
  subject.signatures.push(signatureFor({ line: subject.source.line }, shape, false));
  subject.items = subject.items.filter(({ name, documented }) => name !== "__call" || documented);
}
