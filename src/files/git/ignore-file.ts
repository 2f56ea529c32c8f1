import ignore, { type Ignore } from "ignore";
import { relativePath } from "../paths.ts";

/** Where a pattern stands, as messages name it. */
export type IgnoreSource = "`.gitignore`" | "`.git/info/exclude`" | "git's `core.excludesFile`";

/** The patterns of one ignore file. Paths are absolute. */
export class IgnoreFile {
  readonly source: IgnoreSource;
  readonly #folder: string;
  readonly #lines: string[];
  readonly #ignoresCase: boolean;
  readonly #byDepth: Ignore[] = [];

  /** The patterns count from `folder`. */
  constructor(source: IgnoreSource, folder: string, lines: string[], ignoresCase: boolean) {
    this.source = source;
    this.#folder = folder;
    this.#lines = lines;
    this.#ignoresCase = ignoresCase;
  }

  #matcherOf(lines: string[]): Ignore {
    return ignore({ ignorecase: this.#ignoresCase, allowRelativePaths: true }).add(lines);
  }

  /** True if the last pattern that fits the path itself ignores it, false if that one has a `!`, else undefined. */
  verdictOn(path: string, isFolder: boolean): boolean | undefined {
    const inner = relativePath(this.#folder, path);
    const depth = inner.split("/").length - 1;
    // The library also judges the folders on the way, which another file may have brought back. So all are let through.
    this.#byDepth[depth] ??= this.#matcherOf([
      ...this.#lines,
      ...Array.from({ length: depth }, (_, level) => `!/${"*/".repeat(level + 1)}`),
    ]);
    const { ignored, unignored } = this.#byDepth[depth].test(isFolder ? `${inner}/` : inner);
    return ignored || (unignored ? false : undefined);
  }

  /** The same file without the patterns that hide a folder. */
  sparing(folder: string): IgnoreFile {
    const inner = `${relativePath(this.#folder, folder)}/`;
    const lines = this.#lines.filter((line) => !this.#matcherOf([line]).ignores(inner));
    return new IgnoreFile(this.source, this.#folder, lines, this.#ignoresCase);
  }
}
