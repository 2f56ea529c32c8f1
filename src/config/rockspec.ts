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

type Pair = [file: string, name: string];

function declaredPairs(build: Constant): Pair[] {
  const platforms = fieldOf(build, "platforms");
  return [...(isTable(platforms) ? platforms.fields.values() : []), build]
    .flatMap((each) => [fieldOf(each, "modules"), fieldOf(each, "install", "lua")])
    .filter(isTable)
    .flatMap(({ fields }) => [...fields])
    .flatMap(([name, files]) =>
      [...stringsOf(files), ...stringsOf(fieldOf(files, "sources"))].map((file): Pair => [file, name]),
    );
}

/** Where a function makes the table of modules, its entries can still be read from the text. */
function writtenPairs(text: string): Pair[] {
  const entries = text.matchAll(
    /^[ \t]*(?:\[["']([\w.-]+)["']\]|(\w+)) *= *["']((?!bin\/)[\w./-]+\/[\w-]+\.lua)["']/gm,
  );
  return [...entries].map(([, quoted, bare, file = ""]) => [file, quoted ?? bare ?? ""]);
}

export function readRockspec(text: string): Rock {
  const { globals } = readDataFile(text);
  const value = (name: string, ...path: string[]) => fieldOf(globals.get(name)?.value, ...path);
  const declared = declaredPairs(value("build"));
  // A name that ends in `.lua` is a path by mistake.
  const pairs = (declared.length > 0 ? declared : writtenPairs(text)).filter(([, name]) => !name.endsWith(".lua"));
  return {
    title: stringsOf(value("package"))[0],
    description: stringsOf(value("description", "summary"))[0],
    luaVersion: pinnedVersion(value("dependencies")),
    modules: Object.fromEntries(pairs.map(([file, name]) => [posix.normalize(file), name.replace(/\.init$/, "")])),
  };
}
