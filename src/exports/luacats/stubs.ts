import { parseType } from "../../dialects/types/parse.ts";
import { keywords } from "../../lua/scanner.ts";
import { visibleCode } from "../../markdown/code-language.ts";
import { codeBlock } from "../../markdown/code-spans.ts";
import { relink } from "../../markdown/portable.ts";
import type { Documented, Item, Module, Signature, Value } from "../../model/api.ts";
import { ENUM_OF_KEYS } from "../../model/enum-of-keys.ts";
import { localName } from "../../model/groups.ts";
import type { Project } from "../../model/project.ts";
import { isSafeExternal, segmentFor, Unique } from "../../model/urls.ts";
import { allSubjects, fullText, hasOwnPage, idOf, isCallable, isItem, lastPart } from "../../model/walk.ts";
import { overloadText } from "../for-readers.ts";
import { StubTypes, typeName } from "./types.ts";

const NUMBER_OR_STRING = /^(?:-?[\d.]+|"[^"\\]*"|'[^'\\]*')$/;

const isIdentifier = (name: string) => /^[a-zA-Z_]\w*$/.test(name) && !keywords.has(name) && name !== "goto";
const quoted = (text: string) => `"${text.replace(/["\\]/g, "\\$&").replace(/\p{Cc}/gu, " ")}"`;
const withoutSiteLinks = (markdown: string) => relink(markdown, (url) => (isSafeExternal(url) ? url : undefined));
const remark = (markdown: string) => (markdown ? ` # ${withoutSiteLinks(markdown).replace(/\s+/g, " ")}` : "");

function paramName({ name }: Value, index: number): string {
  const word = name?.replace(/\W+/g, "_").replace(/^\d/, "_$&") || `arg${index + 1}`;
  return name?.endsWith("...") ? "..." : isIdentifier(word) ? word : `${word}_`;
}

/** Lua takes nothing after `...`. */
function namedParams({ params }: Signature): [string, Value][] {
  const named = params.map((param, index): [string, Value] => [paramName(param, index), param]);
  return named.map(([name, param], index) => [
    name === "..." && index < named.length - 1 ? `more${index + 1}` : name,
    param,
  ]);
}

function accessor(path: string[]): string {
  return path.map((name) => (isIdentifier(name) ? `.${name}` : `[${quoted(name)}]`)).join("");
}

/** A class that a comment declares with no code below it, and that has no function, is no field of its module. */
function isTypeOnly({ source: { line, comment }, items, signatures }: Item): boolean {
  const hasCode = signatures.length > 0 || items.some(({ definition, kind }) => definition || kind === "constructor");
  return comment !== undefined && line <= comment[1] && !hasCode;
}

class StubWriter {
  readonly #module: Module;
  readonly #types: StubTypes;
  readonly #lines: string[] = [];
  /** The classes whose fields and operators are written as tags. */
  readonly #hasFieldTags = new Set<Documented>();
  #classes = 0;

  constructor(module: Module, types: StubTypes) {
    this.#module = module;
    this.#types = types;
  }

  write(): string {
    const module = this.#module;
    const own = module.items.find((item) => item.kind === "class" && !hasOwnPage(item));
    this.#lines.push(`---@meta ${typeName(module.name)}`, "");
    this.#comment(module);
    if (own) this.#lines.push("");
    const call = module.items.find(({ id }) => id === module.name);
    const others = module.items.filter((item) => item !== own && item !== call);
    if (call && others.length === 0 && !own) {
      this.#lines.push("");
      this.#comment(call);
      this.#function(call, "M", "local ");
    } else {
      // A module that is called, or that makes objects, must be a class for the editor to know it.
      const isClass = own || call || module.kind === "class" || module.items.some(({ kind }) => kind === "method");
      if (isClass) this.#classHead(own ?? module, own !== undefined);
      for (const signature of call?.signatures ?? []) this.#lines.push(`---@overload ${this.#functionType(signature)}`);
      this.#lines.push("local M = {}", "");
      this.#members(module, "M", others);
      if (own) this.#members(own, "M", own.items);
    }
    return `${[...this.#lines, "return M"].join("\n")}\n`;
  }

  #comment(subject: Documented): void {
    // Stubs are read as sources, where an example from a test would pass for the author's comment.
    const examples = subject.examples
      .filter(({ source }) => !source)
      .map(({ code, language }) => codeBlock(visibleCode(code), language));
    const notes = subject.notes.map(({ label, text }) => `${label}:\n${text}`);
    const text = [withoutSiteLinks([fullText(subject), ...notes].filter(Boolean).join("\n\n")), ...examples]
      .filter(Boolean)
      .join("\n\n");
    // A line of prose must not read as an annotation.
    for (const line of text ? text.split(/\r?\n|\r/) : [])
      this.#lines.push(`--- ${line.replace(/^(\s*)@/, "$1\\@")}`.trimEnd());
    if (subject.deprecated !== null) this.#lines.push(`---@deprecated${remark(subject.deprecated)}`);
  }

  #functionType(signature: Signature, self = ""): string {
    const params = namedParams(signature).map(
      ([name, param]) =>
        `${name}${param.optional && name !== "..." ? "?" : ""}${param.type ? `: ${this.#types.listed(param)}` : ""}`,
    );
    const results = signature.returns[0]?.map((result) => this.#types.listed(result)).join(", ");
    return `fun(${[self, ...params].filter(Boolean).join(", ")})${results ? `: ${results}` : ""}`;
  }

  #isField(item: Item): boolean {
    return (
      !isCallable(item) &&
      // The members of a field that has a type are those of the type.
      (item.items.length === 0 || item.type !== null) &&
      /^(?:field|constant|variable)$/.test(item.kind) &&
      item.value === null
    );
  }

  #classHead(subject: Documented, withComment: boolean): void {
    if (withComment) this.#comment(subject);
    const generics =
      subject.generics.length > 0
        ? `<${subject.generics.map(({ name }) => typeName(name).replace(/\.+$/, "")).join(", ")}>`
        : "";
    const parents =
      subject.parents.length > 0 ? `: ${subject.parents.map((parent) => this.#types.text(parent)).join(", ")}` : "";
    this.#lines.push(`---@class ${typeName(idOf(subject))}${generics}${parents}`);
    for (const item of subject.items) {
      const [signature] = item.signatures;
      const key =
        isIdentifier(item.name) || /^\[[\w.]+\]$/.test(item.name) || keywords.has(item.name)
          ? item.name
          : `[${quoted(item.name)}]`;
      if (this.#isField(item))
        this.#lines.push(
          `---@field ${key}${item.optional && !item.type?.text.endsWith("?") ? "?" : ""} ${this.#types.text(item.type)}${remark(fullText(item))}`,
        );
      else if (item.kind === "operator" && signature) {
        const operands = signature.params.map((param) => this.#types.listed(param)).join(", ");
        this.#lines.push(
          `---@operator ${item.name.slice(2)}${operands && `(${operands})`}: ${this.#types.text(signature.returns[0]?.[0]?.type ?? null)}`,
        );
      }
    }
    for (const signature of subject.signatures) this.#lines.push(`---@overload ${this.#functionType(signature)}`);
    this.#hasFieldTags.add(subject);
  }

  #members(owner: Documented, variable: string, items: Item[]): void {
    for (const item of items) {
      if (this.#hasFieldTags.has(owner) && (this.#isField(item) || item.kind === "operator")) continue;
      const name = localName(item, owner);
      const isGlobal = !isItem(owner) && name === item.id && item.id !== owner.name;
      const [first = "", ...rest] = name === item.name ? [name] : name.split(/[.:]/);
      const target = !isGlobal
        ? variable + accessor([first, ...rest])
        : isIdentifier(first)
          ? first + accessor(rest)
          : `_G${accessor([first, ...rest])}`;
      this.#item(item, target, !isGlobal && item.id.startsWith(`${idOf(owner)}.`));
    }
  }

  /** The stub's own way to write a path, if that names a field of the module. */
  #fieldAt(path: string | undefined): string | undefined {
    const key = path && lastPart(path);
    return key && path === `${this.#module.name}.${key}` ? `M${accessor([key])}` : undefined;
  }

  #item(item: Item, target: string, isMember: boolean): void {
    const lines = this.#lines;
    if (item.kind === "class" || item.kind === "interface") {
      const variable = `class${++this.#classes}`;
      // A block of its own keeps a file of many classes below Lua's limit on locals.
      lines.push("do");
      this.#classHead(item, true);
      const field =
        this.#fieldAt(item.reachedAs) ?? (isMember && item.kind === "class" && !isTypeOnly(item) ? target : undefined);
      lines.push(`local ${variable} = {}`, ...(field ? [`${field} = ${variable}`] : []), "");
      this.#members(item, variable, item.items);
      lines.push("end", "");
      return;
    }
    this.#comment(item);
    if (item.kind === "alias") this.#alias(item);
    else if (isCallable(item) || item.signatures.length > 0) this.#function(item, target);
    else if (item.kind === "enum") this.#enum(item, this.#fieldAt(item.reachedAs) ?? (isMember ? target : "local _"));
    else {
      if (item.type) lines.push(`---@type ${this.#types.text(item.type)}`);
      lines.push(
        `${target} = ${item.kind === "table" || item.items.length > 0 ? "{}" : /^(?:-?[\d.]+|true|false|"[^"\\]*"|'[^'\\]*')$/.test(item.value ?? "") ? item.value : "nil"}`,
        "",
      );
      this.#members(item, target, item.items);
      return;
    }
    lines.push("");
  }

  #enum({ id, badges, items }: Item, ownTarget: string): void {
    const isOfKeys = badges.includes(ENUM_OF_KEYS);
    const targetOf = ({ reachedAs, name }: Item) => this.#fieldAt(reachedAs?.slice(0, -name.length - 1)) ?? ownTarget;
    const parts = new Map<string, Item[]>([[ownTarget, []], ...Map.groupBy(items, targetOf)]);
    for (const [target, members] of parts) {
      const attributes = [isOfKeys && "key", target !== ownTarget && "partial"].filter(Boolean).join(", ");
      this.#lines.push(`---@enum ${attributes && `(${attributes}) `}${typeName(id)}`, `${target} = {`);
      for (const { name, value, summary } of members) {
        const known = isOfKeys ? "true" : NUMBER_OR_STRING.test(value ?? "") ? value : "nil";
        this.#lines.push(`  [${quoted(name)}] = ${known},${remark(summary).replace("#", "--")}`);
      }
      this.#lines.push("}");
    }
  }

  #alias({ id, type, items }: Item): void {
    const options = type?.tree.kind === "union" ? type.tree.types.length : 1;
    const isListed = items.length === options && items.every(({ value }) => value !== null);
    this.#lines.push(`---@alias ${typeName(id)}${isListed ? "" : ` ${this.#types.text(type)}`}`);
    for (const member of isListed ? items : []) {
      const isLiteral = parseType(member.value ?? "").tree.kind === "literal";
      this.#lines.push(`---| ${isLiteral ? member.value : `\`${member.value}\``}${remark(fullText(member))}`);
    }
  }

  /** LuaCATS has one list of results, so alternatives merge place by place. */
  #results({ returns }: Signature): string[] {
    const longest = returns.reduce((most, results) => (results.length > most.length ? results : most), []);
    return longest.map((_, index) => {
      const values = returns.map((results) => results[index]);
      const types = new Set(
        values.map((value) =>
          value ? (returns.length > 1 ? this.#types.listed(value) : this.#types.ofValue(value)) : "nil",
        ),
      );
      const { name, optional } = values.find(Boolean) as Value;
      const description = values
        .map((value) => value?.description)
        .filter(Boolean)
        .join("; or ");
      return `---@return ${[...types].join("|")}${name && (isIdentifier(name) || name === "...") ? ` ${name}${optional ? "?" : ""}` : ""}${remark(description)}`;
    });
  }

  #function(item: Item, target: string, prefix = ""): void {
    const [signature = { params: [], returns: [] }, ...overloads] = item.signatures;
    const params = namedParams(signature);
    const isMethod = item.id.includes(":");
    const generics = item.generics.map(
      ({ name, type }) => `${name.replace(/\W/g, "")}${type ? `: ${this.#types.text(type)}` : ""}`,
    );
    if (generics.length > 0) this.#lines.push(`---@generic ${generics.join(", ")}`);
    for (const badge of item.badges)
      if (/^(?:async|yields|nodiscard)$/.test(badge)) this.#lines.push(`---@${badge.replace("yields", "async")}`);
    for (const [name, param] of params.filter(([, each]) => each.documented || each.type)) {
      const isImplied =
        param.type !== null &&
        /\?|\bnil\b/.test(param.type.text) &&
        param.type.tree.kind !== "function" &&
        param.type.tree.kind !== "table";
      this.#lines.push(
        `---@param ${name}${param.optional && !isImplied ? "?" : ""} ${this.#types.ofValue(param)}${remark(param.description)}`,
      );
    }
    this.#lines.push(
      ...this.#results(signature),
      ...overloads.map(
        (overload) =>
          `---@overload ${this.#functionType(overload, isMethod ? "self" : "")}${remark(overloadText(overload))}`,
      ),
    );
    const names = params.map(([name]) => name);
    if (target.includes("["))
      this.#lines.push(`${target} = function(${[...(isMethod ? ["self"] : []), ...names].join(", ")}) end`);
    else
      this.#lines.push(
        `${prefix}function ${isMethod ? target.replace(/\.(?=\w+$)/, ":") : target}(${names.join(", ")}) end`,
      );
  }
}

/** A `---@meta` file for each module, at the path where `require` would look for it. */
export function stubFiles({ modules }: Project): Map<string, string> {
  const types = new StubTypes(new Map(allSubjects(modules).map(({ subject }) => [subject.url, subject])));
  const paths = new Unique({ caseBlind: true });
  const pathOf = ({ name }: Module) => paths.claim(name.split(".").map(segmentFor).join("/"), ".lua");
  return new Map(modules.map((module) => [pathOf(module), new StubWriter(module, types).write()]));
}
