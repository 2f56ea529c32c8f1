import type { Declaration } from "./declaration.ts";
import type { Exports } from "./exports.ts";
import type { Outline } from "./outline.ts";

/** The tables whose objects a caller gets from the file's exports, or from those objects' methods in turn. */
export function handedOut({ declarations }: Outline, exports: Exports): Set<string> {
  const loaded = declarations.filter(({ inFunction }) => !inFunction);
  const membersOf = Map.groupBy(loaded, ({ path }) => path.slice(0, -1).join("."));
  const tables = new Set<string>();
  const functions = new Set<Declaration>();

  const follow = (declaration: Declaration) => {
    const origin = exports.origin(declaration);
    if (origin.shape.kind === "function") functions.add(origin);
  };
  const addTable = (path: string[]) => {
    const index = exports.declarationOf([...path, "__index"])?.shape;
    const name = (index?.kind === "reference" ? index.path : path).join(".");
    if (name === "" || tables.has(name)) return;
    tables.add(name);
    for (const member of membersOf.get(name) ?? []) if (!/^_[^_]/.test(member.path.at(-1) ?? "")) follow(member);
  };

  for (const declaration of loaded) if (exports.reachOf(declaration)) follow(declaration);
  // The set grows while it is walked.
  for (const { shape, path: own } of functions) {
    for (const source of shape.kind === "function" ? shape.sources : []) {
      const [root = "", ...rest] = source.split(".");
      const path = [...(root === "self" ? own.slice(0, -1) : [root]), ...rest];
      const declaration = exports.declarationOf(path);
      // A method that the file does not define, such as `new`, comes from a class library.
      if (!declaration) addTable(path.slice(0, -1));
      else if (exports.origin(declaration).shape.kind === "function") follow(declaration);
      else addTable(path);
    }
  }
  return tables;
}
