import { limits } from "../../model/limits.ts";
import { mayInclude } from "../../sources/left-out.ts";
import type { GuideSource } from "../flavours/source.ts";

const MOST_INCLUDES = 2000;

/** Where a page asks for a file. */
export interface Inclusion {
  /** As the page spells it. */
  name: string;
  /** From the project's folder. */
  path: string;
  line: number;
  /** The files that are being included around it. */
  within: string[];
}

/** Reads the files that one page takes in. They obey the rules of links, and together the limit on one file's size. */
export class Includes {
  readonly #source: GuideSource;
  #room = limits.fileBytes;
  #count = 0;

  constructor(source: GuideSource) {
    this.#source = source;
  }

  /** The file's text, or else undefined, with a message that says why. */
  read({ name, path, line, within }: Inclusion): string | undefined {
    const { file, files, leftOutBy, report } = this.#source;
    const refuse = (code: "broken-link" | "link-left-out" | "file-limit", reason: string, remedy: string) =>
      void report({ code, message: `\`${name}\` is not included: ${reason}.`, remedy, file, line, word: name });
    if (!mayInclude(path, this.#source)) {
      const isInProject = !path.startsWith("../") && files.exists(path);
      const rule = isInProject && leftOutBy(path);
      if (rule)
        return refuse("link-left-out", `${rule} leaves it out`, "Remove this line, or stop leaving the file out.");
      return refuse("broken-link", "it is not among the files that the project publishes", "Correct the path.");
    }
    if (path === file || within.includes(path)) return refuse("broken-link", "it includes itself", "Remove this line.");
    const text = files.read(path) ?? "";
    this.#room -= text.length;
    const isTooMuch = this.#room < 0 || ++this.#count > MOST_INCLUDES || within.length >= limits.markdownNesting;
    return isTooMuch ? refuse("file-limit", "this page takes in too much", "Split the page.") : text;
  }
}
