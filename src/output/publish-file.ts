import { mkdirSync, readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { UserError } from "../model/diagnostic.ts";
import { type Permission, writeFailure } from "./publish.ts";
import { remove, rename } from "./retry.ts";

/** Empty where there is no ordinary file. */
export function presentBytes(path: string): Buffer {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path) : Buffer.of();
}

/** Replaces one file, whole or not at all. */
export function replaceFile(path: string, content: string | Uint8Array): void {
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
      rename(temporary, target);
    }
  } catch (error) {
    if (statSync(dirname(target), { throwIfNoEntry: false })?.isDirectory()) remove(temporary, { force: true });
    throw writeFailure(error, path);
  }
}

/** Writes the one file that the user named, unless it holds something other than an earlier result. */
export function publishFile(path: string, content: string | Uint8Array, { force, isOwn }: Required<Permission>): void {
  const present = presentBytes(path).toString();
  if (!force && present.trim() !== "" && !isOwn(present)) {
    throw new UserError(
      `${path} exists, and moonbook did not write it, so nothing was written. Name another file with --out, or replace it with --force.`,
    );
  }
  replaceFile(path, content);
}
