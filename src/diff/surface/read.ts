import type { Chunk, NodeId } from "../../graph/graph.ts";
import type { Loaded } from "../../load-project.ts";
import type { Documented, Module } from "../../model/api.ts";
import { ProjectCode } from "../code/project-code.ts";
import { CodedTargets } from "./coded.ts";
import { DeclaredTargets } from "./declared.ts";
import { Reference } from "./reference.ts";
import { createTarget, type Member, once, type Surface, type Target } from "./surface.ts";

const tableWith = (members: () => Map<string, Member>) => createTarget("table", { members: once(members) });

function memberOf(listing: Documented, target: Target, reference: Reference): Member {
  return { target, listing, isPublic: reference.isPublic(listing), isCoded: target.isCoded };
}

/** The surface that the modules of an `api.json` describe. */
export function surfaceOfModules(modules: Module[]): Surface {
  const reference = new Reference(modules);
  const declared = new DeclaredTargets(reference, () => surface);
  const memberFor = (subject: Documented) => memberOf(subject, declared.targetOf(subject), reference);
  const required = modules.filter(({ requireName }) => requireName !== null);
  const surface: Surface = {
    modules: tableWith(() => new Map(required.map((module) => [module.requireName ?? "", memberFor(module)]))),
    globals: tableWith(() => declared.globals()),
    reference,
    memberFor,
    code: undefined,
    moduleIn: (file) => {
      const name = required.find(({ source }) => source.file === file)?.requireName;
      return name ? { name, isDeclared: false } : undefined;
    },
  };
  return surface;
}

/** The node that each subject stands for. */
function nodesOf({ graph, api }: Loaded): Map<Documented, NodeId> {
  const nodes = new Map<Documented, NodeId>();
  for (const { id, result, moduleName } of graph.chunks) {
    const home = api.homes.get(id);
    if (home?.requireName === moduleName && result !== null) nodes.set(home, result);
  }
  for (const [id, subject] of api.subjects) if (!nodes.has(subject)) nodes.set(subject, id);
  return nodes;
}

export function surfaceOf(loaded: Loaded): Surface {
  const { project, graph, api, files, config } = loaded;
  const reference = new Reference(project.modules);
  const code = new ProjectCode((file) => (files.stat(file)?.isFile() ? files.read(file) : null));
  const declared = new DeclaredTargets(reference, () => surface);
  const coded = new CodedTargets({ graph, api, reference, declared, code, surface: () => surface });
  const nodes = nodesOf(loaded);

  const requiredAs = ({ id, result, moduleName }: Chunk): Member => {
    const home = api.homes.get(id);
    const listing = home && reference.shows(home) ? home : undefined;
    const isLoadedByCallers = [listing?.requireName, listing?.name].includes(moduleName);
    const isPublic = listing !== undefined && isLoadedByCallers && reference.isPublic(listing);
    const target = result === null ? createTarget("nothing", { isCoded: true }) : coded.targetOf(result);
    return { target, listing, isPublic, isCoded: true };
  };
  const surface: Surface = {
    modules: tableWith(() => new Map(graph.chunks.map((chunk) => [chunk.moduleName, requiredAs(chunk)]))),
    globals: coded.targetOf(graph.globals),
    reference,
    memberFor: (subject) => {
      const node = nodes.get(subject);
      return memberOf(subject, node === undefined ? declared.targetOf(subject) : coded.targetOf(node), reference);
    },
    code,
    moduleIn: (file) => {
      const name = graph.chunks.find((chunk) => chunk.file === file)?.moduleName;
      return name === undefined ? undefined : { name, isDeclared: file in config.declaredModules };
    },
  };
  return surface;
}
