import type { ModuleEntry } from "../../dialects/dialect.ts";
import type { TableNode } from "../../graph/graph.ts";
import { asTable, isResult, ownNode, tableAt } from "../../graph/query.ts";
import { lastPart } from "../../model/walk.ts";
import { type Owner, splitName } from "../listing.ts";
import { type FileNames, moduleAt, type Paths } from "./paths.ts";

function holdAsModule(table: TableNode, module: Owner, file: FileNames, paths: Paths, prefix?: string): void {
  file.holders.set(table, { owner: module, prefix });
  const isFilesOwn = file.scope.made(table) || table.isGlobal;
  if (paths.moduleTables.has(table) || !isFilesOwn) return;
  paths.moduleTables.set(table, module);
  paths.routes.hold(table, { owner: module, prefix });
}

/** The tables that a module's comment names, or that are called as the module is. */
function holdNamedTables(module: Owner, entry: ModuleEntry | undefined, file: FileNames, paths: Paths): void {
  const { scope, home } = file;
  const isHome = module === home;
  const unnamed = scope.entries.flatMap((each) => (isHome && each.role === "module" && !each.name ? each : []));
  const stated = [entry, ...unnamed].flatMap((each) => each?.aliases ?? []);
  for (const name of new Set([...stated, module.id, lastPart(module.id)])) {
    const [table, declaration] = [scope.tableNamed(splitName(name)), scope.declarationOf(name)];
    if (!table || file.holders.has(table)) continue;
    const isBesideResult = isHome && scope.result && declaration?.isLocal;
    const isMereNamesake = name !== module.id && !declaration && !entry;
    const isStated = stated.includes(name);
    if (!isStated && (isResult(paths.graph, table) || isBesideResult || isMereNamesake)) continue;
    const isCalledOtherwise = !entry && !isStated && declaration && !declaration.isLocal && name !== module.id;
    holdAsModule(table, module, file, paths, isCalledOtherwise && !scope.result ? name : undefined);
  }
  for (const name of isHome ? [] : [module.id, ...stated]) file.named.set(name, module);
}

/** A comment that opens a module or class, and gives it no table by name, means the one whose methods follow. */
function holdMethodTables(file: FileNames, paths: Paths): void {
  const { scope, opened, holders } = file;
  const held = new Set([...holders.values()].map(({ owner }) => owner));
  for (const entry of opened.length > 0 ? scope.entries : []) {
    const module = moduleAt(file, entry.line);
    if (entry.role !== "item" || entry.owner || !entry.declaration?.isMethod || held.has(module)) continue;
    const table = tableAt(paths.graph, scope.bindingsOf(entry.declaration)[0]?.holder);
    const isClass = opened.some((each) => each.module === module && each.entry.kind === "class");
    const isNameless = table?.kind === "table" && !table.isGlobal && !scope.result;
    if (!table || !(isClass || isNameless) || holders.has(table)) continue;
    holdAsModule(table, module, file, paths);
    held.add(module);
  }
}

/** A module's comment may say which of its table's fields holds the methods. */
function addStatedPrototypes({ scope, holders, home, opened }: FileNames, { graph, routes }: Paths): void {
  for (const entry of scope.entries) {
    if (entry.role !== "module" || !entry.prototype) continue;
    const module = opened.find((each) => each.entry === entry)?.module ?? home;
    for (const [table, { owner }] of holders) {
      const prototype = owner === module ? asTable(ownNode(graph, table, entry.prototype)) : undefined;
      if (prototype) routes.addPart(prototype, table);
    }
  }
}

/** Finds each module's own tables: what its file returns, and what its comments name. */
export function holdModuleTables(paths: Paths): void {
  const { files } = paths;
  for (const file of files) {
    const { scope, home, isFactory } = file;
    if (scope.result && scope.made(scope.result) && !isFactory) holdAsModule(scope.result, home, file, paths);
  }
  for (const file of files) {
    const { scope, home, homeEntry, opened, isFactory } = file;
    const isHostsTable = scope.result?.origin?.module === null && !homeEntry;
    if (scope.result && !isHostsTable && !isFactory) holdAsModule(scope.result, home, file, paths);
    holdNamedTables(home, homeEntry, file, paths);
    for (const { module, entry } of opened) if (module !== home) holdNamedTables(module, entry, file, paths);
    holdMethodTables(file, paths);
    for (const entry of scope.entries) {
      const module = entry.role === "module" && !entry.partial && (entry.name ? moduleAt(file, entry.line) : home);
      if (module && entry.kind && module.kind === "module") module.kind = entry.kind;
    }
  }
  for (const file of files) addStatedPrototypes(file, paths);
}
