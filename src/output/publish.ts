import { hash } from "node:crypto";
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import { isSafePath, MANIFEST, type Manifest, manifestText, readManifest } from "../files/manifest.ts";
import { relativePath } from "../files/paths.ts";
import { errorMessage, UserError } from "../model/diagnostic.ts";
import { withLock } from "./lock.ts";

export type Content = string | Uint8Array;
/** Files by their paths, each made only when it is needed. */
export type FileSet = Map<string, () => Content>;

export function filesIn(folder: string): FileSet {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => join(entry.parentPath, entry.name));
  return new Map(paths.map((path) => [relativePath(folder, path), () => readFileSync(path)]));
}

export function writeInto(folder: string, path: string, content: Content): void {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content);
}

export const digestOf = (content: Content) => hash("sha1", content, "base64url");

/** What stands at a path: nothing, a file with this digest, or something that must not be written through. */
function inspect(folder: string, path: string, plainFolders: Set<string>): string | "absent" | "obstacle" {
  const parts = path.split("/");
  for (let length = 1; length < parts.length; length++) {
    const parent = parts.slice(0, length).join("/");
    if (plainFolders.has(parent)) continue;
    const stats = lstatSync(join(folder, parent), { throwIfNoEntry: false });
    if (!stats?.isDirectory()) return stats ? "obstacle" : "absent";
    plainFolders.add(parent);
  }
  const stats = lstatSync(join(folder, path), { throwIfNoEntry: false });
  return !stats ? "absent" : stats.isFile() ? digestOf(readFileSync(join(folder, path))) : "obstacle";
}

function removeWithEmptyFolders(folder: string, path: string): void {
  rmSync(join(folder, path));
  for (
    let parent = posix.dirname(path);
    parent !== "." && readdirSync(join(folder, parent)).length === 0;
    parent = posix.dirname(parent)
  ) {
    rmdirSync(join(folder, parent));
  }
}

function replaceContents(
  folder: string,
  staging: string,
  files: FileSet,
  writer: string,
  keys: Map<string, string>,
): void {
  const before = readManifest(folder);
  const after: Manifest = new Map([...before].filter(([, entry]) => entry.writer !== writer));
  const plainFolders = new Set<string>();
  const [changed, conflicts]: [string[], string[]] = [[], []];
  for (const [path, make] of files) {
    if (!isSafePath(path)) throw new Error(`Refused to write outside the output folder: ${path}`);
    const content = make();
    const [digest, present] = [digestOf(content), inspect(folder, path, plainFolders)];
    const isForeign = present !== "absent" && !before.has(path);
    if (present === "obstacle" || (isForeign && present !== digest)) conflicts.push(path);
    else if (present !== digest) writeFileSync(join(staging, String(changed.push(path) - 1)), content);
    if (!isForeign) after.set(path, { writer, digest, key: keys.get(path) });
  }
  if (conflicts.length > 0) {
    const names = `${conflicts.slice(0, 5).join(", ")}${conflicts.length > 5 ? ` and ${conflicts.length - 5} more` : ""}`;
    throw new UserError(
      `${folder} holds files that moonbook did not write and would have to replace: ${names}. Nothing was changed. Move them, or choose another folder with --out.`,
    );
  }

  // All that can fail for want of space is done. Should the process be killed now, the manifest still covers both sets.
  const saveManifest = (manifest: Manifest) => {
    writeFileSync(join(staging, "manifest"), manifestText(manifest));
    renameSync(join(staging, "manifest"), join(folder, MANIFEST));
  };
  saveManifest(new Map([...before, ...after]));
  for (const parent of new Set(changed.map((path) => posix.dirname(path))))
    mkdirSync(join(folder, parent), { recursive: true });
  for (const [index, path] of changed.entries()) renameSync(join(staging, String(index)), join(folder, path));
  for (const [path, { digest }] of before) {
    if (!after.has(path) && inspect(folder, path, new Set()) === digest) removeWithEmptyFolders(folder, path);
  }
  saveManifest(after);
}

function explain(error: unknown, path: string): unknown {
  const isSystemError = (error as NodeJS.ErrnoException).syscall !== undefined;
  return isSystemError
    ? new UserError(`Could not write ${path}: ${errorMessage(error)}. Choose another place with --out.`)
    : error;
}

/**
 * Makes a folder hold these files in place of those that `writer` put there before. It never replaces or deletes
 * anything else, and changes nothing until every new file is ready.
 */
export async function publish(
  folder: string,
  files: FileSet,
  writer: string,
  keys = new Map<string, string>(),
): Promise<void> {
  try {
    await withLock(folder, (staging) => replaceContents(folder, staging, files, writer, keys));
  } catch (error) {
    throw explain(error, folder);
  }
}

/** Replaces the one file that the user named, whole or not at all. */
export function publishFile(path: string, content: Content): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw new UserError(`${path} is a folder. Give --out the name of a file.`, 2);
  const target = stats ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  try {
    // A device such as /dev/stdout is written to, not replaced.
    if (stats && !stats.isFile()) writeFileSync(path, content);
    else {
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(temporary, content, { mode: stats?.mode });
      renameSync(temporary, target);
    }
  } catch (error) {
    if (statSync(dirname(target), { throwIfNoEntry: false })?.isDirectory()) rmSync(temporary, { force: true });
    throw explain(error, path);
  }
}
