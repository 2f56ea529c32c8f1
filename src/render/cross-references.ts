import { scopeOf } from "../api/name-index.ts";
import { CodeNames, type Mention } from "../links/code-names.ts";
import type { Linker, Scope } from "../links/linker.ts";
import { PackageLinker } from "../links/package-linker.ts";
import { codeBlocksIn, isLuaBlock } from "../markdown/code-blocks.ts";
import { visibleCode } from "../markdown/code-language.ts";
import type { Documented, Module } from "../model/api.ts";
import type { Guide } from "../model/project.ts";
import { hasOwnPage, isItem, type Placed } from "../model/walk.ts";
import { entryFinder } from "./manual-links.ts";
import { optionTableAt } from "./option-table.ts";
import { Surroundings, typeKey } from "./surroundings.ts";
import { TypeUses } from "./type-uses.ts";

/** Gathers for each page what it shows from the rest of the project. */
export class CrossReferences {
  readonly #types: TypeUses;
  readonly #names: CodeNames;
  readonly #entriesOf: ReturnType<typeof entryFinder>;
  readonly #inPackages: CodeNames | undefined;

  /** `linked` are the modules of the installed packages that the project uses. */
  constructor(modules: Module[], linker: Linker, linked: Module[] = []) {
    this.#inPackages = linked.length > 0 ? new CodeNames(linked, new PackageLinker(linked)) : undefined;
    this.#types = new TypeUses(modules);
    this.#entriesOf = entryFinder(modules);
    this.#names = new CodeNames(modules, linker);
  }

  ofReference(placed: Placed): Surroundings {
    const around = new Surroundings();
    this.#addSubject(placed, around);
    return around;
  }

  ofGuide(guide: Guide): Surroundings {
    const { markdown, embeds } = guide;
    const around = new Surroundings();
    for (const [anchor, url] of this.#entriesOf(guide)) around.entries.set(anchor, url);
    this.#addCode(codeBlocksIn(markdown), [], around);
    for (const placed of embeds.flatMap(({ url }) => this.#types.byUrl.get(url) ?? [])) {
      around.embeds.set(placed.subject.url, { subject: placed.subject, module: { ...placed.module, items: [] } });
      this.#addSubject(placed, around);
    }
    return around;
  }

  #addCode(blocks: Documented["examples"], scope: Scope, around: Surroundings): void {
    for (const { code } of blocks.filter(isLuaBlock)) {
      const own = this.#names.mentionsIn(visibleCode(code), scope);
      const isFree = ({ start, end }: Mention) => own.every((each) => each.end <= start || each.start >= end);
      const others = this.#inPackages?.mentionsIn(visibleCode(code)).filter(isFree) ?? [];
      const mentions = [...own, ...others].sort((left, right) => left.start - right.start);
      around.codeLinks.set(
        code,
        mentions.map(({ start, end, target }) => ({ start, end, url: target.url })),
      );
    }
  }

  /** A subject, with the members that share its page. */
  #addSubject(placed: Placed, around: Surroundings): void {
    const { subject, module, owners } = placed;
    const uses = this.#types.uses.get(subject.url);
    if (uses) around.uses.set(subject.url, uses);
    for (const { type } of subject.signatures.flatMap(({ params }) => params)) {
      const urls = this.#types.optionUrlsOf(type);
      if (!type || urls.length === 0 || around.optionTables.has(typeKey(type))) continue;
      around.optionTables.set(
        typeKey(type),
        urls.map((url) => optionTableAt(url, this.#types)),
      );
    }
    const target = isItem(subject) && subject.aliasOf && this.#names.linker.exactly(subject.aliasOf);
    if (target) around.aliasTargets.set(subject.aliasOf as string, target.url);
    for (const { url } of subject.inherited.flatMap(({ members }) => members))
      if (this.#types.byUrl.get(url)?.subject.internal) around.internalMembers.add(url);
    const texts = [subject, ...subject.sections, ...subject.signatures].map(({ description = "" }) => description);
    this.#addCode([...subject.examples, ...texts.flatMap(codeBlocksIn)], scopeOf(placed), around);
    const inner = [subject, ...owners];
    for (const member of subject.items)
      if (!hasOwnPage(member)) this.#addSubject({ subject: member, module, owners: inner }, around);
  }
}
