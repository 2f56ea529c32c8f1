import { isAbsolute, relative, sep } from "node:path";

/** With `/` on every system, as the model writes paths. */
export function relativePath(from: string, to: string): string {
  return relative(from, to).split(sep).join("/") || ".";
}

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

export const isLuaFile = (file: string): boolean => /\.luau?$/i.test(file);
export const isCFile = (file: string): boolean => /\.(?:c|cc|cpp|cxx|h|hpp|m|mm)$/i.test(file);
export const isMarkdownFile = (file: string): boolean => /\.(?:md|markdown)$/i.test(file);
