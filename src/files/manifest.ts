import { hash } from "node:crypto";
import { join } from "node:path";
import { disk } from "./disk.ts";

/** The file in an output folder that lists what moonbook wrote there. */
export const MANIFEST = ".moonbook-files.json";

/**
 * By path: the command that wrote the file, a digest of its content, and perhaps one of its input. A run that was
 * killed while it replaced the file leaves two digests.
 */
export type Manifest = Map<string, { writer: string; digests: string[]; key?: string | undefined }>;

export const digestOf = (content: string | Uint8Array) => hash("sha1", content, "base64url");

export function isSafePath(path: string): boolean {
  return !/[\\:\0]/.test(path) && path.split("/").every((part) => part !== "" && part !== "." && part !== "..");
}

/** A damaged manifest claims nothing, so nothing is deleted on its word. */
export function readManifest(folder: string): Manifest {
  if (!disk.exists(join(folder, MANIFEST))) return new Map();
  try {
    const files: Record<string, string> = JSON.parse(disk.bytes(join(folder, MANIFEST)).toString()).files;
    const entries = Object.entries(files).filter(([path]) => isSafePath(path));
    return new Map(
      entries.map(([path, entry]) => {
        const [writer = "", digests = "", key] = entry.split(" ");
        return [path, { writer, digests: digests.split(","), key }];
      }),
    );
  } catch {
    return new Map();
  }
}

export function manifestText(manifest: Manifest): string {
  const entries = [...manifest].map(([path, { writer, digests, key = "" }]) => [
    path,
    `${writer} ${digests.join()} ${key}`.trim(),
  ]);
  return `${JSON.stringify({ files: Object.fromEntries(entries.sort()) }, null, 1)}\n`;
}
