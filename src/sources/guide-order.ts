import { posix } from "node:path";
import type { ProjectFiles } from "../files/project-files.ts";
import { frontMatterOf } from "../markdown/front-matter.ts";
import { isHtmlFile } from "./guide-formats.ts";

/** The names of the pages that a reader starts with, in the order that they are read. */
const OPENERS = [
  /^(?:readme|index)\./i,
  /^(?:intro(?:duction)?|overview)\./i,
  /^install/i,
  /^(?:getting|quick).?start/i,
];
const LAST = Number.MAX_SAFE_INTEGER;

/** The names of the pages that a folder's `index.html` links to, in the order of its menu. */
function menuOf(folder: string, files: ProjectFiles): string[] {
  const index = posix.join(folder, "index.html");
  const links = ((files.exists(index) && files.read(index)) || "").matchAll(/\bhref=["']?([\w.-]+\.html?)/gi);
  return [...new Set([...links].map(([, name = ""]) => name))];
}

/** Folder by folder: by the position in the front matter or the menu, then pages that open a manual, then by name. */
export function inReadingOrder(guides: string[], files: ProjectFiles): string[] {
  if (guides.length < 2) return guides;
  const byName = new Intl.Collator("en", { numeric: true }).compare;
  const htmlFolders = new Set(guides.filter(isHtmlFile).map((file) => posix.dirname(file)));
  const menus = new Map([...htmlFolders].map((folder) => [folder, menuOf(folder, files)]));
  const ranked = guides.map((file) => {
    const opener = OPENERS.findIndex((name) => name.test(posix.basename(file)));
    const inMenu = menus.get(posix.dirname(file))?.indexOf(posix.basename(file)) ?? -1;
    const position =
      frontMatterOf(files.read(file) ?? "").position ?? (opener === 0 ? -LAST : inMenu < 0 ? LAST : inMenu);
    return { file, folder: posix.dirname(file), position, opener: opener < 0 ? LAST : opener };
  });
  ranked.sort(
    (left, right) =>
      byName(left.folder, right.folder) ||
      left.position - right.position ||
      left.opener - right.opener ||
      byName(left.file, right.file),
  );
  return ranked.map(({ file }) => file);
}
