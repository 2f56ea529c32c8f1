import picomatch from "picomatch";
import { isBuiltInType, primitiveTypes } from "../model/built-in-types.ts";
import { nearNames, suggest } from "../model/nearest.ts";
import type { Project } from "../model/project.ts";
import type { TypeNode } from "../model/type.ts";
import { allSubjects, childTypes, idOf, isType, lastPart, namesIn, type Placed, typesOf } from "../model/walk.ts";
import type { ItemFinding } from "./parameters.ts";

function typeParametersIn(node: TypeNode): string[] {
  return [...(node.kind === "function" ? node.generics : []), ...childTypes(node).flatMap(typeParametersIn)];
}

/** Makes a check for type names that are neither Lua's nor the project's. */
export function typeChecker({ modules, luaVersion }: Project, knownTypes: string[]): (placed: Placed) => ItemFinding[] {
  const ids = allSubjects(modules)
    .filter(({ subject, owners }) => isType(subject) || owners.length === 0)
    .map(({ subject }) => idOf(subject));
  const candidates = new Set([...primitiveTypes, ...ids, ...ids.map(lastPart).filter((name) => /^[A-Z]/.test(name))]);
  const namespaces = new Set(ids.map((id) => id.split(".")[0]));
  const isDeclared = knownTypes.length > 0 ? picomatch(knownTypes) : () => false;
  const nearest = new Map<string, string | undefined>();

  return ({ subject, owners }) => {
    const types = typesOf(subject).filter(({ inferred }) => !inferred);
    const generics = [
      ...[subject, ...owners].flatMap((each) => each.generics.map(({ name }) => name)),
      ...types.flatMap(({ tree }) => typeParametersIn(tree)),
    ];
    const isKnown = (name: string) =>
      isBuiltInType(name) ||
      generics.includes(name.replace(/\.\.\.$/, "")) ||
      /^[A-Z]\d?$/.test(name) ||
      isDeclared(name) ||
      candidates.has(name);
    const unknown = types
      .flatMap(({ tree }) => namesIn(tree))
      .filter(({ name, url }) => url === null && !isKnown(name));
    return [...new Set(unknown.map(({ name }) => name))].flatMap((name): ItemFinding[] => {
      if (!nearest.has(name)) nearest.set(name, nearNames(name, candidates)[0]);
      const near = nearest.get(name);
      // Roblox's types, and those under another library's name, cannot be known here.
      const isForeign = luaVersion === "luau" || (name.includes(".") && !namespaces.has(name.split(".")[0]));
      if (isForeign && near === undefined) return [];
      const remedy = suggest(near, "Document it, or list it under `knownTypes` if it comes from elsewhere.");
      return [
        {
          code: near ? "misspelt-type" : "unknown-type",
          message: `Unknown type \`${name}\` in \`${idOf(subject)}\`.`,
          remedy,
          word: name,
        },
      ];
    });
  };
}
