import { posix } from "node:path";
import type { ProjectFiles } from "../files/project-files.ts";
import { isAsciidocFile, isGuideFile, isHtmlFile, isPlainFile, isRstFile, isVimHelp } from "./guide-formats.ts";
import { isWrittenByHand } from "./html-guides.ts";
import { stemOf } from "./manual-names.ts";
import { repeatTester } from "./repeated-text.ts";

const INCLUDE = /^[ \t]*\.\. include:: +(\S+)|^include::([^[\s]+)\[/gm;
/** Four words in a row, or a run of signs in a script that parts no words. */
const SENTENCE = /\p{L}(?:,? \p{L}{1,30}){3}|[\p{Script=Han}\p{Script=Hiragana}\p{Script=Thai}]{5}/u;
/** Plain text that is for programs, or that someone else wrote. */
const NOT_A_PAGE = /requirements|^(?:cmakelists|robots|llms(?:-full)?|rfc\d+|todo)$/i;

/** Vim's help has a reader of its own, which also knows when it was generated. */
export function isPluginHelp(file: string, files: ProjectFiles): boolean {
  return /^doc\/[^/]*\.txt$/i.test(file) && isVimHelp(files.read(file) ?? "");
}

function isWrittenForReaders(file: string, files: ProjectFiles): boolean {
  if (isHtmlFile(file)) return isWrittenByHand(files.read(file) ?? "");
  if (!isPlainFile(file) || NOT_A_PAGE.test(stemOf(file))) return false;
  const text = files.read(file) ?? "";
  return !text.startsWith("#!") && SENTENCE.test(text) && !isPluginHelp(file, files);
}

function includedBy(file: string, files: ProjectFiles): string[] {
  if (!isRstFile(file) && !isAsciidocFile(file)) return [];
  const includes = [...(files.read(file) ?? "").matchAll(INCLUDE)];
  return includes.map(([, rst, asciidoc]) => posix.join(posix.dirname(file), rst ?? asciidoc ?? ""));
}

function withoutIncluded(pages: string[], files: ProjectFiles): string[] {
  const parts = new Map(pages.map((file) => [file, includedBy(file, files)]));
  const included = new Set([...parts.values()].flat());
  // Starting from the pages that nothing includes keeps those that only include each other.
  const shownInOthers = new Set(pages.filter((file) => !included.has(file)).flatMap((file) => parts.get(file) ?? []));
  for (const file of shownInOthers) for (const part of parts.get(file) ?? []) shownInOthers.add(part);
  return pages.filter((file) => !shownInOthers.has(file));
}

/**
 * Those of some files that are pages in their own right. HTML and plain text must be written by hand and be no copy of
 * the other pages, and a file that another includes is part of that one.
 */
export function pagesAmong(found: string[], readme: string | undefined, files: ProjectFiles): string[] {
  const originals = [...(readme ? [readme] : []), ...found.filter(isGuideFile)];
  const isCopy = repeatTester(() => originals.map((file) => files.read(file) ?? ""));
  const isPage = (file: string) =>
    isGuideFile(file) || (isWrittenForReaders(file, files) && !isCopy(files.read(file) ?? ""));
  return withoutIncluded(found.filter(isPage), files);
}
