import { basename, dirname } from "node:path";
import { rockDependencies } from "../../config/manifests/rockspec.ts";
import { isCodeFile, withoutExtension } from "../../files/paths.ts";
import { ProjectFiles } from "../../files/project-files.ts";
import { canonicalModuleName } from "../../lua/requires.ts";
import type { Constant } from "../../values/constant.ts";
import { readDataFile } from "../../values/data-file.ts";
import { isFolder } from "../folders.ts";
import type { Installed, RockParts } from "../installed.ts";

export const isBinary = (file: string): boolean => /\.(?:so|dll|dylib)$/i.test(file);

/** The name that loads a file on the module path. */
export const moduleAt = (path: string): string => canonicalModuleName(withoutExtension(path));

/** The text of a file of a tree. It is empty if the file is missing, or is a link that leads out of its folder. */
export function textOf(path: string): string {
  return (isFolder(dirname(path)) && new ProjectFiles(dirname(path)).read(basename(path))) || "";
}

/** A global of one of LuaRocks' files, which are Lua. The file is not run. */
export function globalIn(path: string, name: string): Constant {
  return readDataFile(textOf(path)).globals.get(name)?.value;
}

export function installedRock(name: string, version: string | null, folder: string, rock: RockParts): Installed {
  const sources = Object.keys(rock.code).filter(isCodeFile).map(moduleAt);
  const binaries = rock.binaries.filter((module) => !sources.includes(module));
  return {
    name,
    version,
    folder,
    modules: [...new Set([...sources, ...binaries])],
    dependencies: rock.rockspec ? rockDependencies(globalIn(rock.rockspec, "dependencies")).names : [],
    rock: { ...rock, binaries },
  };
}
