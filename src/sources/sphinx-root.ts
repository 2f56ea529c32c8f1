import { posix } from "node:path";
import type { ProjectFiles } from "../files/project-files.ts";

/** The nearest folder above a page that has Sphinx's `conf.py`. */
export function sphinxRootOf(file: string, files: ProjectFiles): string | undefined {
  const folder = posix.dirname(file);
  if (files.exists(posix.join(folder, "conf.py"))) return folder;
  return folder === file || folder.endsWith("..") ? undefined : sphinxRootOf(folder, files);
}
