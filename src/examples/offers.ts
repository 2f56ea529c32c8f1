// Holds a file's candidates against the project: which functions they show, and whether its users could run them.
import { posix } from "node:path";
import type { Api } from "../api/api.ts";
import type { Config } from "../config/options.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import type { Graph } from "../graph/graph.ts";
import type { Project } from "../model/project.ts";
import { Callees, shownAs } from "./callees.ts";
import type { Candidate } from "./candidate.ts";
import type { Offer } from "./choose.ts";
import { Imports } from "./imports.ts";
import { type Returns, returnsFinder } from "./returns.ts";

const START_OF_PATH = /^(?:\.\.?\/)?\w[\w.-]*(?=\/|$)/;

export interface Library {
  project: Project;
  config: Config;
  files: ProjectFiles;
  graph: Graph;
  api: Api;
}

/** The function's own code may show that it returns more than the test saw, or what a truthy result is. */
function withExactResult(candidate: Candidate, returns: Returns | undefined): Candidate {
  const { code, codeForFirstResult, isTruthy } = candidate;
  if (returns?.several) return { ...candidate, code: codeForFirstResult ?? code };
  return isTruthy && returns?.boolean ? { ...candidate, code: `${code} --> true`, results: ["true"] } : candidate;
}

/** Whether a string is a path into the project, from its root or from the test's folder. Users have no such files. */
function namesProjectFile(text: string, file: string, files: ProjectFiles): boolean {
  const start = START_OF_PATH.exec(text)?.[0];
  return start !== undefined && [".", posix.dirname(file)].some((folder) => files.exists(posix.join(folder, start)));
}

/** Gives for a candidate an offer to each public function that it shows. */
export function offerFinder({ config, files, graph, api }: Library): (candidate: Candidate, file: string) => Offer[] {
  const imports = new Imports(graph, api, config);
  const returnsOf = returnsFinder(graph, files);
  const callees = new Callees(graph, api, imports, returnsOf);
  return (offered, file) => {
    if (offered.strings.some((text) => namesProjectFile(text, file, files))) return [];
    const calls = offered.calls.map((call) => {
      const node = callees.nodeOf(call.callee, file);
      return { call, node, names: node ? callees.namesOf(node) : [] };
    });
    if (calls.some(({ names }) => names.length > 0 && names.every(({ internal }) => internal))) return [];
    const checked = calls.find(({ call }) => call.givesResult)?.node;
    const candidate = withExactResult(offered, checked?.kind === "function" ? returnsOf(checked) : undefined);
    const code = imports.codeForUsers(candidate, file);
    if (code === undefined) return [];
    return calls.flatMap(({ call, names }) => {
      const item = call.role !== "setup" && shownAs(names, call.callee);
      return item ? { item, file, code, candidate, call } : [];
    });
  };
}
