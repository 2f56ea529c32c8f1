import { type Graph, NO_SOURCE } from "../graph/graph.ts";
import { emptyOutline } from "../lua/outline.ts";
import type { Report } from "../model/diagnostic.ts";
import type { Reading } from "../reading/read-file.ts";
import type { SourceCode } from "../sources/source-file.ts";
import type { ApiSettings, AssembledApi } from "./api.ts";
import { attachEntries } from "./attach.ts";
import type { EntryPoints } from "./entry-points.ts";
import { FileScope } from "./file-scope.ts";
import { writeItems } from "./items/write-items.ts";
import { findPaths } from "./paths/find-paths.ts";
import { reportClashes, reportCuts } from "./reports.ts";

/** Stands for the source of the modules that have none. */
function blankReading(): Reading {
  const text = { path: NO_SOURCE, text: "", moduleName: "" };
  const file: SourceCode = {
    ...text,
    language: "c",
    outline: emptyOutline(),
    codeDigest: "",
    program: null,
    tokenStarts: new Uint32Array(),
  };
  return { file, entries: [], listsUnmarked: true, style: undefined, docBlocks: [], markedLines: [] };
}

/** A C file may open several modules. Its comments go with the first. */
function scopesOf(readings: Reading[], graph: Graph, { stated }: EntryPoints): FileScope[] {
  const chunks = Map.groupBy(graph.chunks, ({ file }) => file);
  return [...readings, blankReading()].flatMap((reading) => {
    const [first, ...others] = chunks.get(reading.file.path) ?? [];
    const further = others.map((chunk) => new FileScope({ ...reading, entries: [] }, chunk, graph));
    // Even where the project's style lists only what has a comment, users need to see what an entry point gives.
    const own = first && stated.has(first) && !reading.style ? { ...reading, listsUnmarked: true } : reading;
    return first || reading.entries.length > 0 ? [new FileScope(own, first, graph), ...further] : [];
  });
}

/** Joins what the comments say to what the code makes. */
export function assemble(
  readings: Reading[],
  graph: Graph,
  entryPoints: EntryPoints,
  settings: ApiSettings,
  report: Report,
): AssembledApi {
  const paths = findPaths(graph, scopesOf(readings, graph, entryPoints), entryPoints);
  reportClashes(paths, report);
  reportCuts(paths, report);
  return writeItems(paths, attachEntries(paths, settings), settings, report);
}
