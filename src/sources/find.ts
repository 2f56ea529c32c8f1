import { type Dirent, readdirSync } from "node:fs";
import { posix } from "node:path";
import ignore from "ignore";
import picomatch from "picomatch";
import { readManifest } from "../files/manifest.ts";
import { relativePath } from "../files/paths.ts";
import { type ProjectFiles, systemReason } from "../files/project-files.ts";
import { compareText } from "../model/walk.ts";

export interface Search {
  accepts(file: string): boolean;
  /** Leaves out a file or folder below a starting point; the starting points themselves are always taken. */
  skips?(path: string, isFolder: boolean): boolean;
  exclude: string[];
}

/** What a folder says of the paths below it: ignored, not ignored, or nothing. */
type Rules = { folder: string; ignores(inner: string): boolean | undefined }[];

function isIgnored(rules: Rules, path: string): boolean {
  const verdicts = rules.map(({ folder, ignores }) => ignores(folder === "." ? path : path.slice(folder.length + 1)));
  return verdicts.findLast((verdict) => verdict !== undefined) ?? false;
}

function gitRulesOf(files: ProjectFiles, folder: string): Rules {
  const gitignore = posix.join(folder, ".gitignore");
  if (!files.exists(gitignore)) return [];
  const patterns = ignore().add(files.read(gitignore) ?? "");
  const ignores = (inner: string) => {
    const result = ignore.isPathValid(inner) ? patterns.test(inner) : undefined;
    return result?.ignored || (result?.unignored ? false : undefined);
  };
  return [{ folder, ignores }];
}

/** From the project's own folder down. */
function foldersAbove(path: string): string[] {
  const parts = path === "." || path.startsWith("../") ? [] : path.split("/");
  return parts.map((_, index) => parts.slice(0, index).join("/") || ".");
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
    const hidesStart = (rule: Rules[number], start: string) =>
      foldersAbove(start).includes(rule.folder) && isIgnored([rule], `${start}/`);
    const rules = foldersAbove(path)
      .flatMap(rulesIn)
      .filter((rule) => !holders.some((start) => hidesStart(rule, start)));
    // As in git, nothing brings back a file whose folder is ignored.
    const steps = [
      ...foldersAbove(path)
        .slice(1)
        .map((folder) => `${folder}/`),
      files.stat(path)?.isDirectory() ? `${path}/` : path,
    ];
    const applies = ({ folder }: Rules[number], step: string) =>
      folder === "." || (step.startsWith(`${folder}/`) && step !== `${folder}/`);
    return steps.some((step) =>
      isIgnored(
        rules.filter((rule) => applies(rule, step)),
        step,
      ),
    );
  };
  return (path) => {
    // A symbolic link is no way round.
    const names = [...new Set([path, files.realName(path) ?? path])];
    return names.some(isExcluded) ? "`exclude`" : names.some(gitIgnores) ? "`.gitignore`" : undefined;
  };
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
      return readdirSync(files.absolute(folder), { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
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
