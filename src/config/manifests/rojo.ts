import { posix } from "node:path";
import { parse } from "jsonc-parser";
import { z } from "zod";
import type { ProjectFiles } from "../../files/project-files.ts";
import { pathFrom } from "./package.ts";

const mappedPath = z.union([z.string(), z.object({ optional: z.string() }).transform(({ optional }) => optional)]);
const projectSchema = z.object({ tree: z.object({ $path: mappedPath }) });

/** The file or folder that a folder's Rojo project has as its root. A game's project has none. */
export function rojoRoot(folder: string, files: ProjectFiles): string | undefined {
  const file = posix.join(folder, "default.project.json");
  const written = files.exists(file) && projectSchema.safeParse(parse(files.read(file) ?? "")).data?.tree.$path;
  return written ? pathFrom(folder, written) : undefined;
}
