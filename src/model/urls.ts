import type { Documented, Item, Module } from "./api.ts";
import { idOf } from "./walk.ts";

/** The names of devices, which Windows reserves with any extension too. */
const RESERVED_ON_WINDOWS = /^(?:con|prn|aux|nul|(?:com|lpt)[\d¹²³])(?= *\.|$)/i;
const NO_NAME_ON_WINDOWS = /[<>:"\\|?*\p{Cc}]|[. ]$/u;
const LONGEST_SEGMENT = 80;

/** Whether Windows refuses some part of a path that is written with `/`. */
export function isForbiddenOnWindows(path: string): boolean {
  return path.split("/").some((name) => RESERVED_ON_WINDOWS.test(name) || NO_NAME_ON_WINDOWS.test(name));
}

/** One folder name that is safe on every file system and host, whatever the text. */
export function segmentFor(text: string): string {
  const safe = [...text.normalize().replace(/[^\p{L}\p{M}\d._-]+/gu, "-")].slice(0, LONGEST_SEGMENT).join("");
  // Jekyll hides names that start with _ or a dot, and servers take a folder named *.html for a page.
  return (
    safe
      .replace(/^[._]|\.$/g, "-")
      .replace(/\.(?=html?$)/i, "-")
      .replace(RESERVED_ON_WINDOWS, "$&-") || "-"
  );
}

export function pathFor(file: string): string {
  return file.split("/").map(segmentFor).join("/");
}

export function anchorFor(name: string): string {
  return (
    name.replaceAll(":", ".").replace(/[^\p{L}\p{M}\d._-]/gu, (char) => `-${char.codePointAt(0)?.toString(16)}`) || "-"
  );
}

/** Hands out each name once; a repeat gets a number. */
export class Unique {
  readonly #taken = new Set<string>();
  readonly #counts = new Map<string, number>();
  readonly #fold: (name: string) => string;

  /** File systems that are blind to case need `caseBlind`. */
  constructor({ caseBlind = false } = {}) {
    this.#fold = caseBlind ? (name) => name.toLowerCase() : (name) => name;
  }

  claim(wanted: string, suffix = ""): string {
    let [name, count] = [wanted + suffix, this.#counts.get(wanted) ?? 1];
    while (this.#taken.has(this.#fold(name))) name = `${wanted}-${++count}${suffix}`;
    this.#counts.set(wanted, count);
    this.#taken.add(this.#fold(name));
    return name;
  }
}

export function isExternal(url: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

export function isSafeExternal(url: string): boolean {
  return /^(?:https?:|mailto:|tel:|ircs?:|matrix:|ftp:|\/\/)/i.test(url);
}

/** A part of a URL as text; as it stands, if its escapes are malformed. */
export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function splitUrl(url: string): [page: string, anchor: string] {
  const hash = url.indexOf("#");
  return hash < 0 ? [url, ""] : [url.slice(0, hash), url.slice(hash + 1)];
}

/** Notes an id that a class has had a page under, so that the old address leads on. */
export function noteFormerPage(subject: Documented, id: string): void {
  subject.formerUrls = [...(subject.formerUrls ?? []), `classes/${segmentFor(id)}/`];
}

/** Gives modules and classes their pages, and other items their anchors. Both depend on names alone, not on order. */
export function assignUrls(modules: Module[], pages: Unique, sharesPage: (item: Item) => boolean): void {
  const placeMembers = (owner: Documented, page: string, anchors: Unique, prefix: string) => {
    if (owner.items.length === 0) return;
    const start = idOf(owner);
    const dotted = new Set(owner.items.filter((item) => item.kind !== "method").map((item) => item.name));
    const functions = new Set(owner.items.filter((item) => item.kind === "function").map((item) => item.name));
    for (const item of owner.items) {
      if (item.kind === "class" && !sharesPage(item)) {
        placePage(item, "classes");
        continue;
      }
      const own =
        item.id.startsWith(`${start}.`) || item.id.startsWith(`${start}:`)
          ? item.id.slice(start.length + 1)
          : item.name;
      const isTwin = item.kind === "method" && dotted.has(item.name);
      const isTypeTwin = item.kind === "alias" && functions.has(item.name);
      const anchor = anchors.claim(prefix + anchorFor(own) + (isTwin ? "-method" : isTypeTwin ? "-type" : ""));
      item.url = `${page}#${anchor}`;
      placeMembers(item, page, anchors, item.kind === "class" ? prefix : `${anchor}.`);
    }
  };
  const placePage = (subject: Documented, folder: string) => {
    subject.url = pages.claim(`${folder}/${segmentFor(idOf(subject))}`, "/");
    placeMembers(subject, subject.url, new Unique(), "");
  };
  for (const module of modules) placePage(module, "modules");
}
