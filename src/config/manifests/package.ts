import { posix } from "node:path";
import { isCodeFile, withoutExtension } from "../../files/paths.ts";
import type { ProjectFiles } from "../../files/project-files.ts";
import type { LuaVersion } from "../../model/lua-version.ts";

/** What a user types or pastes to get a package. */
export interface Install {
  tool: string;
  language: string;
  code: string;
}

/** What one manifest says. Paths count from the project's folder, and never lead out of it. */
export interface Package {
  tool: "luarocks" | "lux" | "wally" | "pesde" | "lit";
  /** As the manifest spells it, with its owner: `LuaSocket`, `littensy/charm`. Empty if it does not say. */
  name: string;
  /** The latest release, without a rockspec's revision. */
  version: string | undefined;
  folder: string;
  manifest: string;
  summary: string | undefined;
  licence: string | undefined;
  /** Missing for a package that cannot be published. */
  install: Install | undefined;
  luaVersion: LuaVersion | undefined;
  /** The one module that the manifest tells users to load. A rock has none: each of its modules can be loaded. */
  entry: { module: string; file: string } | undefined;
  /** The files that make each module that the manifest lists. A C module can have several, and share them. */
  modules: Record<string, string[]>;
  /** Apart from the entry, no file in this folder can be required from outside the package. */
  privateFolder: string | undefined;
  /** The files that are installed as commands. */
  commands: string[];
  /** The names of the packages that it needs in order to run. Those of a lit package are not read. */
  dependencies: string[];
}

/** Readers paste install lines, so a name or version must be one that needs no quoting. */
const PLAIN_NAME = /^\w[\w.-]*(?:\/\w[\w.-]*)?$/;
const PLAIN_VERSION = /^\d[\w.+-]*$/;

export const isPlainName = (name: string): boolean => PLAIN_NAME.test(name);

export function plainVersion(version: string | undefined): string | undefined {
  return version !== undefined && PLAIN_VERSION.test(version) ? version : undefined;
}

export function commandLine(tool: string, command: string, name: string): Install | undefined {
  return isPlainName(name) ? { tool, language: "text", code: `${command} ${name}` } : undefined;
}

/** `littensy/charm` is `charm`. */
export const withoutOwner = (name: string): string => name.replace(/.*\//, "");

/** `TableUtil`, `table-util` and `table_util` are spellings of one name. */
export function isSameName(left: string, right: string): boolean {
  const letters = (name: string) => name.toLowerCase().replace(/[-_. ]/g, "");
  return letters(left) === letters(right);
}

/** A path that a manifest in `folder` names, unless it leads out of the project. */
export function pathFrom(folder: string, written: string): string | undefined {
  const path = posix.join(folder, written.replaceAll("\\", "/")).replace(/\/$/, "");
  return /^(?:\.\.(?:\/|$)|\/|[a-z]:)/i.test(path) || written.startsWith("/") ? undefined : path;
}

export function isInFolder(folder: string, file: string): boolean {
  return folder === "." || file.startsWith(`${folder}/`);
}

export const isInitFile = (file: string): boolean => /^init$/i.test(posix.basename(withoutExtension(file)));

/** The file that loads for a path: the path itself, or the `init` file of that folder. */
export function moduleFileAt(path: string | undefined, files: ProjectFiles): string | undefined {
  if (path === undefined) return undefined;
  const candidates = [path, posix.join(path, "init.luau"), posix.join(path, "init.lua")];
  return candidates.find((file) => isCodeFile(file) && files.stat(file)?.isFile());
}

/** Wally and pesde allow no capitals in a name, so the author's own spelling is taken from a file or folder. */
export function entryNamed(name: string, file: string, folder: string, files: ProjectFiles): Package["entry"] {
  const spellings = [posix.basename(withoutExtension(file)), files.folderName(folder)];
  const module = spellings.find((spelling) => isSameName(spelling, withoutOwner(name))) ?? withoutOwner(name);
  return { module, file };
}

/** A package of which nothing is known but where its manifest is. */
export function emptyPackage(tool: Package["tool"], manifest: string): Package {
  return {
    tool,
    name: "",
    version: undefined,
    folder: posix.dirname(manifest),
    manifest,
    summary: undefined,
    licence: undefined,
    install: undefined,
    luaVersion: undefined,
    entry: undefined,
    modules: {},
    privateFolder: undefined,
    commands: [],
    dependencies: [],
  };
}
