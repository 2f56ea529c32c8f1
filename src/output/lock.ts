import { existsSync, mkdirSync, readFileSync, rmdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../model/diagnostic.ts";
import { remove, withRetries } from "./retry.ts";
import { exitOnSignals } from "./signals.ts";

const PATIENCE_MS = 600_000;
/** A lock with no owner written in it is taken for dead after this long. */
const UNSIGNED_MS = 2000;

function isAbandoned(lock: string): boolean {
  try {
    const owner = Number(readFileSync(join(lock, "owner"), "utf8"));
    if (owner > 0) return !process.kill(owner, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ESRCH") return true;
    if ((error as NodeJS.ErrnoException).code === "EPERM") return false;
  }
  return Date.now() - (statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now()) > UNSIGNED_MS;
}

function tryToTake(lock: string): boolean {
  mkdirSync(dirname(lock), { recursive: true });
  try {
    withRetries(() => mkdirSync(lock));
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw error;
  }
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It holds the work's result.
  }
}

/** Runs `work` while no other moonbook writes to the folder. The lock is a folder, which `work` may stage files in. */
export async function withLock<Result>(folder: string, work: (staging: string) => Promise<Result>): Promise<Result> {
  const lock = join(folder, ".moonbook-lock");
  const deadline = Date.now() + PATIENCE_MS;
  const isNew = !existsSync(folder);
  while (!tryToTake(lock)) {
    if (isAbandoned(lock)) remove(lock, { recursive: true, force: true });
    else if (Date.now() < deadline) await sleep(50);
    else throw new UserError(`Another moonbook is writing to ${folder}. If none is, delete ${lock}.`);
  }
  const release = () => {
    remove(lock, { recursive: true, force: true });
    if (isNew) removeIfEmpty(folder);
  };
  exitOnSignals();
  process.on("exit", release);
  try {
    writeFileSync(join(lock, "owner"), String(process.pid));
    return await work(lock);
  } finally {
    release();
    process.off("exit", release);
  }
}
