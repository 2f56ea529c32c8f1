// LuaRocks puts all rocks' modules together in TREE/share/lua/5.x and TREE/lib/lua/5.x. The rest of a rock is in
// TREE/lib/luarocks/rocks-5.x/NAME/VERSION, and manifests beside it say which files are whose.
import { join } from "node:path";
import { isSafePath } from "../../files/manifest.ts";
import { isCodeFile } from "../../files/paths.ts";
import { asLuaVersion } from "../../model/lua-version.ts";
import { type Constant, fieldOf, isTable, stringsOf } from "../../values/constant.ts";
import { foldersIn, liesIn } from "../folders.ts";
import type { Installed } from "../installed.ts";
import { globalIn, installedRock, isBinary, moduleAt } from "./rock.ts";

/** Before version 3, LuaRocks often left out the version of Lua. */
const ROCKS_FOLDER = /^rocks(?:-(\d\.\d))?$/;

/** The paths in a table of `rock_manifest`, where a folder is a table and a file is its checksum. */
function pathsIn(folder: Constant): string[] {
  const entries = isTable(folder) ? [...folder.fields] : [];
  return entries.flatMap(([name, value]) => (isTable(value) ? pathsIn(value).map((path) => `${name}/${path}`) : name));
}

class RocksFolder {
  readonly #folder: string;
  readonly #shared: string;
  readonly #luaVersions: string[];
  #repository: Constant;

  constructor(tree: string, folder: string, luaVersion: string | undefined) {
    this.#folder = folder;
    this.#shared = join(tree, "share/lua");
    this.#luaVersions = luaVersion ? [luaVersion] : foldersIn(this.#shared);
  }

  /** A rock's own manifest is far shorter than the tree's, and also lists its Teal files. */
  #modulePaths(name: string, version: string): string[] {
    const own = globalIn(join(this.#folder, name, version, "rock_manifest"), "rock_manifest");
    const paths = [...pathsIn(fieldOf(own, "lua")), ...pathsIn(fieldOf(own, "lib"))];
    if (paths.length > 0) return paths;
    this.#repository ??= globalIn(join(this.#folder, "manifest"), "repository") ?? null;
    const builds = fieldOf(this.#repository, name, version);
    const modules = fieldOf(isTable(builds) ? builds.list[0] : undefined, "modules");
    return isTable(modules) ? [...modules.fields.values()].flatMap(stringsOf) : [];
  }

  /** Where another rock or version has taken a file's place, LuaRocks puts the rock's name and version before it. */
  #deployed(path: string, name: string, version: string): string | undefined {
    const displaced = `${`${name}_${version}`.replace(/[-.]/g, "_")}-${path}`;
    return this.#luaVersions
      .flatMap((lua) => [displaced, path].map((file) => join(this.#shared, lua, file)))
      .find((file) => liesIn(this.#shared, file));
  }

  #rock(name: string, version: string): Installed {
    const folder = join(this.#folder, name, version);
    const paths = this.#modulePaths(name, version).filter(isSafePath);
    const code = paths.filter(isCodeFile).flatMap((path) => {
      const file = this.#deployed(path, name, version);
      return file ? [[path, file]] : [];
    });
    return installedRock(name, version, folder, {
      rockspec: join(folder, `${name}-${version}.rockspec`),
      code: Object.fromEntries(code),
      binaries: paths.filter(isBinary).map(moduleAt),
      extras: folder,
      luaVersion: this.#luaVersions.length === 1 ? asLuaVersion(this.#luaVersions[0]) : undefined,
    });
  }

  rocks(): Installed[] {
    return foldersIn(this.#folder).flatMap((name) =>
      foldersIn(join(this.#folder, name)).map((version) => this.#rock(name, version)),
    );
  }
}

/** The rocks of a tree, those for the newest Lua first. */
export function luarocksPackages(tree: string): Installed[] {
  const top = join(tree, "lib/luarocks");
  return foldersIn(top)
    .reverse()
    .flatMap((name) => {
      const match = ROCKS_FOLDER.exec(name);
      return match ? new RocksFolder(tree, join(top, name), match[1]).rocks() : [];
    });
}
