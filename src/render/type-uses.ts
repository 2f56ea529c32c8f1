import type { Item, Module, Value } from "../model/api.ts";
import type { Type, TypeNode } from "../model/type.ts";
import { allSubjects, childTypes, idOf, isCallable, isItem, type Placed } from "../model/walk.ts";
import type { Uses } from "./surroundings.ts";

const SOUNDS_LIKE_OPTIONS = /(?:opts|options|config(?:uration)?|settings|params|args|props)$/i;

/** The types that a value is or holds. Those that a callback is given are not among them. */
function heldUrls(node: TypeNode): string[] {
  if (node.kind === "function") return [];
  return [...(node.kind === "name" && node.url ? [node.url] : []), ...childTypes(node).flatMap(heldUrls)];
}

/** The types that a value is, or is a list of. */
function directUrls(type: Type | null): string[] {
  const visit = (node: TypeNode): string[] => {
    if (node.kind === "name") return node.url ? [node.url] : [];
    return node.kind === "table" || node.kind === "function" ? [] : childTypes(node).flatMap(visit);
  };
  return type && !type.inferred ? [...new Set(visit(type.tree))] : [];
}

function isRecord(items: Item[]): boolean {
  const isBehaviour = (item: Item) => isCallable(item) && (item.kind !== "function" || item.definition !== null);
  return items.some(({ kind }) => kind === "field") && !items.some(isBehaviour);
}

/** Which public functions return and take each type, and which types are tables of options. */
export class TypeUses {
  readonly byUrl = new Map<string, Placed>();
  readonly uses = new Map<string, Uses>();
  /** The URLs of the tables that public functions take, and of the tables within those. */
  readonly optionUrls = new Set<string>();
  readonly #returned = new Set<string>();
  readonly #options = new Map<string, Item[]>();

  constructor(modules: Module[]) {
    const subjects = allSubjects(modules);
    for (const placed of subjects) if (!this.byUrl.has(placed.subject.url)) this.byUrl.set(placed.subject.url, placed);
    const callables = subjects.filter(({ subject }) => subject.signatures.length > 0 && !subject.internal);
    for (const placed of callables) this.#note(placed);
    const add = (values: { type: Type | null }[]) => {
      for (const url of values.flatMap(({ type }) => this.optionUrlsOf(type))) this.optionUrls.add(url);
    };
    add(callables.flatMap(({ subject }) => subject.signatures.flatMap(({ params }) => params)));
    for (const url of this.optionUrls) add(this.optionsAt(url));
  }

  /** The option tables that a value of some type can be. An alias stands for what it names. */
  optionUrlsOf(type: Type | null): string[] {
    const named = directUrls(type).flatMap((url) => {
      const subject = this.byUrl.get(url)?.subject;
      return subject?.kind === "alias" && subject.items.length === 0 ? directUrls(subject.type) : url;
    });
    return [...new Set(named)].filter((url) => this.optionsAt(url).length > 0);
  }

  #note({ subject, owners: [owner] }: Placed): void {
    const urlsOf = (values: Value[]) => new Set(values.flatMap(({ type }) => (type ? heldUrls(type.tree) : [])));
    const list = (url: string, role: keyof Uses) => {
      const uses = this.uses.get(url) ?? { returnedBy: [], takenBy: [] };
      this.uses.set(url, uses);
      uses[role].push({ text: idOf(subject), url: subject.url });
    };
    // A type's own methods are listed with it already.
    const isElsewhere = (url: string) => url !== subject.url && url !== owner?.url;
    for (const url of urlsOf(subject.signatures.flatMap(({ returns }) => returns.flat()))) {
      this.#returned.add(url);
      if (isElsewhere(url) || (url !== subject.url && subject.kind !== "method" && !subject.name.startsWith("__")))
        list(url, "returnedBy");
    }
    const stated = subject.signatures.flatMap(({ params }) => params).filter(({ type }) => !type?.inferred);
    for (const url of urlsOf(stated)) if (isElsewhere(url)) list(url, "takenBy");
  }

  /**
   * The members of a type that has fields alone, and that callers write themselves: no function returns it, or its
   * name says so. Empty for any other type.
   */
  optionsAt(url: string): Item[] {
    const options = this.#options.get(url) ?? this.#findOptions(url);
    this.#options.set(url, options);
    return options;
  }

  #findOptions(url: string): Item[] {
    const table = this.byUrl.get(url)?.subject;
    if (!table || table.signatures.length > 0) return [];
    if (this.#returned.has(url) && !SOUNDS_LIKE_OPTIONS.test(table.name)) return [];
    const inherited = table.inherited.flatMap(({ members }) =>
      members.flatMap((member) => this.byUrl.get(member.url)?.subject ?? []),
    );
    const members = [...table.items, ...inherited.filter(isItem)];
    return isRecord(members)
      ? members.filter((item) => item.kind !== "class" && (table.internal || !item.internal))
      : [];
  }
}
