import { posix } from "node:path";
import ignore from "ignore";
import type { ProjectFiles } from "../files/project-files.ts";

/** What a folder says of the paths below it: ignored, not ignored, or nothing. */
export type Rules = { folder: string; ignores(inner: string): boolean | undefined }[];

export function isIgnored(rules: Rules, path: string): boolean {
  const verdicts = rules.map(({ folder, ignores }) => ignores(folder === "." ? path : path.slice(folder.length + 1)));
  return verdicts.findLast((verdict) => verdict !== undefined) ?? false;
}

export function gitRulesOf(files: ProjectFiles, folder: string): Rules {
  const gitignore = posix.join(folder, ".gitignore");
  if (!files.exists(gitignore)) return [];
  const patterns = ignore().add(files.read(gitignore) ?? "");
  const ignores = (inner: string) => {
    const result = ignore.isPathValid(inner) ? patterns.test(inner) : undefined;
    return result?.ignored || (result?.unignored ? false : undefined);
  };
  return [{ folder, ignores }];
}

/** From the project's own folder down. */
export function foldersAbove(path: string): string[] {
  const parts = path === "." || path.startsWith("../") ? [] : path.split("/");
  return parts.map((_, index) => parts.slice(0, index).join("/") || ".");
}
