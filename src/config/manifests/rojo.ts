import { posix } from "node:path";
import { parse } from "jsonc-parser";
import { z } from "zod";
import type { ProjectFiles } from "../../files/project-files.ts";
import { isInFolder, pathFrom } from "./package.ts";

/** Rojo takes the first of these that a folder has. */
export const ROJO_PROJECTS = ["default.project.json", "default.project.jsonc"];

const mappedPath = z.union([z.string(), z.object({ optional: z.string() }).transform(({ optional }) => optional)]);
const instanceSchema = z.record(z.string(), z.unknown());

/** A file or folder of a Rojo project, with the names of the instances that lead to it from the root. */
export interface Mount {
  names: string[];
  path: string | undefined;
}

export function rojoMounts(folder: string, files: ProjectFiles): Mount[] {
  const file = ROJO_PROJECTS.map((name) => posix.join(folder, name)).find((path) => files.exists(path));
  const mountsBelow = (node: unknown, names: string[]): Mount[] =>
    Object.entries(instanceSchema.safeParse(node).data ?? {}).flatMap(([key, value]) => {
      if (!key.startsWith("$")) return mountsBelow(value, [...names, key]);
      const written = key === "$path" && mappedPath.safeParse(value).data;
      return written ? [{ names, path: pathFrom(folder, written) }] : [];
    });
  return file ? mountsBelow(parse(files.read(file) ?? "")?.tree, []) : [];
}

/** The file or folder that a Rojo project has as its root. A game's project has none. */
export function rojoRoot(folder: string, files: ProjectFiles): string | undefined {
  const root = rojoMounts(folder, files).find(({ names }) => names.length === 0)?.path;
  // A folder that has a project of its own stands for that project.
  const isBelow = root !== undefined && root !== folder && isInFolder(folder, root);
  return (isBelow && rojoRoot(root, files)) || root;
}
