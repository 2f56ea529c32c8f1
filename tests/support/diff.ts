import { loadConfig } from "../../src/config/load.ts";
import { asJson, compare } from "../../src/diff/compare.ts";
import { surfaceOf } from "../../src/diff/surface/read.ts";
import { readProject } from "../../src/load-project.ts";
import { folderWith, inModule } from "./project.ts";

/** Reads some files, or the body of one module `m`. */
export function version(source) {
  return readProject(
    loadConfig({ root: folderWith(typeof source === "string" ? { "m.lua": inModule(source) } : source) }),
  );
}

export function diff(before, after) {
  return asJson(compare(surfaceOf(version(before)), surfaceOf(version(after))));
}
