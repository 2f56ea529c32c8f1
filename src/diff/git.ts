import { spawnSync } from "node:child_process";
import { UserError } from "../model/diagnostic.ts";

export const FETCH_HISTORY =
  "Run `git fetch --unshallow --tags`; in a GitHub workflow, give actions/checkout `fetch-depth: 0`.";

export interface TreeEntry {
  path: string;
  object: string;
  size: number;
  isLink: boolean;
}

/** Reads a repository with git's plumbing, which runs no hook or filter and changes nothing. */
export class Git {
  /** The top of the working tree. */
  readonly top: string;
  /** The project's folder below it, with a slash at its end unless it is empty. */
  readonly prefix: string;
  readonly isShallow: boolean;

  constructor(folder: string) {
    this.top = folder;
    const asked = this.#spawn(["rev-parse", "--show-toplevel", "--show-prefix", "--is-shallow-repository"]);
    if (asked.status !== 0) {
      const reason = asked.stderr
        .toString()
        .trim()
        .replace(/^fatal: |\n.*/gs, "");
      throw new UserError(`Releases are read from git, which says of ${folder}: ${reason}. Work in a git clone.`, 2);
    }
    const [top = folder, prefix = "", shallow] = asked.stdout.toString().split("\n");
    this.top = top;
    this.prefix = prefix;
    this.isShallow = shallow === "true";
  }

  #spawn(args: string[], input = "") {
    const result = spawnSync("git", args, { cwd: this.top, input, maxBuffer: Number.POSITIVE_INFINITY });
    if (result.error && result.status === null)
      throw new UserError(
        `Releases are read with git, which could not be run (${result.error.message}). Install it.`,
        2,
      );
    return result;
  }

  #output(args: string[], input = ""): Buffer {
    const { status, stdout, stderr } = this.#spawn(args, input);
    if (status !== 0) throw new UserError(`git ${args[0]} failed: ${stderr.toString().trim()}`, 2);
    return stdout;
  }

  /** Each tag, with what it points at. */
  tags(): Map<string, string> {
    const format = "--format=%(refname:strip=2) %(if)%(*objectname)%(then)%(*objectname)%(else)%(objectname)%(end)";
    const lines = this.#output(["for-each-ref", format, "refs/tags"]).toString().split("\n").filter(Boolean);
    return new Map(lines.map((line) => line.split(" ") as [string, string]));
  }

  commitOf(ref: string): string | undefined {
    if (ref.startsWith("-")) return undefined;
    const { status, stdout } = this.#spawn(["rev-parse", "--verify", "--quiet", `${ref}^{commit}`]);
    return status === 0 && /^[\da-f]+\n$/.test(stdout.toString()) ? stdout.toString().trim() : undefined;
  }

  /** The files of a commit, without its submodules. */
  tree(commit: string): TreeEntry[] {
    const listing = this.#output(["ls-tree", "-r", "-z", "--long", "--full-tree", commit]).toString();
    return [...listing.matchAll(/(\d+) blob (\w+) +(\w+)\t([^\0]+)\0/g)].map(
      ([, mode, object = "", size, path = ""]) => {
        return { path, object, size: Number(size) || 0, isLink: mode === "120000" };
      },
    );
  }

  contents(entries: TreeEntry[]): Buffer[] {
    const output = this.#output(["cat-file", "--batch"], entries.map(({ object }) => `${object}\n`).join(""));
    let at = 0;
    return entries.map(({ path }) => {
      const start = output.indexOf("\n", at) + 1;
      const size = Number(output.toString("latin1", at, start).split(" ")[2]);
      if (Number.isNaN(size)) throw new UserError(`This clone lacks the content of ${path}. Clone it afresh.`, 2);
      at = start + size + 1;
      return output.subarray(start, start + size);
    });
  }
}
