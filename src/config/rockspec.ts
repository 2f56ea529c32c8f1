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

const BOUNDS: Record<string, (minor: number, bound: number) => boolean> = {
  "<": (minor, bound) => minor < bound,
  "<=": (minor, bound) => minor <= bound,
  ">": (minor, bound) => minor > bound,
  ">=": (minor, bound) => minor >= bound,
};

/** Only a rock that is tied to one version tells which manual its readers need. */
function pinnedVersion(dependencies: Constant): LuaVersion | undefined {
  const range = stringsOf(dependencies).find((dependency) => /^lua\s*[~=<>\d]/.test(dependency)) ?? "";
  const bounds = [...range.matchAll(/(~>|[=<>]=?|)\s*5\.(\d)/g)];
  const allows = (minor: number) =>
    bounds.every(([, operator = "", bound]) => (BOUNDS[operator] ?? Object.is)(minor, Number(bound)));
  const [only, other] = [1, 2, 3, 4, 5].filter(allows);
  return only && !other ? asLuaVersion(`5.${only}`) : undefined;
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

/** Paths count from `source.dir`, whose first folders are those that an archive unpacks to. */
function baseFolder(sourceDir: string, [file = ""]: Pair, exists: (file: string) => boolean): string {
  const parts = sourceDir.split("/").filter((part) => part !== "..");
  const tails = [...parts.keys(), parts.length].map((start) => parts.slice(start).join("/"));
  return tails.findLast((folder) => exists(posix.join(folder, file))) ?? "";
}

export function readRockspec(text: string, exists: (file: string) => boolean): Rock {
  const { globals } = readDataFile(text);
  const value = (name: string, ...path: string[]) => fieldOf(globals.get(name)?.value, ...path);
  const declared = declaredPairs(value("build"));
  // A name that ends in `.lua` is a path by mistake.
  const pairs = (declared.length > 0 ? declared : writtenPairs(text)).filter(([, name]) => !name.endsWith(".lua"));
  const base = pairs[0] ? baseFolder(stringsOf(value("source", "dir"))[0] ?? "", pairs[0], exists) : "";
  return {
    title: stringsOf(value("package"))[0],
    description: stringsOf(value("description", "summary"))[0],
    luaVersion: pinnedVersion(value("dependencies")),
    modules: Object.fromEntries(pairs.map(([file, name]) => [posix.join(base, file), name.replace(/\.init$/, "")])),
  };
}
