import type { Config } from "../config/options.ts";
import { type Checkout, checkoutAround, currentBranch, readGitFile } from "../files/git/checkout.ts";
import { gitSettings } from "../files/git/settings.ts";
import { relativePath } from "../files/paths.ts";
import type { Project } from "../model/project.ts";

export function gitRoot(folder: string): string | null {
  return checkoutAround(folder)?.top ?? null;
}

/** The web address of `origin`. Any user name or token in the remote's URL is left behind. */
function originAddress(checkout: Checkout): string | undefined {
  const parts =
    /^(?:(?:https?|ssh|git):\/\/(?:[^/]*@)?|[\w.-]+@)([\w-]+(?:\.[\w-]+)+)(?::\d+)?[:/](.+?)(?:\.git)?\/?$/.exec(
      gitSettings(checkout).originUrl ?? "",
    );
  // People with several accounts call the host `github.com-work` in their settings for SSH.
  const host = parts?.[1]?.replace(/^(?:(?:alt)?ssh\.)?((?:github|gitlab)\.com)(?:-[\w-]+)?$/, "$1");
  const address = parts && `https://${host}/${parts[2]}`;
  return address && URL.canParse(address) ? address : undefined;
}

/** Where a host shows the files of a revision, below the repository's address. */
function filesPath(host: string, revision: string): string {
  if (host === "git.sr.ht") return `tree/${revision}/item/`;
  if (/bitbucket|codeberg|gitea|forgejo/.test(host)) return `src/${revision}/`;
  return host.includes("gitlab") ? `-/blob/${revision}/` : `blob/${revision}/`;
}

/** The branch that is checked out, or else the commit. */
function revisionOf(checkout: Checkout): string | undefined {
  return currentBranch(checkout) ?? /^[\da-f]{40,}/.exec(readGitFile(checkout.ownFolder, "HEAD").toString())?.[0];
}

/** Reads git's files directly, so that git need not be installed. */
export function findRepository({ root, repository }: Config): Project["repository"] {
  const checkout = checkoutAround(root);
  const url =
    repository === false ? undefined : (repository ?? (checkout && originAddress(checkout)))?.replace(/\/$/, "");
  if (!url) return null;
  const revision = (checkout && revisionOf(checkout)) ?? "HEAD";
  const folder = checkout && checkout.top !== root ? `${relativePath(checkout.top, root)}/` : "";
  return { url, files: `${url}/${encodeURI(filesPath(new URL(url).hostname, revision) + folder)}` };
}
