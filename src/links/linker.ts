import { aliasTarget, key, NameIndex, type Scope, withoutCall } from "../api/name-index.ts";
import { keywords } from "../lua/scanner.ts";
import type { Documented, Module } from "../model/api.ts";
import { isBuiltInType, primitiveTypes } from "../model/built-in-types.ts";
import type { LuaVersion } from "../model/lua-version.ts";
import { nearNames } from "../model/nearest.ts";
import { idOf, isItem, isType, lastPart } from "../model/walk.ts";
import type { Outside } from "./outside.ts";
import { manualUrl } from "./standard-library.ts";

export type { Scope };

const REPEATS_LAST_PART = /(?:^|\.)(\w+)\.\1$/;

/** Finds what a name refers to. Comments, guides, tutorials and the terminal all go through it. */
export class Linker {
  readonly outside: Outside | undefined;
  readonly #version: LuaVersion;
  readonly #index: NameIndex;

  constructor(names: NameIndex | Module[], version: LuaVersion, outside?: Outside) {
    this.outside = outside;
    this.#version = version;
    this.#index = names instanceof NameIndex ? names : new NameIndex(names);
  }

  /** By its full name alone. */
  exactly(name: string): Documented | undefined {
    return this.#index.nearby(name, []);
  }

  /** The one module or class that has a section of this name. */
  withSection(name: string): Documented | undefined {
    return this.#index.withSection(name);
  }

  /** What a name that is meant as a reference leads to in the project. */
  find(name: string, scope: Scope): Documented | undefined {
    return this.#index.nearby(name, scope) ?? this.#index.anywhere(name) ?? this.#member(name, scope);
  }

  /** What the name's last part would be a member of: what the rest of it names, or else the scope. */
  ownersIn(name: string, scope: Scope): Documented[] {
    const member = lastPart(key(name));
    if (member === key(name)) return scope;
    const head = key(name).slice(0, -member.length - 1);
    // To LDoc, `function door:open` in the module `house.door` is `house.door.door:open`.
    const owner =
      this.find(head, scope) ?? (REPEATS_LAST_PART.test(head) ? this.exactly(head.replace(/\.\w+$/, "")) : undefined);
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
      this.#index.nearby(name, scope)?.url ??
      this.#standardUrl(name) ??
      (this.find(name, scope) ?? this.#inClassOf(name, scope))?.url ??
      this.outside?.url(withoutCall(name))
    );
  }

  findType(name: string, scope: Scope, namespaces?: string[]): Documented | undefined {
    return this.#index.findType(name, scope, namespaces);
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
    const target = this.#index.nearby(
      code,
      scope,
      (subject) => !isItem(subject) || subject.value === null || !/^["']/.test(subject.value) || isQualified,
    );
    const isPlainWord = /^(?:type|next|select|load|error|module|file|debug|package|io|os|math|warn)$/.test(code);
    return (
      target?.url ??
      (isPlainWord ? undefined : this.#standardUrl(code)) ??
      this.#index.anywhere(code, isNotable)?.url ??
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
    if (near || /\.(?:md|lua)\b/.test(name)) return near && head + near;
    return this.#index.nearest(name);
  }
}
