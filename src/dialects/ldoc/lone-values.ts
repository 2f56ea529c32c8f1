import type { CommentBlock } from "../../lua/comment-blocks.ts";
import type { Declaration } from "../../lua/declaration.ts";
import { stringValue } from "../../lua/syntax.ts";
import type { Value } from "../../model/api.ts";
import { lastPart } from "../../model/walk.ts";
import type { ItemEntry } from "../dialect.ts";
import { tagged, tagText } from "../tags.ts";
import type { LdocBlock } from "./block.ts";
import { ldocType } from "./values.ts";

/** A lone `@field x` or `@string x` documents one field of the module. So does `@param T` below a tag that names one. */
export function loneValue(
  { entry, fields, kind }: LdocBlock,
  { declaration, kind: itemKind, name }: ItemEntry,
): Value | undefined {
  const [value, other, third] = [...fields, ...(entry.params ?? [])];
  // Below the only field, a parameter with no text only repeats its name or type, or gives it a default.
  const isRepeat = fields.length === 1 && other && !other.description && !third;
  if (value && isRepeat && !isTableLike(declaration ?? null))
    return { ...value, default: value.default ?? other.default };
  if (!value || other || entry.returns?.length || isTableLike(declaration ?? null)) return undefined;
  if (kind === undefined) return fields.length > 0 || (!declaration && value.type) ? value : undefined;
  if (itemKind !== "field") return undefined;
  if (!value.type && !value.description) return { ...value, type: ldocType(value.name ?? "") };
  return lastPart(value.name ?? "") === lastPart(name ?? "") || fields.length > 0 ? value : undefined;
}

/** A bare `@usage` over a string makes that string the module's usage. */
export function usageString(block: CommentBlock): string | undefined {
  const [{ tags }, shape] = [tagged(block), block.declaration?.shape];
  const isBare = tags.length === 1 && tags[0]?.name === "usage" && tagText(tags[0]) === "";
  return isBare && shape?.kind === "literal" && shape.type === "string" ? stringValue(shape.text).trimEnd() : undefined;
}

export function isTableLike(declaration: Declaration | null): boolean {
  return declaration?.shape.kind === "table";
}
