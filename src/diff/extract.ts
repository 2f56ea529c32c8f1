import { linkSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { isSafePath } from "../files/manifest.ts";
import { isForbiddenOnWindows } from "../model/urls.ts";
import type { Git, TreeEntry } from "./git.ts";

/** How much of a tree is held in memory at once. */
const BATCH_BYTES = 64 << 20;

let scratch: string | undefined;
/** Where each content has been written. Releases share most of their files. */
const written = new Map<string, string>();

function newFolder(): string {
  if (scratch === undefined) {
    const made = realpathSync(mkdtempSync(join(tmpdir(), "moonbook-releases-")));
    process.once("exit", () => rmSync(made, { recursive: true, force: true }));
    scratch = made;
  }
  return mkdtempSync(join(scratch, "r"));
}

function batches(entries: TreeEntry[]): TreeEntry[][] {
  let bytes = 0;
  const batchOf = ({ size }: TreeEntry) => {
    bytes += size;
    return Math.floor(bytes / BATCH_BYTES);
  };
  return [...Map.groupBy(entries, batchOf).values()];
}

/** Tells whether a file could be had from an earlier tree. */
function share(path: string, { object, isLink }: TreeEntry): boolean {
  const earlier = isLink ? undefined : written.get(object);
  try {
    if (earlier) linkSync(earlier, path);
    return earlier !== undefined;
  } catch {
    return false;
  }
}

function write(path: string, content: Buffer, { object, isLink }: TreeEntry): void {
  try {
    if (isLink) symlinkSync(content.toString(), path);
    else writeFileSync(path, content, { flag: "wx" });
    if (!isLink) written.set(object, path);
  } catch (error) {
    // Two names may be one on this disk, and Windows may allow no links.
    if (!/^(?:EEXIST|EPERM)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
  }
}

/** Git tracks every file of a commit, so no pattern, be it the commit's or the user's, may leave one out. */
function switchOffIgnoring(top: string, ignoreFiles: TreeEntry[]): void {
  writeFileSync(join(top, ".git/config"), "[core]\n\texcludesFile =\n");
  for (const { path } of ignoreFiles) writeFileSync(join(top, path), "");
}

/**
 * Writes a commit's files into a temporary folder, which is named like the clone and lasts until the process ends.
 * `unwritable` are the paths that no file can have on this system.
 */
export function extract(git: Git, commit: string): { top: string; unwritable: string[] } {
  const top = join(newFolder(), basename(git.top));
  const tree = git.tree(commit).filter(({ path }) => !/(?:^|\/)\.git(?:\/|$)/i.test(path));
  const {
    entries = [],
    ignoreFiles = [],
    unwritable = [],
  } = Object.groupBy(tree, ({ path }) => {
    if (!isSafePath(path) || (process.platform === "win32" && isForbiddenOnWindows(path))) return "unwritable";
    return path.split("/").at(-1) === ".gitignore" ? "ignoreFiles" : "entries";
  });
  // With every folder made first, nothing is written through a link.
  for (const folder of new Set([".git", ...[...entries, ...ignoreFiles].map(({ path }) => dirname(path))]))
    mkdirSync(join(top, folder), { recursive: true });
  // Links to the repository's files take their revision from here.
  writeFileSync(join(top, ".git/HEAD"), commit);
  switchOffIgnoring(top, ignoreFiles);
  for (const batch of batches(entries.filter((entry) => !share(join(top, entry.path), entry)))) {
    const contents = git.contents(batch);
    for (const [index, entry] of batch.entries()) write(join(top, entry.path), contents[index] as Buffer, entry);
  }
  return { top, unwritable: unwritable.map(({ path }) => path) };
}
