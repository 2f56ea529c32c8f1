import { isDeclarationFile, isTealFile, withoutExtension } from "../files/paths.ts";
import type { Loaded } from "../load-project.ts";

/** The modules that an example can require, by name. */
export type Library = Map<string, { file: string; text: string }>;

export function libraryOf({ project, files }: Loaded): Library {
  return new Map(
    project.files.flatMap(({ file: source, requireName }) => {
      // Teal runs only as the Lua that it was compiled to, and a declaration as the Lua that it declares.
      const file = isTealFile(source) || isDeclarationFile(source) ? `${withoutExtension(source)}.lua` : source;
      const text = requireName && (file === source || files.exists(file)) ? files.read(file) : null;
      return requireName && text !== null ? [[requireName, { file, text }]] : [];
    }),
  );
}

export function isForLua51({ project, outlines }: Loaded): boolean {
  return /^(?:5\.1|luajit)$/.test(project.luaVersion) || outlines.values().some(({ moduleCall }) => moduleCall);
}
