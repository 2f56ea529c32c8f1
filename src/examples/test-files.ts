import { posix } from "node:path";
import { isNotOurs, isTestFile, isTestFolder } from "../config/not-ours.ts";
import type { Config } from "../config/options.ts";
import { foldersAbove, isCodeFile } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { findFiles, fixedPartOf } from "../sources/find.ts";
import { leftOutBy } from "../sources/left-out.ts";

const TESTS_AT_TOP = /^(?:tests?|specs?)\.luau?$/;

/** The code under some paths, but for fixtures and other people's. What git ignores stays out even if it is named. */
export function codeFilesIn(paths: string[], files: ProjectFiles, { exclude }: Config): string[] {
  const leftOut = leftOutBy(files, exclude, []);
  const starts = paths.filter((path) => fixedPartOf(path, files) === "." || !leftOut(fixedPartOf(path, files)));
  const skips = (path: string, isFolder: boolean) => isFolder && isNotOurs(path) && !isTestFolder(path);
  return findFiles(files, starts, { exclude, accepts: isCodeFile, skips });
}

/** A folder of tests, or a pattern for those that lie beside the code. */
function pathForTest(file: string): string | undefined {
  const [top = ".", ...below] = foldersAbove(file).slice(1);
  const folder = [top, ...below].find(isTestFolder);
  if (folder) return folder;
  if (TESTS_AT_TOP.test(file)) return file;
  if (!isTestFile(file) || isNotOurs(top, true)) return undefined;
  const pattern = posix.basename(file).replace(/^.+(?=[._-](?:spec|test)\.\w+$)|(?<=^test[_-]).*(?=\.)/i, "*");
  return top === "." ? pattern : `${top}/**/${pattern}`;
}

/** Where a project keeps its tests, as `examplesFrom` would say it. */
export function findTestPaths(files: ProjectFiles, config: Config): string[] {
  return [...new Set(codeFilesIn(["."], files, config).flatMap((file) => pathForTest(file) ?? []))];
}
