// Wally unpacks a package in Packages/_Index/SCOPE_NAME@VERSION/NAME. pesde does so in
// TARGET_packages/.pesde/SCOPE+NAME/VERSION/NAME, and keeps Wally's packages there under Wally's own names.
import { join } from "node:path";
import { foldersIn, isFolder } from "../folders.ts";
import type { Installed } from "../installed.ts";
import { manifestOf } from "./checkouts.ts";

/** Wally allows no `_` in a scope. */
const WALLY_FOLDER = /^(?<scope>[^_]+)_(?<name>.+)@(?<version>[^@]+)$/;
const PESDE_FOLDER = /^(?<scope>[^+]+)\+(?<name>.+)$/;

function unpacked(container: string, scope: string, name: string, version: string): Installed[] {
  const folder = join(container, name);
  if (!isFolder(folder)) return [];
  const dependencies = manifestOf(folder)?.dependencies ?? [];
  return [{ name: `${scope}/${name}`, version, folder, modules: [], dependencies }];
}

function packagesInIndex(index: string): Installed[] {
  return foldersIn(index).flatMap((entry) => {
    const { scope, name, version } = (WALLY_FOLDER.exec(entry) ?? PESDE_FOLDER.exec(entry))?.groups ?? {};
    const container = join(index, entry);
    if (!scope || !name) return [];
    if (version) return unpacked(container, scope, name, version);
    return foldersIn(container).flatMap((each) => unpacked(join(container, each), scope, name, each));
  });
}

/** The packages in a folder of Wally's or pesde's, such as `Packages` or `luau_packages`. */
export function luauPackages(tree: string): Installed[] {
  return ["_Index", ".pesde"].flatMap((index) => packagesInIndex(join(tree, index)));
}
