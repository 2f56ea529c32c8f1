import { describesCall } from "../dialects/tags.ts";
import { genericsOf } from "../dialects/types/values.ts";
import type { FunctionShape } from "../lua/declaration.ts";
import type { Item, Signature } from "../model/api.ts";
import { isCallable } from "../model/walk.ts";
import type { Draft } from "./draft.ts";
import { addOverloads } from "./overloads.ts";
import { isSameSignature, signatureFor, withoutSelf } from "./signatures.ts";

/** How a draft's code relates to the code that the item has already, if it has any. */
export type CodeRelation = "first" | "same" | "other";

function signatureOfDraft(item: Item, draft: Draft, shape: FunctionShape | null): Signature | null {
  const isImplied = isCallable(item) && draft.kind !== "field" && (shape !== null || !draft.overloads);
  if (!describesCall(draft) && !draft.complete && !isImplied) return null;
  return signatureFor(draft, shape, item.kind === "method");
}

/** Code for an item whose comment stands elsewhere adds the parameters, if the comment left them out. */
function completeFromCode(item: Item, signature: Signature): void {
  const [first] = item.signatures;
  const isBare = !first || (first.params.length === 0 && item.synopsis === null);
  if (isBare) item.signatures[0] = { params: signature.params, returns: first?.returns ?? signature.returns };
}

function noteDefinition(item: Item, draft: Draft, shape: FunctionShape): void {
  const names = (params: { name: string | null }[]) =>
    (item.kind === "method" ? withoutSelf(params) : params).map(({ name }) => name ?? "");
  const commentParams = draft.complete ? [] : names(draft.params ?? []);
  item.definition = { params: names(shape.params), commentParams, returnsValue: shape.returnsValue };
  if (item.generics.length === 0 && !draft.generics) item.generics = genericsOf(shape.generics);
}

/**
 * Adds a draft's signatures to an item. It tells whether the draft was an overload, and so no mere repeat: what an
 * overload says has then been added too.
 */
export function addSignatures(item: Item, draft: Draft, shape: FunctionShape | null, relation: CodeRelation): boolean {
  if (draft.unlisted) return false;
  const signature = signatureOfDraft(item, draft, shape);
  const isLateCode = draft.dialect === null && item.documented;
  const twin = item.signatures.findIndex((other) => signature && isSameSignature(other, signature));
  const mayOverload = isLateCode ? relation === "other" && item.synopsis === null : relation !== "same";
  const isOverload = signature !== null && item.signatures.length > 0 && twin < 0 && mayOverload;
  const saysMore =
    describesCall(draft) && !item.signatures[Math.max(twin, 0)]?.params.some(({ documented }) => documented);
  const listed = (draft.overloads ?? []).map((overload) =>
    item.kind === "method" ? { ...overload, params: withoutSelf(overload.params) } : overload,
  );

  if (signature && isOverload && draft.dialect !== null) addOverloads(item, [signature, ...listed.splice(0)], draft);
  else if (signature && isOverload) item.signatures.push(signature);
  else if (signature && isLateCode) completeFromCode(item, signature);
  else if (signature && (item.signatures.length === 0 || saysMore)) item.signatures[Math.max(twin, 0)] = signature;
  item.signatures.push(...listed);
  if (shape && !isLateCode && (!item.definition || (describesCall(draft) && relation === "same")))
    noteDefinition(item, draft, shape);
  return isOverload;
}
