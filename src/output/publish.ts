import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Manifest } from "../files/manifest.ts";
import { relativePath } from "../files/paths.ts";
import { errorMessage, UserError } from "../model/diagnostic.ts";
import { type Content, whole } from "./content.ts";
import { withLock } from "./lock.ts";
import { type OutputFile, Replacement } from "./replacement.ts";

export type { OutputFile };
/** Files by their paths, each made only when it is needed. */
export type FileSet = Map<string, () => Content>;

/** What may be replaced, beside the files that a manifest lists. */
export interface Permission {
  /** Anything. A command with no --force leaves this out. */
  force?: boolean;
  /** A file that shows by its text that moonbook wrote it. */
  isOwn?(present: string): boolean;
}

export function filesIn(folder: string): Map<string, () => Buffer> {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => join(entry.parentPath, entry.name));
  return new Map(paths.map((path) => [relativePath(folder, path), () => readFileSync(path)]));
}

export function writeInto(folder: string, path: string, content: Content): void {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), whole(content));
}

export function madeFiles(files: FileSet, marks: Partial<OutputFile> = {}): Iterable<OutputFile> {
  return files.entries().map(([path, make]) => ({ path, content: make(), ...marks }));
}

export function someOf(paths: string[]): string {
  return `${paths.slice(0, 5).join(", ")}${paths.length > 5 ? ` and ${paths.length - 5} more` : ""}`;
}

export function writeFailure(error: unknown, path: string): unknown {
  const isSystemError = (error as NodeJS.ErrnoException).syscall !== undefined;
  const mayBeInUse = /^(?:EBUSY|EPERM)$/.test((error as NodeJS.ErrnoException).code ?? "");
  const remedy = `${mayBeInUse ? "Close any program that has it open, or choose" : "Choose"} another place with --out.`;
  return isSystemError ? new UserError(`Could not write ${path}: ${errorMessage(error)}. ${remedy}`) : error;
}

/**
 * Makes a folder hold these files in place of those that `writer` put there before. It deletes nothing else, replaces
 * nothing else unless forced, and changes nothing until every new file is ready. It gives the replaced files that
 * someone had edited, and the folder's new manifest.
 */
export async function publish(
  folder: string,
  files: FileSet | AsyncIterable<OutputFile>,
  writer: string,
  { force, isOwn }: Permission = {},
): Promise<{ edited: string[]; manifest: Manifest }> {
  const mayTake = (path: string) => Boolean(force || isOwn?.(readFileSync(join(folder, path), "utf8")));
  const replace = async (staging: string) => {
    const replacement = new Replacement(folder, staging, writer);
    for await (const file of files instanceof Map ? madeFiles(files) : files) {
      replacement.add(file, mayTake);
      // Signals, and Pagefind's answers, are heard only between turns.
      await nextTurn();
    }
    if (replacement.conflicts.length > 0) {
      const remedy = `Move or rename them, or choose another folder with --out.${force === false ? " --force replaces them." : ""}`;
      throw new UserError(
        `${folder} holds files that moonbook did not write and would have to replace: ${someOf(replacement.conflicts)}. Nothing was changed. ${remedy}`,
      );
    }
    return { manifest: replacement.commit(), edited: replacement.edited.map((path) => join(folder, path)) };
  };
  return withLock(folder, replace).catch((error) => Promise.reject(writeFailure(error, folder)));
}
