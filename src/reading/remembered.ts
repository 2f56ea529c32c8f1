import { hash } from "node:crypto";
import type { Config } from "../config/options.ts";
import { programDigest } from "../package-files.ts";
import { userShelf } from "./shelf.ts";

/** What a later stage works out from a file's text alone, kept in memory and in the cache. It must be plain JSON. */
export class Remembered<Facts> {
  readonly #name: string;
  readonly #workOut: (text: string) => Facts;
  /** Those of the last project, which in a preview is nearly the next. */
  #known = new Map<string, Facts>();

  constructor(name: string, workOut: (text: string) => Facts) {
    this.#name = name;
    this.#workOut = workOut;
  }

  of(texts: string[], config: Pick<Config, "cache">): Facts[] {
    const shelf = userShelf(config);
    const salt = shelf && `${programDigest()}\0${this.#name}\0`;
    const recall = (text: string): Facts => {
      const key = shelf ? hash("sha1", salt + text) : "";
      const stored = shelf?.get(key);
      if (stored) return JSON.parse(stored.toString());
      const facts = this.#workOut(text);
      shelf?.put(key, Buffer.from(JSON.stringify(facts)));
      return facts;
    };
    const all = texts.map((text) => this.#known.get(text) ?? recall(text));
    this.#known = new Map(all.map((facts, index) => [texts[index] ?? "", facts]));
    shelf?.trim();
    return all;
  }
}
