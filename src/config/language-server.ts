import { z } from "zod";
import type { ProjectFiles } from "../files/project-files.ts";
import type { Report } from "../model/diagnostic.ts";
import { asLuaVersion, type LuaVersion } from "../model/lua-version.ts";
import { parseJson } from "./foreign-settings.ts";

/** EmmyLua lays its own file over `.luarc.json`, and LuaLS reads `.luarc.jsonc` only if that is missing. */
const FILES = [".emmyrc.json", ".luarc.json", ".luarc.jsonc"];

/** Both servers take a nested key and a dotted one for the same, and LuaLS allows `Lua.` before either. */
const VERSION_PATHS = [["runtime.version"], ["runtime", "version"]].flatMap(([first, ...rest]) => [
  [`${first}`, ...rest],
  [`Lua.${first}`, ...rest],
  ["Lua", `${first}`, ...rest],
]);

/** LuaLS writes `Lua 5.1`, and EmmyLua `Lua5.1` or `LuaJIT2`. */
function versionNamed(name: string): LuaVersion | undefined {
  return name.startsWith("LuaJIT") ? "luajit" : asLuaVersion(name.replace(/^Lua ?/, ""));
}

/** The version of Lua that the project tells its language server. */
export function languageServerVersion(files: ProjectFiles, report: Report): LuaVersion | undefined {
  for (const file of FILES.filter((each) => files.exists(each))) {
    const settings = parseJson(file, files.read(file) ?? "", report);
    const values = VERSION_PATHS.map((path) => path.reduce((table, key) => Object(table)[key], settings));
    const name = z.string().safeParse(values.find(Boolean)).data;
    if (name) return versionNamed(name);
  }
  return undefined;
}
