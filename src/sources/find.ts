import { type Dirent, readdirSync } from "node:fs";
import { posix } from "node:path";
import ignore, { type Ignore } from "ignore";
import picomatch from "picomatch";
import { compareText } from "../model/walk.ts";
import { relativePath } from "./paths.ts";
import { type ProjectFiles, systemReason } from "./project-files.ts";

/** The file that marks a folder as written by moonbook, and lists what it wrote. */
export const MANIFEST = ".moonbook-files.json";

export interface Search {
  accepts(file: string): boolean;
  /** Leaves out a file or folder below a starting point; the starting points themselves are always taken. */
  skips?(path: string, isFolder: boolean): boolean;
  exclude: string[];
}

type Rules = { folder: string; patterns: Ignore }[];

function isIgnored(rules: Rules, path: string): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const inner = folder === "." ? path : path.slice(folder.length + 1);
    const { ignored, unignored } = ignore.isPathValid(inner)
      ? patterns.test(inner)
      : { ignored: false, unignored: false };
    if (ignored || unignored) return ignored;
  }
  return false;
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
  const found: string[] = [];
  const seen = new Map<string, string>();
  const links: (() => void)[] = [];

  const withRules = (rules: Rules, folder: string): Rules => {
    const file = posix.join(folder, ".gitignore");
    return files.exists(file) ? [...rules, { folder, patterns: ignore().add(files.read(file) ?? "") }] : rules;
  };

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
    if (earlier !== undefined) return;
    seen.set(real, path);
    if (!isFolder) {
      found.push(path);
      return;
    }
    const inner = withRules(rules, path);
    const entries = entriesOf(path);
    const written = entries.some(({ name }) => name === MANIFEST) ? writtenFiles(files, path) : null;
    for (const entry of entries) {
      const child = posix.join(path, entry.name);
      const holdsFiles = entry.isSymbolicLink() ? files.stat(child)?.isDirectory() === true : entry.isDirectory();
      if (entry.name.startsWith(".") || entry.name === "node_modules" || written?.has(entry.name)) continue;
      if (!(holdsFiles || accepts(child)) || isExcluded(child) || search.skips?.(child, holdsFiles)) continue;
      if (isIgnored(inner, holdsFiles ? `${child}/` : child)) continue;
      const isOwn = (file: string) => accepts(file) && !written?.has(posix.relative(path, file));
      // Links wait, so that a file is known by its real name where it has one.
      if (entry.isSymbolicLink()) links.push(() => visit(child, holdsFiles, inner, isOwn, true));
      else visit(child, holdsFiles, inner, written ? isOwn : accepts);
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
      const parts = path === "." || path.startsWith("../") ? [] : path.split("/");
      const above = parts.map((_, index) => parts.slice(0, index).join("/") || ".").reduce(withRules, []);
      // A folder that is asked for by name is read even if git ignores it.
      const rules = above.filter((rule) => !isIgnored([rule], `${path}/`));
      visit(path, stats.isDirectory(), rules, (file) => search.accepts(file) && fits(file));
      if (isGlob) for (const [real, seenAs] of seen) if (!found.includes(seenAs)) seen.delete(real);
    }
  }
  for (const follow of links) follow();
  return found;
}

/** What an earlier build or export wrote into a folder, which must not be read back as input. */
function writtenFiles(files: ProjectFiles, folder: string): Set<string> {
  try {
    return new Set(Object.keys(JSON.parse(files.read(posix.join(folder, MANIFEST)) ?? "").files));
  } catch {
    return new Set();
  }
}
