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
