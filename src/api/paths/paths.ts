import type { ModuleEntry } from "../../dialects/dialect.ts";
import type { Binding, ChunkId, Field, Graph, TableNode } from "../../graph/graph.ts";
import type { FileScope } from "../file-scope.ts";
import type { Listing, Owner } from "../listing.ts";
import type { Holder, Routes } from "./routes.ts";

/** What one file's comments and code call things. */
export interface FileNames {
  scope: FileScope;
  /** The module that the file's exports belong to. */
  home: Owner;
  /** The comment that names `home`, if one does. */
  homeEntry: ModuleEntry | undefined;
  /** The modules that its comments name, in order. */
  opened: { entry: ModuleEntry; module: Owner }[];
  /** What `require` takes, if users can write that and it gives the members of `home`. */
  requireName: string | null;
  /** What it returns is only the factory of the module that its comments describe. */
  isFactory: boolean;
  /** What this file calls a table, whatever other files call it. */
  holders: Map<TableNode, Holder>;
  /** The classes and modules that its comments name, by those names and by their variables. */
  named: Map<string, Owner>;
}

/** Under which names the graph's values show. `findPaths` makes it, and nothing changes it afterwards. */
export interface Paths {
  graph: Graph;
  routes: Routes;
  /** Of the files that make one module, the one that `require` loads comes first. */
  files: FileNames[];
  byChunk: Map<ChunkId, FileNames>;
  modules: Map<string, Owner>;
  /** The first parts of the modules' names. */
  packages: Set<string>;
  /** The tables that are modules' own. */
  moduleTables: Map<TableNode, Owner>;
  /** Types by the names that comments use for them throughout the project, which need not be their ids. */
  types: Map<string, Owner>;
  /** The classes, aliases, enums and interfaces, each after any that holds it. */
  typeListings: TypeListing[];
  /** The fields of objects that a constructor fills with functions itself, by the `chunk:token` of their declarations. */
  objectFields: Map<string, Field[]>;
  /** For a local variable's binding, the field that exports it, by `chunk:token`. */
  exports: Map<string, Field>;
}

export interface TypeListing extends Listing {
  type: Owner;
  /** It is the table of the module that it is in, and so shares that page. */
  isModuleTable?: boolean;
  /** The variable that an earlier release named its page after. */
  formerName?: string | null;
}

export function placeKey({ chunk, token }: Binding["place"]): string {
  return `${chunk}:${token}`;
}

/** The module that is open at a line. */
export function moduleAt({ opened, home }: FileNames, line: number): Owner {
  return opened.findLast(({ entry }) => entry.line <= line)?.module ?? home;
}

/** The module with the longest name that starts a path, and the rest of the path. */
export function longestModule({ modules }: Paths, path: string[]): { module: Owner; rest: string[] } | undefined {
  for (let length = path.length; length > 0; length--) {
    const module = modules.get(path.slice(0, length).join("."));
    if (module) return { module, rest: path.slice(length) };
  }
  return undefined;
}

/** Makes a type the owner of a table's fields. `prefix` is how callers reach its plain functions. */
export function holdAsType(table: TableNode, type: Owner, file: FileNames, { routes }: Paths, prefix?: string): void {
  const [wasReached, holder] = [routes.tables.has(table), { owner: type, prefix }];
  const isForeign = !file.scope.made(table) && !table.isGlobal;
  file.holders.set(table, holder);
  if (isForeign || routes.holderOf(table)?.owner.address) return;
  routes.hold(table, holder);
  if (!wasReached) routes.nameTables([table]);
}
