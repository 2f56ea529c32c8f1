import { posix } from "node:path";

const MANUAL_WORD =
  /(?:^|[-_. ])(?:api|docs?|documentation|manual|handbook|ref(?:erence|man)|usage|(?:users?)?guide|tutorials?|faq|cookbook|howto|quick-?start|getting[-_]?started)(?:$|[-_. ])/i;
/** Files about the project and its upkeep, which say nothing of how to use it. */
const HOUSEKEEPING =
  /(?:^|[-_. ])(?:(?:un)?licen[cs]es?|copying|copyright|notice|authors|credits|thanks|maintainers|backers|sponsors|change[-_]?log|changes|history|news|releas(?:es?|ing)|contribut\w+|conduct|security|support|todo|roadmap|agents|claude|gemini|hacking|dev|develop\w*|style|template|requirements|cmakelists)(?:$|[-_. ])/i;

export const stemOf = (file: string): string => posix.parse(file).name;

export const isHousekeeping = (file: string): boolean => HOUSEKEEPING.test(stemOf(file));

/** `api.md`, `DOC.md` or `user-manual.adoc`, but not `style-guide.md`. */
export const isNamedLikeManual = (file: string): boolean => MANUAL_WORD.test(stemOf(file)) && !isHousekeeping(file);

export const isReadme = (file: string): boolean => /^read[-_.]?me$/i.test(stemOf(file));
