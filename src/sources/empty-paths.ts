import type { ProjectFiles } from "../files/project-files.ts";
import { fixedPartOf, startMatcher } from "./find.ts";

const REMEDY = "Correct it, or see whether `exclude` or git leaves its files out.";

/** Warns of each path or glob under an option that gave none of the files found. `findFiles` tells of missing ones. */
export function reportEmptyPaths(
  option: string,
  paths: string[] | undefined,
  found: string[],
  files: ProjectFiles,
): void {
  for (const path of paths ?? []) {
    if (!files.exists(fixedPartOf(path, files)) || found.some(startMatcher(path, files))) continue;
    files.skip(path, `\`${option}\` names it, but it gives no file that moonbook can use`, REMEDY, "missing-path");
  }
}
