import { posix } from "node:path";
import type { ProjectFiles } from "../files/project-files.ts";
import { fieldOf } from "../lua/constants.ts";
import { readDataFile } from "../lua/data-file.ts";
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
  // The file returns its settings, and a data file's reader gives only what is assigned.
  const { globals } = readDataFile((files.read(FILE) ?? "").replace(/^return\b/m, "_ ="));
  const returned = globals.get("_")?.value;
  const folder = (key: string) => {
    const written = fieldOf(returned, key);
    if (typeof written !== "string") return undefined;
    const path = posix.normalize(written.replaceAll("\\", "/")).replace(/(?<=.)\/$/, "");
    return isInProject(path) ? path : undefined;
  };
  return { sourceDir: folder("source_dir"), buildDir: folder("build_dir") };
}
