import picomatch from "picomatch";
import { relativePath } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { pathMatcher } from "./find.ts";
import { foldersAbove, gitRulesOf, isIgnored, type Rules } from "./gitignore.ts";

/** Says what leaves a file or folder out of the site, if anything does. */
export type LeftOutBy = (path: string) => "`exclude`" | "`.gitignore`" | undefined;

/** What lies in a folder that the configuration names is wanted, even if git ignores that folder. */
export function leftOutBy(files: ProjectFiles, exclude: string[], named: string[]): LeftOutBy {
  const isExcluded = pathMatcher(exclude);
  const starts = named.map((start) => relativePath(files.root, files.absolute(picomatch.scan(start).base)));
  const known = new Map<string, Rules>();
  const rulesIn = (folder: string) =>
    known.get(folder) ?? known.set(folder, gitRulesOf(files, folder)).get(folder) ?? [];
  const gitIgnores = (path: string) => {
    const holders = starts.filter((start) => path === start || path.startsWith(`${start}/`));
    const hidesHolder = (rule: Rules[number]) =>
      holders.some((start) => foldersAbove(start).includes(rule.folder) && isIgnored([rule], `${start}/`));
    const folders = foldersAbove(path);
    const rules: Rules = [];
    // Folder by folder, since in git nothing brings back a file whose folder is ignored.
    return folders.some((folder, index) => {
      rules.push(...rulesIn(folder).filter((rule) => !hidesHolder(rule)));
      const next = folders[index + 1] ?? path;
      return isIgnored(rules, next !== path || files.stat(path)?.isDirectory() ? `${next}/` : next);
    });
  };
  return (path) => {
    // A symbolic link is no way round.
    const names = [...new Set([path, files.realName(path) ?? path])];
    return names.some(isExcluded) ? "`exclude`" : names.some(gitIgnores) ? "`.gitignore`" : undefined;
  };
}
