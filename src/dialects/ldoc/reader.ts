import { type CommentBlock, isMarked } from "../../lua/comment-blocks.ts";
import type { Declaration } from "../../lua/declaration.ts";
import { splitSummary } from "../../markdown/summary.ts";
import type { ItemKind, Module } from "../../model/api.ts";
import { lastPart } from "../../model/walk.ts";
import type { Entry, ItemEntry, ReadContext } from "../dialect.ts";
import { isStep } from "../plain.ts";
import { add, addText, describesCall } from "../tags.ts";
import { type LdocBlock, memberOf, membersOf, readBlock } from "./block.ts";
import { isTableLike, loneValue, usageString } from "./lone-values.ts";
import { isKnownTag } from "./normalise.ts";

const MODULE_KINDS = new Map<string, Module["kind"]>([
  ["module", "module"],
  ["submodule", "module"],
  ["classmod", "class"],
  ["script", "script"],
]);
const ITEM_KINDS = new Map<string, ItemKind>([
  ["function", "function"],
  ["lfunction", "function"],
  ["method", "method"],
  ["table", "table"],
  ["field", "field"],
]);
const DEFAULT_SECTION = /^(?:Functions|Tables|Fields|Methods)$/i;

/** A comment that shares neither its name nor a parameter with the function below is about what that function makes. */
function isAboutOtherCode({ name = "", params = [], declaration }: ItemEntry): boolean {
  if (declaration?.shape.kind !== "function" || declaration.path.at(-1) === lastPart(name)) return false;
  const coded = new Set(declaration.shape.params.map((param) => param.name));
  return params.length > 0 && !params.some((param) => coded.has(param.name ?? ""));
}

/** Reads a file's LDoc blocks in order, keeping track of the section or class that is open. */
export class LdocReader {
  readonly entries: Entry[] = [];
  readonly #context: ReadContext;
  #section: string | undefined;
  #owner: string | undefined;
  #inFactory = false;
  #className: string | undefined;
  #moduleName: string | undefined;

  constructor(context: ReadContext) {
    this.#context = context;
  }

  read(block: CommentBlock): void {
    const read = readBlock(block, this.#context);
    const { kind = "", entry, words } = read;
    const namesOwnFile =
      block.beforeCode && !isKnownTag(kind, this.#context.ldoc) && read.name === this.#context.file.moduleName;
    const isModule = MODULE_KINDS.has(kind) || this.#context.ldoc.newTypes[kind]?.projectLevel || namesOwnFile;
    const usage = usageString(block);
    if (isModule) this.#module(read);
    else if (kind === "section") this.#openSection(read);
    else if (kind === "type" || kind === "factory") this.#openClass(read, block);
    else if (words.has("export") && !entry.text) this.#export(words.get("export") ?? "");
    else if (usage)
      this.entries.push({ role: "module", line: entry.line, examples: [{ code: usage, language: "text" }] });
    else if (entry.text || read.hasTags || block.declaration) this.#item(read, block);
  }

  #module({ entry, kind = "module", name, words, fields }: LdocBlock): void {
    const aliases = words.has("alias") ? [words.get("alias") ?? ""] : [];
    [this.#section, this.#owner, this.#inFactory] = [undefined, undefined, false];
    this.#className = kind === "classmod" ? lastPart(name ?? this.#context.file.moduleName) : undefined;
    this.#moduleName = name;
    if (kind === "submodule") {
      this.entries.push({ role: "module", line: entry.line, name, aliases, partial: true });
      const key = lastPart(this.#context.file.moduleName);
      this.entries.push({ ...entry, role: "section", key, title: key });
      this.#section = key;
      return;
    }
    const members = membersOf(fields, name, entry.line);
    this.entries.push({ ...entry, role: "module", name, kind: MODULE_KINDS.get(kind) ?? "module", aliases, members });
  }

  #openSection({ entry, name = "" }: LdocBlock): void {
    [this.#section, this.#owner, this.#inFactory] = [name === "end" ? undefined : name, undefined, false];
    const { summary, description } = splitSummary(entry.text ?? "");
    const title = summary.replace(/\.$/, "") || name;
    if (name !== "end") this.entries.push({ ...entry, role: "section", key: name, title, text: description });
  }

  #openClass({ entry, kind, name, fields }: LdocBlock, { declaration, touchesCode }: CommentBlock): void {
    const own = declaration && (name ? declaration.path.at(-1) === lastPart(name) : touchesCode) ? declaration : null;
    [this.#section, this.#owner, this.#inFactory] = [undefined, name ?? own?.path.at(-1), kind === "factory"];
    const members = membersOf(fields, name, entry.line);
    this.entries.push({
      ...entry,
      role: "item",
      kind: "class",
      name: this.#owner,
      declaration: own,
      members,
      visibility: entry.visibility ?? "public",
    });
  }

  #export(names: string): void {
    const exported = names.split(/[\s,]+/);
    for (const entry of this.entries) {
      if (entry.role === "item" && exported.includes(entry.declaration?.path.join(".") ?? ""))
        entry.visibility = "public";
    }
  }

  #item(read: LdocBlock, block: CommentBlock): void {
    const { entry, fields } = read;
    const isBare = !read.kind && !read.name;
    const opening = isBare && !describesCall(entry) && block.beforeCode && this.entries.length === 0;
    if (opening && !(block.touchesCode && block.declaration)) {
      this.#module({ ...read, kind: "module" });
      return;
    }

    const declaration = this.#declarationFor(read, block);
    const item: ItemEntry = {
      ...entry,
      role: "item",
      name: read.name,
      declaration,
      opening,
      inlineParams: !entry.params,
      kind: this.#kindOf(read, declaration),
    };
    const isFunction = declaration?.shape.kind === "function" || /function|method|constructor/.test(item.kind ?? "");
    const lone = isFunction ? undefined : loneValue(read, item);
    if (lone) {
      const { text, name, ...described } = memberOf(lone, entry.line);
      const isSame = !isBare || declaration?.path.at(-1) === lastPart(name ?? "");
      Object.assign(item, described, {
        name: read.name ?? name,
        kind: "field",
        declaration: isSame ? declaration : null,
        params: undefined,
      });
      addText(item, text ?? "");
    } else if (isFunction)
      for (const { name, description } of fields) add(item, "notes", { label: `Field ${name}`, text: description });
    else if (item.kind === "table" || fields.length > 0) {
      item.members = membersOf([...fields, ...(item.params ?? [])], read.name ?? declaration?.path.at(-1), entry.line);
      item.params = undefined;
    } else if (item.kind === "field" && describesCall(entry)) item.kind = "function";
    // Over an assignment, `@function` says what the value is, and the comment gives the whole signature.
    const isAssigned =
      declaration &&
      !/^(?:local\s+)?function\b/.test(this.#context.file.text.slice(declaration.start, declaration.start + 20));
    if (read.name && isFunction && (isAssigned || isAboutOtherCode(item))) item.complete = true;

    if (item.name || item.declaration) this.entries.push(this.#placed(item, read, block));
    else this.#addRemarks(read, block);
  }

  /** A comment that names its item need not be followed by its code, so other code below it is not taken. */
  #declarationFor({ name, kind, hasTags }: LdocBlock, { declaration, touchesCode }: CommentBlock): Declaration | null {
    if (!declaration) return null;
    if (name) {
      const fitsKind =
        touchesCode &&
        (kind === "table"
          ? isTableLike(declaration)
          : declaration.shape.kind === "function" && ITEM_KINDS.has(kind ?? "function"));
      return declaration.path.at(-1) === lastPart(name) || fitsKind ? declaration : null;
    }
    const isRemark = !this.#inFactory && isStep(declaration);
    return isRemark || (!touchesCode && !hasTags && declaration.shape.kind !== "function") ? null : declaration;
  }

  #kindOf({ kind, name, words, entry }: LdocBlock, declaration: Declaration | null): ItemKind | undefined {
    if (words.has("constructor")) return "constructor";
    if (kind === undefined) return undefined;
    if (kind === "function" && name !== undefined && name === this.#className) return "constructor";
    const known =
      ITEM_KINDS.get(kind) ?? (entry.returns?.length || /fct$|func|method/i.test(kind) ? "function" : "field");
    const inClass = (this.#className ?? this.#owner) !== undefined;
    const isImplied = inClass && !declaration && !words.has("static") && !name?.includes(".") && name !== "new";
    return known === "function" && isImplied ? "method" : known;
  }

  #placed(item: ItemEntry, { kind, words, hasTags }: LdocBlock, block: CommentBlock): ItemEntry {
    const within = words.get("within");
    const ownTitle =
      kind && !ITEM_KINDS.has(kind)
        ? (this.#context.ldoc.newTypes[kind]?.title.replaceAll("_", " ") ?? kind)
        : undefined;
    const qualifier = item.name?.replace(/[.:]?[^.:]*$/, "") ?? "";
    const namesOwner = `${qualifier}.`.startsWith(`${this.#moduleName}.`) && !qualifier.includes(`${this.#owner}`);
    item.section =
      within === undefined ? (ownTitle ?? this.#section) : DEFAULT_SECTION.test(within) ? undefined : within;
    if (words.has("parent")) item.owner = words.get("parent");
    else if (within === undefined && item.kind !== "constructor" && !item.declaration?.inTable && !namesOwner)
      Object.assign(item, { owner: this.#owner, enclosingClass: this.#owner });

    const { declaration } = item;
    const isLoneLocal = declaration?.isLocal && declaration.path.length === 1;
    const isShownByLdoc =
      declaration &&
      isMarked(block) &&
      !declaration.inTable &&
      (isLoneLocal ? this.#inFactory || (hasTags && item.members?.length) : declaration.shape.kind === "function");
    if (words.has("local") || words.has("private") || kind === "lfunction") item.visibility = "private";
    else if (item.name || words.has("export") || (isShownByLdoc && !item.opening)) item.visibility ??= "public";
    if (this.#inFactory && item.owner && declaration?.shape.kind === "function") item.kind = "method";
    return item;
  }

  /** `--- @return …` and `--- @todo …` inside a function's body add to that function. */
  #addRemarks({ entry }: LdocBlock, block: CommentBlock): void {
    const previous = this.entries.at(-1);
    const shape = previous?.role === "item" ? previous.declaration?.shape : undefined;
    if (!previous || shape?.kind !== "function" || shape.start !== block.inFunction?.start) return;
    if (isMarked(block)) for (const note of entry.notes ?? []) add(previous, "notes", note);
    if (!entry.returns?.length) return;
    const succeeds = entry.returns[0]?.[0]?.type?.text !== "nil";
    previous.returns = succeeds
      ? [...entry.returns, ...(previous.returns ?? [])]
      : [...(previous.returns ?? []), ...entry.returns];
  }
}
