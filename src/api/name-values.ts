import type { ModuleEntry } from "../dialects/dialect.ts";
import type { Module } from "../model/api.ts";
import { lastPart } from "../model/walk.ts";
import { type Closure, isMade, type Table, trailOf, type Unit, type Write } from "../values/value.ts";
import { facetsOf } from "./facets.ts";
import { asTable, type FileScope, splitName } from "./file-scope.ts";
import { functionOf, spelling } from "./naming-rules.ts";
import { fieldWrites } from "./reach.ts";
import type { Workshop } from "./workshop.ts";

function holdAsModule(table: Table, module: Module, scope: FileScope, shop: Workshop, prefix?: string): void {
  scope.holders.set(table, { owner: module, prefix });
  const isFilesOwn = table.loader === scope.unit || table.isShared;
  if (shop.moduleTables.has(table) || !isFilesOwn) return;
  shop.moduleTables.set(table, module);
  shop.reach.hold(table, { owner: module, prefix });
}

/** The tables that a module's comment names, or that are called as the module is. */
function holdNamedTables(module: Module, entry: ModuleEntry | undefined, scope: FileScope, shop: Workshop): void {
  const isHome = module === scope.home;
  const unnamed = scope.entries.flatMap((each) => (isHome && each.role === "module" && !each.name ? each : []));
  const stated = [entry, ...unnamed].flatMap((each) => each?.aliases ?? []);
  for (const name of new Set([...stated, module.name, lastPart(module.name)])) {
    const [table, declaration] = [scope.tableNamed(splitName(name)), scope.declarationOf(name)];
    const isStated = stated.includes(name);
    if (!table || scope.holders.has(table) || (!isStated && table.loader?.result === table)) continue;
    const isBesideResult = isHome && scope.result && declaration?.isLocal;
    const isMereNamesake = name !== module.name && !declaration && !entry;
    if (!isStated && (isBesideResult || isMereNamesake)) continue;
    const isCalledOtherwise = !entry && !isStated && declaration && !declaration.isLocal && name !== module.name;
    holdAsModule(table, module, scope, shop, isCalledOtherwise && !scope.result ? name : undefined);
  }
  for (const name of isHome ? [] : [module.name, ...stated]) scope.named.set(name, module);
}

/** A comment that opens a module or class, in a file that gives it no table by name, means the one whose methods follow. */
function holdClassTables(scope: FileScope, shop: Workshop): void {
  const held = new Set([...scope.holders.values()].map(({ owner }) => owner));
  for (const entry of scope.entries) {
    const module = scope.moduleAt(entry.line);
    if (entry.role !== "item" || entry.owner || !entry.declaration?.isMethod || held.has(module)) continue;
    const isClass = scope.opened.some((opened) => opened.module === module && opened.entry.kind === "class");
    const table = asTable(scope.writesOf(entry.declaration)[0]?.holder ?? undefined);
    const isNameless = table && !table.isUnknown && !table.isShared && !scope.result && scope.opened.length > 0;
    if (!table || !(isClass || isNameless) || scope.holders.has(table)) continue;
    holdAsModule(table, module, scope, shop);
    held.add(module);
  }
}

/** A file may return a table that another made in advance, and give it most of its fields. */
function isFilledBy(table: Table, unit: Unit): boolean {
  if (table.loader === unit || table.loader?.result === table || table.source) return false;
  const writes = fieldWrites(table);
  return writes.filter(({ loader }) => loader === unit).length * 2 > writes.length;
}

/** Finds each module's own tables, and names the tables that callers reach from those and from the globals. */
export function nameTables(shop: Workshop): void {
  const { scopes, reach, world } = shop;
  for (const scope of scopes) {
    const { result, unit } = scope;
    if (result && unit && isFilledBy(result, unit)) result.loader = unit;
    if (result && result.loader === unit) holdAsModule(result, scope.home, scope, shop);
  }
  for (const scope of scopes) {
    const isLibraryTable = scope.result?.source && trailOf(scope.result).root === world.globals && !scope.homeEntry;
    if (scope.result && !isLibraryTable) holdAsModule(scope.result, scope.home, scope, shop);
    holdNamedTables(scope.home, scope.homeEntry, scope, shop);
    for (const { module, entry } of scope.opened)
      if (module !== scope.home) holdNamedTables(module, entry, scope, shop);
    holdClassTables(scope, shop);
  }
  const roots = [...reach.tables];
  for (const { entries, holders, home, opened } of scopes) {
    for (const entry of entries.filter((each): each is typeof each & ModuleEntry => each.role === "module")) {
      const module = opened.find((each) => each.entry === entry)?.module ?? home;
      for (const [table, { owner }] of entry.prototype ? holders : []) {
        const prototype = owner === module ? asTable(table.raw(entry.prototype ?? "")) : undefined;
        if (prototype) reach.addFacet(prototype, table);
      }
    }
  }
  reach.spread([...new Set([...roots, ...reach.tables])], (table) => facetsOf(table, world), { withGlobals: true });
}

/** Of two fields that hold one function, the lower rank names it. */
function rankOf(write: Write & { key: string }, value: Closure | Table, path: string[]): number {
  const faults = [
    write.loader !== value.loader,
    [...path, write.key].some((name) => spelling.privateName.test(name)),
    value.variable !== undefined && value.variable !== write.key,
    !write.isFirst,
  ];
  return faults.reduce((rank, fault) => rank * 2 + Number(fault), 0) * 100 + path.length;
}

/** Chooses a name for each function among the fields that hold it, and notes which locals are exported. */
export function nameFunctions({ reach, functionNames, exported, served }: Workshop): void {
  const ranks = new Map<Closure | Table, number>();
  for (const table of reach.tables) {
    if (table.metatable && !served.has(table.metatable)) served.set(table.metatable, table);
    const path = table.slots ? reach.routeTo(table)?.path : undefined;
    if (!path) continue;
    for (const write of fieldWrites(table)) {
      const { value, from, key } = write;
      for (const local of key.startsWith("__") ? [] : (from?.writes ?? []))
        if (!exported.has(local)) exported.set(local, write);
      // The function that a file returns is named by the file.
      if (!isMade(value) || !functionOf(value) || value.loader?.result === value) continue;
      const rank = rankOf(write, value, path);
      if (rank >= (ranks.get(value) ?? Number.POSITIVE_INFINITY)) continue;
      ranks.set(value, rank);
      functionNames.set(value, write);
    }
  }
}
