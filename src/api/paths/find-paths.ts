import type { Graph } from "../../graph/graph.ts";
import { tableAt } from "../../graph/query.ts";
import type { EntryPoints } from "../entry-points.ts";
import type { FileScope } from "../file-scope.ts";
import { findCodedClasses } from "./coded-classes.ts";
import { findDeclaredTypes } from "./declared-types.ts";
import { nameFiles } from "./file-names.ts";
import { holdModuleTables } from "./module-tables.ts";
import { type Paths, placeKey } from "./paths.ts";
import { Routes } from "./routes.ts";

/** Notes the first field that each local variable is exported in. */
function noteExports({ routes, exports }: Paths): void {
  for (const field of [...routes.tables].flatMap(({ fields }) => fields)) {
    for (const token of field.key.startsWith("__") ? [] : field.from) {
      const key = placeKey({ chunk: field.place.chunk, token });
      if (!exports.has(key)) exports.set(key, field);
    }
  }
}

/** Finds the name under which each value shows: first the modules, then what they lead to, then the types. */
export function findPaths(graph: Graph, scopes: FileScope[], entryPoints: EntryPoints): Paths {
  const { files, modules } = nameFiles(graph, scopes, entryPoints);
  const paths: Paths = {
    graph,
    routes: new Routes(graph),
    files,
    byChunk: new Map(files.flatMap((file) => (file.scope.chunk ? [[file.scope.chunk.id, file]] : []))),
    modules,
    packages: new Set(modules.keys().map((name) => name.replace(/\..*/, ""))),
    moduleTables: new Map(),
    types: new Map(),
    typeListings: [],
    objectFields: new Map(),
    exports: new Map(),
  };
  holdModuleTables(paths);
  paths.routes.nameTables([...paths.routes.tables], tableAt(graph, graph.globals));
  findDeclaredTypes(paths);
  for (const file of files) findCodedClasses(file, paths);
  paths.routes.nameFunctions();
  noteExports(paths);
  return paths;
}
