import { posix } from "node:path";
import type { ProjectFiles } from "../files/project-files.ts";

/** Languages that compile to Lua, and that moonbook does not read. */
const LANGUAGES = new Map([
  [".moon", "MoonScript"],
  [".yue", "YueScript"],
  [".fnl", "Fennel"],
]);

const languageOf = (file: string) => LANGUAGES.get(posix.extname(file).toLowerCase());

export const isOtherLanguage = (file: string): boolean => languageOf(file) !== undefined;

/** Leaves out the files of those languages, with one notice for each language. */
export function withoutOtherLanguages(found: string[], files: ProjectFiles): string[] {
  for (const [language, [first = "", ...more]] of Map.groupBy(found.filter(isOtherLanguage), languageOf)) {
    const which = more.length > 0 ? `this file and ${more.length} more are` : "this file is";
    files.skip(
      first,
      `${which} ${language}, which moonbook does not read, so the comments there are not shown`,
      `Compiled Lua is read in its place, if there is any. Add "*${posix.extname(first)}" to \`exclude\` to silence this.`,
      "language-unread",
    );
  }
  return found.filter((file) => !isOtherLanguage(file));
}
