import { keywords } from "../lua/scanner.ts";
import type { Documented, Module } from "../model/api.ts";
import { isBuiltInType, primitiveTypes } from "../model/built-in-types.ts";
import type { LuaVersion } from "../model/lua-version.ts";
import { nearNames } from "../model/nearest.ts";
import { allSubjects, idOf, isItem, isType, lastPart } from "../model/walk.ts";
import { manualUrl } from "./standard-library.ts";

/** Where a name is written: inside these subjects, innermost first. A guide has none, or its `@lookup`. */
export type Scope = Documented[];

/** Looking for near names among all names, for each broken reference, would be quadratic in a large project. */
const MOST_NAMES_SEARCHED = 20_000;

function key(name: string): string {
  return name.replace(/\(.*\)$/, "").replace(/[:#]/g, ".");
}

function isTypeLike(subject: Documented): boolean {
  return isType(subject) || !isItem(subject) || subject.kind === "table";
}

/** A function that only a comment declares is how LDoc's users name the type of a callback. */
function isCallback(subject: Documented): boolean {
  return isItem(subject) && subject.kind === "function" && !subject.definition && subject.synopsis === null;
}

/** Finds what a name refers to. Comments, guides, tutorials and the terminal all go through it. */
export class Linker {
  readonly #version: LuaVersion;
  readonly #exact = new Map<string, Documented[]>();
  readonly #bySuffix = new Map<string, Documented[]>();

  constructor(modules: Module[], version: LuaVersion, nicknames: Iterable<[string, Documented]> = []) {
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
      return found?.find((subject) => idOf(subject).includes(":") === name.includes(":")) ?? found?.[0];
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
    const found = [...new Set(this.#bySuffix.get(key(name))?.filter(accepts))];
    const pages = found.filter((subject) => !isItem(subject) || subject.kind === "class");
    return found.length === 1 ? found[0] : pages.length === 1 ? pages[0] : undefined;
  }

  /** By its full name alone. */
  exactly(name: string): Documented | undefined {
    return this.#nearby(name, [], () => true);
  }

  /** What a name that is meant as a reference leads to in the project. */
  find(name: string, scope: Scope): Documented | undefined {
    return this.#nearby(name, scope, () => true) ?? this.#anywhere(name, () => true) ?? this.#inherited(name, scope);
  }

  #inherited(name: string, scope: Scope): Documented | undefined {
    const member = lastPart(key(name));
    const owners = member === key(name) ? scope : [this.find(key(name).slice(0, -member.length - 1), scope)];
    for (const { from, members } of owners.flatMap((owner) => owner?.inherited ?? [])) {
      if (members.some(({ text }) => text === member)) return this.#nearby(`${from.text}.${member}`, [], () => true);
    }
    return undefined;
  }

  referenceUrl(name: string, scope: Scope): string | undefined {
    return (
      this.#nearby(name, scope, () => true)?.url ?? manualUrl(key(name), this.#version) ?? this.find(name, scope)?.url
    );
  }

  findType(name: string, scope: Scope): Documented | undefined {
    if (primitiveTypes.includes(name)) return undefined;
    const own = scope.find((owner) => owner.kind === "class" && lastPart(idOf(owner)) === name);
    return (
      this.#nearby(name, scope, isType) ??
      own ??
      this.#nearby(name, scope, isTypeLike) ??
      this.#anywhere(name, /^[a-z]+$/.test(name) ? isType : isTypeLike) ??
      (isBuiltInType(name) ? undefined : this.#nearby(name, scope, isCallback))
    );
  }

  typeUrl(name: string, scope: Scope): string | null {
    return (
      this.findType(name, scope)?.url ?? (/^file\*?$/.test(name) ? manualUrl("file", this.#version) : null) ?? null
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
      (isPlainWord ? undefined : manualUrl(key(code), this.#version)) ??
      this.#anywhere(code, isNotable)?.url
    );
  }

  /** A known name that this one may be a slip for. */
  suggestion(name: string, scope: Scope): string | undefined {
    const member = lastPart(name);
    const head = name.slice(0, name.length - member.length);
    const owners = head ? [this.find(head.slice(0, -1), scope)] : scope;
    const [near] = nearNames(
      member,
      owners.flatMap((owner) => owner?.items.map((item) => item.name) ?? []),
    );
    if (near || /\.(?:md|lua)\b/.test(name) || this.#exact.size > MOST_NAMES_SEARCHED) return near && head + near;
    return nearNames(key(name), this.#exact.keys())[0];
  }
}
