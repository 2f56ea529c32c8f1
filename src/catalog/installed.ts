import { compareRockVersions } from "../config/manifests/rock-versions.ts";
import type { LuaVersion } from "../model/lua-version.ts";
import { compareNames } from "../model/walk.ts";

/** The parts of a rock, which LuaRocks and Lux install in several places. Paths are absolute. */
export interface RockParts {
  /** Missing, like `extras`, for modules that no manifest lists. */
  rockspec?: string;
  /** Each file of code, by its path below the module path, such as `pl/List.lua`. */
  code: Record<string, string>;
  /** The modules that are installed only as binaries. */
  binaries: string[];
  /** The folder that holds its `doc` and `examples`. */
  extras?: string;
  /** The Lua that it is installed for. */
  luaVersion: LuaVersion | undefined;
}

/** What is known of a package before any of its code is read. It is plain data, so that a worker can be sent it. */
export interface Installed {
  /** As its manifest spells it, such as `penlight` or `evaera/promise`. */
  name: string;
  version: string | null;
  /** Its own folder in the tree. */
  folder: string;
  /** The names by which `require` loads it, as far as its files show them. */
  modules: string[];
  /** The names of the packages that its manifest asks for. */
  dependencies: string[];
  /** Missing for a package whose folder is a whole project. */
  rock?: RockParts;
  /** Why it cannot be read, if that is known already. */
  problem?: string;
}

function isNewer(one: Installed, other: Installed): boolean {
  return one.version !== null && other.version !== null && compareRockVersions(one.version, other.version) > 0;
}

/** The newest version of each package, by name. Among equals, the one that was found first. */
export function newestOfEach(packages: Installed[]): Installed[] {
  const versions = Map.groupBy(packages, ({ name }) => name.toLowerCase()).values();
  return [...versions]
    .map((all) => all.reduce((newest, each) => (isNewer(each, newest) ? each : newest)))
    .sort((left, right) => compareNames(left.name, right.name));
}
