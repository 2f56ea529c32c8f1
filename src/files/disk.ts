import { hash } from "node:crypto";
import { type Dirent, readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname } from "node:path";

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

let watch: { unseen: string; observations: Map<string, Observation> } | undefined;

function ask<Each extends Probe>(probe: Each, path: string): Answers[Each] {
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
