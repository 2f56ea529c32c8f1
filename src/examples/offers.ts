// Holds a file's candidates against the project: which functions they show, and whether its users could run them.
import type { Api } from "../api/api.ts";
import type { Config } from "../config/options.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import type { Graph } from "../graph/graph.ts";
import type { Project } from "../model/project.ts";
import { Callees, shownAs } from "./callees.ts";
import type { Candidate } from "./candidate.ts";
import type { Offer } from "./choose.ts";
import { Imports } from "./imports.ts";
import { severalResultsTest } from "./several-results.ts";

export interface Library {
  project: Project;
  config: Config;
  files: ProjectFiles;
  graph: Graph;
  api: Api;
}

/** Gives for a candidate an offer to each public function that it shows. */
export function offerFinder({ config, files, graph, api }: Library): (candidate: Candidate, file: string) => Offer[] {
  const imports = new Imports(graph, api, config);
  const callees = new Callees(graph, api, imports);
  const hasSeveralResults = severalResultsTest(graph, files);
  return (candidate, file) => {
    const calls = candidate.calls.map((call) => {
      const node = callees.nodeOf(call.callee, file);
      return { call, node, names: node ? callees.namesOf(node) : [] };
    });
    if (calls.some(({ names }) => names.length > 0 && names.every(({ internal }) => internal))) return [];
    const checked = calls.find(({ call }) => call.givesResult)?.node;
    const forFirst = checked?.kind === "function" && hasSeveralResults(checked) ? candidate.codeForFirstResult : null;
    const code = imports.codeForUsers(forFirst ?? candidate.code, candidate, file);
    if (code === undefined) return [];
    return calls.flatMap(({ call, names }) => {
      const item = call.role !== "setup" && shownAs(names, call.callee);
      return item ? { item, file, code, candidate, call } : [];
    });
  };
}
