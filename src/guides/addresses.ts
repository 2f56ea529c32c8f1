import { posix } from "node:path";
import type { FrontMatter } from "../markdown/front-matter.ts";

/** Docusaurus drops a number that only orders a file or folder, but not one that starts a date or a version. */
const withoutNumber = (name: string) => name.replace(/^(?!\d+[-_.]\d)\d+\s*[-_.]+\s*(?=[^-_.\s])/, "");

const joined = (...parts: string[]) => posix.join("/", ...parts).replace(/^\/|\/$/g, "");

export const isIndex = (file: string): boolean => /(?:^|\/)(?:readme|index)\.\w+$/i.test(file);

/** The path at which Docusaurus, and so Moonwave, serves a guide: `docs/01-basics/index.md` is `docs/basics`. */
export function docusaurusPath(file: string, { id, slug }: Pick<FrontMatter, "id" | "slug">): string {
  const { dir, name } = posix.parse(file);
  const [top = "", ...folders] = dir.split("/");
  // A file in `pages/` is served under its own path, numbers and all.
  if (top === "pages") return joined(slug ?? posix.join(...folders, /^index$/i.test(name) ? "" : name));
  const standsForFolder = isIndex(file) || name.toLowerCase() === folders.at(-1)?.toLowerCase();
  const ownName = dir === "" ? name.toLowerCase() : withoutNumber(name);
  const own = slug ?? (standsForFolder ? "" : (id ?? ownName));
  return joined(top, ...(own.startsWith("/") ? [] : folders.map(withoutNumber)), own);
}

/** The file that MkDocs makes of a guide. `inner` counts from `docs_dir`. */
export function mkdocsFile(inner: string, hasFolderUrls: boolean): string {
  const { dir, name } = posix.parse(inner);
  if (name === "index" || name === "README") return posix.join(dir, "index.html");
  return posix.join(dir, hasFolderUrls ? `${name}/index.html` : `${name}.html`);
}
