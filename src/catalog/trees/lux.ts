// Lux gives each rock a folder TREE/LUA_VERSION/ID-NAME@VERSION, which holds src/, lib/, etc/ and package.rockspec.
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { isCodeFile } from "../../files/paths.ts";
import { asLuaVersion } from "../../model/lua-version.ts";
import { filesBelow, foldersIn, liesIn } from "../folders.ts";
import type { Installed } from "../installed.ts";
import { installedRock, isBinary, moduleAt } from "./rock.ts";

const LUA_FOLDER = /^(?:5\.\d|jit(?:52)?)$/;
const ROCK_FOLDER = /^[\da-f]+-(?<name>.+)@(?<version>[^@]+)$/;
/** With `--nvim`, a rock's `etc` is a folder in one of these. */
const NEOVIM_FOLDERS = ["site/pack/lux/start", "site/pack/lux/opt"];

function rocksIn(top: string): Installed[] {
  return foldersIn(top).flatMap((entry) => {
    const { name, version } = ROCK_FOLDER.exec(entry)?.groups ?? {};
    const folder = join(top, entry);
    if (!name || !version || !["src", "package.rockspec"].some((part) => existsSync(join(folder, part)))) return [];
    const filesIn = (part: string) => (liesIn(folder, join(folder, part)) ? filesBelow(join(folder, part)) : []);
    const forNeovim = NEOVIM_FOLDERS.map((each) => join(top, each, name)).find((each) => liesIn(top, each));
    const etc = join(folder, "etc");
    const code = filesIn("src").filter(isCodeFile);
    return installedRock(name, version, folder, {
      rockspec: join(folder, "package.rockspec"),
      code: Object.fromEntries(code.map((path) => [path, join(folder, "src", path)])),
      binaries: filesIn("lib").filter(isBinary).map(moduleAt),
      extras: forNeovim ?? (liesIn(folder, etc) ? etc : folder),
      luaVersion: asLuaVersion(basename(top).replace(/^jit.*/, "luajit")),
    });
  });
}

/** The rocks of a tree such as `.lux`, or of one of its folders such as `.lux/5.4`. */
export function luxPackages(tree: string): Installed[] {
  const versions = foldersIn(tree).filter((name) => LUA_FOLDER.test(name));
  return [".", ...versions.reverse()].flatMap((name) => rocksIn(join(tree, name)));
}
