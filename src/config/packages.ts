import { join } from "node:path";
import type { ProjectFiles } from "../files/project-files.ts";
import { type Rock, readRockspec } from "./rockspec.ts";

/** What the project's manifests say, beyond options. */
export interface PackageFacts {
  /** Module names by file. */
  declaredModules: Record<string, string>;
}

function findRock(files: ProjectFiles): Rock {
  const rockspecs = [".", "rockspecs", "rockspec"]
    .map((folder) =>
      files
        .namesIn(folder)
        .filter((name) => name.endsWith(".rockspec"))
        .map((name) => join(folder, name)),
    )
    .find((found) => found.length > 0);
  const newest = rockspecs?.sort((left, right) => left.localeCompare(right, "en", { numeric: true })).at(-1);
  return readRockspec((newest && files.read(newest)) ?? "", (file) => files.exists(file));
}

export function readPackages(files: ProjectFiles): { options: Omit<Rock, "modules">; facts: PackageFacts } {
  const { modules, ...options } = findRock(files);
  return { options, facts: { declaredModules: modules } };
}
