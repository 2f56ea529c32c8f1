import type { Dirent } from "node:fs";
import { posix } from "node:path";
import picomatch from "picomatch";
import { disk } from "../files/disk.ts";
import { readManifest } from "../files/manifest.ts";
import { relativePath } from "../files/paths.ts";
import { type ProjectFiles, systemReason } from "../files/project-files.ts";
import { compareText } from "../model/walk.ts";
import { foldersAbove, gitRulesOf, isIgnored, type Rules } from "./gitignore.ts";

export interface Search {
  accepts(file: string): boolean;
  /** Leaves out a file or folder below a starting point; the starting points themselves are always taken. */
  skips?(path: string, isFolder: boolean): boolean;
  exclude: string[];
}

/** A folder's `.gitignore`; and what an earlier build or export wrote there, which must not come back as input. */
function rulesOf(files: ProjectFiles, folder: string, isStart = false): Rules {
  const rules = gitRulesOf(files, folder);
  const written = readManifest(files.absolute(folder));
  // Stubs are sources in their own right for whoever asks for their folder.
  const isOutput = (inner: string) => written.has(inner) && !(isStart && written.get(inner)?.writer === "luacats");
  if (written.size > 0) rules.push({ folder, ignores: (inner) => isOutput(inner) || undefined });
  return rules;
}

/** Matches a path that is, lies under, or fits one of the patterns. */
export function pathMatcher(patterns: string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  const plain = patterns.map((pattern) => posix.normalize(pattern.replaceAll("\\", "/")).replace(/\/$/, ""));
  const globs = plain.flatMap((glob) => [glob, `${glob}/**`, ...(/^[^/]*\*[^/]*$/.test(glob) ? [`**/${glob}`] : [])]);
  const fits = picomatch(globs, { dot: true });
  return (path) => plain.some((each) => path === each || path.startsWith(`${each}/`)) || fits(path);
}

/** The files under some files, folders or globs, in the order given, then by name. It honours `.gitignore`. */
export function findFiles(files: ProjectFiles, starts: string[], search: Search): string[] {
  const isExcluded = pathMatcher(search.exclude);
  const startPaths = new Set(starts.map((start) => files.absolute(start)));
  const found: string[] = [];
  const seen = new Map<string, string>();
  const links: (() => void)[] = [];

  const entriesOf = (folder: string): Dirent[] => {
    try {
      return disk.entries(files.absolute(folder)).sort((a, b) => compareText(a.name, b.name));
    } catch (error) {
      return files.skip(folder, systemReason(error), "Make it readable.", "file-unreadable") ?? [];
    }
  };

  const visit = (path: string, isFolder: boolean, rules: Rules, accepts: Search["accepts"], isLink = false) => {
    const real = files.realPath(path);
    if (real === null) return;
    const earlier = seen.get(real);
    if (earlier !== undefined && isLink) files.skip(path, `it is a link to ${earlier}, which is read already`);
    // Two globs may walk the same folder for different files.
    if (earlier !== undefined && (isLink || !isFolder)) return;
    seen.set(real, path);
    if (!isFolder) {
      found.push(path);
      return;
    }
    const inner = [...rules, ...rulesOf(files, path, startPaths.has(files.absolute(path)))];
    for (const entry of entriesOf(path)) {
      const child = posix.join(path, entry.name);
      const holdsFiles = entry.isSymbolicLink() ? files.stat(child)?.isDirectory() === true : entry.isDirectory();
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      if (!(holdsFiles || accepts(child)) || isExcluded(child) || search.skips?.(child, holdsFiles)) continue;
      if (isIgnored(inner, holdsFiles ? `${child}/` : child)) continue;
      // Links wait, so that a file is known by its real name where it has one.
      if (entry.isSymbolicLink()) links.push(() => visit(child, holdsFiles, inner, accepts, true));
      else visit(child, holdsFiles, inner, accepts);
    }
  };

  for (const start of starts) {
    const isGlob = !files.exists(start) && picomatch.scan(start).isGlob;
    const path = relativePath(files.root, files.absolute(isGlob ? picomatch.scan(start).base : start));
    const fits = isGlob ? picomatch(posix.normalize(start)) : () => true;
    const stats = files.stat(path);
    if (!stats)
      files.skip(start, "the configuration names it, but it does not exist", "Correct the path.", "missing-path");
    else if (!isExcluded(path) && (stats.isDirectory() || search.accepts(path) || !posix.extname(path))) {
      const above = foldersAbove(path).flatMap((folder) => rulesOf(files, folder));
      // A folder that is asked for by name is read even if git ignores it.
      const rules = above.filter((rule) => !isIgnored([rule], `${path}/`));
      visit(path, stats.isDirectory(), rules, (file) => search.accepts(file) && fits(file));
    }
  }
  for (const follow of links) follow();
  return found;
}
