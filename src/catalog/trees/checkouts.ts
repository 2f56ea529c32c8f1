import { basename, join } from "node:path";
import { mainPackage, type Package, packagesIn } from "../../config/packages.ts";
import { confinedTo } from "../../files/disk.ts";
import { MANIFEST } from "../../files/manifest.ts";
import { isCodeFile, withoutExtension } from "../../files/paths.ts";
import { ProjectFiles } from "../../files/project-files.ts";
import { filesBelow, foldersIn, namesIn } from "../folders.ts";
import type { Installed } from "../installed.ts";
import { moduleAt } from "./rock.ts";

const SIGN_OF_PACKAGE = /^(?:\.git|lua|src|(?:moonbook|wally|pesde|lux)\.toml|config\.ld|rockspecs?|.+\.rockspec)$/;
/** Vim's plugins lie in `site/pack/ANY/start` and `site/pack/ANY/opt`. */
const ABOVE_PLUGINS = /(?:^|[\\/])(?:site|start|opt|pack|pack[\\/][^\\/]+)$/;

const isPackage = (folder: string) => namesIn(folder).some((name) => SIGN_OF_PACKAGE.test(name));

/** Without those that moonbook wrote. */
function subfolders(folder: string): string[] {
  return foldersIn(folder)
    .filter((name) => name !== "node_modules")
    .map((name) => join(folder, name))
    .filter((path) => !namesIn(path).includes(MANIFEST));
}

function isOneProject(folder: string): boolean {
  const [names, inner] = [namesIn(folder), subfolders(folder)];
  if (names.some((name) => name !== ".git" && SIGN_OF_PACKAGE.test(name))) return true;
  // A folder of checkouts may be in git itself, and may have a script beside them.
  return (names.includes(".git") || names.some(isCodeFile)) && !inner.some(isPackage);
}

function checkoutFolders(folder: string): string[] {
  return subfolders(folder).flatMap((path) => {
    if (isPackage(path)) return path;
    if (ABOVE_PLUGINS.test(path)) return checkoutFolders(path);
    return filesBelow(path).some(isCodeFile) ? path : [];
  });
}

export function manifestOf(folder: string): Package | undefined {
  return confinedTo(folder, () => mainPackage(packagesIn(".", new ProjectFiles(folder)), basename(folder)));
}

function checkout(folder: string): Installed {
  const manifest = manifestOf(folder);
  const onPath = ["lua", "src"].flatMap((inner) => filesBelow(join(folder, inner)).filter(isCodeFile).map(moduleAt));
  const atTop = namesIn(folder).filter(isCodeFile).map(withoutExtension);
  return {
    // Plugin managers and their users know a checkout by its folder.
    name: basename(folder),
    version: manifest?.version ?? null,
    folder,
    modules: [...new Set([...Object.keys(manifest?.modules ?? {}), ...onPath, ...atTop])],
    dependencies: manifest?.dependencies ?? [],
  };
}

/** The projects in a folder of them, or the one project that a folder is. */
export function checkoutsIn(folder: string): Installed[] {
  return (isOneProject(folder) ? [folder] : checkoutFolders(folder)).map(checkout);
}
