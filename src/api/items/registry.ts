import type { SectionEntry } from "../../dialects/dialect.ts";
import { joinText } from "../../dialects/text.ts";
import { spelling } from "../../graph/spelling.ts";
import type { Documented, Item, ItemKind, Module, Section, Source } from "../../model/api.ts";
import { createItem, createModule } from "../../model/create.ts";
import { idOf, isCallable, isItem, isType } from "../../model/walk.ts";
import { type Address, joinId, type Owner } from "../listing.ts";

/** An address whose owner has been written. */
export type Place = Address<Documented>;

/** The modules and items written so far. `Api` describes the facts that it gathers about them. */
export class Registry {
  readonly modules = new Map<string, Module>();
  readonly nicknames = new Map<string, Documented>();
  readonly aliases = new Map<Item, Documented>();
  readonly marked = new Set<Documented>();
  readonly internalBecause = new Map<Documented, string>();
  readonly inPlace = new Set<Item>();
  /** The names that come first in a module. */
  readonly orders = new Map<Module, string[]>();
  readonly sectionOf = new Map<Item, Section>();
  readonly #types = new Map<Owner, Item>();
  readonly #owners = new Map<Item, Documented>();
  readonly #members = new Map<Documented, Map<string, Item[]>>();
  readonly #ownTables = new Map<Documented, Item>();
  readonly #sections = new Map<Module, Map<string, Section>>();

  module({ id, kind, file, line }: Owner): Module {
    const known = this.modules.get(id);
    if (known) return known;
    const module = Object.assign(createModule(id, { file, line }), { kind });
    this.modules.set(id, module);
    return module;
  }

  noteSubject(type: Owner, item: Item): void {
    if (!this.#types.has(type)) this.#types.set(type, item);
  }

  /** A class that only its members' comments name is made when the first of them is written. */
  subjectOf(type: Owner): Documented {
    const { address, file, line } = type;
    const known = address ? this.#types.get(type) : this.module(type);
    if (known || !address) return known as Documented;
    const owner = this.subjectOf(address.owner);
    const namesake = this.members(owner, address.path.join(".")).find(({ kind }) => kind === "class");
    return namesake ?? this.add({ ...address, owner }, "class", { file, line });
  }

  members(owner: Documented, name: string): Item[] {
    return this.#members.get(owner)?.get(name) ?? [];
  }

  /** Goes down into the tables and classes that the path passes through. */
  descend(place: Place): Place {
    if (place.path.length < 2) return this.#inOwnTable(place) ?? place;
    const [first = "", ...rest] = place.path;
    if (place.owner.kind === "class" && spelling.prototypeField.test(first))
      return this.descend({ ...place, path: rest });
    const inner = this.members(place.owner, first).find((item) => /^(?:table|class|enum|interface)$/.test(item.kind));
    return inner ? this.descend({ owner: inner, path: rest, isMethod: place.isMethod }) : place;
  }

  /** A comment may list a module's fields as a table of the module's name. Their code then belongs there too. */
  #inOwnTable({ owner, path, isMethod, prefix }: Place): Place | undefined {
    const table = prefix === undefined ? this.#ownTables.get(owner) : undefined;
    return table && this.members(table, path[0] ?? "").length > 0 ? { owner: table, path, isMethod } : undefined;
  }

  idAt({ owner, path, isMethod, prefix = idOf(owner) }: Place): string {
    return joinId(prefix, path, isMethod);
  }

  add(place: Place, kind: ItemKind, source: Source): Item {
    const item = createItem(this.idAt(place), place.path.at(-1) ?? "", kind, source);
    place.owner.items.push(item);
    this.#owners.set(item, place.owner);
    if (kind === "table" && item.id === idOf(place.owner)) this.#ownTables.set(place.owner, item);
    const byName = this.#members.get(place.owner) ?? new Map<string, Item[]>();
    const key = place.path.join(".");
    this.#members.set(place.owner, byName.set(key, [...(byName.get(key) ?? []), item]));
    return item;
  }

  /** An alias is of its target's kind, but has no page of its own. */
  addAlias(item: Item, target: Documented): void {
    if (item.items.length > 0 || (isType(item) && item.documented)) return;
    this.aliases.set(item, target);
    if (isItem(target) && !isCallable(target) && !isCallable(item)) item.kind = target.kind;
    if (item.kind === "class") this.inPlace.add(item);
  }

  isInDocumentedTable(subject: Documented | undefined): boolean {
    if (!subject || !isItem(subject) || subject.kind !== "table") return false;
    return subject.documented || this.isInDocumentedTable(this.#owners.get(subject));
  }

  openSection(
    module: Module,
    { key, title, text = "", literate = false }: Omit<SectionEntry, "role" | "line">,
  ): Section {
    const sections = this.sectionsOf(module);
    const known = sections.get(key) ?? (literate ? undefined : sections.get(title));
    const section = known ?? { title, ...(!literate && { key }), anchor: "", description: "" };
    if (!section.description.includes(text)) section.description = joinText(section.description, text);
    sections.set(key, section);
    if (!literate) sections.set(title, section);
    module.literate ||= literate;
    return section;
  }

  joinSection(item: Item, module: Module, key: string): void {
    this.sectionOf.set(item, this.sectionsOf(module).get(key) ?? this.openSection(module, { key, title: key }));
  }

  /** A module's sections by key, in the order that they were opened. */
  sectionsOf(module: Module): Map<string, Section> {
    const sections = this.#sections.get(module) ?? new Map<string, Section>();
    this.#sections.set(module, sections);
    return sections;
  }
}
