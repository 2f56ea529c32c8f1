import { AsyncLocalStorage } from "node:async_hooks";
import { hash } from "node:crypto";
import { type Dirent, readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { isInside } from "./paths.ts";

/** A question that was put to the disk, with a digest of the answer. */
export type Observation = [probe: Probe, path: string, digest: string];

interface Answers {
  stat: Stats | undefined;
  entries: Dirent[];
  realPath: string;
  bytes: Buffer;
  variable: string | undefined;
}

type Probe = keyof Answers;

const kindOf = (entry: Stats | Dirent) =>
  [entry.isFile(), entry.isDirectory(), entry.isSymbolicLink()].map(Number).join("");

/** `describe` gives all of an answer that a build can depend on. `unseen` is a folder to leave out of listings. */
const PROBES: {
  [Each in Probe]: {
    ask(path: string): Answers[Each];
    describe(answer: Answers[Each], unseen: string): string | Buffer;
  };
} = {
  stat: {
    ask: (path) => statSync(path, { throwIfNoEntry: false }),
    describe: (stats) => (stats ? `${kindOf(stats)} ${stats.isFile() && stats.size}` : ""),
  },
  entries: {
    ask: (path) => readdirSync(path, { withFileTypes: true }),
    describe: (entries, unseen) =>
      entries
        .filter(({ name, parentPath }) => name !== basename(unseen) || parentPath !== dirname(unseen))
        .map((entry) => kindOf(entry) + entry.name)
        .sort()
        .join("/"),
  },
  realPath: { ask: (path) => realpathSync.native(path), describe: (path) => path },
  bytes: { ask: (path) => readFileSync(path), describe: (bytes) => bytes },
  variable: { ask: (name) => process.env[name], describe: (value) => (value === undefined ? "" : `=${value}`) },
};

function observe<Each extends Probe>(probe: Each, path: string, unseen: string) {
  try {
    const answer = PROBES[probe].ask(path);
    return { answer, digest: hash("sha1", PROBES[probe].describe(answer, unseen), "base64url") };
  } catch (error) {
    return { error, digest: String((error as NodeJS.ErrnoException).code) };
  }
}

const allowedFolder = new AsyncLocalStorage<string | undefined>();

/**
 * Runs work for which `disk` holds nothing but one folder. Whatever someone else's settings, links or includes name
 * outside it is then missing, and so are the `.git` and `.gitignore` of the folders above.
 */
export function confinedTo<Result>(folder: string, work: () => Result): Result {
  return allowedFolder.run(realpathSync.native(folder), work);
}

/** For what moonbook itself must read in the course of confined work, such as its own files. */
export function unconfined<Result>(work: () => Result): Result {
  return allowedFolder.run(undefined, work);
}

function leadsInto(folder: string, path: string): boolean {
  try {
    return isInside(folder, realpathSync.native(path));
  } catch {
    // The question that follows will fail too, in its own way.
    return isInside(folder, path);
  }
}

/** Fails as for a missing file, if the running work may not see a path. */
function refuseOutside(path: string): void {
  const folder = allowedFolder.getStore();
  if (folder === undefined || leadsInto(folder, path)) return;
  throw Object.assign(new Error("A path leads out of the package."), { code: "ENOENT" });
}

let watch: { unseen: string; observations: Map<string, Observation> } | undefined;

function ask<Each extends Probe>(probe: Each, path: string): Answers[Each] {
  if (probe !== "variable") refuseOutside(path);
  if (!watch) return PROBES[probe].ask(path);
  const outcome = observe(probe, path, watch.unseen);
  // A file that changes meanwhile has two observations, which cannot both hold later.
  watch.observations.set(probe + path + outcome.digest, [probe, path, outcome.digest]);
  if ("error" in outcome) throw outcome.error;
  return outcome.answer;
}

/** How every input of a site is read, so that a later build can tell whether any has changed. Paths are absolute. */
export const disk = {
  stat: (path: string) => ask("stat", path),
  entries: (path: string) => ask("entries", path),
  realPath: (path: string) => ask("realPath", path),
  bytes: (path: string) => ask("bytes", path),
  /** An environment variable, such as one that says where git's settings are. */
  variable: (name: string) => ask("variable", name),
  exists(path: string): boolean {
    try {
      return disk.stat(path) !== undefined;
    } catch {
      return false;
    }
  },
};

/** Runs work that writes to the folder `unseen`, and gives what it asked of the disk. */
export async function observing<Result>(unseen: string, work: () => Promise<Result>): Promise<[Result, Observation[]]> {
  const observations = new Map<string, Observation>();
  watch = { unseen, observations };
  try {
    return [await work(), [...observations.values()]];
  } finally {
    watch = undefined;
  }
}

export function stillHolds([probe, path, digest]: Observation, unseen: string): boolean {
  return observe(probe, path, unseen).digest === digest;
}
