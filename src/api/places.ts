import type { ItemEntry } from "../dialects/dialect.ts";
import { type Declaration, RETURNED } from "../lua/declaration.ts";
import type { Documented, Module } from "../model/api.ts";
import { isItem, lastPart } from "../model/walk.ts";
import { isMade, settled, Table, variableNamed, type Write } from "../values/value.ts";
import { tableServedBy } from "./facets.ts";
import { type FileScope, splitName } from "./file-scope.ts";
import type { Route } from "./reach.ts";
import type { Place } from "./registry.ts";
import type { Workshop } from "./workshop.ts";

/** A global goes with the class or module that its name starts with, or else with the file that sets it. */
function globalPlace(path: string[], isMethod: boolean, scope: FileScope, { registry }: Workshop): Place {
  const owner = registry.types.get(path.slice(0, -1).join("."));
  if (owner) return { owner, path: path.slice(-1), isMethod };
  const found = registry.longestModule(path.slice(0, -1));
  if (found) return { owner: found.module, path: path.slice(-found.rest.length - 1), isMethod };
  return { owner: scope.home, path, isMethod, prefix: "" };
}

/** Where a field of a table shows, if a caller can reach it. */
export function fieldPlace(
  table: Table,
  key: string,
  isMethod: boolean,
  scope: FileScope,
  shop: Workshop,
): Place | null {
  const { reach, moduleTables, served } = shop;
  const principal = reach.tables.has(table) ? table : (tableServedBy(table, key, served) ?? table);
  const route: Route | null = reach.routeTo(principal, scope.holders);
  if (!route) return null;
  const path = [...route.path, key || '[""]'];
  if (!route.holder) return globalPlace(path, isMethod, scope, shop);
  const { owner, prefix } = route.holder;
  if (principal.isShared && !isItem(owner) && route.path.length > 0 && prefix === undefined) {
    const inner = shop.registry.longestModule([...splitName(owner.name), ...route.path]);
    if (inner && inner.module !== owner) return { owner: inner.module, path: [...inner.rest, key], isMethod };
  }
  // A file that names its own module keeps what it adds to another's table.
  const isAddition = moduleTables.has(principal) && !scope.holders.has(principal) && !principal.isShared;
  if (isAddition && scope.homeEntry) return { owner: scope.home, path, isMethod };
  return prefix === undefined || (isMethod && owner.kind === "class")
    ? { owner, path, isMethod }
    : { owner, path, isMethod, prefix };
}

function writePlace(write: Write | undefined, isMethod: boolean, shop: Workshop): Place | null {
  const scope = write && shop.scopeOf.get(write.loader);
  if (!write?.holder || !scope || typeof write.key !== "string") return null;
  const isResult = isMade(write.value) && write.value === write.loader.result;
  if (isResult && write.holder.loader !== write.loader) return { owner: scope.home, path: [], isMethod };
  const wasRemoved = write.value !== undefined && write.holder.slots?.get(write.key)?.writes.length === 0;
  return wasRemoved ? null : fieldPlace(settled(write.holder), write.key, isMethod, scope, shop);
}

/** Where callers find a value that was bound to a local, or in a table that they cannot reach. */
function exportPlace(write: Write, declaration: Declaration, scope: FileScope, shop: Workshop): Place | null {
  const [value, { isMethod }] = [scope.valueOf(declaration, write), declaration];
  const isReturned = declaration.path.join() === RETURNED && !declaration.inFunction;
  const makesValue = isMade(value) && !/^(?:reference|require)$/.test(declaration.shape.kind);
  const holder = value instanceof Table ? scope.holders.get(value) : undefined;
  const isModule = holder ? !isItem(holder.owner) : value === scope.unit?.result;
  if (isReturned || (makesValue && (isModule || value === scope.result)))
    return { owner: isReturned ? scope.home : (holder?.owner ?? scope.home), path: [], isMethod };
  const name = makesValue && value.loader === write.loader ? shop.functionNames.get(value) : undefined;
  const route =
    makesValue && value instanceof Table && value.loader === write.loader ? shop.reach.nameOf(value) : undefined;
  if (route && !name) return fieldPlace(route.table, route.key, false, scope, shop);
  return writePlace(name ?? shop.exported.get(write), isMethod, shop);
}

/** Where a name that the code or a comment writes shows, by what its variable holds when the file has loaded. */
export function namedPlace(path: string[], isMethod: boolean, scope: FileScope, shop: Workshop): Place | null {
  for (let length = path.length - 1; length > 0; length--) {
    const head = path.slice(0, length);
    const [owner, table] = [scope.named.get(head.join(".")), scope.tableNamed(head)];
    const place = table && fieldPlace(table, path[length] ?? "", isMethod, scope, shop);
    if (place && (!owner || place.owner === owner))
      return { ...place, path: [...place.path, ...path.slice(length + 1)] };
    if (owner) return { owner, path: path.slice(length), isMethod };
  }
  return null;
}

/** For a declaration that loading did not run, or ran on a table that was then replaced. */
function syntaxPlace(declaration: Declaration, hasRun: boolean, scope: FileScope, shop: Workshop): Place | null {
  const { path, isMethod, isLocal, inFunction, inTable } = declaration;
  if (inFunction && path[0] === RETURNED) return null;
  const isStillThere = () =>
    variableNamed(scope.unit?.variables ?? null, path[0] ?? "") &&
    scope.tableNamed(path.slice(0, -1))?.raw(path.at(-1) ?? "") !== undefined;
  if (hasRun && !inTable && !inFunction && !isStillThere()) return null;
  const place = namedPlace(path, isMethod, scope, shop);
  if (place || isLocal || hasRun) return place;
  const environment = scope.unit?.environment ?? shop.world.globals;
  const first = fieldPlace(environment, path[0] ?? "", isMethod, scope, shop);
  return first?.prefix === ""
    ? globalPlace(path, isMethod, scope, shop)
    : first && { ...first, path: [...first.path, ...path.slice(1)] };
}

/** Where a declaration shows: nowhere if no caller reaches it, and several times if it runs for several tables. */
export function placesOf(declaration: Declaration, scope: FileScope, shop: Workshop): Place[] {
  const { isMethod, isLocal, shape, path } = declaration;
  if (shape.kind === "type" && path.length === 1) return isLocal ? [] : [{ owner: scope.home, path, isMethod }];
  const writes = scope.writesOf(declaration);
  if (writes.some(({ loader, key }) => loader !== scope.unit && String(key).startsWith("__"))) return [];
  const places = writes.flatMap(
    (write) => writePlace(write, isMethod, shop) ?? exportPlace(write, declaration, scope, shop) ?? [],
  );
  if (places.length === 0) return [syntaxPlace(declaration, writes.length > 0, scope, shop) ?? []].flat();
  return places.length === 1
    ? places
    : [...new Map(places.map((place) => [shop.registry.idAt(place), place])).values()];
}

/** The class that a comment names as an owner. One that nothing declares is made. */
function ownerNamed(name: string, module: Module, scope: FileScope, { registry }: Workshop): Documented {
  const known =
    scope.named.get(name) ??
    registry.members(module, name).find(({ kind }) => kind === "class") ??
    registry.types.get(name) ??
    registry.modules.get(name);
  if (known || lastPart(module.name) === name) return known ?? module;
  return registry.add({ owner: module, path: [name], isMethod: false }, "class", { file: scope.file.path, line: 1 });
}

function qualifiedPlace(
  path: string[],
  isMethod: boolean,
  line: number,
  scope: FileScope,
  { registry }: Workshop,
): Place {
  const found = registry.longestModule(path.slice(0, -1));
  const owner =
    found?.module ?? registry.module(path.slice(0, -1).join(".") || scope.home.name, { file: scope.file.path, line });
  return { owner, path: path.slice(-(found?.rest.length ?? 0) - 1), isMethod };
}

/** Where the name that a comment gives shows. It starts in the module, or with the name of a module or a table. */
function statedPlace(path: string[], isMethod: boolean, module: Module, scope: FileScope, shop: Workshop): Place {
  const own = splitName(module.name);
  const startsWithModule = path.length > own.length && own.every((part, index) => part === path[index]);
  if (path.join(".") === module.name && path.length > 1) return { owner: module, path: [], isMethod };
  const place = namedPlace(path, isMethod, scope, shop);
  const first = scope.tableNamed(path.slice(0, 1));
  const isFilesOwn =
    scope.named.has(path[0] ?? "") || (first && (scope.holders.has(first) || first.loader === scope.unit));
  const isInFile =
    place &&
    isFilesOwn &&
    place.prefix !== "" &&
    (place.owner === module || place.owner.source.file === scope.file.path);
  const global = scope.tableNamed(path.slice(0, -1));
  const isSetHere =
    global?.source && global.slots?.get(path.at(-1) ?? "")?.writes.some(({ loader }) => loader === scope.unit);
  if (place && (isInFile || (isSetHere && place.prefix === "" && !startsWithModule))) return place;
  if (startsWithModule) return { owner: module, path: path.slice(own.length), isMethod };
  return { owner: module, path: path.length > 1 && path[0] === own.at(-1) ? path.slice(1) : path, isMethod };
}

/** Where an entry shows. `reached` is where its code does; a name that the comment states wins over that. */
export function locate(entry: ItemEntry, reached: Place | undefined, scope: FileScope, shop: Workshop): Place {
  const { declaration, name } = entry;
  const isMethod = entry.kind === "method" || (name?.includes(":") ?? false) || (declaration?.isMethod ?? false);
  const written = name ? splitName(name) : (declaration?.path.filter((part) => part !== RETURNED) ?? []);
  const module = scope.moduleAt(entry.line);
  const isPutElsewhere = entry.enclosingClass !== undefined && reached !== undefined;
  if (entry.owner && !isPutElsewhere) {
    const path = (reached?.path.length && !name ? reached.path : written).slice(-1);
    return { owner: ownerNamed(entry.owner, module, scope, shop), path, isMethod };
  }
  if (reached) return { ...reached, isMethod };
  if (entry.naming === "qualified") return qualifiedPlace(written, isMethod, entry.line, scope, shop);
  return statedPlace(written, isMethod, module, scope, shop);
}

/** Whether an entry is named by its code: it states no name, or the code's own. */
export function followsCode({ declaration, name }: ItemEntry): boolean {
  return Boolean(declaration) && (!name || name === declaration?.path.at(-1));
}
