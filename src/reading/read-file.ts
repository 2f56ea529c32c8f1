import { type CommentSettings, type FileComments, readFileComments } from "../dialects/detect.ts";
import { isMarked } from "../lua/comment-blocks.ts";
import type { Report } from "../model/diagnostic.ts";
import { guarded, type SourceCode, type SourceFile, type SourceText, sourceFileOf } from "../sources/source-file.ts";
import { type DocBlock, docBlocksOf } from "./doc-blocks.ts";

/** A file with all that its comments say. The comments' own lines would double its size, and are let go. */
export interface Reading extends FileComments {
  file: SourceCode;
  docBlocks: DocBlock[];
  /** Where the blocks start that are marked as documentation. */
  markedLines: number[];
}

export interface Settings extends CommentSettings {
  /** The styles that it follows if it has no marks of its own. */
  projectStyles: string[];
  withUses: boolean;
}

/** The files that have no style of their own, by path: they are read again once the project's is known. */
export type Unstyled = Map<string, SourceFile>;

function readingOf(file: SourceFile, comments: FileComments): Reading {
  const { blocks, ...outline } = file.outline;
  const markedLines = blocks.filter(isMarked).map(({ line }) => line);
  return { file: { ...file, outline }, docBlocks: docBlocksOf(blocks, comments.entries), markedLines, ...comments };
}

export function readFile(
  source: SourceText,
  settings: Settings,
  unstyled: Unstyled,
  report: Report,
): Reading | undefined {
  const file = unstyled.get(source.path) ?? guarded(source.path, report, () => sourceFileOf(source, settings));
  if (!file) return undefined;
  if (file.outline.fault) report({ ...file.outline.fault, file: file.path });
  const comments = readFileComments(file, settings, settings.projectStyles, report);
  if (!comments.style) unstyled.set(file.path, file);
  return guarded(file.path, report, () => readingOf(file, comments));
}
