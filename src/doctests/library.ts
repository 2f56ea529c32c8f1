import type { Loaded } from "../load-project.ts";

/** The modules that an example can require, by name. */
export type Library = Map<string, { file: string; text: string }>;

export function libraryOf({ project, files }: Loaded): Library {
  return new Map(
    project.files.flatMap(({ file, requireName }) =>
      requireName ? [[requireName, { file, text: files.peek(file) ?? "" }]] : [],
    ),
  );
}

export function isForLua51({ project, outlines }: Loaded): boolean {
  return /^(?:5\.1|luajit)$/.test(project.luaVersion) || outlines.values().some(({ moduleCall }) => moduleCall);
}
