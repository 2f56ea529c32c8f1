import { keywords } from "../lua/scanner.ts";
import type { Documented, Module } from "../model/api.ts";
import { isBuiltInType, primitiveTypes } from "../model/built-in-types.ts";
import type { LuaVersion } from "../model/lua-version.ts";
import { nearNames } from "../model/nearest.ts";
import { allSubjects, idOf, isItem, isType, lastPart } from "../model/walk.ts";
import type { Outside } from "./outside.ts";
import { manualUrl } from "./standard-library.ts";

/** Where a name is written: inside these subjects, innermost first. A guide has none, or its `@lookup`. */
export type Scope = Documented[];

/** Looking for near names among all names, for each broken reference, would be quadratic in a large project. */
const MOST_NAMES_SEARCHED = 20_000;

function withoutCall(name: string): string {
  return name.replace(/\(.*\)$/, "");
}

function key(name: string): string {
  return withoutCall(name).replace(/[:#]/g, ".");
}

function isTypeLike(subject: Documented): boolean {
  return isType(subject) || !isItem(subject) || subject.kind === "table";
}

/** A function that only a comment declares is how LDoc's users name the type of a callback. */
function isCallback(subject: Documented): boolean {
  return isItem(subject) && subject.kind === "function" && !subject.definition && subject.synopsis === null;
}

/** Those that fit, or all of them if none does. */
function narrowed(subjects: Documented[], fits: (subject: Documented) => boolean): Documented[] {
  const fitting = subjects.filter(fits);
  return fitting.length > 0 ? fitting : subjects;
}

const isPublic = ({ internal }: Documented) => !internal;
const aliasTarget = (subject: Documented) => (isItem(subject) ? subject.aliasOf : undefined);

/** The one that is meant among things of one name: a public one, a page, and no alias where its target will do. */
function likeliest(subjects: Documented[]): Documented | undefined {
  const found = narrowed(narrowed(subjects, isPublic), (subject) => !isItem(subject) || subject.kind === "class");
  const things = new Set(found.map((subject) => aliasTarget(subject) ?? subject.url));
  const originals = narrowed(found, (subject) => aliasTarget(subject) === undefined);
  return originals.length === 1 || things.size === 1 ? originals[0] : undefined;
}

/** Finds what a name refers to. Comments, guides, tutorials and the terminal all go through it. */
export class Linker {
  readonly outside: Outside | undefined;
  readonly #version: LuaVersion;
  readonly #exact = new Map<string, Documented[]>();
  readonly #bySuffix = new Map<string, Documented[]>();
  readonly #bySection = new Map<string, Documented[]>();

  constructor(
    modules: Module[],
    version: LuaVersion,
    nicknames: Iterable<[string, Documented]> = [],
    outside?: Outside,
  ) {
    this.outside = outside;
    this.#version = version;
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
  #nearby(name: string, scope: Scope, accepts: (subject: Documented) => boolean): Documented | undefined {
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
  #anywhere(name: string, accepts: (subject: Documented) => boolean): Documented | undefined {
    const found = this.#bySuffix.get(key(name));
    return found && likeliest([...new Set(found.filter(accepts))]);
  }

  /** By its full name alone. */
  exactly(name: string): Documented | undefined {
    return this.#nearby(name, [], () => true);
  }

  /** The one module or class that has a section of this name. */
  withSection(name: string): Documented | undefined {
    return likeliest(this.#bySection.get(name) ?? []);
  }

  /** What a name that is meant as a reference leads to in the project. */
  find(name: string, scope: Scope): Documented | undefined {
    return this.#nearby(name, scope, () => true) ?? this.#anywhere(name, () => true) ?? this.#member(name, scope);
  }

  /** What the name's last part would be a member of: what the rest of it names, or else the scope. */
  ownersIn(name: string, scope: Scope): Documented[] {
    const member = lastPart(key(name));
    if (member === key(name)) return scope;
    const owner = this.find(key(name).slice(0, -member.length - 1), scope);
    const target = owner && aliasTarget(owner);
    return [owner, target ? this.exactly(target) : undefined].filter((each) => each !== undefined);
  }

  /** A member that its owner has under another name, or inherits. */
  #member(name: string, scope: Scope): Documented | undefined {
    const member = lastPart(key(name));
    for (const owner of this.ownersIn(name, scope)) {
      const ancestor = owner.inherited.find(({ members }) => members.some(({ text }) => text === member));
      const found = this.exactly(`${ancestor?.from.text ?? idOf(owner)}.${member}`);
      if (found) return found;
    }
    return undefined;
  }

  /** LDoc lets `module.method` leave out the class between the two. */
  #inClassOf(name: string, scope: Scope): Documented | undefined {
    const classes = this.ownersIn(name, scope).flatMap(({ items }) => items.filter(({ kind }) => kind === "class"));
    return classes.map(({ id }) => this.exactly(`${id}.${lastPart(key(name))}`)).find(Boolean);
  }

  #standardUrl(name: string): string | undefined {
    const url = manualUrl(key(name), this.#version);
    return url && (this.outside?.statedUrl(withoutCall(name)) ?? url);
  }

  referenceUrl(name: string, scope: Scope): string | undefined {
    return (
      this.#nearby(name, scope, () => true)?.url ??
      this.#standardUrl(name) ??
      (this.find(name, scope) ?? this.#inClassOf(name, scope))?.url ??
      this.outside?.url(withoutCall(name))
    );
  }

  /** `namespaces` are prefixes to try first. */
  findType(name: string, scope: Scope, namespaces = scope[0]?.namespaces ?? []): Documented | undefined {
    if (primitiveTypes.includes(name)) return undefined;
    const inNamespace = namespaces.map((prefix) => this.#nearby(`${prefix}.${name}`, [], isType)).find(Boolean);
    const own = scope.find((owner) => owner.kind === "class" && lastPart(idOf(owner)) === name);
    return (
      inNamespace ??
      this.#nearby(name, scope, isType) ??
      own ??
      this.#nearby(name, scope, isTypeLike) ??
      this.#anywhere(name, /^[a-z]+$/.test(name) ? isType : isTypeLike) ??
      (isBuiltInType(name) ? undefined : this.#nearby(name, scope, isCallback))
    );
  }

  typeUrl(name: string, scope: Scope, namespaces?: string[]): string | null {
    return (
      this.findType(name, scope, namespaces)?.url ??
      this.outside?.handled(name)?.url ??
      (isBuiltInType(name) ? undefined : this.outside?.typeUrl(name)) ??
      (/^file\*?$/.test(name) ? manualUrl("file", this.#version) : null) ??
      null
    );
  }

  /** A word in backticks links only when there is little doubt; otherwise it stays code. */
  codeUrl(code: string, scope: Scope): string | undefined {
    if (!/^[a-zA-Z_][\w.:-]*(?:\([^()]*\))?$/.test(code) || keywords.has(code) || primitiveTypes.includes(code))
      return undefined;
    const isQualified = /[.:]/.test(key(code));
    const isNotable = (subject: Documented) => isQualified || !isItem(subject) || isType(subject);
    const target = this.#nearby(
      code,
      scope,
      (subject) => !isItem(subject) || subject.value === null || !/^["']/.test(subject.value) || isQualified,
    );
    const isPlainWord = /^(?:type|next|select|load|error|module|file|debug|package|io|os|math|warn)$/.test(code);
    return (
      target?.url ??
      (isPlainWord ? undefined : this.#standardUrl(code)) ??
      this.#anywhere(code, isNotable)?.url ??
      this.outside?.url(withoutCall(code))
    );
  }

  /** A known name that this one may be a slip for. */
  suggestion(name: string, scope: Scope): string | undefined {
    const member = lastPart(name);
    const head = name.slice(0, name.length - member.length);
    const [near] = nearNames(
      member,
      this.ownersIn(name, scope).flatMap((owner) => owner.items.map((item) => item.name)),
    );
    if (near || /\.(?:md|lua)\b/.test(name) || this.#exact.size > MOST_NAMES_SEARCHED) return near && head + near;
    return nearNames(key(name), this.#exact.keys())[0];
  }
}
