import { anchorOfTag, helpTagsIn } from "../markdown/help-tags.ts";
import type { Documented, Module } from "../model/api.ts";
import type { Guide } from "../model/project.ts";
import { splitUrl } from "../model/urls.ts";
import { allSubjects, idOf, valuesOf } from "../model/walk.ts";
import type { Linker, Scope } from "./linker.ts";

const MEMBER_TAG = /^(.+)[.:](\w+)(?:\(\))?$/;

interface Declared {
  url: string;
  subject?: Documented;
}

/** Finds where in the project a tag of Vim's help leads. */
export class HelpTags {
  readonly #modules: Module[];
  readonly #guides: Map<string, Guide>;
  readonly #linker: Linker;
  #declared: Map<string, Declared> | undefined;

  constructor(modules: Module[], guides: Map<string, Guide>, linker: Linker) {
    this.#modules = modules;
    this.#guides = guides;
    this.#linker = linker;
  }

  /** The place that declares the tag, or else the item of that name. */
  url(tag: string, scope: Scope): string | undefined {
    this.#declared ??= this.#findDeclared();
    // vimcats tags each item with its name after the tag of its chapter.
    const [, chapter = "", name] = MEMBER_TAG.exec(tag) ?? [];
    const member = this.#declared.get(chapter)?.subject?.items.find((item) => item.name === name);
    return (this.#declared.get(tag) ?? member)?.url ?? this.#named(tag, scope);
  }

  /** Tags are global, so `|input()|` is Vim's function even beside an item called `input`. */
  #named(tag: string, scope: Scope): string | undefined {
    const [, head = "", rest = ""] = /^([a-zA-Z_][\w-]*)([.:].+)?$/.exec(tag.replace(/\(\)$/, "")) ?? [];
    if (head === "") return undefined;
    if (rest === "" && !/^[A-Z]/.test(head)) return this.#linker.exactly(tag)?.url;
    const owner = this.#linker.find(head, []);
    return (owner && this.#linker.exactly(idOf(owner) + rest)?.url) ?? this.#linker.referenceUrl(tag, scope);
  }

  #findDeclared(): Map<string, Declared> {
    const tags = new Map<string, Declared>();
    const declare = (page: string, markdown: string, subject?: Documented) => {
      for (const tag of helpTagsIn(markdown)) tags.set(tag, { url: `${page || "./"}#${anchorOfTag(tag)}`, subject });
    };
    for (const { url, markdown } of this.#guides.values()) declare(url, markdown);
    for (const { subject } of allSubjects(this.#modules)) {
      for (const tag of subject.helpTags ?? []) tags.set(tag, { url: subject.url, subject });
      for (const { description } of [subject, ...valuesOf(subject), ...subject.sections])
        declare(splitUrl(subject.url)[0], description, subject);
    }
    return tags;
  }
}
