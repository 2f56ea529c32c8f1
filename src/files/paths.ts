import { isAbsolute, relative, sep } from "node:path";

/** With `/` on every system, as the model writes paths. */
export function relativePath(from: string, to: string): string {
  return relative(from, to).split(sep).join("/") || ".";
}

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** The folders that hold a project path, from the project's own down. */
export function foldersAbove(path: string): string[] {
  const parts = path === "." || path.startsWith("../") ? [] : path.split("/");
  return parts.map((_, index) => parts.slice(0, index).join("/") || ".");
}

export const isLuaFile = (file: string): boolean => /\.luau?$/i.test(file);
export const isCFile = (file: string): boolean => /\.(?:c|cc|cpp|cxx|h|hpp|m|mm)$/i.test(file);
export const isMarkdownFile = (file: string): boolean => /\.(?:md|markdown)$/i.test(file);

export const isTealFile = (file: string): boolean => /\.tl$/i.test(file);
/** Lua, Luau or Teal: what `parseLua` reads. */
export const isCodeFile = (file: string): boolean => isLuaFile(file) || isTealFile(file);
/** Types alone, for code that is elsewhere. */
export const isDeclarationFile = (file: string): boolean => /\.d\.(?:tl|luau?)$/i.test(file);
/** `a/b.lua` and `a/b.d.tl` are both `a/b`. */
export const withoutExtension = (file: string): string => file.replace(/\.d\.(?:tl|luau?)$|\.[^./]*$/i, "");
