import { type RmOptions, renameSync, rmSync } from "node:fs";

/** On Windows, a file that a virus scanner, an indexer or a server has open cannot be replaced or removed. */
const IN_USE = process.platform === "win32" ? ["EBUSY", "EPERM", "EACCES", "ENOTEMPTY"] : ["EBUSY", "EPERM"];
const WAITS_MS = [10, 20, 50, 100, 200, 400, 800, 1600];

function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Tries a change to the disk again, for about three seconds, while another program is in its way. */
export function withRetries<Result>(change: () => Result): Result {
  for (const wait of WAITS_MS) {
    try {
      return change();
    } catch (error) {
      if (!IN_USE.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      sleep(wait);
    }
  }
  return change();
}

export const rename = (from: string, to: string): void => withRetries(() => renameSync(from, to));
export const remove = (path: string, options?: RmOptions): void => withRetries(() => rmSync(path, options));
