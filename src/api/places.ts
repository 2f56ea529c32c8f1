import { type Declaration, RETURNED } from "../lua/declaration.ts";
import { isItem } from "../model/walk.ts";
import { isKnownTable, isMade, settled, Table, trailOf, variableNamed, type Write } from "../values/value.ts";
import { tableServedBy } from "./facets.ts";
import { type FileScope, splitName } from "./file-scope.ts";
import { functionOf } from "./naming-rules.ts";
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

/** A module that is one function has that function as its item, called by the module's name. */
export function moduleFunctionPlace({ home }: FileScope): Place {
  const path = home.name.split(".");
  return { owner: home, path: path.slice(-1), isMethod: false, prefix: path.slice(0, -1).join(".") };
}

/** Setting a field of someone else's table, such as `package.path`, exports nothing. */
export function setsHost({ holder, value, loader }: Write, { reach, world }: Workshop): boolean {
  if (!holder?.source || holder.became || reach.holderOf(holder)) return false;
  const { root, keys } = trailOf(holder);
  const isOwnWork = functionOf(value) || (isKnownTable(value) && value.loader === loader);
  const isPackageTable = keys[0] === "package" && (keys.length > 1 || !functionOf(value));
  return root === world.globals && (isPackageTable || !isOwnWork);
}
