import type { Api } from "./api/api.ts";
import { assemble } from "./api/assemble.ts";
import { copyOfApi } from "./api/copy.ts";
import { findEntryPoints } from "./api/entry-points.ts";
import { reportLostComments } from "./api/lost-comments.ts";
import type { Config } from "./config/options.ts";
import type { Outline } from "./lua/outline.ts";
import type { Report } from "./model/diagnostic.ts";
import { allSubjects } from "./model/walk.ts";
import { keep, type Store, userStore } from "./reading/cache.ts";
import { readGraph } from "./reading/read-graph.ts";
import { readSources } from "./reading/read-sources.ts";
import type { SourceCode, SourceText } from "./sources/source-file.ts";

export interface Purpose {
  /** A site will be made, whose Run buttons depend on what each file and function uses. */
  isForSite?: boolean;
  /** In place of the user's cache. */
  store?: Store;
}

/** The little of a file's syntax that outputs need. */
export type KeptOutline = Pick<Outline, "fault" | "moduleCall" | "declarations"> &
  Pick<SourceCode, "needs" | "functionUses">;

function keptOf({ outline, needs, functionUses }: SourceCode): KeptOutline {
  const { fault, moduleCall, declarations } = outline;
  const types = declarations.filter(({ shape }) => shape.kind === "type");
  return { needs, fault, moduleCall, functionUses, declarations: types };
}

/** The three stages whose results are kept: each file's reading, the graph and the API. */
function runKeptStages(texts: SourceText[], config: Config, report: Report, purpose: Purpose) {
  const { isForSite = false, store = userStore(config) } = purpose;
  const files = readSources(texts, config, store, isForSite);
  const readings = files.flatMap(({ result }) => result ?? []);
  const sources = readings.map(({ file }) => file);
  const graph = readGraph(sources, config, store);

  const entryPoints = findEntryPoints(graph.result, config);
  const settings = { private: config.private, publishes: config.publishes, sort: config.sort };
  const input = [files.map(({ key }) => key), graph.key, settings, config.entry, config.packages];
  const assembled = keep(store, "api", input, (reportHere) => {
    const made = assemble(readings, graph.result, entryPoints, settings, reportHere);
    reportLostComments(readings, made.modules, reportHere);
    return made;
  });
  for (const { findings } of [...files, graph, assembled]) findings.forEach(report);

  // A C file with no documentation is a source only if something in the reference comes from it.
  const cited = new Set(allSubjects(assembled.result.modules).map(({ subject }) => subject.source.file));
  const used = sources.filter(({ moduleName, path }) => moduleName !== "" || cited.has(path));
  const outlines = new Map(used.map((file) => [file.path, keptOf(file)]));
  return { graph: graph.result, assembled: assembled.result, entryPoints, outlines };
}

/** The API, as a copy that is the caller's to complete. The files' syntax has been let go by the time it is made. */
export function readApi(texts: SourceText[], config: Config, report: Report, purpose: Purpose) {
  const { graph, assembled, entryPoints, outlines } = runKeptStages(texts, config, report, purpose);
  const api: Api = { ...copyOfApi(assembled), entryPoints };
  return { graph, api, outlines };
}
