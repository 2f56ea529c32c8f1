import { posix } from "node:path";
import { disk } from "../files/disk.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import type { Report } from "../model/diagnostic.ts";
import { compareText } from "../model/walk.ts";
import type { RequireAlias } from "../values/required-files.ts";
import { readLit } from "./manifests/lit.ts";
import { isInFolder, isSameName, type Package, withoutOwner } from "./manifests/package.ts";
import { listsPresentFiles, readRocks } from "./manifests/rocks.ts";
import { LUX_OVERRIDES, readLux, readPesde, readWally } from "./manifests/toml-manifests.ts";
import { isLoveGame, isNotOurs } from "./not-ours.ts";
import type { Options } from "./options.ts";
import { readRequireAliases } from "./require-aliases.ts";
import { readTealConfig, type TealConfig } from "./teal.ts";

export type { Package };

/** What the project's manifests say, beyond options. */
export interface PackageFacts {
  /** The name of the project's folder, which stands in for a package's where there is no manifest. */
  folderName: string;
  /** One for each manifest, so a library that is on two registries has two. */
  packages: Package[];
  /** Module names by file, for the files that manifests list. A C file of several modules has the first. */
  declaredModules: Record<string, string>;
  requireAliases: RequireAlias[];
  teal: TealConfig | undefined;
}

const READERS = { "wally.toml": readWally, "pesde.toml": readPesde, "lux.toml": readLux, "package.lua": readLit };
/** Deep enough for `packages/GROUP/NAME`. */
const DEEPEST_PACKAGE = 3;
const CODE_FOLDERS = ["lua", "src", "lib", "libs", "library"];
const NO_PACKAGES_HERE = /^(?:\..*|node_modules|rockspecs?|templates?)$/;

/** The packages whose manifests are in one folder. */
export function packagesIn(folder: string, files: ProjectFiles, report: Report = () => {}): Package[] {
  const names = files.namesIn(folder);
  const rockspecs = [".", ...names.filter((name) => /^rockspecs?$/.test(name))]
    .flatMap((inner) => files.namesIn(posix.join(folder, inner)).map((name) => posix.join(folder, inner, name)))
    .filter((file) => file.endsWith(".rockspec") && posix.basename(file) !== LUX_OVERRIDES);
  const others = Object.entries(READERS).flatMap(([name, read]) =>
    names.includes(name) ? (read(posix.join(folder, name), files, report) ?? []) : [],
  );
  return [...others, ...readRocks(rockspecs, files).sort((left, right) => compareText(left.manifest, right.manifest))];
}

/** A manifest in a subfolder may be a mere recipe for building someone else's code. */
function hasCode(each: Package, files: ProjectFiles): boolean {
  if (each.entry) return true;
  if (Object.keys(each.modules).length > 0) return listsPresentFiles(each, files);
  return CODE_FOLDERS.some((name) => files.exists(posix.join(each.folder, name)));
}

/** Links are not followed: they may lead anywhere. */
function subfolders(folder: string, files: ProjectFiles): string[] {
  try {
    const entries = disk.entries(files.absolute(folder));
    return entries.flatMap((entry) => (entry.isDirectory() ? entry.name : [])).sort(compareText);
  } catch {
    // The search for sources reports a folder that cannot be read.
    return [];
  }
}

function findPackages(folder: string, depth: number, files: ProjectFiles, report: Report): Package[] {
  const names = files.namesIn(folder);
  const isSubmodule = depth > 0 && names.includes(".git");
  if (isSubmodule) return [];
  const here = packagesIn(folder, files, report).filter((each) => depth === 0 || hasCode(each, files));
  if (depth === DEEPEST_PACKAGE || isLoveGame(names)) return here;
  // A manifest among a package's own code came with a copy of someone else's library.
  const isLibrary = here.some(({ tool, entry }) => entry || (tool !== "wally" && tool !== "pesde"));
  const holdsCopies = (name: string) => name === "lua" || (isLibrary && CODE_FOLDERS.includes(name));
  const isAtTop = depth === 0 || here.length > 0;
  const inner = subfolders(folder, files)
    .filter((name) => !NO_PACKAGES_HERE.test(name) && !holdsCopies(name) && !isNotOurs(name, isAtTop))
    .flatMap((name) => findPackages(posix.join(folder, name), depth + 1, files, report));
  return [...here, ...inner];
}

export function filesOf({ modules, entry }: Package): string[] {
  return [...(entry ? [entry.file] : []), ...Object.values(modules).flat()];
}

/** The packages that a file is part of: those that list it, or else those of the nearest folder above it. */
export function packagesOf(file: string, packages: Package[]): Package[] {
  const listing = packages.filter((each) => Object.values(each.modules).some((sources) => sources.includes(file)));
  if (listing.length > 0) return listing;
  const above = packages.filter(({ folder }) => isInFolder(folder, file));
  const depthOf = ({ folder }: Package) => (folder === "." ? 0 : folder.length);
  const deepest = Math.max(...above.map(depthOf));
  return above.filter((each) => depthOf(each) === deepest);
}

/** Whether a package's users have no way to require this file of it. */
export function isPrivateFile(file: string, packages: Package[]): boolean {
  const owners = packagesOf(file, packages);
  const hides = ({ privateFolder, entry }: Package) =>
    privateFolder !== undefined && isInFolder(privateFolder, file) && file !== entry?.file;
  return owners.length > 0 && owners.every(hides);
}

/** The package that the others are additions to, such as `kiln` beside `kiln-extras`. */
export function mainPackage(packages: Package[], projectName: string): Package | undefined {
  const atTop = packages.filter(({ folder }) => folder === ".");
  const nameOf = ({ name }: Package) => withoutOwner(name).toLowerCase();
  return (
    atTop.find((each) => isSameName(nameOf(each), projectName)) ??
    atTop.find((each) =>
      atTop.every((other) => isSameName(nameOf(other), nameOf(each)) || nameOf(other).startsWith(`${nameOf(each)}-`)),
    )
  );
}

/** The words that all the names start with: `LuaSQL` for `LuaSQL-MySQL` and `LuaSQL-ODBC`. */
function sharedName([first = "", ...others]: string[]): string | undefined {
  const prefixes = [...first.matchAll(/[-_.]/g)].map(({ index }) => first.slice(0, index + 1));
  const shared = prefixes.findLast((prefix) =>
    others.every((name) => name.toLowerCase().startsWith(prefix.toLowerCase())),
  );
  return shared && !/^lua(?:-resty)?.$/i.test(shared) ? shared.slice(0, -1) : undefined;
}

function onlyValue<Value>(values: Value[]): Value | undefined {
  return new Set(values).size === 1 ? values[0] : undefined;
}

type ProjectOptions = Pick<Options, "title" | "description" | "luaVersion">;

function optionsFrom(packages: Package[], folderName: string): ProjectOptions {
  const main = mainPackage(packages, folderName);
  const atTop = packages.filter(({ folder }) => folder === ".");
  const luaVersion = main?.luaVersion ?? onlyValue(packages.map((each) => each.luaVersion));
  // Other registries' names are in lower case, so the folder's name is the better title.
  const isRock = ({ tool }: Package) => tool === "luarocks" || tool === "lux";
  if (main) return { title: (isRock(main) && main.name) || undefined, description: main.summary, luaVersion };
  // Sibling rocks often tell themselves apart in brackets: "Database connectivity (MySQL driver)".
  const description = onlyValue(atTop.map(({ summary }) => summary?.replace(/ \([^()]*\)\.?$/, "")));
  return { title: sharedName(atTop.filter(isRock).map(({ name }) => name)), description, luaVersion };
}

export function readPackages(
  files: ProjectFiles,
  report: Report = () => {},
): { options: ProjectOptions; facts: PackageFacts } {
  const packages = findPackages(".", 0, files, report);
  const folderName = files.folderName(".");
  const declared = packages.flatMap(({ modules }) =>
    Object.entries(modules).flatMap(([name, sources]) => sources.map((file) => [file, name] as const)),
  );
  const names = Map.groupBy(declared, ([file]) => file);
  const declaredModules = Object.fromEntries([...names].map(([file, [first]]) => [file, first?.[1] ?? ""]));
  const folders = packages.flatMap(({ folder, privateFolder }) => [folder, privateFolder ?? folder]);
  const requireAliases = readRequireAliases([".", "src", ...folders], files);
  return {
    options: optionsFrom(packages, folderName),
    facts: { folderName, packages, declaredModules, requireAliases, teal: readTealConfig(files) },
  };
}
