import { posix } from "node:path";
import { type Constant, fieldOf, isTable, stringsOf } from "../lua/constants.ts";
import { readDataFile } from "../lua/data-file.ts";
import { asLuaVersion, type LuaVersion } from "../model/lua-version.ts";

export interface Rock {
  title?: string;
  description?: string;
  luaVersion?: LuaVersion;
  /** Module names by file. */
  modules: Record<string, string>;
}

/** Only a rock that is tied to one version tells which manual its readers need. */
function pinnedVersion(dependencies: Constant): LuaVersion | undefined {
  const pins = stringsOf(dependencies).map((dependency) => /^lua\s*(?:~>|==)\s*(5\.\d)/.exec(dependency)?.[1]);
  return asLuaVersion(pins.find(Boolean));
}

export function readRockspec(text: string): Rock {
  const { globals } = readDataFile(text);
  const value = (name: string, ...path: string[]) => fieldOf(globals.get(name)?.value, ...path);
  const modules: Record<string, string> = {};
  for (const table of [value("build", "modules"), value("build", "install", "lua")].filter(isTable)) {
    for (const [name, files] of table.fields) {
      for (const file of [...stringsOf(files), ...stringsOf(fieldOf(files, "sources"))]) {
        modules[posix.normalize(file)] = name.replace(/\.init$/, "");
      }
    }
  }
  return {
    title: stringsOf(value("package"))[0],
    description: stringsOf(value("description", "summary"))[0],
    luaVersion: pinnedVersion(value("dependencies")),
    modules,
  };
}
