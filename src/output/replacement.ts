import { lstatSync, mkdirSync, readdirSync, readFileSync, rmdirSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { withLineFeeds } from "../files/decode.ts";
import { digestOf, isSafePath, MANIFEST, type Manifest, manifestText, readManifest } from "../files/manifest.ts";
import { type Content, isWhole, writePieces } from "./content.ts";
import { remove, rename, withRetries } from "./retry.ts";

export interface OutputFile {
  path: string;
  content: Content;
  /** A digest of all that went into the file, by which a later run can tell that it is still right. */
  key?: string | undefined;
  /** It was read from the folder just now, and is as the manifest says. */
  isKept?: boolean;
  /** It is left out where something of the user's stands. */
  givesWay?: boolean;
}

/** A file that git has checked out with CRLF counts as the one that was written, which has one of `expected`. */
function digestOfFile(path: string, expected: string[]): string {
  const bytes = readFileSync(path);
  const digest = digestOf(bytes);
  return expected.includes(digest) ? digest : digestOf(withLineFeeds(bytes));
}

/** What stands at a path: nothing, a file with this digest, or something that must not be written through. */
function inspect(
  folder: string,
  path: string,
  expected: string[],
  plainFolders = new Set<string>(),
): string | "absent" | "obstacle" {
  const parts = path.split("/");
  for (let length = 1; length < parts.length; length++) {
    const parent = parts.slice(0, length).join("/");
    if (plainFolders.has(parent)) continue;
    const stats = lstatSync(join(folder, parent), { throwIfNoEntry: false });
    if (!stats?.isDirectory()) return stats ? "obstacle" : "absent";
    plainFolders.add(parent);
  }
  const stats = lstatSync(join(folder, path), { throwIfNoEntry: false });
  return !stats ? "absent" : stats.isFile() ? digestOfFile(join(folder, path), expected) : "obstacle";
}

function removeWithEmptyFolders(folder: string, path: string): void {
  remove(join(folder, path));
  for (
    let parent = posix.dirname(path);
    parent !== "." && readdirSync(join(folder, parent)).length === 0;
    parent = posix.dirname(parent)
  ) {
    withRetries(() => rmdirSync(join(folder, parent)));
  }
}

/** One writer's new files for a folder. They wait in `staging` until all are ready. */
export class Replacement {
  /** Paths where something stands that moonbook did not write. */
  readonly conflicts: string[] = [];
  /** Files of moonbook's that someone has changed since, and that will be replaced. */
  readonly edited: string[] = [];
  readonly #folder: string;
  readonly #staging: string;
  readonly #writer: string;
  readonly #before: Manifest;
  readonly #after: Manifest;
  /** While files are renamed, each may have its old content or its new. */
  readonly #between: Manifest;
  readonly #byLowerCase: Map<string, string>;
  readonly #plainFolders = new Set<string>();
  readonly #staged: string[] = [];

  constructor(folder: string, staging: string, writer: string) {
    this.#folder = folder;
    this.#staging = staging;
    this.#writer = writer;
    this.#before = readManifest(folder);
    this.#between = new Map(this.#before);
    this.#after = new Map([...this.#before].filter(([, entry]) => entry.writer !== writer));
    this.#byLowerCase = new Map(this.#before.keys().map((path) => [path.toLowerCase(), path]));
  }

  /** How the manifest lists the file at a path. A disk that ignores case knows one file by several spellings. */
  #listedAs(path: string): string | undefined {
    if (this.#before.has(path)) return path;
    const other = this.#byLowerCase.get(path.toLowerCase());
    const identity = (each: string) =>
      lstatSync(join(this.#folder, each), { bigint: true, throwIfNoEntry: false })?.ino;
    return other !== undefined && identity(other) === identity(path) ? other : undefined;
  }

  /** `mayTake` says whether a file that the manifest does not list may be replaced. */
  add({ path, content, key, isKept, givesWay }: OutputFile, mayTake: (path: string) => boolean): void {
    if (!isSafePath(path)) throw new Error(`Refused to write outside the output folder: ${path}`);
    const kept = isKept && this.#before.get(path);
    if (kept) return void this.#after.set(path, kept);

    const stagedAt = join(this.#staging, String(this.#staged.length));
    const digest = isWhole(content) ? digestOf(content) : writePieces(stagedAt, content);
    const present = inspect(
      this.#folder,
      path,
      [digest, ...(this.#before.get(path)?.digests ?? [])],
      this.#plainFolders,
    );
    const listedAs = present === "obstacle" ? undefined : this.#listedAs(path);
    const listed = listedAs === undefined ? undefined : this.#before.get(listedAs);
    const isForeign = present !== "absent" && !listed;
    const isEdited = present !== "absent" && present !== digest && !listed?.digests.includes(present);
    if (isEdited ? givesWay : isForeign) return;
    if (present === "obstacle" || (isForeign && !mayTake(path))) return void this.conflicts.push(path);

    const entry = { writer: this.#writer, digests: [digest], key };
    this.#after.set(path, entry);
    if (present === digest && listedAs === path) return;
    if (listed && isEdited) this.edited.push(path);
    this.#between.set(path, { writer: this.#writer, digests: [digest, ...(listed?.digests ?? [])] });
    this.#staged.push(path);
    if (isWhole(content)) writeFileSync(stagedAt, content);
  }

  #save(manifest: Manifest): void {
    writeFileSync(join(this.#staging, "manifest"), manifestText(manifest));
    rename(join(this.#staging, "manifest"), join(this.#folder, MANIFEST));
  }

  /** Needs no more space. Should the process be killed meanwhile, the manifest covers both sets for the next run. */
  commit(): Manifest {
    if (this.#staged.length > 0) this.#save(this.#between);
    // Old files go first, since a new one may be the same file but for case.
    for (const [path, { digests }] of this.#before) {
      if (!this.#after.has(path) && digests.includes(inspect(this.#folder, path, digests)))
        removeWithEmptyFolders(this.#folder, path);
    }
    for (const parent of new Set(this.#staged.map((path) => posix.dirname(path))))
      mkdirSync(join(this.#folder, parent), { recursive: true });
    for (const [index, path] of this.#staged.entries())
      rename(join(this.#staging, String(index)), join(this.#folder, path));
    this.#save(this.#after);
    return this.#after;
  }
}
