import type { Code, Nodes } from "mdast";
import { anchorOfTag, helpTagsIn } from "../../markdown/help-tags.ts";
import { descendants, parseMarkdown } from "../../markdown/parse.ts";
import type { Documented, Module } from "../../model/api.ts";
import { splitUrl, Unique } from "../../model/urls.ts";
import { allSubjects, idOf, isCallable, isItem, type Placed, valuesOf } from "../../model/walk.ts";
import { tagsIn } from "./text.ts";

const withoutMarkup = (name: string) => name.replace(/[\s*|"\p{Cc}]+/gu, "-");

/** As with panvimdoc, a `vimdoc` fence holds help that goes into the file as it is. */
export function isRawHelp(node: Nodes): node is Code & { lang: "vimdoc" } {
  return node.type === "code" && node.lang === "vimdoc";
}

function rawTagsIn(markdown: string): string[] {
  const fences = markdown.includes("vimdoc") ? descendants(parseMarkdown(markdown)).filter(isRawHelp) : [];
  return fences.flatMap(({ value }) => tagsIn(value));
}

/** Gives each place its tags. `:helptags` refuses a folder that has one twice. */
export class Tags {
  readonly #plugin: string;
  /** Those of the folder's other files, which links may use but no place may have. */
  readonly #foreign: Set<string>;
  readonly #unique = new Unique();
  readonly #own = new Set<string>();
  readonly #byUrl = new Map<string, string[]>();
  readonly #written = new Set<string>();
  readonly #cited = new Set<string>();

  constructor(plugin: string, foreign: Set<string>) {
    this.#plugin = plugin;
    this.#foreign = foreign;
    for (const tag of foreign) this.#unique.claim(tag);
  }

  /** Gives a place a tag, with a number if another has it. */
  add(url: string, name: string, suffix = ""): void {
    const tags = this.#byUrl.get(url) ?? [];
    if (tags.includes(withoutMarkup(name) + suffix)) return;
    const tag = this.#unique.claim(withoutMarkup(name), suffix);
    this.#own.add(tag);
    this.#byUrl.set(url, [...tags, tag]);
  }

  /** Makes links to `url` lead to another place. */
  alias(url: string, target: string): void {
    this.#byUrl.set(url, this.#byUrl.get(target) ?? []);
  }

  /** Tags a guide or a heading with the first of its names that is free. */
  addTopic(url: string, ...names: string[]): void {
    const tags = names.map((name) => `${this.#plugin}-${name}`);
    this.add(url, tags.find((tag) => !this.has(tag)) ?? tags[0] ?? this.#plugin);
  }

  /** A tag that an author chose is kept as it is, or left to the place that has it already. */
  #addChosen(url: string, tag: string): void {
    if (!this.has(tag)) this.add(url, tag);
  }

  /** Keeps the tags that a page's `vimdoc` fences declare. */
  addRaw(page: string, markdown: string): void {
    for (const tag of rawTagsIn(markdown)) this.#addChosen(`${page}#raw:${tag}`, tag);
  }

  addModules(modules: Module[]): void {
    const all = allSubjects(modules);
    for (const { subject } of all) {
      for (const { description } of [subject, ...valuesOf(subject), ...subject.sections])
        for (const tag of helpTagsIn(description))
          this.#addChosen(`${splitUrl(subject.url)[0]}#${anchorOfTag(tag)}`, tag);
      this.addRaw(subject.url, subject.description);
    }
    for (const { subject } of all) this.#addOwnName(subject);
    for (const placed of all) for (const tag of otherNames(placed)) this.#addChosen(placed.subject.url, tag);
  }

  #addOwnName(subject: Documented): void {
    const id = idOf(subject);
    // A bare word such as `options` would hide Vim's own tag.
    const isBareWord = isItem(subject) && !isCallable(subject) && /^[a-z]+$/.test(id);
    this.add(subject.url, isBareWord ? `${this.#plugin}.${id}` : id, callSuffix(subject));
  }

  has(tag: string): boolean {
    return this.#own.has(tag) || this.#foreign.has(tag);
  }

  /** A link to a place, by the name that the text gives it where that is one of its tags. */
  link(url: string, label = ""): string | undefined {
    const tags = this.#byUrl.get(url.replace(/^\.\//, ""));
    const tag = tags?.find((each) => each === label || each === `${label}()`) ?? tags?.[0];
    return tag && this.cite(tag);
  }

  cite(tag: string): string {
    this.#cited.add(tag);
    return `|${tag}|`;
  }

  isCited(tag: string): boolean {
    return this.#cited.has(tag);
  }

  /** The tags to write at a place. Text that is shown twice has them the first time. */
  take(url: string): string[] {
    return this.takeNamed(this.#byUrl.get(url) ?? []);
  }

  takeNamed(tags: string[]): string[] {
    return tags.filter((tag) => this.#own.has(tag) && !this.#written.has(tag) && this.#written.add(tag));
  }
}

function callSuffix(subject: Documented): string {
  return isItem(subject) && isCallable(subject) ? "()" : "";
}

/** A module that is tagged with the name of its table, such as `MyPlugin`, has members such as `MyPlugin.setup()`. */
function otherNames({ subject, module }: Placed): string[] {
  const id = idOf(subject);
  const isMember = id.startsWith(`${module.name}.`) || id.startsWith(`${module.name}:`);
  const tables = isMember ? (module.helpTags ?? []).filter((tag) => /^[A-Z]\w*$/.test(tag)) : [];
  return [
    ...(subject.helpTags ?? []),
    ...tables.map((table) => table + id.slice(module.name.length) + callSuffix(subject)),
  ];
}
