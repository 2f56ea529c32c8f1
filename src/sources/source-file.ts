import { hash } from "node:crypto";
import type { CFile } from "../c/file.ts";
import { readC } from "../c/read.ts";
import type { Config } from "../config/options.ts";
import { isCFile, isTealFile } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { cCommentBlocks } from "../lua/c-comments.ts";
import { codeDigestOf } from "../lua/code-digest.ts";
import { programOf } from "../lua/compile.ts";
import { type FunctionUses, functionUsesOf } from "../lua/function-uses.ts";
import { type Needs, needsOf } from "../lua/needs.ts";
import { emptyOutline, type Outline, outlineOf } from "../lua/outline.ts";
import { type ParsedLua, parseLua } from "../lua/parse.ts";
import type { Program } from "../lua/program.ts";
import type { TokenStarts } from "../lua/token-places.ts";
import { errorMessage, type Report } from "../model/diagnostic.ts";
import { nameModules } from "./module-names.ts";

export interface SourceText {
  path: string;
  text: string;
  /** The name that `require` takes. */
  moduleName: string;
}

/** A file without its comments. */
export interface SourceCode extends SourceText {
  language: "lua" | "c";
  outline: Omit<Outline, "blocks">;
  /** Stands for all of the file that goes into the export graph. */
  codeDigest: string;
  /** Null for C. */
  program: Program | null;
  /** Empty for C. */
  tokenStarts: TokenStarts;
  /** The code of a C file. */
  native?: CFile;
  /** These two decide on Run buttons, and are there only if they were asked for. */
  needs?: Needs;
  functionUses?: FunctionUses[] | undefined;
}

export interface SourceFile extends SourceCode {
  outline: Outline;
}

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

export function sourceFileOf(source: SourceText, { withUses = false } = {}): SourceFile {
  const { path, text } = source;
  if (isCFile(path)) {
    const outline = { ...emptyOutline(), blocks: DOCUMENTS_LUA.test(text) ? cCommentBlocks(text) : [] };
    const code = { codeDigest: hash("sha1", text), program: null, tokenStarts: new Uint32Array(), native: readC(text) };
    return { ...source, language: "c", outline, ...code };
  }
  const parsed = parseSource(path, text);
  const code = { codeDigest: codeDigestOf(parsed), program: programOf(parsed), tokenStarts: parsed.tokenStarts };
  const isRunnable = withUses && !/\.luau$/i.test(path);
  const uses = isRunnable ? { needs: needsOf(parsed), functionUses: functionUsesOf(parsed) } : {};
  return { ...source, language: "lua", outline: outlineOf(parsed), ...code, ...uses };
}

/** The files that are not empty, each with the name of its module. C code names its modules itself. */
export function sourceTexts(paths: string[], files: ProjectFiles, config: Config): SourceText[] {
  const named = new Map<string, string>();
  const bareC: SourceText[] = [];
  for (const path of paths) {
    const text = files.read(path);
    if (text === null) continue;
    if (isCFile(path) && !DOCUMENTS_LUA.test(text)) bareC.push({ path, text, moduleName: "" });
    else if (/\S/.test(text)) named.set(path, text);
    else files.skip(path, "it is empty");
  }
  const names = [...nameModules(named, config)];
  return [...names.map(([path, moduleName]) => ({ path, moduleName, text: named.get(path) ?? "" })), ...bareC];
}
