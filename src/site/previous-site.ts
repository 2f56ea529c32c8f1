import { readFileSync } from "node:fs";
import { join } from "node:path";
import { digestOf, type Manifest, readManifest } from "../files/manifest.ts";
import type { OutputFile } from "../output/publish.ts";
import { programDigest } from "../package-files.ts";

export interface KeptFile extends OutputFile {
  content: Buffer;
}

/** Where a site is written: below `prefix`, such as `v/1.0/`, in the folder that has the manifest. */
export interface Place {
  /** Missing where there is no previous site. */
  out?: string | undefined;
  prefix?: string;
}

/** Stands for all that goes into a file: its input, which is JSON, and this version of moonbook. */
export const keyOf = (input: unknown) => digestOf(JSON.stringify([programDigest(), input]));

/** Its manifest holds each file's key. A file is used again if its key is the same, and its content is as written. */
export class PreviousSite {
  readonly #folder: string;
  readonly #manifest: Manifest = new Map();
  /** The paths by their folder, for each depth of folder that has been asked for. */
  readonly #byFolder = new Map<number, Map<string, string[]>>();

  constructor({ out, prefix = "" }: Place) {
    this.#folder = join(out ?? "", prefix);
    for (const [path, entry] of out === undefined ? [] : readManifest(out))
      if (path.startsWith(prefix)) this.#manifest.set(path.slice(prefix.length), entry);
  }

  /** The file as it stands, if it is still right. */
  take(path: string, key: string | undefined): KeptFile | undefined {
    const entry = this.#manifest.get(path);
    if (key === undefined || entry?.key !== key) return undefined;
    try {
      const content = readFileSync(join(this.#folder, path));
      return entry.digests.includes(digestOf(content)) ? { path, content, isKept: true } : undefined;
    } catch {
      return undefined;
    }
  }

  #pathsIn(folder: string): string[] {
    const depth = folder.split("/").length - 1;
    const groups =
      this.#byFolder.get(depth) ?? Map.groupBy(this.#manifest.keys(), (path) => `${path.split("/", depth).join("/")}/`);
    this.#byFolder.set(depth, groups);
    return groups.get(folder) ?? [];
  }

  /** The files of a folder that only make sense together, if all are still right. */
  takeFolder(folder: string, key: string): KeptFile[] | undefined {
    const paths = this.#pathsIn(folder);
    const files = paths.flatMap((path) => this.take(path, key) ?? []);
    return files.length > 0 && files.length === paths.length ? files : undefined;
  }
}
