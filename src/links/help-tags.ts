import { anchorOfTag, helpTagsIn } from "../markdown/help-tags.ts";
import type { Documented, Module } from "../model/api.ts";
import type { Guide } from "../model/project.ts";
import { splitUrl } from "../model/urls.ts";
import { allSubjects, idOf, valuesOf } from "../model/walk.ts";
import type { Linker, Scope } from "./linker.ts";

const MEMBER_TAG = /^(.+)[.:](\w+)(?:\(\))?$/;

const lettersOf = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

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
  #headings: Map<string, string> | undefined;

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
    return (this.#declared.get(tag) ?? member)?.url ?? this.#named(tag, scope) ?? this.#heading(tag);
  }

  /** Help that was made from Markdown is not on the site. Its tags are the plugin's name and a heading, as in `kiln-setup`. */
  #heading(tag: string): string | undefined {
    this.#headings ??= this.#findHeadings();
    const name = tag.toLowerCase();
    const plugin = this.#modules.find(
      (module) => name.startsWith(`${module.name}-`) || name.startsWith(`${module.name}.nvim-`),
    );
    return plugin && this.#headings.get(lettersOf(name.slice(plugin.name.length).replace(/^\.nvim/, "")));
  }

  /** Each heading by its title, and by that after the title of its chapter. The first of a name wins. */
  #findHeadings(): Map<string, string> {
    const entries = [...this.#guides.values()].flatMap(({ url, headings }) => {
      const titles: string[] = [];
      return headings.flatMap(({ depth, text, anchor }) => {
        titles.length = depth;
        titles[depth] = text;
        return [text, `${titles[depth - 1] ?? ""}${text}`].map(
          (name) => [lettersOf(name), `${url || "./"}#${anchor}`] as const,
        );
      });
    });
    return new Map(entries.reverse());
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
