import { posix } from "node:path";
import type { FrontMatter } from "../markdown/front-matter.ts";

/** Docusaurus drops a number that only orders a file or folder. */
const NUMBER_PREFIX = /(?<=^|\/)\d+ *[-_.]+ *(?=[^-_.\s\d/])/g;

export const isIndex = (file: string): boolean => /(?:^|\/)(?:readme|index)\.\w+$/i.test(file);

/** The path at which Docusaurus, and so Moonwave, serves a guide: `docs/01-basics/index.md` is `docs/basics`. */
export function docusaurusPath(file: string, { id, slug }: Pick<FrontMatter, "id" | "slug">): string {
  const { dir, name } = posix.parse(file.replace(NUMBER_PREFIX, ""));
  const [top = "", ...inner] = dir.split("/");
  const root = top === "pages" ? "" : top;
  const standsForFolder = isIndex(file) || name === inner.at(-1);
  const own = slug ?? (standsForFolder ? "" : (id ?? (dir === "" ? name.toLowerCase() : name)));
  return posix.join("/", root, ...(own.startsWith("/") ? [] : inner), own).replace(/^\/|\/$/g, "");
}
