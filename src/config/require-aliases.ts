import { posix } from "node:path";
import { parse } from "jsonc-parser";
import { z } from "zod";
import type { ProjectFiles } from "../files/project-files.ts";
import type { RequireAlias } from "../values/required-files.ts";
import { pathFrom } from "./manifests/package.ts";
import { rojoMounts } from "./manifests/rojo.ts";

const luaurcSchema = z.object({ aliases: z.record(z.string(), z.string()) });

function luaurcAliases(folder: string, files: ProjectFiles): RequireAlias[] {
  const file = posix.join(folder, ".luaurc");
  const aliases = files.exists(file) ? luaurcSchema.safeParse(parse(files.read(file) ?? "")).data?.aliases : undefined;
  return Object.entries(aliases ?? {}).map(([name, path]) => ({
    folder,
    alias: `@${name}`,
    target: path.startsWith("~") ? undefined : pathFrom(folder, path),
  }));
}

/** The other names for paths, from the `.luaurc` and the Rojo project in each of some folders. */
export function readRequireAliases(folders: string[], files: ProjectFiles): RequireAlias[] {
  return [...new Set(folders)].flatMap((folder) => [
    ...luaurcAliases(folder, files),
    ...rojoMounts(folder, files)
      .filter(({ names }) => names.length > 0)
      .map(({ names, path }) => ({ folder, alias: ["@game", ...names].join("/"), target: path })),
  ]);
}
