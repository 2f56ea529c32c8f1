import { isHousekeeping, isNamedLikeManual, stemOf } from "./manual-names.ts";

export const UNREAD_MARKUP = /\.(?:org|norg|tex|texi(?:nfo)?|textile|pod|rdoc|creole|(?:media)?wiki|typ|docbook)$/i;
const PRINTED = /\.(?:pdf|docx?|odt|rtf|epub|chm)$/i;

/** A PDF may as well be a figure or a paper, so it needs a manual's name. */
export function isUnreadFormat(file: string): boolean {
  return !isHousekeeping(file) && (UNREAD_MARKUP.test(file) || (PRINTED.test(file) && isNamedLikeManual(file)));
}

/** The manuals in formats that moonbook does not read. `manual.pdf` beside `manual.md` or `manual.tex` is no other one. */
export function unreadAmong(found: string[], shown: string[]): string[] {
  const stems = (files: string[]) => new Set(files.map((file) => stemOf(file).toLowerCase()));
  const [pages, sources] = [stems(shown), stems(found.filter((file) => UNREAD_MARKUP.test(file)))];
  return found.filter((file) => {
    const stem = stemOf(file).toLowerCase();
    // A printed manual is most often made from the pages, whatever it is called.
    const isCopy = pages.has(stem) || (PRINTED.test(file) && (sources.has(stem) || pages.size > 1));
    return isUnreadFormat(file) && !isCopy;
  });
}
