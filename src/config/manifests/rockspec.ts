import { posix } from "node:path";
import type { ProjectFiles } from "../../files/project-files.ts";
import { asLuaVersion, type LuaVersion } from "../../model/lua-version.ts";
import { type Constant, fieldOf, stringsOf } from "../../values/constant.ts";
import { readDataFile } from "../../values/data-file.ts";
import { commandLine, emptyPackage, type Package, pathFrom, plainVersion } from "./package.ts";
import { type ListedFile, listedCommands, listedFiles, writtenFiles } from "./rock-modules.ts";
import { withoutRevision } from "./rock-versions.ts";

const ROCKSPEC_NAME = /^(.+)-([^-]+-\d+)\.rockspec$/;
const ROCKSPEC_FOLDER = /^rockspecs?$/;

const BOUNDS: Record<string, (minor: number, bound: number) => boolean> = {
  "<": (minor, bound) => minor < bound,
  "<=": (minor, bound) => minor <= bound,
  ">": (minor, bound) => minor > bound,
  ">=": (minor, bound) => minor >= bound,
};

/** Only a rock that is tied to one version tells which manual its readers need. */
export function pinnedVersion(range: string): LuaVersion | undefined {
  const bounds = [...range.matchAll(/(~>|[=<>]=?|)\s*5\.(\d)/g)];
  const allows = (minor: number) =>
    bounds.every(([, operator = "", bound]) => (BOUNDS[operator] ?? Object.is)(minor, Number(bound)));
  const [only, other] = [1, 2, 3, 4, 5].filter(allows);
  return only && !other ? asLuaVersion(`5.${only}`) : undefined;
}

/** LuaRocks requires a rockspec to be called `NAME-VERSION-REVISION.rockspec`, with the name in lower case. */
export function parseRockspecName(file: string): { name: string; version: string } | undefined {
  const [, name, version] = ROCKSPEC_NAME.exec(posix.basename(file)) ?? [];
  return name && version ? { name, version } : undefined;
}

/** The folder that a rockspec is for: its own, or the one above a folder of rockspecs. */
export function folderOfRockspec(file: string): string {
  const folder = posix.dirname(file);
  return ROCKSPEC_FOLDER.test(posix.basename(folder)) ? posix.dirname(folder) : folder;
}

/** The parts that a rockspec and `lux.toml` share. `listed` and `build` count their paths from `base`. */
export function rockContents(description: Constant, build: Constant, listed: ListedFile[], base: string) {
  // A name that ends in `.lua` is a path by mistake.
  const named = listed.filter(({ module }) => !module.endsWith(".lua"));
  const byModule = Map.groupBy(named, ({ module }) => module.replace(/\.init$/, ""));
  const inProject = (written: string[]) => [...new Set(written.flatMap((file) => pathFrom(base, file) ?? []))];
  return {
    summary: stringsOf(fieldOf(description, "summary"))[0],
    licence: stringsOf(fieldOf(description, "license"))[0],
    modules: Object.fromEntries([...byModule].map(([name, parts]) => [name, inProject(parts.map(({ file }) => file))])),
    commands: inProject(listedCommands(build)),
  };
}

/** The rocks in a rockspec's `dependencies`, and the versions of Lua that it asks for. */
export function rockDependencies(section: Constant): { names: string[]; luaRange: string | undefined } {
  const written = stringsOf(section).map((each) => each.trim());
  return {
    names: written.map((each) => each.replace(/[\s~=<>!].*/s, "")).filter((name) => name !== "lua"),
    luaRange: written.find((each) => /^lua\s*[~=<>\d]/.test(each)),
  };
}

/**
 * Where a rockspec's paths count from: its folder, or the top of the repository, or `source.dir` below either. The
 * first folders of `source.dir` are those that an archive unpacks to, and are not in the repository.
 */
function baseFolder(folder: string, sourceDir: string, listed: ListedFile[], files: ProjectFiles): string | undefined {
  const parts = sourceDir.split("/").filter((part) => part !== "..");
  const tails = [...parts.keys(), parts.length].map((start) => parts.slice(start).join("/")).reverse();
  const bases = [folder, "."].flatMap((top) => tails.map((tail) => posix.join(top, tail)));
  return bases.find((base) => listed.some(({ file }) => files.exists(posix.join(base, file))));
}

export function readRockspec(manifest: string, files: ProjectFiles): Package {
  const text = files.read(manifest) ?? "";
  const { globals } = readDataFile(text);
  const value = (key: string, ...path: string[]) => fieldOf(globals.get(key)?.value, ...path);
  const inFileName = parseRockspecName(manifest);
  const name = stringsOf(value("package"))[0] ?? inFileName?.name ?? "";
  const version = stringsOf(value("version"))[0] ?? inFileName?.version ?? "";
  const declared = listedFiles(value("build"));
  const listed = declared.length > 0 ? declared : writtenFiles(text);
  const folder = folderOfRockspec(manifest);
  const base = baseFolder(folder, stringsOf(value("source", "dir"))[0] ?? "", listed, files) ?? folder;
  const { names: dependencies, luaRange } = rockDependencies(value("dependencies"));
  return {
    ...emptyPackage("luarocks", manifest),
    ...rockContents(value("description"), value("build"), listed, base),
    name,
    folder: base === "." ? base : folder,
    version: plainVersion(withoutRevision(version)),
    install: commandLine("LuaRocks", "luarocks install", name.toLowerCase()),
    dependencies,
    luaVersion: pinnedVersion(luaRange ?? ""),
  };
}
