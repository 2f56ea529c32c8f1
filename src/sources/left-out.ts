import type { IgnoreSource } from "../files/git/ignore-file.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { frontMatterOf } from "../markdown/front-matter.ts";
import { fixedPartOf, pathMatcher } from "./find.ts";

/** Says what leaves a file or folder out of the site, if anything does. Links, snippets and includes all ask this. */
export type LeftOutBy = (path: string) => "`exclude`" | IgnoreSource | "its front matter" | undefined;

const MAY_HAVE_FRONT_MATTER = /\.(?:mdx?|markdown|html?|rst|adoc|asciidoc)$/i;
const HIDDEN_OR_OUTSIDE = /(?:^|\/)\./;

/** A symbolic link is no way round a rule, so a file is judged by its real name too. */
const namesOf = (path: string, files: ProjectFiles) => [...new Set([path, files.realName(path) ?? path])];

/** What lies in a folder that the configuration names is wanted, even if git ignores that folder. */
export function leftOutBy(files: ProjectFiles, exclude: string[], named: string[]): LeftOutBy {
  const isExcluded = pathMatcher(exclude);
  const starts = named.map((start) => fixedPartOf(start, files));
  files.ignored.allow(starts.flatMap((start) => (files.exists(start) ? namesOf(start, files) : [])));
  return (path) => {
    const [names, stats] = [namesOf(path, files), files.stat(path)];
    if (names.some(isExcluded)) return "`exclude`";
    const ignoredBy = names.map((name) => files.ignored.by(name, stats?.isDirectory() ?? false)).find(Boolean);
    if (ignoredBy) return ignoredBy;
    const isPage = stats?.isFile() && names.some((name) => MAY_HAVE_FRONT_MATTER.test(name));
    return isPage && frontMatterOf(files.read(path) ?? "").isDraft ? "its front matter" : undefined;
  };
}

/** Whether a guide may take in a file's text: it is an ordinary file of the project, not hidden and not left out. */
export function mayInclude(path: string, { files, leftOutBy }: { files: ProjectFiles; leftOutBy: LeftOutBy }): boolean {
  if (!files.stat(path)?.isFile()) return false;
  return !namesOf(path, files).some((name) => HIDDEN_OR_OUTSIDE.test(name)) && !leftOutBy(path);
}
