import type { Api } from "../api/api.ts";
import type { Config } from "../config/options.ts";
import { isTealFile } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import type { Graph } from "../graph/graph.ts";
import { codeBlocksIn, isLuaBlock } from "../markdown/code-blocks.ts";
import type { Item } from "../model/api.ts";
import type { Report } from "../model/diagnostic.ts";
import type { Project } from "../model/project.ts";
import { pathFor, type Unique } from "../model/urls.ts";
import { reportEmptyPaths } from "../sources/empty-paths.ts";
import { guarded } from "../sources/source-file.ts";
import { Callees, shownAs } from "./callees.ts";
import type { Candidate } from "./candidate.ts";
import { candidatesIn } from "./candidates.ts";
import { choose, type Offer } from "./choose.ts";
import { Imports } from "./imports.ts";
import { codeFilesIn } from "./test-files.ts";

export interface Library {
  project: Project;
  config: Config;
  files: ProjectFiles;
  graph: Graph;
  api: Api;
}

function hasExample({ examples, description }: Item): boolean {
  return examples.length > 0 || codeBlocksIn(description).some(isLuaBlock);
}

function readCandidates(file: string, files: ProjectFiles, report: Report): Candidate[] {
  const text = files.read(file) ?? "";
  const { candidates = [], fault } = guarded(file, report, () => candidatesIn(text, isTealFile(file))) ?? {};
  if (fault)
    report({ ...fault, code: "file-skipped", message: `No examples are taken from this file. ${fault.message}`, file });
  return candidates;
}

/** The calls in some files that could be examples, for each public function that has none. */
export function offersIn(paths: string[], { config, files, graph, api }: Library, report: Report): Map<Item, Offer[]> {
  if (paths.length === 0) return new Map();
  const offers: Offer[] = [];
  const imports = new Imports(graph, api, config);
  const callees = new Callees(graph, api, imports);
  for (const file of paths) {
    for (const candidate of readCandidates(file, files, report)) {
      const code = imports.codeForUsers(candidate, file);
      if (code === undefined) continue;
      const calls = candidate.calls.map((call) => ({ call, names: callees.namesOf(call.callee, file) }));
      if (calls.some(({ names }) => names.length > 0 && names.every(({ internal }) => internal))) continue;
      for (const { call, names } of calls) {
        const item = call.role !== "setup" && shownAs(names, call.callee);
        if (item) offers.push({ item, file, code, candidate, call });
      }
    }
  }
  return new Map([...Map.groupBy(offers, ({ item }) => item)].filter(([item]) => !hasExample(item)));
}

/** Gives functions examples from the example files and from `examplesFrom`, and each file that gave one a page. */
export function addExamples(library: Library, pages: Unique, report: Report): void {
  const { project, config, files } = library;
  const named = config.examplesFrom.length > 0 ? codeFilesIn(config.examplesFrom, files, config) : [];
  reportEmptyPaths("examplesFrom", config.examplesFrom, named, files);
  const paths = new Set([...project.examples.map(({ file }) => file), ...named]);
  const cited = new Set<string>();
  for (const [item, offers] of offersIn([...paths], library, report)) {
    for (const { file, code, candidate } of choose(offers)) {
      const language = isTealFile(file) ? "teal" : /\.luau$/i.test(file) ? "luau" : "lua";
      item.examples.push({ code, language, source: { file, line: candidate.line } });
      cited.add(file);
    }
  }
  if (!config.sourcePages) return;
  const published = new Set([...project.files, ...project.examples].map(({ file }) => file));
  for (const file of paths.intersection(cited).difference(published))
    project.files.push({ file, requireName: null, url: pages.claim(`source/${pathFor(file)}`, "/") });
}
