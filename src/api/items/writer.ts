import { describesCall } from "../../dialects/tags.ts";
import type { Declaration } from "../../lua/declaration.ts";
import type { Documented, Item, ItemKind, Source } from "../../model/api.ts";
import type { Report } from "../../model/diagnostic.ts";
import { fullText, idOf, isCallable, isItem, isType } from "../../model/walk.ts";
import { describe } from "../describe.ts";
import { type Draft, kindOf } from "../draft.ts";
import type { FileScope } from "../file-scope.ts";
import { addSignatures, type CodeRelation } from "../item-signatures.ts";
import { addValue } from "../item-values.ts";
import { withSelfNamed } from "../signatures.ts";
import type { Place, Registry } from "./registry.ts";

/** An indented definition is one of several for different platforms or versions. */
function isInBranch({ declaration }: Draft, { file }: FileScope): boolean {
  return Boolean(declaration && !declaration.inTable && /[ \t]/.test(file.text[declaration.start - 1] ?? ""));
}

/** Turns drafts into items, merging those that name the same thing. */
export class ItemWriter {
  readonly registry: Registry;
  readonly #report: Report;
  readonly #showPrivate: boolean;
  /** Items that are left out, kept until the end so that their code is not listed as undocumented. */
  readonly hidden = new Set<Item>();
  readonly stated = new Set<Documented>();
  readonly remarks = new Set<Documented>();
  /** The code that gave each item its value. */
  readonly #origins = new Map<Item, Declaration>();
  /** The sections of the items that only a comment declares. */
  readonly #groups = new Map<Item, string>();
  readonly #localRemarks = new Set<Item>();

  constructor(registry: Registry, report: Report, showPrivate: boolean) {
    this.registry = registry;
    this.#report = report;
    this.#showPrivate = showPrivate;
  }

  write(draft: Draft, at: Place, scope: FileScope): Item {
    const origin = draft.origin ?? draft.declaration ?? undefined;
    const place = this.registry.descend(at);
    const kind = kindOf(draft, origin, place);
    const source: Source = { file: draft.file ?? scope.file.path, line: draft.declaration?.line ?? draft.line };
    if (draft.dialect) source.comment = [draft.line, draft.endLine ?? draft.line];
    const isHidden = draft.visibility === "hidden" || (draft.visibility === "private" && !this.#showPrivate);
    const shown =
      isHidden &&
      this.registry
        .members(place.owner, place.path.join("."))
        .find((each) => each.documented && each.source.comment && !this.hidden.has(each) && !isType(each));
    // A helper or an implementation that is hidden does not hide what has a comment of its own under the same name.
    if (shown && this.#origins.has(shown)) return shown;
    const item = this.#itemFor(draft, place, kind, source);

    const known = this.#origins.get(item);
    const relation: CodeRelation = !known ? "first" : known === origin ? "same" : "other";
    if (origin && !known) this.#origins.set(item, origin);
    let code = origin?.shape.kind === "function" ? origin.shape : null;
    if (code && kind === "method" && !origin?.isMethod) code = withSelfNamed(code, draft.params ?? []);
    const isOverload = addSignatures(item, draft, code, relation);
    // A class may be declared in parts, and a field's tag and its function are one thing.
    const isRepeat = item.summary && draft.text && draft.dialect === item.dialect && !isType(item);
    const completesField = relation === "first" && (origin !== undefined || kind !== item.kind);
    const isAlternative = relation === "other" && isInBranch(draft, scope);
    // Teal declares a function in its record, and defines it below.
    const isBodyOfDeclared = known?.type && known.shape.kind !== "function" && code !== null;
    if (isRepeat && !isOverload && relation !== "same" && !completesField && !isAlternative && !isBodyOfDeclared)
      this.#reportDuplicate(item, source);

    this.noteComment(item, draft, scope);
    if (!isOverload) this.#describe(item, draft, source);
    addValue(item, draft, origin, known);
    if (draft.visibility === "internal") this.registry.marked.add(item);
    if (isHidden) this.hidden.add(item);
    else if (draft.visibility === "private") describe(item, { badges: ["private"] });
    this.writeMembers(item, draft, scope);
    return item;
  }

  noteComment(
    item: Documented,
    { dialect, name, line }: Pick<Draft, "dialect" | "name" | "line">,
    scope: FileScope,
  ): void {
    if (dialect === null) return;
    if (name) this.stated.add(item);
    if (name || scope.isMarkedAt(line) || !/^(?:plain|ldoc)$/.test(dialect)) this.remarks.delete(item);
    else if (!item.documented) this.remarks.add(item);
  }

  /** A remark on a local function is for its maintainers, so a comment on its export goes first. */
  #describe(item: Item, draft: Draft, source: Source): void {
    const { declaration, text, dialect } = draft;
    const remark = text && dialect !== item.dialect && this.#localRemarks.delete(item) ? fullText(item) : "";
    if (remark) Object.assign(item, { summary: "", description: "", dialect, source });
    else if (!item.summary && declaration?.isLocal && declaration.path.length === 1 && !describesCall(draft))
      this.#localRemarks.add(item);
    describe(item, draft);
    if (remark) describe(item, { text: remark });
  }

  /** A module cannot be hidden, since other files may add to it. */
  noteMarks(module: Documented, { visibility }: Pick<Draft, "visibility">): void {
    if (visibility && visibility !== "public") this.registry.marked.add(module);
  }

  writeMembers(
    owner: Documented,
    { members = [], dialect }: Pick<Draft, "members" | "dialect">,
    scope: FileScope,
  ): void {
    for (const member of members) {
      if (member.name) this.write({ ...member, dialect }, { owner, path: [member.name], isMethod: false }, scope);
    }
  }

  /** The item that a draft adds to: one of the same name if there is one, else a new one. */
  #itemFor(draft: Draft, at: Place, kind: ItemKind, source: Source): Item {
    const isMethod = draft.naming === "qualified" ? (draft.name?.includes(":") ?? false) : kind === "method";
    // A method is called on an object, not through the module that exports its class. So is a field of the class's body.
    const isOfObjects = isMethod || (draft.declaration?.inTable && kind !== "function");
    const prefix = isOfObjects && at.prefix && isItem(at.owner) && isType(at.owner) ? undefined : at.prefix;
    const place = { ...at, prefix, isMethod };
    const id = this.registry.idAt(place);
    const isFunction = kind === "function" || kind === "method";
    // `a.b` and `a:b` are two items only where comments document both as functions.
    const isDistinct = (item: Item) =>
      draft.dialect !== null && item.documented && (draft.naming === "qualified" || (isCallable(item) && isFunction));
    // One name may be two items: a type and a function, a callable module and its field, or entries of two sections.
    const group = draft.name && !draft.declaration ? draft.section : undefined;
    const isOtherSort = (item: Item) =>
      (isFunction && item.kind === "alias") ||
      (kind === "alias" && isCallable(item)) ||
      (item.id === idOf(place.owner)) !== (id === idOf(place.owner)) ||
      (this.#groups.get(item) ?? group) !== (group ?? this.#groups.get(item));
    const namesakes = this.registry.members(place.owner, place.path.join(".")).filter((item) => !isOtherSort(item));
    const known = namesakes.find((item) => item.id === id) ?? namesakes.find((item) => !isDistinct(item));
    if (!known) {
      const item = this.registry.add(place, kind, source);
      if (group !== undefined) this.#groups.set(item, group);
      return item;
    }

    const isFirstComment = draft.dialect !== null && !known.documented;
    const provesCallable = !isCallable(known) && (draft.complete || (isFunction && known.kind === "field"));
    if (isFirstComment) known.source = source;
    if ((isFirstComment || provesCallable) && !isType(known)) Object.assign(known, { kind, id });
    return known;
  }

  #reportDuplicate(item: Item, { file, line, comment }: Source): void {
    this.#report({
      code: "duplicate-item",
      message: `\`${item.id}\` is documented twice: also at ${item.source.file}:${item.source.line}.`,
      remedy: "Remove one of the comments, or correct its name. Both texts are shown.",
      file,
      line: comment?.[0] ?? line,
      endLine: Math.max(line, comment?.[1] ?? line),
      word: item.name,
    });
  }
}
