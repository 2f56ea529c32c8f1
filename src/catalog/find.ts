import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { UserError } from "../model/diagnostic.ts";
import { foldersIn, isFolder, liesIn } from "./folders.ts";
import { type Installed, newestOfEach } from "./installed.ts";
import { checkoutsIn } from "./trees/checkouts.ts";
import { luarocksPackages } from "./trees/luarocks.ts";
import { luauPackages } from "./trees/luau.ts";
import { luxPackages } from "./trees/lux.ts";
import { modulesWithoutManifest } from "./trees/module-folders.ts";

/** Where LuaRocks, Wally and pesde install a project's dependencies. */
const INSTALL_FOLDER = /^(?:lua_modules|(?:Server|Dev)?Packages|(?:luau|lune|roblox|roblox_server)_packages)$/;
const SYSTEM_TREES = ["/usr/local", "/opt/homebrew", "/usr"];
/** As `luarocks path` writes a tree into LUA_PATH. */
const TREE_ON_PATH = /(?<=^|;)([^;?]+)[\\/]share[\\/]lua[\\/]\d\.\d[\\/]\?/g;
const PART_OF_TREE = /[\\/](?:share[\\/]lua(?:[\\/]\d\.\d)?|lib[\\/]luarocks(?:[\\/]rocks[^\\/]*)?)$/;

/** The packages that a package manager has installed in a folder. */
export function packagesInTree(tree: string): Installed[] {
  return [luarocksPackages, luxPackages, luauPackages]
    .flatMap((packagesIn) => packagesIn(tree))
    .map((each) =>
      liesIn(tree, each.folder) ? each : { ...each, problem: "Its folder is a link that leads out of the tree." },
    );
}

export function dependenciesOf(project: string): Installed[] {
  const trees = [...foldersIn(project).filter((name) => INSTALL_FOLDER.test(name)), ".lux"];
  return newestOfEach(trees.flatMap((name) => packagesInTree(join(project, name))));
}

function machineTrees(): string[] {
  const { APPDATA, XDG_DATA_HOME, ...environment } = process.env;
  const luaPaths = Object.entries(environment).flatMap(([name, value]) => (name.startsWith("LUA_PATH") && value) || []);
  return [
    ...luaPaths.flatMap((path) => [...path.matchAll(TREE_ON_PATH)].map(([, tree = ""]) => resolve(tree))),
    join(homedir(), ".luarocks"),
    join(XDG_DATA_HOME || join(homedir(), ".local/share"), "lux/tree"),
    join(homedir(), "Library/Application Support/org.lumenlabs.lux/tree"),
    ...(APPDATA ? [join(APPDATA, "luarocks"), join(APPDATA, "lumenlabs/lux/data/tree")] : []),
    ...SYSTEM_TREES,
  ];
}

/** The user's rocks and the system's. LuaRocks is not asked, since its configuration is a program. */
export function machinePackages(): Installed[] {
  return newestOfEach([...new Set(machineTrees())].flatMap(packagesInTree));
}

/** The modules on this machine that need not be any rock's, such as those that apt installs. */
export function machineModules(): Installed[] {
  return newestOfEach([...new Set(machineTrees())].flatMap(modulesWithoutManifest));
}

/** Whoever names a tree's folder of modules or of rocks means the tree. */
function packagesInTreeAround(folder: string): Installed[] {
  const tree = folder.replace(PART_OF_TREE, "");
  const installed = packagesInTree(tree);
  return installed.length > 0 || tree === folder ? installed : modulesWithoutManifest(tree);
}

function packagesAt(path: string): Installed[] {
  const folder = resolve(path);
  if (!isFolder(folder))
    throw new UserError(`${path} is not a folder. Name a tree of packages, or a folder of checkouts.`, 2);
  for (const find of [packagesInTreeAround, dependenciesOf, checkoutsIn]) {
    const found = find(folder);
    if (found.length > 0) return found;
  }
  throw new UserError(
    `No packages were found in ${path}. Name a LuaRocks or Lux tree, a folder of Wally's or pesde's, or a folder of checkouts.`,
  );
}

/** What `moonbook catalog` documents: what the paths hold, or the project's own tree, or the machine's rocks. */
export function findPackages(paths: string[]): Installed[] {
  if (paths.length > 0) return newestOfEach(paths.flatMap(packagesAt));
  const own = dependenciesOf(process.cwd());
  const found = own.length > 0 ? own : machinePackages();
  if (found.length > 0) return found;
  throw new UserError(
    "No packages are installed in this project, for this user or on this system. Name their folder, as in `moonbook catalog ~/rocks`.",
  );
}
