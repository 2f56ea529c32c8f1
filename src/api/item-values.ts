import { parseType } from "../dialects/types/parse.ts";
import { genericsOf } from "../dialects/types/values.ts";
import type { Declaration } from "../lua/declaration.ts";
import { codeSpan } from "../markdown/code-spans.ts";
import type { Item } from "../model/api.ts";
import { namedType } from "../model/create.ts";
import { isCallable, isType } from "../model/walk.ts";
import { describe, saysSomething } from "./describe.ts";
import type { Draft } from "./draft.ts";
import { functionRemark, readSideComment } from "./signatures.ts";

const LONGEST_VALUE = 120;

function isShort(source: string): boolean {
  return source.length <= LONGEST_VALUE && !source.includes("\n");
}

function literalOf(declaration: Declaration | undefined): string | null {
  const shape = declaration?.shape;
  return shape?.kind === "literal" && shape.type !== "nil" && isShort(shape.text) ? shape.text : null;
}

function addFromCode(item: Item, { shape, notation, declares, deprecated }: Declaration): void {
  item.deprecated ??= deprecated;
  const generics = declares?.generics ?? (shape.kind === "type" ? shape.generics : "");
  if (item.generics.length === 0) item.generics = genericsOf(generics, notation);
  if (declares) describe(item, { parents: declares.parents.map((parent) => parseType(parent, notation)) });
  if (shape.kind === "require" && shape.path.length === 0 && !shape.isPartial && !isType(item))
    item.type ??= { ...namedType(shape.module), inferred: true };
  if (shape.kind === "type") {
    item.type ??= parseType(shape.text, notation);
    if (shape.isEnum) item.kind = "enum";
  }
  const listed = shape.kind === "table" && item.kind === "table" && item.documented ? shape.positional : [];
  if (listed.length > 0 && listed.every(isShort))
    describe(item, { notes: [{ label: "Values", text: listed.map(codeSpan).join(", ") }] });
}

/**
 * Adds an item's type and value: from its comment first, then from the comment beside it, then from its code. `earlier`
 * is the code that the item has from another draft.
 */
export function addValue(item: Item, draft: Draft, origin: Declaration | undefined, earlier?: Declaration): void {
  const remark = origin?.shape.kind === "function" ? functionRemark(draft, origin.shape) : null;
  const side = readSideComment(draft.declaration?.comment ?? remark);
  const repeatsValue = origin?.shape.kind === "literal" && origin.shape.text === side.text;
  if (repeatsValue) side.text = "";
  // Beside a function that has its own comment stands a note for its maintainers.
  if (side.text && !(item.summary && isCallable(item))) describe(item, { text: side.text });
  const isCommented = draft.dialect !== null && (saysSomething(draft) || isType(item) || Boolean(draft.name));
  if (isCommented || side.text || side.type) {
    item.documented = true;
    item.dialect ??= draft.dialect ?? "plain";
  }
  const annotated = [draft.declaration, origin].find((declaration) => declaration?.type);
  const coded = annotated?.type ? parseType(annotated.type, annotated.notation) : side.type;
  const isFurtherPart = item.kind === "alias" && draft.type && item.type && item.type.text !== draft.type.text;
  if (isFurtherPart) item.type = parseType(`${item.type?.text}|${draft.type?.text}`);
  // A function holds its type until `finishItems` makes signatures of it.
  item.type ??= draft.type ?? (isCallable(item) && coded?.tree.kind !== "name" ? null : coded);
  // Where branches give a field different values, none of them is the value.
  const [literal, earlierLiteral] = [literalOf(origin), literalOf(earlier)];
  const isDisputed = literal !== null && earlierLiteral !== null && literal !== earlierLiteral;
  if (isDisputed && item.value === earlierLiteral) item.value = null;
  item.value ??= draft.value ?? (earlierLiteral === null ? literal : null);
  item.optional ||= draft.optional ?? false;
  item.synopsis ??= draft.synopsis ?? null;
  if (origin) addFromCode(item, origin);
}
