import type { Documented, Item, ItemKind, Module, Section, Source } from "../model/api.ts";
import { createItem, createModule } from "../model/create.ts";
import { noteFormerPage } from "../model/urls.ts";
import { idOf, isCallable, isItem, isType } from "../model/walk.ts";
import { spelling } from "./naming-rules.ts";

/** Where an item goes: into `owner`, under `path` from there. */
export interface Place {
  owner: Documented;
  path: string[];
  isMethod: boolean;
  /** What its id starts with, where that is not its owner's id. Empty for a global. */
  prefix?: string;
}

/** The modules and items made so far, indexed for assembly. */
export class Registry {
  readonly modules = new Map<string, Module>();
  /** The first parts of the modules' names. */
  readonly packages = new Set<string>();
  /** Types by the names that comments and code use for them, which need not be their ids. */
  readonly types = new Map<string, Documented>();
  /** Classes and modules by the variables that hold them, which prose may use as names. */
  readonly nicknames = new Map<string, Documented>();
  /** Items that are further names for another item, or for a module. */
  readonly aliases = new Map<Item, Documented>();
  /** What the author has marked as internal. */
  readonly marked = new Set<Documented>();
  /** Items that a comment documents, but that no caller was found to reach. */
  readonly unreached = new Set<Item>();
  /** The functions that a class library gives every class. */
  readonly fromLibrary = new Set<Item>();
  /** Modules that another of the project's requires. */
  readonly required = new Set<Module>();
  /** Modules that only their own package can require. */
  readonly encapsulated = new Set<Module>();
  readonly #places = new Map<Item, Place>();
  /** Classes that share their owner's page: a module's own table, and aliases. */
  readonly inPlace = new Set<Item>();
  readonly #members = new Map<Documented, Map<string, Item[]>>();
  readonly #ownTables = new Map<Documented, Item>();
  readonly #sections = new Map<Module, Map<string, Section>>();

  module(name: string, source: Source): Module {
    const module = this.modules.get(name) ?? createModule(name, source);
    this.modules.set(name, module);
    this.packages.add(name.split(".")[0] ?? name);
    return module;
  }

  /** The module with the longest name that starts a path, and the rest of the path. */
  longestModule(path: string[]): { module: Module; rest: string[] } | undefined {
    for (let length = path.length; length > 0; length--) {
      const module = this.modules.get(path.slice(0, length).join("."));
      if (module) return { module, rest: path.slice(length) };
    }
    return undefined;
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
    const head = path.length > 1 ? [prefix, ...path.slice(0, -1)].filter(Boolean).join(".") : prefix;
    const name = path.at(-1) ?? "";
    return head === "" || /^\[.*\]$/.test(name) ? head + name : `${head}${isMethod ? ":" : "."}${name}`;
  }

  add(place: Place, kind: ItemKind, source: Source): Item {
    const item = createItem(this.idAt(place), place.path.at(-1) ?? "", kind, source);
    place.owner.items.push(item);
    this.#places.set(item, place);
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
    if (item.kind !== "class") return;
    this.inPlace.add(item);
    noteFormerPage(target, item.id);
  }

  ownerOf(item: Item): Documented | undefined {
    return this.#places.get(item)?.owner;
  }

  placeOf(item: Item): Place {
    return this.#places.get(item) as Place;
  }

  /** A module's sections by key, in the order that they were opened. */
  sectionsOf(module: Module): Map<string, Section> {
    const sections = this.#sections.get(module) ?? new Map<string, Section>();
    this.#sections.set(module, sections);
    return sections;
  }
}
