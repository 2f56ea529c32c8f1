import { hash } from "node:crypto";
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { cacheFolder } from "../files/cache-folder.ts";
import { limits } from "../model/limits.ts";
import { programDigest } from "../package-files.ts";

const CHECKSUM_BYTES = 4;
const ENTRY_NAME = /^[\da-f]{40}$/;
/** Grows by a byte for each kilobyte written, so that its size tells when to look for old entries. */
const TALLY = "tally";

/** The entries that were used longest ago go first. A cache that is read-only still serves. */
function markUsed(path: string): void {
  try {
    utimesSync(path, new Date(), new Date());
  } catch {}
}

/**
 * Bytes on disk, by key. An entry starts with its checksum, so one that is damaged or half written counts as missing.
 * No fault of the disk is ever an error: it only costs time.
 */
export class Shelf {
  readonly #folder: string;
  readonly #mostBytes: number;
  readonly #salt: string;
  #written = 0;

  /** Shelves with different salts can share a folder, and see nothing of each other's. */
  constructor(folder: string, { mostBytes = limits.cacheBytes, salt = "" } = {}) {
    this.#salt = salt;
    this.#folder = folder;
    this.#mostBytes = mostBytes;
  }

  pathOf(key: string): string {
    return join(this.#folder, hash("sha1", this.#salt + key));
  }

  get(key: string): Buffer | undefined {
    const path = this.pathOf(key);
    try {
      // Raising an error takes longer than looking.
      if (!existsSync(path)) return undefined;
      const stored = readFileSync(path);
      const content = stored.subarray(CHECKSUM_BYTES);
      if (stored.readUInt32LE() !== crc32(content, crc32(key))) return undefined;
      markUsed(path);
      return content;
    } catch {
      return undefined;
    }
  }

  put(key: string, content: Uint8Array): void {
    if (this.#written + content.length > this.#mostBytes) return;
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    checksum.writeUInt32LE(crc32(content, crc32(key)));
    try {
      // Entries hold the comments of private projects.
      if (this.#written === 0) mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
      writeFileSync(this.pathOf(key), Buffer.concat([checksum, content]));
      this.#written += content.length;
      this.#trim(content.length);
    } catch {}
  }

  /** Past the limit, deletes the oldest entries until a quarter of the room is free. */
  #trim(addedBytes: number): void {
    const tally = join(this.#folder, TALLY);
    try {
      appendFileSync(tally, Buffer.alloc(Math.ceil(addedBytes / 1024)));
      if (statSync(tally).size * 1024 <= this.#mostBytes) return;
      const paths = readdirSync(this.#folder).flatMap((name) =>
        ENTRY_NAME.test(name) ? join(this.#folder, name) : [],
      );
      const entries = paths.map((path) => ({ path, stats: statSync(path) }));
      let kept = 0;
      for (const { path, stats } of entries.sort((left, right) => right.stats.mtimeMs - left.stats.mtimeMs)) {
        if (kept + stats.size <= this.#mostBytes * 0.75) kept += stats.size;
        else rmSync(path, { force: true });
      }
      writeFileSync(tally, Buffer.alloc(Math.ceil(kept / 1024)));
    } catch {}
  }
}

/** From source, lib/ may be older than the code that runs, so its digest will not do as a key. */
const isCompiled = import.meta.url.endsWith(".js");

export function userShelf({ cache }: { cache: boolean }): Shelf | undefined {
  if (!isCompiled || !cache) return undefined;
  return new Shelf(join(cacheFolder(), "files"), { salt: programDigest() + process.versions.v8 });
}
