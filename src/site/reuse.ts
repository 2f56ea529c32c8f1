import { readFileSync } from "node:fs";
import { join } from "node:path";
import { digestOf, type Manifest, readManifest } from "../files/manifest.ts";
import type { OutputFile } from "../output/publish.ts";
import { programDigest } from "../package-files.ts";
import type { Site } from "./site.ts";

export interface KeptFile extends OutputFile {
  content: Buffer;
}

/** Where a site is written: below `prefix`, such as `v/1.0/`, in the folder that has the manifest. */
export interface Place {
  /** Missing where there is no previous site. */
  out?: string | undefined;
  prefix?: string;
}

type Inputs = Pick<Site, "wholeInput" | "sharedInput">;

const keyOf = (input: unknown) => digestOf(JSON.stringify([programDigest(), input]));

/**
 * The previous site is the cache. Its manifest holds, for a file, a key made of all that went into the file. A file
 * is used again only if that key is the same and its content is as it was written.
 */
export class Reuse {
  /** The key of a file that may depend on anything. */
  readonly wholeKey: string;
  readonly #site: Inputs;
  readonly #folder: string;
  readonly #previous: Manifest = new Map();
  /** Then every key is too, and none need be worked out. */
  readonly #isWholeInputSame: boolean;
  readonly #keys = new Map<string, string>();
  /** The previous paths by their folder, for each depth of folder that has been asked for. */
  readonly #byFolder = new Map<number, Map<string, string[]>>();
  #sharedKey: string | undefined;

  constructor(site: Inputs, { out, prefix = "" }: Place) {
    this.#site = site;
    this.#folder = join(out ?? "", prefix);
    for (const [path, entry] of out === undefined ? [] : readManifest(out))
      if (path.startsWith(prefix)) this.#previous.set(path.slice(prefix.length), entry);
    this.wholeKey = keyOf(site.wholeInput());
    this.#isWholeInputSame = this.#previous.get("api.json")?.key === this.wholeKey;
  }

  /** `inputOf` gives the file's own part of the model, or undefined if it may depend on any. */
  keyFor(path: string, inputOf: () => unknown): string {
    const known = this.#keys.get(path) ?? (this.#isWholeInputSame && this.#previous.get(path)?.key);
    const key = known || this.#keyOfPart(inputOf());
    this.#keys.set(path, key);
    return key;
  }

  #keyOfPart(input: unknown): string {
    if (input === undefined) return this.wholeKey;
    this.#sharedKey ??= keyOf(this.#site.sharedInput());
    return digestOf(this.#sharedKey + JSON.stringify(input));
  }

  /** The file as it stands, if it is still right. */
  take(path: string, key: string): KeptFile | undefined {
    const entry = this.#previous.get(path);
    if (entry?.key !== key) return undefined;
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
      this.#byFolder.get(depth) ?? Map.groupBy(this.#previous.keys(), (path) => `${path.split("/", depth).join("/")}/`);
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
