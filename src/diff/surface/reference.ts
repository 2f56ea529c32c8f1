import type { Documented, Item, Module, Value } from "../../model/api.ts";
import { allSubjects, idOf, isItem, isType, namesIn, type Placed } from "../../model/walk.ts";

/** `a.b` and `a:b` are one field of one table. */
export const dotted = (name: string) => name.replaceAll(":", ".");

const natureOf = (subject: Documented) => (!isItem(subject) ? "module" : isType(subject) ? "type" : "value");
const isPrivate = ({ badges }: Documented) => badges.includes("private");

/** One version's modules and items, looked up in the ways that its surface needs. */
export class Reference {
  readonly modules: Module[];
  readonly #placed: Map<Documented, Placed>;
  readonly #byId: Map<string, Placed[]>;
  readonly #byUrl: Map<string, Documented>;
  #madeByCallers: Set<Documented> | undefined;

  constructor(modules: Module[]) {
    const subjects = allSubjects(modules);
    this.modules = modules;
    this.#placed = new Map(subjects.map((placed) => [placed.subject, placed]));
    this.#byId = Map.groupBy(subjects, ({ subject }) => dotted(idOf(subject)));
    this.#byUrl = new Map(subjects.toReversed().map(({ subject }) => [subject.url, subject]));
  }

  get subjects(): Documented[] {
    return [...this.#placed.keys()];
  }

  /** A subject that its author hides is in no module. */
  shows(subject: Documented): boolean {
    return this.#placed.has(subject);
  }

  at(url: string | null): Documented | undefined {
    return this.#byUrl.get(url ?? "");
  }

  withId(id: string): Documented[] {
    return this.#byId.get(dotted(id))?.map(({ subject }) => subject) ?? [];
  }

  /** The subject with the id of another version's. A module, a type and a value may share one. */
  namesakeOf(subject: Documented): Documented | undefined {
    const namesakes = this.withId(idOf(subject));
    return namesakes.find((each) => natureOf(each) === natureOf(subject)) ?? namesakes[0];
  }

  /** Innermost first. */
  ownersOf(subject: Documented): Documented[] {
    return this.#placed.get(subject)?.owners ?? [];
  }

  isPublic(subject: Documented): boolean {
    const owners = this.#placed.get(subject)?.owners;
    return owners !== undefined && [subject, ...owners].every((each) => !each.internal && !isPrivate(each));
  }

  /** Whether a member is internal for a reason of its own. One that only shares its owner's is public in an heir. */
  isInternalItself(subject: Documented): boolean {
    const reasons = [undefined, ...this.ownersOf(subject).map(({ internalBecause }) => internalBecause)];
    return isPrivate(subject) || (subject.internal && !reasons.includes(subject.internalBecause));
  }

  /** Whether a module's item is named from the globals, and not from that module. */
  isGlobal(item: Item, module: Module): boolean {
    return !isType(item) && !`${dotted(item.id)}.`.replace("[", ".").startsWith(`${dotted(module.name)}.`);
  }

  /** The class that is a module's own table has no page, and its members are the module's. */
  isTableOf(item: Item, module: Module): boolean {
    return item.kind === "class" && item.url.startsWith(`${module.url}#`) && item.aliasOf === undefined;
  }

  /** The items that stand for a subject's own fields. */
  fieldsOf(subject: Documented): Item[] {
    if (isItem(subject)) return subject.items;
    return subject.items.flatMap((item) => {
      if (this.isTableOf(item, subject)) return item.items;
      return item.id === subject.name || this.isGlobal(item, subject) ? [] : item;
    });
  }

  /** The items that a subject is said to inherit. */
  inheritedBy(subject: Documented): Documented[] {
    const tables = isItem(subject) ? [] : subject.items.filter((item) => this.isTableOf(item, subject));
    const links = [subject, ...tables].flatMap(({ inherited }) => inherited.flatMap(({ members }) => members));
    return links.flatMap(({ url }) => this.at(url) ?? []);
  }

  /** Whether public functions take a type, and none gives it. Callers then write its tables themselves. */
  isMadeByCallers(type: Documented): boolean {
    this.#madeByCallers ??= this.#findMadeByCallers();
    return this.#madeByCallers.has(type);
  }

  #findMadeByCallers(): Set<Documented> {
    const shown = this.subjects.filter((each) => this.isPublic(each));
    const signatures = shown.flatMap((each) => each.signatures);
    const withParts = (values: Value[]) => {
      const linked = (types: Documented["parents"]) =>
        types.flatMap(({ tree }) => namesIn(tree)).flatMap(({ url }) => this.at(url) ?? []);
      const types = new Set(linked(values.flatMap(({ type }) => type ?? [])));
      // The set grows while it is walked.
      for (const type of types) {
        const parts = [type, ...type.items].flatMap((each) => (isItem(each) && each.type) || []);
        for (const part of linked([...type.parents, ...parts])) types.add(part);
      }
      return types;
    };
    const isCallback = ({ type }: { type: Item["type"] }) => type?.tree.kind === "function";
    const params = signatures.flatMap((each) => each.params);
    const given = withParts([...signatures.flatMap(({ returns }) => returns.flat()), ...params.filter(isCallback)]);
    const hasMethods = ({ items }: Documented) => items.some(({ definition }) => definition !== null);
    return new Set([...withParts(params)].filter((type) => isItem(type) && !given.has(type) && !hasMethods(type)));
  }
}
