import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The file in an output folder that lists what moonbook wrote there. */
export const MANIFEST = ".moonbook-files.json";

/** By path: the command that wrote the file, and a digest of its content. */
export type Manifest = Map<string, { writer: string; digest: string }>;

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
      entries.map(([path, entry]) => [path, { writer: entry.split(" ")[0] ?? "", digest: entry.split(" ")[1] ?? "" }]),
    );
  } catch {
    return new Map();
  }
}

export function manifestText(manifest: Manifest): string {
  const entries = [...manifest].map(([path, { writer, digest }]) => [path, `${writer} ${digest}`]);
  return `${JSON.stringify({ files: Object.fromEntries(entries.sort()) }, null, 1)}\n`;
}
