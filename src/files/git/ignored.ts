import { dirname, join, resolve } from "node:path";
import { decode } from "../decode.ts";
import { disk } from "../disk.ts";
import { foldersAbove, isInside, relativePath } from "../paths.ts";
import { type Checkout, checkoutAround, checkoutAt, readGitFile } from "./checkout.ts";
import { IgnoreFile, type IgnoreSource } from "./ignore-file.ts";
import { type GitSettings, gitSettings } from "./settings.ts";
import { trackedPaths } from "./tracked.ts";

/** What decides about the entries of one folder. */
interface Rules {
  /** From the weakest to the strongest. */
  ignoreFiles: IgnoreFile[];
  ignoresCase: boolean;
  /** Set if a pattern fits this folder or one above it. No `!` brings back what lies in such a folder. */
  hiddenBy?: IgnoreSource | undefined;
  /** Whether git tracks a file, or something in a folder. */
  isTracked(path: string): boolean;
}

/** With no repository to say whether case matters, the reading that publishes less is taken. */
const NO_REPOSITORY: Rules = { ignoreFiles: [], ignoresCase: true, isTracked: () => false };

function readIgnoreFile(source: IgnoreSource, path: string, folder: string, ignoresCase: boolean): IgnoreFile[] {
  const decoded = disk.exists(path) ? decode(readGitFile(path)) : undefined;
  return decoded && "text" in decoded ? [new IgnoreFile(source, folder, decoded.text.split("\n"), ignoresCase)] : [];
}

/** The index is read on first use: it changes often, and a build that has read it is then done again. */
function trackedTest(checkout: Checkout, { ignoresCase, hashBytes }: GitSettings): Rules["isTracked"] {
  // macOS can spell a name's accents otherwise than the index does.
  const folded = (path: string) => (ignoresCase ? path.toLowerCase() : path).normalize();
  let tracked: Set<string> | undefined;
  return (path) => {
    tracked ??= new Set(
      trackedPaths(checkout, hashBytes)
        .map(folded)
        .flatMap((file) => [...foldersAbove(file), file]),
    );
    return tracked.has(folded(relativePath(checkout.top, path)));
  };
}

function rulesOfRepository(checkout: Checkout): Rules {
  const settings = gitSettings(checkout);
  const { excludesFile, ignoresCase } = settings;
  const ignoreFiles = [
    ...readIgnoreFile("git's `core.excludesFile`", excludesFile, checkout.top, ignoresCase),
    ...readIgnoreFile("`.git/info/exclude`", join(checkout.sharedFolder, "info/exclude"), checkout.top, ignoresCase),
  ];
  return { ignoreFiles, ignoresCase, isTracked: trackedTest(checkout, settings) };
}

function patternAgainst(path: string, isFolder: boolean, { hiddenBy, ignoreFiles }: Rules): IgnoreSource | undefined {
  if (hiddenBy) return hiddenBy;
  const deciding = ignoreFiles.findLast((file) => file.verdictOn(path, isFolder) !== undefined);
  return deciding?.verdictOn(path, isFolder) ? deciding.source : undefined;
}

/** Tells which of a project's files git ignores, wherever the pattern stands. Paths count from the project's folder. */
export class GitIgnored {
  readonly #root: string;
  readonly #named = new Set<string>();
  readonly #rules = new Map<string, Rules>();

  /** `root` has no symbolic links in it. */
  constructor(root: string) {
    this.#root = root;
  }

  /** Notes files and folders that the user asks for by name. The patterns that would hide them no longer count. */
  allow(paths: string[]): void {
    for (const path of paths) this.#named.add(resolve(this.#root, path));
    this.#rules.clear();
  }

  /** What ignores a path, if anything does. A folder is ignored only if git tracks nothing in it. */
  by(projectPath: string, isFolder: boolean): IgnoreSource | undefined {
    const path = resolve(this.#root, projectPath);
    if (path === this.#root || this.#named.has(path)) return undefined;
    const rules = this.#rulesIn(dirname(path));
    const source = patternAgainst(path, isFolder, rules);
    return source && !rules.isTracked(path) ? source : undefined;
  }

  #rulesIn(folder: string): Rules {
    let rules = this.#rules.get(folder);
    if (!rules) {
      const above = this.#inherited(folder);
      const own = readIgnoreFile("`.gitignore`", join(folder, ".gitignore"), folder, above.ignoresCase);
      rules = { ...above, ignoreFiles: [...above.ignoreFiles, ...own] };
      this.#rules.set(folder, rules);
    }
    return rules;
  }

  /** The rules of a folder, but for its own `.gitignore`. */
  #inherited(folder: string): Rules {
    const isRoot = folder === this.#root;
    const isBelowRoot = !isRoot && isInside(this.#root, folder);
    const checkout = checkoutAt(folder);
    // A submodule or a nested clone has its own rules alone, unless the project ignores all of it.
    if (checkout && !(isBelowRoot && this.by(folder, true))) return rulesOfRepository(checkout);
    const isStart = isRoot || (!isBelowRoot && this.#named.has(folder));
    if (dirname(folder) === folder || (isStart && !checkoutAround(folder))) return NO_REPOSITORY;

    const above = this.#rulesIn(dirname(folder));
    const hiddenBy = patternAgainst(folder, true, above);
    if (!hiddenBy) return above;
    // To run moonbook in a folder that git ignores whole is to ask for that folder.
    const isAskedFor = this.#named.has(folder) || (isRoot && !above.isTracked(folder));
    if (!isAskedFor) return { ...above, hiddenBy };
    return { ...above, hiddenBy: undefined, ignoreFiles: above.ignoreFiles.map((file) => file.sparing(folder)) };
  }
}
