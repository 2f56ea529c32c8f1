import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Observation, observing, stillHolds } from "../files/disk.ts";
import { digestOf, MANIFEST, type Manifest, manifestText, readManifest } from "../files/manifest.ts";
import { isInside } from "../files/paths.ts";
import type { Shelf } from "../reading/shelf.ts";

export interface Published<Summary> {
  summary: Summary;
  /** As the work left it; by now, another moonbook may have written its own. */
  manifest: Manifest;
}

/** What some work read and wrote, and what it had to say. */
interface Receipt<Summary> {
  inputs: Observation[];
  output: string;
  summary: Summary;
}

/** All in a folder that its manifest does not account for. A folder of someone else's is not looked into. */
function foreignPaths(folder: string, manifest: Manifest): string[] {
  const ownFolders = new Set(
    manifest.keys().flatMap((path) => path.matchAll(/\//g).map(({ index }) => path.slice(0, index))),
  );
  const within = (prefix: string): string[] =>
    readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
      const path = prefix + entry.name;
      if (entry.isDirectory() && ownFolders.has(path)) return within(`${path}/`);
      return entry.isFile() && (manifest.has(path) || path === MANIFEST) ? [] : path;
    });
  return within("").sort();
}

const outputDigest = (manifest: Manifest, foreign: string[]) => digestOf(manifestText(manifest) + foreign.join("\0"));

function isUpToDate({ inputs, output }: Receipt<unknown>, folder: string): boolean {
  if (!inputs.every((input) => stillHolds(input, folder))) return false;
  const manifest = readManifest(folder);
  try {
    return (
      outputDigest(manifest, foreignPaths(folder, manifest)) === output &&
      manifest.entries().every(([path, { digests }]) => digests.includes(digestOf(readFileSync(join(folder, path)))))
    );
  } catch {
    return false;
  }
}

/**
 * Runs work that publishes a folder, unless all that it read and wrote last time is as it was; then it gives that run's
 * summary, which must be plain JSON. `settings` are what else the work depends on.
 */
export async function unlessUpToDate<Summary>(
  folder: string,
  settings: unknown,
  shelf: Shelf,
  work: () => Promise<Published<Summary>>,
): Promise<Summary> {
  const key = JSON.stringify(["receipt", folder, settings]);
  const stored = shelf.get(key);
  const last: Receipt<Summary> | undefined = stored && JSON.parse(stored.toString());
  if (last && isUpToDate(last, folder)) return last.summary;

  const [{ summary, manifest }, observed] = await observing(folder, work);
  const foreign = foreignPaths(folder, manifest);
  // Moonbook's own files never come back as input, so a folder of nothing else cannot matter to the next run.
  const inputs = observed.filter(
    ([probe, path]) => foreign.length > 0 || probe === "variable" || !isInside(folder, path),
  );
  const receipt: Receipt<Summary> = { inputs, output: outputDigest(manifest, foreign), summary };
  shelf.put(key, Buffer.from(JSON.stringify(receipt)));
  return summary;
}
