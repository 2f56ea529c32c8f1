import type { Guide } from "../model/project.ts";

const loosely = (anchor: string) => anchor.toLowerCase().replace(/^user-content-|[^\p{L}\d]/gu, "");
const withoutParameters = (text: string) => text.replace(/\(.*/, "");
/** The ways in which a heading such as `db:query(sql)` is spelt within a nested anchor. */
const SPELLINGS = [
  (text: string) => text,
  withoutParameters,
  (text: string) => withoutParameters(text).replace(/^\w+[.:]/, ""),
];

/** A guide's anchors, also as other generators spell them: LDoc's `Section_Title`, or sitegen's `requests/headers`. */
export class Anchors {
  readonly all: string[];
  readonly #exact: Set<string>;
  readonly #bySpelling = new Map<string, string>();

  constructor(all: string[], headings: Guide["headings"]) {
    this.all = all;
    this.#exact = new Set(all);
    for (const anchor of all) this.#add(loosely(anchor), anchor);
    for (const spell of SPELLINGS) {
      const path: string[] = [];
      for (const { depth, text, anchor } of headings) {
        path.length = depth;
        path[depth] = depth > 1 ? loosely(spell(text.slice(0, 200))) : "";
        if (depth > 1) this.#add(path.join(""), anchor);
      }
    }
  }

  #add(spelling: string, anchor: string): void {
    if (!this.#bySpelling.has(spelling)) this.#bySpelling.set(spelling, anchor);
  }

  find(written: string): string | undefined {
    return this.#exact.has(written) ? written : this.#bySpelling.get(loosely(written));
  }
}
