import { hash } from "node:crypto";
import { deserialize, serialize } from "node:v8";
import type { Config } from "../config/options.ts";
import type { Finding, Report } from "../model/diagnostic.ts";
import { type Shelf, userShelf } from "./shelf.ts";

/** What a stage gave and reported. It may be used again, so nobody may change it. */
export interface Kept<Result> {
  /** The digest of the stage's input, which stands for the result in a later stage's input. */
  key: string;
  result: Result;
  findings: Finding[];
}

/** Where results are kept. A stage's name is the same at each reading of a project. */
export interface Store {
  get(stage: string, key: string): Kept<unknown> | undefined;
  set(stage: string, kept: Kept<unknown>): void;
}

/** Runs a stage, unless the store has its result for this input. The input is JSON, and all that the work depends on. */
export function keep<Result>(
  store: Store | undefined,
  stage: string,
  input: unknown,
  work: (report: Report) => Result,
): Kept<Result> {
  const key = hash("sha1", JSON.stringify([stage, input]));
  const known = store?.get(stage, key);
  if (known) return known as Kept<Result>;
  const findings: Finding[] = [];
  const kept = { key, result: work((finding) => void findings.push(finding)), findings };
  store?.set(stage, kept);
  return kept;
}

/** For a process that reads one project again and again. It holds each stage's last result. */
export function storeInMemory(): Store {
  const latest = new Map<string, Kept<unknown>>();
  return {
    get: (stage, key) => (latest.get(stage)?.key === key ? latest.get(stage) : undefined),
    set: (stage, kept) => void latest.set(stage, kept),
  };
}

/** A result that nests too deep for V8 to write or read is simply made again. */
function storeOnDisk(shelf: Shelf): Store {
  return {
    get(_stage, key) {
      const stored = shelf.get(key);
      try {
        return stored && deserialize(stored);
      } catch {
        return undefined;
      }
    },
    set(_stage, kept) {
      try {
        shelf.put(kept.key, serialize(kept));
      } catch {}
    },
  };
}

export function userStore(config: Config): Store | undefined {
  // A user's own style is code, which no key stands for.
  const shelf = config.customDialects.length > 0 ? undefined : userShelf(config);
  return shelf && storeOnDisk(shelf);
}
