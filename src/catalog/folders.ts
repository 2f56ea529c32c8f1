import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { isInside } from "../files/paths.ts";
import { compareText } from "../model/walk.ts";

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((left, right) => compareText(left.name, right.name));
  } catch {
    return [];
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function namesIn(folder: string): string[] {
  return entriesOf(folder).map(({ name }) => name);
}

/** The names of the folders in a folder, with links to folders and without hidden ones. */
export function foldersIn(folder: string): string[] {
  return namesIn(folder).filter((name) => !name.startsWith(".") && isFolder(join(folder, name)));
}

/** The paths of the ordinary files below a folder, counted from it. It follows no link. */
export function filesBelow(folder: string, enters: (path: string) => boolean = () => true, start = ""): string[] {
  return entriesOf(join(folder, start)).flatMap((entry) => {
    const path = start + entry.name;
    if (entry.isDirectory()) return enters(path) ? filesBelow(folder, enters, `${path}/`) : [];
    return entry.isFile() ? path : [];
  });
}

/** Whether a path exists, and stays in a folder when its links are followed. */
export function liesIn(folder: string, path: string): boolean {
  try {
    return isInside(realpathSync.native(folder), realpathSync.native(path));
  } catch {
    return false;
  }
}
