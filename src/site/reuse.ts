import { hash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { readManifest } from "../files/manifest.ts";
import { digestOf } from "../output/publish.ts";
import { packagePath, packageVersion } from "../package-files.ts";

/** Tells one build of moonbook from another, also between versions, as installs from git are. */
function programDigest(): string {
  const folders = [
    dirname(fileURLToPath(import.meta.url)),
    ...["components", "layouts", "pages"].map((name) => packagePath(`src/${name}`)),
  ];
  const files = folders.flatMap((folder) =>
    readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile()),
  );
  return files.map(({ parentPath, name }) => digestOf(readFileSync(join(parentPath, name)))).join() + packageVersion();
}

/**
 * The previous site is the cache. Its manifest holds, for each page, a key made of all that went into the page. A file
 * is used again only if that key is the same and its content is as it was written.
 */
export class Reuse {
  /** For the next manifest. */
  readonly keys = new Map<string, string>();
  readonly #folder: string;
  readonly #previous: ReturnType<typeof readManifest>;
  readonly #shared: string;

  /** `sharedInput` is what goes into every page. */
  constructor(folder: string, sharedInput: unknown) {
    this.#folder = folder;
    this.#previous = readManifest(folder);
    this.#shared = hash("sha1", programDigest() + JSON.stringify(sharedInput));
  }

  keyFor(input: unknown): string {
    return digestOf(this.#shared + JSON.stringify(input));
  }

  /** The file as it stands, if it is still right. */
  take(path: string, key: string): Buffer | undefined {
    this.keys.set(path, key);
    const entry = this.#previous.get(path);
    try {
      const content = entry?.key === key ? readFileSync(join(this.#folder, path)) : undefined;
      return content && digestOf(content) === entry?.digest ? content : undefined;
    } catch {
      return undefined;
    }
  }
}
