import { createRequire } from "node:module";

/** The first day that the format can hold, so that the same files make the same archive. It stores local time. */
const FIXED_DATE = new Date(1980, 0, 1);

export function zip(entries: [path: string, content: string | Uint8Array][]): Buffer {
  // Loaded on first use, since most sites have no archive.
  const { zipSync }: typeof import("fflate") = createRequire(import.meta.url)("fflate");
  const files = Object.fromEntries(entries.map(([path, content]) => [path, Buffer.from(content)]));
  return Buffer.from(zipSync(files, { mtime: FIXED_DATE }));
}
