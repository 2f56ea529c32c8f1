import type { Documented, Module } from "../model/api.ts";
import { isBuiltInType, primitiveTypes } from "../model/built-in-types.ts";
import { nearNames } from "../model/nearest.ts";
import { allSubjects, idOf, isItem, isType, isTypeLike, lastPart, type Placed } from "../model/walk.ts";

/** Where a name is written: inside these subjects, innermost first. A guide has none, or its `@lookup`. */
export type Scope = Documented[];

type Filter = (subject: Documented) => boolean;

/** Looking for near names among all names, for each broken reference, would be quadratic in a large project. */
const MOST_NAMES_SEARCHED = 20_000;

export function withoutCall(name: string): string {
  return name.replace(/\(.*\)$/, "");
}

export function key(name: string): string {
  return withoutCall(name).replace(/[:#]/g, ".");
}

export function scopeOf({ subject, owners }: Placed): Scope {
  return subject.items.length > 0 || owners.length === 0 ? [subject, ...owners] : owners;
}

/** A function that only a comment declares is how LDoc's users name the type of a callback. */
function isCallback(subject: Documented): boolean {
  return isItem(subject) && subject.kind === "function" && !subject.definition && subject.synopsis === null;
}

/** Those that fit, or all of them if none does. */
function narrowed(subjects: Documented[], fits: Filter): Documented[] {
  const fitting = subjects.filter(fits);
  return fitting.length > 0 ? fitting : subjects;
}

const isPublic = ({ internal }: Documented) => !internal;
export const aliasTarget = (subject: Documented) => (isItem(subject) ? subject.aliasOf : undefined);

/** The one that is meant among things of one name: a public one, a page, and no alias where its target will do. */
function likeliest(subjects: Documented[]): Documented | undefined {
  const found = narrowed(narrowed(subjects, isPublic), (subject) => !isItem(subject) || subject.kind === "class");
  const things = new Set(found.map((subject) => aliasTarget(subject) ?? idOf(subject)));
  const originals = narrowed(found, (subject) => aliasTarget(subject) === undefined);
  return originals.length === 1 || things.size === 1 ? originals[0] : undefined;
}

/** A project's modules and items by their names, and by the ends of their names. */
export class NameIndex {
  readonly #exact = new Map<string, Documented[]>();
  readonly #bySuffix = new Map<string, Documented[]>();
  readonly #bySection = new Map<string, Documented[]>();

  /** `nicknames` are the names that the code has for modules and classes. */
  constructor(modules: Module[], nicknames: Iterable<readonly [string, Documented]> = []) {
    const index = (table: Map<string, Documented[]>, name: string, subject: Documented) => {
      const known = table.get(name);
      if (!known) table.set(name, [subject]);
      else if (known.at(-1) !== subject) known.push(subject);
    };
    const shown = new Set<Documented>();
    for (const { subject, owners } of allSubjects(modules)) {
      const id = key(idOf(subject));
      shown.add(subject);
      index(this.#exact, id, subject);
      for (const section of subject.sections) index(this.#bySection, section.key ?? section.title, subject);
      if (owners[0] && isItem(subject)) index(this.#exact, `${key(idOf(owners[0]))}.${subject.name}`, subject);
      for (let dot = id.indexOf("."); dot >= 0; dot = id.indexOf(".", dot + 1))
        index(this.#bySuffix, id.slice(dot + 1), subject);
    }
    for (const [name, subject] of nicknames) {
      if (!shown.has(subject) || key(idOf(subject)) === name) continue;
      index(this.#bySuffix, name, subject);
      for (const member of subject.items) index(this.#bySuffix, `${name}.${member.name}`, member);
    }
  }

  /** By its full name, or relative to the scope and the packages around it. */
  nearby(name: string, scope: Scope, accepts: Filter = () => true): Documented | undefined {
    // Comments often call the module by the name that its code uses.
    const wanted = scope.length > 0 ? key(name).replace(/^(?:_?M|self)\./, "") : key(name);
    const pick = (id: string) => {
      const found = this.#exact.get(id)?.filter(accepts);
      if (!found || found.length < 2) return found?.[0];
      const isWrittenAlike = (subject: Documented) => idOf(subject).includes(":") === name.includes(":");
      return narrowed(narrowed(found, isWrittenAlike), isPublic)[0];
    };
    for (const owner of scope) {
      const found = pick(`${key(idOf(owner))}.${wanted}`);
      if (found) return found;
    }
    let found = pick(wanted);
    const packages = scope.length > 0 ? idOf(scope.at(-1) as Documented).split(".") : [];
    while (!found && packages.pop() && packages.length > 0) found = pick(`${packages.join(".")}.${wanted}`);
    return found;
  }

  /** By the end of its name, if that is unique. */
  anywhere(name: string, accepts: Filter = () => true): Documented | undefined {
    const found = this.#bySuffix.get(key(name));
    return found && likeliest([...new Set(found.filter(accepts))]);
  }

  /** `namespaces` are prefixes to try first. */
  findType(name: string, scope: Scope, namespaces = scope[0]?.namespaces ?? []): Documented | undefined {
    if (primitiveTypes.includes(name)) return undefined;
    const inNamespace = namespaces.map((prefix) => this.nearby(`${prefix}.${name}`, [], isType)).find(Boolean);
    const own = scope.find((owner) => owner.kind === "class" && lastPart(idOf(owner)) === name);
    return (
      inNamespace ??
      this.nearby(name, scope, isType) ??
      own ??
      this.nearby(name, scope, isTypeLike) ??
      this.anywhere(name, /^[a-z]+$/.test(name) ? isType : isTypeLike) ??
      (isBuiltInType(name) ? undefined : this.nearby(name, scope, isCallback))
    );
  }

  withSection(name: string): Documented | undefined {
    return likeliest(this.#bySection.get(name) ?? []);
  }

  /** A full name that this one may be a slip for. */
  nearest(name: string): string | undefined {
    return this.#exact.size > MOST_NAMES_SEARCHED ? undefined : nearNames(key(name), this.#exact.keys())[0];
  }
}
