import { dirname, join, resolve } from "node:path";
import { disk } from "../disk.ts";

/** Where git keeps the files of one working tree. moonbook reads them itself, so git need not be installed. */
export interface Checkout {
  /** The top of the working tree. */
  top: string;
  /** Holds `HEAD` and the index. */
  ownFolder: string;
  /** Holds what all worktrees of a repository share: `config`, `refs` and `info`. */
  sharedFolder: string;
}

/** Empty for a file that is missing or cannot be read. */
export function readGitFile(...path: string[]): Buffer {
  try {
    return disk.bytes(join(...path));
  } catch {
    return Buffer.of();
  }
}

/** The working tree that starts at a folder. In a worktree or a submodule, `.git` is a file that names git's folder. */
export function checkoutAt(top: string): Checkout | undefined {
  if (!disk.exists(join(top, ".git"))) return undefined;
  const named = /^gitdir: (.+)/.exec(readGitFile(top, ".git").toString())?.[1];
  const ownFolder = resolve(top, named ?? ".git");
  return { top, ownFolder, sharedFolder: resolve(ownFolder, readGitFile(ownFolder, "commondir").toString().trim()) };
}

/** The nearest working tree that holds a folder. */
export function checkoutAround(folder: string): Checkout | undefined {
  return checkoutAt(folder) ?? (dirname(folder) === folder ? undefined : checkoutAround(dirname(folder)));
}

/** The branch that a symbolic reference such as `HEAD` names. A repository in the reftable format has a dummy there. */
function branchIn(...path: string[]): string | undefined {
  return /^ref: refs\/(?:heads|remotes\/origin)\/(?!\.invalid$)(.+)/m.exec(readGitFile(...path).toString())?.[1];
}

export const currentBranch = ({ ownFolder }: Checkout): string | undefined => branchIn(ownFolder, "HEAD");

/** The branch that `origin` calls its default, else the one that the repository's first working tree is on. */
export function mainBranch({ sharedFolder }: Checkout): string | undefined {
  return branchIn(sharedFolder, "refs/remotes/origin/HEAD") ?? branchIn(sharedFolder, "HEAD");
}
