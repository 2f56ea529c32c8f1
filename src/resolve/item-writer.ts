import type { ItemEntry } from "../dialects/dialect.ts";
import { parseType } from "../dialects/types/parse.ts";
import { genericsOf, signatureOf } from "../dialects/types/values.ts";
import type { Declaration, FunctionShape, Shape } from "../lua/declaration.ts";
import { codeSpan } from "../markdown/code-spans.ts";
import type { Documented, Item, ItemKind, Source } from "../model/api.ts";
import { namedType } from "../model/create.ts";
import type { Report } from "../model/diagnostic.ts";
import { isCallable, isType } from "../model/walk.ts";
import { describe, saysSomething } from "./describe.ts";
import type { FileScope } from "./file-scope.ts";
import type { Place, Registry } from "./registry.ts";
import { isSameSignature, readSideComment, signatureFor, withoutSelf, withSelfNamed } from "./signatures.ts";

/** An entry, or a declaration with no comment, on its way into the model. */
export type Draft = ItemEntry & { dialect: string | null };

const LONGEST_VALUE = 120;

function inferKind(draft: Draft, shape: Shape | undefined, place: Place): ItemKind {
  if (shape?.kind === "function" || draft.params?.length || draft.returns?.length || draft.overloads?.length)
    return "function";
  if (shape?.kind === "type") return "alias";
  if (place.owner.kind === "enum") return "constant";
  if (shape?.kind === "table" || draft.members?.length) return "table";
  if (shape?.kind === "literal" && /^_?[A-Z][A-Z\d_]+$/.test(place.path.at(-1) ?? "")) return "constant";
  return place.prefix === "" && place.path.length === 1 ? "variable" : "field";
}

/** Turns drafts into items, merging those that name the same thing. */
export class ItemWriter {
  readonly #registry: Registry;
  readonly #report: Report;
  readonly #showPrivate: boolean;
  /** Items that are left out, kept until the end so that their code is not listed as undocumented. */
  readonly hidden = new Set<Item>();
  /** The code that gave each item its value. */
  readonly origins = new Map<Item, Declaration>();

  constructor(registry: Registry, report: Report, showPrivate: boolean) {
    this.#registry = registry;
    this.#report = report;
    this.#showPrivate = showPrivate;
  }

  write(draft: Draft, at: Place, scope: FileScope): Item {
    const origin = draft.declaration ? scope.exports.origin(draft.declaration) : undefined;
    const shape = origin?.shape;
    const place = this.#registry.descend(at);
    let kind = draft.kind ?? inferKind(draft, shape, place);
    const takesSelf =
      place.owner.kind === "class" && (shape?.kind === "function" ? shape.params : draft.params)?.[0]?.name === "self";
    if (kind === "function" && (place.isMethod || origin?.isMethod || takesSelf) && draft.naming !== "qualified")
      kind = "method";
    const isMethod = draft.naming === "qualified" ? (draft.name?.includes(":") ?? false) : kind === "method";
    const source: Source = { file: scope.file.path, line: draft.declaration?.line ?? draft.line };
    if (draft.dialect) source.comment = [draft.line, draft.endLine ?? draft.line];

    const id = this.#registry.idAt({ ...place, isMethod });
    const namesakes = this.#registry.members(place.owner, place.path.join("."));
    // `a.b` and `a:b` are two items only where comments document both as functions.
    const isDistinct = (item: Item) =>
      item.id !== id &&
      draft.dialect !== null &&
      item.documented &&
      (draft.naming === "qualified" || (isCallable(item) && /function|method/.test(kind)));
    const known = namesakes.find((item) => item.id === id) ?? namesakes.find((item) => !isDistinct(item));
    const item = known ?? this.#registry.add({ ...place, isMethod }, kind, source);
    if (known && draft.dialect && !known.documented)
      Object.assign(item, isType(item) ? { source } : { source, kind, id });
    else if (known && draft.complete && !isCallable(known)) known.kind = kind;

    const sameCode = origin !== undefined && this.origins.get(item) === origin;
    const isNamedMethod = kind === "method" && !origin?.isMethod;
    const code = shape?.kind !== "function" ? null : isNamedMethod ? withSelfNamed(shape, draft.params ?? []) : shape;
    this.#addSignatures(item, draft, code, sameCode, source);
    if (origin && !this.origins.has(item)) this.origins.set(item, origin);
    this.#addValue(item, draft, origin);
    if (draft.visibility === "hidden" || (draft.visibility === "private" && !this.#showPrivate)) this.hidden.add(item);
    else if (draft.visibility === "private") describe(item, { line: draft.line, badges: ["private"] });
    this.writeMembers(item, draft, scope);
    return item;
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

  #addSignatures(item: Item, draft: Draft, shape: FunctionShape | null, sameCode: boolean, source: Source): void {
    const wasDocumented = item.documented;
    if (item.kind === "field" && shape && !item.definition)
      item.kind = draft.declaration?.isMethod ? "method" : "function";
    const isMethod = item.kind === "method";
    const typed = draft.type?.tree.kind === "function" && shape ? signatureOf(draft.type.tree) : null;
    const said = typed ? { ...draft, ...typed } : draft;
    const describesCall = Boolean(said.params?.length || said.returns?.length);
    const hasSignature =
      describesCall ||
      draft.complete ||
      (isCallable(item) &&
        (shape !== null || (!draft.overloads && (draft.kind !== "field" || item.signatures.length === 0))));
    const signature = hasSignature ? signatureFor(said, shape, isMethod) : null;
    const twin = signature ? item.signatures.findIndex((other) => isSameSignature(other, signature)) : -1;
    const isOverload = signature !== null && twin < 0 && item.signatures.length > 0;

    if (
      signature &&
      draft.dialect === null &&
      wasDocumented &&
      (!this.origins.has(item) || sameCode || item.synopsis !== null)
    ) {
      // The comment named the item by itself, and here is its code.
      const [first] = item.signatures;
      if (!first || (first.params.length === 0 && item.synopsis === null))
        item.signatures[0] = { ...signature, returns: first?.returns ?? signature.returns };
    } else if (signature && isOverload && !sameCode) {
      item.signatures.push(signature);
    } else if (
      signature &&
      (item.signatures.length === 0 || (describesCall && !item.signatures[0]?.params.some((param) => param.documented)))
    ) {
      item.signatures[Math.max(twin, 0)] = signature;
    } else if (
      wasDocumented &&
      draft.dialect === item.dialect &&
      !sameCode &&
      !isType(item) &&
      draft.text &&
      item.summary &&
      isCallable(item) === (signature !== null)
    ) {
      this.#reportDuplicate(item, source);
    }
    for (const overload of draft.overloads ?? [])
      item.signatures.push({ ...overload, params: isMethod ? withoutSelf(overload.params) : overload.params });

    if (shape && (!item.definition || (describesCall && sameCode)) && !(draft.dialect === null && wasDocumented)) {
      const names = (params: { name: string | null }[]) =>
        (isMethod ? withoutSelf(params) : params).map(({ name }) => name ?? "");
      item.definition = {
        params: names(shape.params),
        commentParams: draft.complete ? [] : names(draft.params ?? []),
        returnsValue: shape.returnsValue,
      };
      if (item.generics.length === 0 && !draft.generics) item.generics = genericsOf(shape.generics);
    }
    describe(item, draft);
  }

  #addValue(item: Item, draft: Draft, origin: Declaration | undefined): void {
    const shape = origin?.shape;
    const side = readSideComment(isCallable(item) ? null : (draft.declaration?.comment ?? null));
    if (side.text && !item.summary) describe(item, { line: draft.line, text: side.text });
    if (draft.dialect ? saysSomething(draft) || isType(item) || draft.name : side.text || side.type) {
      item.documented = true;
      item.dialect ??= draft.dialect ?? "plain";
    }
    if (!isCallable(item)) item.type ??= draft.type ?? (origin?.type ? parseType(origin.type) : side.type);
    item.value ??=
      draft.value ??
      (shape?.kind === "literal" &&
      shape.type !== "nil" &&
      shape.text.length <= LONGEST_VALUE &&
      !shape.text.includes("\n")
        ? shape.text
        : null);
    item.optional ||= draft.optional ?? false;
    item.synopsis ??= draft.synopsis ?? null;
    if (shape?.kind === "type") {
      item.type ??= parseType(shape.text);
      if (item.generics.length === 0) item.generics = genericsOf(shape.generics);
    } else if (shape?.kind === "require" && shape.path.length === 0 && !isType(item))
      item.type ??= { ...namedType(shape.module), inferred: true };
    else if (shape?.kind === "table" && shape.positional.length > 0 && draft.dialect && item.kind === "table") {
      const values = shape.positional.filter((value) => value.length <= LONGEST_VALUE);
      if (values.length === shape.positional.length)
        describe(item, { line: draft.line, notes: [{ label: "Values", text: values.map(codeSpan).join(", ") }] });
    }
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
