import type { Documented, Item, ItemKind, Module, Section, Source } from "../model/api.ts";
import { createItem, createModule } from "../model/create.ts";
import { idOf } from "../model/walk.ts";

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
  /** Types by the names that comments and code use for them, which need not be their ids. */
  readonly types = new Map<string, Documented>();
  /** Classes and modules by the variables that hold them, which prose may use as names. */
  readonly nicknames = new Map<string, Documented>();
  /** Items whose value is another module of the project, or something in one. */
  readonly reexports = new Map<Item, { module: Module; path: string[] }>();
  readonly #places = new Map<Item, Place>();
  /** Classes that are a module's own table, and so share its page. */
  readonly inPlace = new Set<Item>();
  readonly #members = new Map<Documented, Map<string, Item[]>>();
  readonly #sections = new Map<Module, Map<string, Section>>();

  module(name: string, source: Source): Module {
    const module = this.modules.get(name) ?? createModule(name, source);
    this.modules.set(name, module);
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
    const [first, ...rest] = place.path;
    if (first === undefined || rest.length === 0) return place;
    if (place.owner.kind === "class" && /^(?:prototype|__index|static)$/.test(first))
      return this.descend({ ...place, path: rest });
    const inner = this.members(place.owner, first).find((item) => /^(?:table|class|enum|interface)$/.test(item.kind));
    return inner ? this.descend({ owner: inner, path: rest, isMethod: place.isMethod }) : place;
  }

  idAt({ owner, path, isMethod, prefix = idOf(owner) }: Place): string {
    const head = [prefix, ...path.slice(0, -1)].filter(Boolean).join(".");
    const name = path.at(-1) ?? "";
    return head === "" || name.startsWith("[") ? head + name : `${head}${isMethod ? ":" : "."}${name}`;
  }

  add(place: Place, kind: ItemKind, source: Source): Item {
    const item = createItem(this.idAt(place), place.path.at(-1) ?? "", kind, source);
    place.owner.items.push(item);
    this.#places.set(item, place);
    const byName = this.#members.get(place.owner) ?? new Map<string, Item[]>();
    const key = place.path.join(".");
    this.#members.set(place.owner, byName.set(key, [...(byName.get(key) ?? []), item]));
    return item;
  }

  ownerOf(item: Item): Documented | undefined {
    return this.#places.get(item)?.owner;
  }

  pathOf(item: Item): string[] {
    return this.#places.get(item)?.path ?? [item.name];
  }

  /** A module's sections by key, in the order that they were opened. */
  sectionsOf(module: Module): Map<string, Section> {
    const sections = this.#sections.get(module) ?? new Map<string, Section>();
    this.#sections.set(module, sections);
    return sections;
  }
}
