import { posix } from "node:path";
import type { ProjectFiles } from "../files/project-files.ts";
import { fieldOf } from "../values/constant.ts";
import { readDataFile } from "../values/data-file.ts";
import { isInProject } from "./foreign-settings.ts";

const FILE = "tlconfig.lua";

/** The folders of a Teal project, from the project's own. */
export interface TealConfig {
  /** Holds the sources, and is where the names of modules start. */
  sourceDir?: string | undefined;
  /** Holds the Lua that is compiled from them. */
  buildDir?: string | undefined;
}

export function readTealConfig(files: ProjectFiles): TealConfig | undefined {
  if (!files.exists(FILE)) return undefined;
  const { returned } = readDataFile(files.read(FILE) ?? "");
  const folder = (key: string) => {
    const written = fieldOf(returned, key);
    if (typeof written !== "string") return undefined;
    const path = posix.normalize(written.replaceAll("\\", "/")).replace(/(?<=.)\/$/, "");
    return isInProject(path) ? path : undefined;
  };
  return { sourceDir: folder("source_dir"), buildDir: folder("build_dir") };
}
