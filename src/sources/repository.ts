import { dirname, join } from "node:path";
import type { Config } from "../config/options.ts";
import { disk } from "../files/disk.ts";
import { relativePath } from "../files/paths.ts";
import type { Project } from "../model/project.ts";

function readIfPresent(...path: string[]): string {
  try {
    return disk.bytes(join(...path)).toString();
  } catch {
    return "";
  }
}

export function gitRoot(folder: string): string | null {
  if (disk.exists(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? null : gitRoot(dirname(folder));
}

/** The branch that the remote calls its default, else the one that is checked out. */
export function mainBranch(checkout: string): string | undefined {
  const remote = /^ref: refs\/remotes\/origin\/(.+)/.exec(readIfPresent(checkout, ".git/refs/remotes/origin/HEAD"));
  return (remote ?? /^ref: refs\/heads\/(.+)/.exec(readIfPresent(checkout, ".git/HEAD")))?.[1];
}

/** The web address of `origin`. Any user name or token in the remote's URL is left behind. */
function originAddress(checkout: string): string | undefined {
  const remote = /\[remote "origin"\][^[]*?\burl\s*=\s*(\S+)/.exec(readIfPresent(checkout, ".git/config"))?.[1] ?? "";
  const parts =
    /^(?:(?:https?|ssh|git):\/\/(?:[^/]*@)?|[\w.-]+@)([\w-]+(?:\.[\w-]+)+)(?::\d+)?[:/](.+?)(?:\.git)?\/?$/.exec(
      remote,
    );
  return parts ? `https://${parts[1]}/${parts[2]}` : undefined;
}

/** Reads git's files directly, so that git need not be installed. */
export function findRepository({ root, repository }: Config): Project["repository"] {
  const checkout = gitRoot(root);
  const url =
    repository === false ? undefined : (repository ?? (checkout && originAddress(checkout)))?.replace(/\/$/, "");
  if (!url) return null;
  const head = checkout ? readIfPresent(checkout, ".git/HEAD").trim() : "";
  const revision = /^(?:ref: refs\/heads\/(.+)|([\da-f]{40,}))$/.exec(head)?.slice(1).join("") ?? "HEAD";
  const view = /bitbucket|codeberg|gitea|forgejo/.test(url) ? "src" : /gitlab/.test(url) ? "-/blob" : "blob";
  const folder = checkout && checkout !== root ? `${relativePath(checkout, root)}/` : "";
  return { url, files: `${url}/${view}/${encodeURI(`${revision}/${folder}`)}` };
}
