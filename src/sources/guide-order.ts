import { posix } from "node:path";
import type { ProjectFiles } from "../files/project-files.ts";
import { frontMatterOf } from "../markdown/front-matter.ts";

/** The names of the pages that a reader starts with, in the order that they are read. */
const OPENERS = [
  /^(?:readme|index)\./i,
  /^(?:intro(?:duction)?|overview)\./i,
  /^install/i,
  /^(?:getting|quick).?start/i,
];
const LAST = Number.MAX_SAFE_INTEGER;

/** Folder by folder: by the position in the front matter, then pages that open a manual, then by name. */
export function inReadingOrder(guides: string[], files: ProjectFiles): string[] {
  if (guides.length < 2) return guides;
  const byName = new Intl.Collator("en", { numeric: true }).compare;
  const ranked = guides.map((file) => {
    const opener = OPENERS.findIndex((name) => name.test(posix.basename(file)));
    const position = frontMatterOf(files.read(file) ?? "").position ?? (opener === 0 ? -LAST : LAST);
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
