import { posix } from "node:path";
import type { Config } from "../config/options.ts";
import { isPrivateFile, packagesOf } from "../config/packages.ts";
import type { Chunk, Graph, NodeId } from "../graph/graph.ts";
import { allFields, tableAt } from "../graph/query.ts";
import { spelling } from "../graph/spelling.ts";

const INIT_FILE = /(?:^|\/)init\.luau?$/;
/** Deep enough for `kit.widgets.Button`. */
const LONGEST_PATH = 3;

/** Which chunks a project's users load, and what they get to from there. */
export interface EntryPoints {
  /** Those that the configuration or a manifest names. */
  stated: Set<Chunk>;
  /** The configuration names them, so there are no others. */
  isConfigured: boolean;
  /** Those that only their own package can require. */
  private: Set<Chunk>;
  /** The stated ones that are required by their place in a game, and not by a name. */
  robloxEntries: Set<Chunk>;
}

/** Roblox code that has no manifest is still installed as its `init` file, with the rest of that folder inside it. */
function robloxPackageOf({ file }: Chunk, folders: Set<string>): string | undefined {
  const names = file.replace(INIT_FILE, "").split("/").slice(0, -1);
  const above = [".", ...names.map((_, index) => names.slice(0, index + 1).join("/"))];
  return /^init\./.test(file) ? undefined : above.find((folder) => folders.has(folder));
}

export function findEntryPoints({ chunks }: Graph, { entry, packages }: Config): EntryPoints {
  const inits = chunks.filter(({ file, requiresInstances }) => requiresInstances && INIT_FILE.test(file));
  const folders = new Set(inits.map(({ file }) => posix.dirname(file)));
  const isPrivate = (chunk: Chunk) =>
    packagesOf(chunk.file, packages).some((each) => each.entry)
      ? isPrivateFile(chunk.file, packages)
      : robloxPackageOf(chunk, folders) !== undefined;
  const entryFiles = new Set(packages.map((each) => each.entry?.file));
  const isStated = (chunk: Chunk) =>
    entry?.includes(chunk.moduleName) ?? (entryFiles.has(chunk.file) || (inits.includes(chunk) && !isPrivate(chunk)));
  const stated = new Set(chunks.filter(isStated));
  const isForRoblox = (chunk: Chunk) =>
    chunk.requiresInstances || packages.some((each) => each.tool === "wally" && each.entry?.file === chunk.file);
  return {
    stated,
    isConfigured: entry !== undefined,
    private: new Set(chunks.filter((chunk) => !stated.has(chunk) && isPrivate(chunk))),
    robloxEntries: new Set([...stated].filter(isForRoblox)),
  };
}

/** The values that callers get to from some chunks' results, each by its shortest path from the first such chunk. */
export function handedOutBy(chunks: Iterable<Chunk>, graph: Graph): Map<NodeId, { chunk: Chunk; path: string[] }> {
  const found = new Map<NodeId, { chunk: Chunk; path: string[] }>();
  for (const chunk of chunks)
    if (chunk.result !== null && !found.has(chunk.result)) found.set(chunk.result, { chunk, path: [] });
  // The map grows while it is walked.
  for (const [id, { chunk, path }] of found) {
    const table = path.length < LONGEST_PATH && id !== graph.globals ? tableAt(graph, id) : undefined;
    for (const [key, { node }] of table ? allFields(graph, table) : [])
      if (!found.has(node) && !spelling.privateName.test(key)) found.set(node, { chunk, path: [...path, key] });
  }
  return found;
}
