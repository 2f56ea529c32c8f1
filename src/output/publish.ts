import {
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { relativePath } from "../files/paths.ts";
import { errorMessage, UserError } from "../model/diagnostic.ts";
import { withLock } from "./lock.ts";
import { type Content, type OutputFile, Replacement } from "./replacement.ts";

export type { OutputFile };
/** Files by their paths, each made only when it is needed. */
export type FileSet = Map<string, () => Content>;

export function filesIn(folder: string): Map<string, () => Buffer> {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => join(entry.parentPath, entry.name));
  return new Map(paths.map((path) => [relativePath(folder, path), () => readFileSync(path)]));
}

export function writeInto(folder: string, path: string, content: Content): void {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content);
}

export function madeFiles(files: FileSet, marks: Partial<OutputFile> = {}): Iterable<OutputFile> {
  return files.entries().map(([path, make]) => ({ path, content: make(), ...marks }));
}

export function someOf(paths: string[]): string {
  return `${paths.slice(0, 5).join(", ")}${paths.length > 5 ? ` and ${paths.length - 5} more` : ""}`;
}

function explain(error: unknown, path: string): unknown {
  const isSystemError = (error as NodeJS.ErrnoException).syscall !== undefined;
  return isSystemError
    ? new UserError(`Could not write ${path}: ${errorMessage(error)}. Choose another place with --out.`)
    : error;
}

/**
 * Makes a folder hold these files in place of those that `writer` put there before. It deletes nothing else, replaces
 * nothing else unless forced, and changes nothing until every new file is ready. It gives the replaced files that
 * someone had edited.
 */
export async function publish(
  folder: string,
  files: FileSet | AsyncIterable<OutputFile>,
  writer: string,
  { force = false } = {},
): Promise<string[]> {
  const replace = async (staging: string) => {
    const replacement = new Replacement(folder, staging, writer);
    for await (const file of files instanceof Map ? madeFiles(files) : files) {
      replacement.add(file, force);
      // Signals, and Pagefind's answers, are heard only between turns.
      await nextTurn();
    }
    if (replacement.conflicts.length > 0) {
      throw new UserError(
        `${folder} holds files that moonbook did not write and would have to replace: ${someOf(replacement.conflicts)}. Nothing was changed. Move them, or choose another folder with --out.`,
      );
    }
    replacement.commit();
    return replacement.edited;
  };
  return withLock(folder, replace).catch((error) => Promise.reject(explain(error, folder)));
}

/** Replaces the one file that the user named, whole or not at all. */
export function publishFile(path: string, content: Content): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw new UserError(`${path} is a folder. Give --out the name of a file.`, 2);
  const target = stats?.isFile() ? realpathSync(path) : path;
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
