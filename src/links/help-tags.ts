import { anchorOfTag, helpTagsIn } from "../markdown/help-tags.ts";
import type { Module } from "../model/api.ts";
import type { Guide } from "../model/project.ts";
import { splitUrl } from "../model/urls.ts";
import { allSubjects, idOf, valuesOf } from "../model/walk.ts";
import type { Linker, Scope } from "./linker.ts";

/** Finds where in the project a tag of Vim's help leads. */
export class HelpTags {
  readonly #modules: Module[];
  readonly #guides: Map<string, Guide>;
  readonly #linker: Linker;
  #declared: Map<string, string> | undefined;

  constructor(modules: Module[], guides: Map<string, Guide>, linker: Linker) {
    this.#modules = modules;
    this.#guides = guides;
    this.#linker = linker;
  }

  /** The place that declares the tag, or else the item of that name. */
  url(tag: string, scope: Scope): string | undefined {
    this.#declared ??= this.#findDeclared();
    return this.#declared.get(tag) ?? this.#named(tag, scope);
  }

  /** Tags are global, so `|input()|` is Vim's function even beside an item called `input`. */
  #named(tag: string, scope: Scope): string | undefined {
    const [, head = "", rest = ""] = /^([a-zA-Z_][\w-]*)([.:].+)?$/.exec(tag.replace(/\(\)$/, "")) ?? [];
    if (head === "") return undefined;
    if (rest === "" && !/^[A-Z]/.test(head)) return this.#linker.exactly(tag)?.url;
    const owner = this.#linker.find(head, []);
    return (owner && this.#linker.exactly(idOf(owner) + rest)?.url) ?? this.#linker.referenceUrl(tag, scope);
  }

  #findDeclared(): Map<string, string> {
    const urls = new Map<string, string>();
    const declare = (page: string, markdown: string) => {
      for (const tag of helpTagsIn(markdown)) urls.set(tag, `${page || "./"}#${anchorOfTag(tag)}`);
    };
    for (const { url, markdown } of this.#guides.values()) declare(url, markdown);
    for (const { subject } of allSubjects(this.#modules)) {
      for (const tag of subject.helpTags ?? []) urls.set(tag, subject.url);
      for (const { description } of [subject, ...valuesOf(subject), ...subject.sections])
        declare(splitUrl(subject.url)[0], description);
    }
    return urls;
  }
}
