// A system's own package manager, such as apt, puts modules in TREE/share/lua/5.x and leaves no manifest.
import { join } from "node:path";
import { isCodeFile } from "../../files/paths.ts";
import { asLuaVersion } from "../../model/lua-version.ts";
import { foldersIn, isFolder, liesIn, namesIn } from "../folders.ts";
import type { Installed } from "../installed.ts";
import { installedRock, moduleAt } from "./rock.ts";

/** It also ends a loop of links. */
const DEEPEST_MODULE = 8;

/** Links are followed within `shared`, since one version's folder often links to another's files. */
function codeBelow(folder: string, shared: string, parts: string[] = []): string[] {
  return namesIn(join(folder, ...parts)).flatMap((name) => {
    const [inner, file] = [[...parts, name], join(folder, ...parts, name)];
    if (name.startsWith(".") || !liesIn(shared, file)) return [];
    if (isFolder(file)) return inner.length < DEEPEST_MODULE ? codeBelow(folder, shared, inner) : [];
    return isCodeFile(name) ? inner.join("/") : [];
  });
}

/** A package for each top-level name on a tree's module path, those for the newest Lua first. */
export function modulesWithoutManifest(tree: string): Installed[] {
  const shared = join(tree, "share/lua");
  return foldersIn(shared)
    .reverse()
    .flatMap((version) => {
      const folder = join(shared, version);
      const byTopName = Map.groupBy(codeBelow(folder, shared), (path) => moduleAt(path).replace(/\..*/, ""));
      return [...byTopName].map(([name, paths]) => {
        const code = Object.fromEntries(paths.map((path) => [path, join(folder, path)]));
        return installedRock(name, null, folder, { code, binaries: [], luaVersion: asLuaVersion(version) });
      });
    });
}
