import type { Config } from "../config/options.ts";
import { isCFile, isTealFile } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { cCommentBlocks } from "../lua/c-comments.ts";
import { programOf } from "../lua/compile.ts";
import { emptyOutline, type Outline, outlineOf } from "../lua/outline.ts";
import { type ParsedLua, parseLua } from "../lua/parse.ts";
import type { Program } from "../lua/program.ts";
import { errorMessage, type Report } from "../model/diagnostic.ts";
import { nameModules } from "./module-names.ts";

export interface SourceFile {
  path: string;
  language: "lua" | "c";
  text: string;
  /** The name that `require` takes. */
  moduleName: string;
  outline: Outline;
  /** Null for C. */
  program: Program | null;
}

/** Keeps files between loads, so that only the changed ones are parsed again. */
export type SourceCache = Map<string, SourceFile>;

/** Without one of these, a C file's comments belong to Doxygen or to nobody. */
const DOCUMENTS_LUA =
  /[@\s](?:module|submodule|classmod|function|script)[: ]|@module\b|^\/\/\/ *(?:===|[A-Z][a-z]+ *$)/m;

/** Runs one file's share of the work, so that a fault of moonbook's own costs only that file. */
export function guarded<Result>(file: string, report: Report, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    const remedy = "This is a fault in moonbook: please report it. Add the file to `exclude` meanwhile.";
    report({
      code: "reader-failed",
      message: `This file could not be read: ${errorMessage(error)}.`,
      remedy,
      file,
      line: 1,
    });
    return undefined;
  }
}

export function parseSource(path: string, text: string): ParsedLua {
  return parseLua(text, { teal: isTealFile(path) });
}

function syntaxOf(path: string, text: string): Pick<SourceFile, "outline" | "program"> {
  if (isCFile(path)) return { outline: { ...emptyOutline(), blocks: cCommentBlocks(text) }, program: null };
  const parsed = parseSource(path, text);
  return { outline: outlineOf(parsed), program: programOf(parsed) };
}

export function readSources(paths: string[], files: ProjectFiles, config: Config, report: Report, cache: SourceCache) {
  const texts = new Map<string, string>();
  for (const path of paths) {
    const text = files.read(path);
    if (text === null || (isCFile(path) && !DOCUMENTS_LUA.test(text))) continue;
    if (/\S/.test(text)) texts.set(path, text);
    else files.skip(path, "it is empty");
  }
  for (const path of cache.keys()) if (!texts.has(path)) cache.delete(path);

  return [...nameModules(texts, config)].flatMap(([path, moduleName]): SourceFile[] => {
    const text = texts.get(path) ?? "";
    let file = cache.get(path);
    if (file?.text !== text || file.moduleName !== moduleName) {
      const language = isCFile(path) ? "c" : "lua";
      file = guarded(path, report, () => ({ path, language, text, moduleName, ...syntaxOf(path, text) }) as const);
    }
    if (!file) return [];
    cache.set(path, file);
    if (file.outline.fault) report({ ...file.outline.fault, file: path });
    return [file];
  });
}
