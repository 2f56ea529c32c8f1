import type { ModuleEntry } from "../../dialects/dialect.ts";
import type { Chunk, Graph } from "../../graph/graph.ts";
import { ownField, tableAt } from "../../graph/query.ts";
import { RETURNED } from "../../lua/declaration.ts";
import { lastPart } from "../../model/walk.ts";
import { type EntryPoints, handedOutBy } from "../entry-points.ts";
import type { FileScope } from "../file-scope.ts";
import { moduleOwner, type Owner, splitName } from "../listing.ts";
import type { FileNames } from "./paths.ts";

type NamingEntry = ModuleEntry & { name: string };

function namingEntries({ entries }: FileScope): NamingEntry[] {
  return entries.flatMap((entry) => (entry.role === "module" && entry.name ? (entry as NamingEntry) : []));
}

/** Of the modules that a file's comments name, the one that is its result, or else the first. */
function homeEntryOf(scope: FileScope): NamingEntry | undefined {
  const namesResult = ({ name, aliases = [] }: NamingEntry) =>
    scope.result !== undefined && [name, ...aliases].some((each) => scope.tableNamed(splitName(each)) === scope.result);
  const naming = namingEntries(scope);
  return naming.find(namesResult) ?? naming[0];
}

/** A file may document a module under another name than its own, and return only the factory that makes it. */
function returnsOnlyFactory(scope: FileScope, name: string): boolean {
  const { result, entries, file } = scope;
  if (!result || result.isOpen || !scope.made(result) || name === file.moduleName) return false;
  const documented = entries.flatMap((entry) => (entry.role === "item" && entry.visibility === "public" ? entry : []));
  const names = documented.map((entry) => lastPart(entry.name ?? entry.declaration?.path.at(-1) ?? ""));
  const isMadeInFunctions = documented.some(({ declaration }) => declaration?.inFunction);
  const functions = result.fields.map(({ key }) => key);
  return isMadeInFunctions && functions.length === 1 && !names.some((each) => ownField(result, each));
}

/** Gives each file the name under which users reach what it makes. */
function homeNamer(graph: Graph, scopes: FileScope[], entryPoints: EntryPoints): (scope: FileScope) => string {
  const scopeOf = new Map(scopes.map((scope) => [scope.chunk, scope]));
  const fromEntries = handedOutBy(entryPoints.stated, graph);
  const luaChunks = graph.chunks.filter(({ isNative }) => !isNative);
  // Of the Lua files that return one C module, the one with the shortest name.
  const fronts = new Map(
    luaChunks
      .toSorted((left, right) => right.moduleName.length - left.moduleName.length)
      .map((each) => [each.result, each]),
  );
  const reachedAs = (chunk: Chunk) => {
    const front = chunk.isNative ? fronts.get(chunk.result) : undefined;
    if (front) return { chunk: front, path: [] };
    const isOwnTable = tableAt(graph, chunk.result)?.loader === chunk.id;
    return isOwnTable && entryPoints.private.has(chunk) ? fromEntries.get(chunk.result ?? -1) : undefined;
  };
  const nameOf = (scope: FileScope): string => {
    const { chunk, result, file } = scope;
    const stated = homeEntryOf(scope)?.name ?? file.outline.moduleCall?.name;
    if (stated || !chunk) return stated ?? file.moduleName;
    const way = reachedAs(chunk);
    const entry = way && scopeOf.get(way.chunk);
    if (way && entry) return [nameOf(entry), ...way.path].join(".");
    // Roblox's users choose a package's name themselves, and take that of its class.
    const isRobloxClass = entryPoints.robloxEntries.has(chunk) && result?.isClass;
    return (isRobloxClass && result.localName) || chunk.moduleName;
  };
  return nameOf;
}

/** Whether `require` of the module's name loads this file. */
export function isLoadedAsHome({ scope: { file }, home }: FileNames): boolean {
  return file.language === "lua" && file.moduleName === home.id;
}

/** Finds the project's modules, and which of them each file belongs to. */
export function nameFiles(
  graph: Graph,
  scopes: FileScope[],
  entryPoints: EntryPoints,
): { files: FileNames[]; modules: Map<string, Owner> } {
  const modules = new Map<string, Owner>();
  const moduleNamed = (name: string, { file }: FileScope, line = 1) => {
    const module = modules.get(name) ?? moduleOwner(name, file.path, line);
    modules.set(name, module);
    return module;
  };
  const homeNameOf = homeNamer(graph, scopes, entryPoints);
  const files = scopes.map((scope): FileNames => {
    const { chunk, entries } = scope;
    const home = moduleNamed(homeNameOf(scope), scope);
    const opened = namingEntries(scope).map((entry) => ({ entry, module: moduleNamed(entry.name, scope, entry.line) }));
    const returnsSomething = chunk && (chunk.result !== null || scope.declarationOf(RETURNED));
    const isPart = entries.some((entry) => entry.role === "module" && entry.partial);
    const isFactory = returnsOnlyFactory(scope, home.id);
    const givesHome = returnsSomething && !isPart && !isFactory && !entryPoints.private.has(chunk);
    const requireName = givesHome ? chunk.moduleName : null;
    const homeEntry = homeEntryOf(scope);
    return { scope, home, homeEntry, opened, requireName, isFactory, holders: new Map(), named: new Map() };
  });
  const rank = (file: FileNames) => (isLoadedAsHome(file) ? 0 : file.scope.chunk?.isNative && !file.homeEntry ? 2 : 1);
  return { files: files.toSorted((left, right) => rank(left) - rank(right)), modules };
}
