import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The file in an output folder that lists what moonbook wrote there. */
export const MANIFEST = ".moonbook-files.json";

/** By path: the command that wrote the file, a digest of its content, and perhaps one of its input. */
export type Manifest = Map<string, { writer: string; digest: string; key?: string | undefined }>;

export function isSafePath(path: string): boolean {
  return !/[\\:\0]/.test(path) && path.split("/").every((part) => part !== "" && part !== "." && part !== "..");
}

/** A damaged manifest claims nothing, so nothing is deleted on its word. */
export function readManifest(folder: string): Manifest {
  if (!existsSync(join(folder, MANIFEST))) return new Map();
  try {
    const files: Record<string, string> = JSON.parse(readFileSync(join(folder, MANIFEST), "utf8")).files;
    const entries = Object.entries(files).filter(([path]) => isSafePath(path));
    return new Map(
      entries.map(([path, entry]) => {
        const [writer = "", digest = "", key] = entry.split(" ");
        return [path, { writer, digest, key }];
      }),
    );
  } catch {
    return new Map();
  }
}

export function manifestText(manifest: Manifest): string {
  const entries = [...manifest].map(([path, { writer, digest, key = "" }]) => [
    path,
    `${writer} ${digest} ${key}`.trim(),
  ]);
  return `${JSON.stringify({ files: Object.fromEntries(entries.sort()) }, null, 1)}\n`;
}
