import picomatch from "picomatch";
import type { Loaded } from "../load-project.ts";
import { isBuiltInType, primitiveTypes } from "../model/built-in-types.ts";
import type { Finding } from "../model/diagnostic.ts";
import { nearNames, suggest } from "../model/nearest.ts";
import type { TypeNode } from "../model/type.ts";
import {
  allSubjects,
  childTypes,
  idOf,
  isCallable,
  isItem,
  isType,
  lastPart,
  namesIn,
  type Placed,
  typesOf,
} from "../model/walk.ts";
import type { ItemFinding } from "./parameters.ts";

function typeParametersIn(node: TypeNode): string[] {
  return [...(node.kind === "function" ? node.generics : []), ...childTypes(node).flatMap(typeParametersIn)];
}

/** Makes a check for type names that are neither Lua's nor the project's. */
export function typeChecker({
  project: { modules, luaVersion },
  config: { knownTypes },
  outlines,
  api: { hiddenTypes },
  linker,
}: Loaded): (placed: Placed) => ItemFinding[] {
  const ids = allSubjects(modules)
    .filter(({ subject, owners }) => isType(subject) || owners.length === 0)
    .map(({ subject }) => idOf(subject));
  const candidates = new Set([...primitiveTypes, ...ids, ...ids.map(lastPart).filter((name) => /^[A-Z]/.test(name))]);
  const namespaces = new Set(ids.map((id) => id.split(".")[0]));
  const isDeclared = knownTypes.length > 0 ? picomatch(knownTypes) : () => false;
  const declarations = [...outlines.values()].flatMap((outline) => outline.declarations);
  const localTypes = declarations.filter(({ shape }) => shape.kind === "type").map(({ path }) => path[0]);
  const privateTypes = new Set([...localTypes, ...hiddenTypes]);
  const nearest = new Map<string, string | undefined>();

  return ({ subject, owners }) => {
    // A function with no code or comment of its own is a re-export, and is checked where it is written.
    if (isItem(subject) && isCallable(subject) && !subject.definition && !subject.source.comment) return [];
    const types = typesOf(subject).filter(({ inferred }) => !inferred);
    const generics = [
      ...[subject, ...owners].flatMap((each) => each.generics.map(({ name }) => name)),
      ...types.flatMap(({ tree }) => typeParametersIn(tree)),
    ];
    const isKnown = (name: string) =>
      isBuiltInType(name.toLowerCase()) ||
      linker.outside?.claims(name) ||
      generics.includes(name.replace(/\.\.\.$/, "")) ||
      /^[A-Z]\d?$/.test(name) ||
      isDeclared(name) ||
      privateTypes.has(name) ||
      candidates.has(name);
    const unknown = types
      .flatMap(({ tree }) => namesIn(tree))
      .filter(({ name, url }) => url === null && !isKnown(name));
    return [...new Set(unknown.map(({ name }) => name))].flatMap((name): ItemFinding[] => {
      if (!nearest.has(name)) nearest.set(name, nearNames(name, candidates)[0]);
      const near = nearest.get(name);
      // Roblox's types, C's, and those under another library's name cannot be known here.
      const isForeign =
        luaVersion === "luau" || name.endsWith("_t") || (name.includes(".") && !namespaces.has(name.split(".")[0]));
      // A signature that is written freehand says `current-value` or `String` where no type is meant exactly.
      const isFreehand = isItem(subject) && subject.synopsis !== null && !name.includes(".");
      const isSlip = near !== undefined && (near.toLowerCase() !== name.toLowerCase() || name.includes("."));
      if ((isForeign || isFreehand) && !isSlip) return [];
      const remedy = suggest(near, "Document it, or list it under `knownTypes` if it comes from elsewhere.");
      return [
        {
          code: near ? "misspelt-type" : "unknown-type",
          message: `Unknown type \`${name}\` in \`${idOf(subject)}\`.`,
          remedy,
          word: name,
          // A plain word may have nothing to do with the module that it resembles.
          doubtful: near !== undefined && !isSlip && linker.findType(near, [])?.kind === "module",
          habit: near && !isSlip ? `spells ${name} in its own case` : undefined,
        },
      ];
    });
  };
}

/** One declaration would mend every use of an unknown type, so its first use stands for them all. */
export function firstUses(findings: Finding[]): Finding[] {
  const uses = Map.groupBy(findings, (finding) => (finding.code === "unknown-type" ? finding.word : finding));
  return [...uses.values()].flatMap((own) =>
    own.slice(0, 1).map((first) => ({
      ...first,
      message: own.length > 1 ? `${first.message} It is used in ${own.length} places.` : first.message,
    })),
  );
}
