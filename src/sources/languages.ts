import { posix } from "node:path";
import type { ProjectFiles } from "../files/project-files.ts";

const ENGLISH_FOLDER = /^(?:en(?:[-_][a-z]{2})?|us|english)$/i;
const LANGUAGE_CODE =
  /^(?:ar|bg|br|ca|cn|cs|da|de|el|es|fa|fi|fr|he|hi|hu|id|it|ja|jp|ko|kr|nl|no|pl|pt|ro|ru|sv|th|tr|uk|vi|zh)(?:[-_](?:[a-z]{2}|han[st]))?$/i;
/** Folders are often named after a country. */
const LANGUAGE_OF_COUNTRY: Record<string, string> = { br: "pt-BR", cn: "zh", jp: "ja", kr: "ko" };

export const isEnglishFolder = (folder: string): boolean => ENGLISH_FOLDER.test(posix.basename(folder));

/** The `zh-CN` of `README.zh-CN.md`. */
function languageOfReadme(file: string): string | undefined {
  const written = /^readme[-_.](.+)$/i.exec(posix.parse(file).name)?.[1];
  return written && LANGUAGE_CODE.test(written) ? written : undefined;
}

export const isTranslatedReadme = (file: string): boolean => languageOfReadme(file) !== undefined;

/** A folder such as `doc/fr`, with a name in it that the English pages beside or above it have too. */
function isTranslatedFolder(folder: string, files: ProjectFiles): boolean {
  if (!LANGUAGE_CODE.test(posix.basename(folder))) return false;
  const parent = posix.dirname(folder);
  const english = files.namesIn(parent).filter(isEnglishFolder);
  const originals = new Set([".", ...english].flatMap((name) => files.namesIn(posix.join(parent, name))));
  return files.namesIn(folder).some((name) => originals.has(name));
}

/** Whether a page is such a README, or lies in such a folder. It may be out of date, so it is no evidence about the code. */
export function isTranslation(file: string, files: ProjectFiles): boolean {
  const folder = posix.dirname(file);
  if (isTranslatedReadme(file)) return true;
  return folder !== file && (isTranslatedFolder(folder, files) || isTranslation(folder, files));
}

/** The language of a translated README or folder, as its speakers write it. */
export function languageNameOf(path: string, files: ProjectFiles): string | undefined {
  const named = isTranslatedFolder(path, files) ? posix.basename(path) : languageOfReadme(path);
  if (!named) return undefined;
  const written = named.toLowerCase().replace("_", "-");
  const code = LANGUAGE_OF_COUNTRY[written] ?? written;
  const name = new Intl.DisplayNames(code, { type: "language" }).of(code) ?? code;
  return name.charAt(0).toUpperCase() + name.slice(1);
}
