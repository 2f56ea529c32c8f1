import type { Dirent } from "node:fs";
import { posix } from "node:path";
import picomatch from "picomatch";
import { disk } from "../files/disk.ts";
import { readManifest } from "../files/manifest.ts";
import { foldersAbove, relativePath } from "../files/paths.ts";
import { type ProjectFiles, systemReason } from "../files/project-files.ts";
import { compareText } from "../model/walk.ts";

export interface Search {
  accepts(file: string): boolean;
  /** Leaves out a file or folder below a starting point; it is not asked about the starting points themselves. */
  skips?(path: string, isFolder: boolean): boolean;
  exclude: string[];
}

type PathTest = (path: string) => boolean;

/** What an earlier build or export wrote to a folder must not come back as input. */
function outputIn(files: ProjectFiles, folder: string, isStart = false): PathTest[] {
  const written = readManifest(files.absolute(folder));
  const isOutput = (path: string) => {
    const entry = written.get(folder === "." ? path : path.slice(folder.length + 1));
    // Stubs are sources in their own right for whoever asks for them or their folder.
    return entry !== undefined && !(isStart && entry.writer === "luacats");
  };
  return written.size > 0 ? [isOutput] : [];
}

/** A name such as `[id]` is a path where such a file exists. */
const isGlob = (start: string, files: ProjectFiles) => !files.exists(start) && picomatch.scan(start).isGlob;

/** The file or folder that a path names, or the folder in which a glob's matches lie. */
export function fixedPartOf(start: string, files: ProjectFiles): string {
  return relativePath(files.root, files.absolute(isGlob(start, files) ? picomatch.scan(start).base : start));
}

/** Matches the files that a starting point stands for. A glob that fits a folder stands for all in it. */
export function startMatcher(start: string, files: ProjectFiles): PathTest {
  const path = relativePath(files.root, files.absolute(start));
  if (!isGlob(start, files)) return (file) => path === "." || file === path || file.startsWith(`${path}/`);
  const fits = picomatch(path);
  return (file) =>
    fits(file) ||
    foldersAbove(file)
      .slice(1)
      .some((folder) => fits(folder));
}

/** Matches a path that is, lies under, or fits one of the patterns. */
export function pathMatcher(patterns: string[]): PathTest {
  if (patterns.length === 0) return () => false;
  const plain = patterns.map((pattern) => posix.normalize(pattern.replaceAll("\\", "/")).replace(/\/$/, ""));
  const globs = plain.flatMap((glob) => [glob, `${glob}/**`, ...(/^[^/]*\*[^/]*$/.test(glob) ? [`**/${glob}`] : [])]);
  const fits = picomatch(globs, { dot: true });
  return (path) => plain.some((each) => path === each || path.startsWith(`${each}/`)) || fits(path);
}

/** The files under some files, folders or globs, in the order given, then by name. It skips what git ignores. */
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

  const isLinkToLeftOut = (path: string, isFolder: boolean) => {
    const target = files.realName(path) ?? path;
    return target !== path && (isExcluded(target) || files.ignored.by(target, isFolder) !== undefined);
  };

  const visit = (path: string, isFolder: boolean, outputs: PathTest[], accepts: Search["accepts"], isLink = false) => {
    const real = files.realPath(path);
    if (real === null || isLinkToLeftOut(path, isFolder)) return;
    const earlier = seen.get(real);
    if (earlier !== undefined && isLink) files.skip(path, `it is a link to ${earlier}, which is read already`);
    // Two globs may walk the same folder for different files.
    if (earlier !== undefined && (isLink || !isFolder)) return;
    seen.set(real, path);
    if (!isFolder) {
      found.push(path);
      return;
    }
    const inner = [...outputs, ...outputIn(files, path, startPaths.has(files.absolute(path)))];
    for (const entry of entriesOf(path)) {
      const child = posix.join(path, entry.name);
      const holdsFiles = entry.isSymbolicLink() ? files.stat(child)?.isDirectory() === true : entry.isDirectory();
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      if (!(holdsFiles || accepts(child)) || isExcluded(child) || search.skips?.(child, holdsFiles)) continue;
      if (inner.some((isOutput) => isOutput(child)) || files.ignored.by(child, holdsFiles)) continue;
      // Links wait, so that a file is known by its real name where it has one.
      if (entry.isSymbolicLink()) links.push(() => visit(child, holdsFiles, inner, accepts, true));
      else visit(child, holdsFiles, inner, accepts);
    }
  };

  for (const start of starts) {
    const path = fixedPartOf(start, files);
    const fits = isGlob(start, files) ? startMatcher(start, files) : () => true;
    const stats = files.stat(path);
    if (!stats)
      files.skip(start, "the configuration names it, but it does not exist", "Correct the path.", "missing-path");
    else if (!isExcluded(path) && (stats.isDirectory() || search.accepts(path) || !posix.extname(path))) {
      const outputs = foldersAbove(path).flatMap((folder) => outputIn(files, folder, stats.isFile()));
      if (outputs.some((isOutput) => isOutput(path))) continue;
      visit(path, stats.isDirectory(), outputs, (file) => search.accepts(file) && fits(file));
    }
  }
  for (const follow of links) follow();
  return found;
}
