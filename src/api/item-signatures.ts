import { describesCall } from "../dialects/tags.ts";
import { parseType } from "../dialects/types/parse.ts";
import { genericsOf, signaturesOf } from "../dialects/types/values.ts";
import type { FunctionShape } from "../lua/declaration.ts";
import { codeSpan } from "../markdown/code-spans.ts";
import type { Item, Signature, Value } from "../model/api.ts";
import { paramText } from "../model/signature-text.ts";
import { isCallable, isType } from "../model/walk.ts";
import { describe } from "./describe.ts";
import type { Draft } from "./draft.ts";
import { addOverloads } from "./overloads.ts";
import { completeSignature, isSameSignature, signatureFor, withoutSelf, withVarargs } from "./signatures.ts";

/** How a draft's code relates to the code that the item has already, if it has any. */
export type CodeRelation = "first" | "same" | "other";

/**
 * Makes an item the function or method that some calls show it to be, and tells whether it is. A call of a method
 * starts with `self`, or with a nameless parameter of its owner's type.
 */
export function makeCallable(item: Item, calls: Signature[], owner: string | undefined, isFunction: boolean): boolean {
  const isObject = ({ name, type }: Value) =>
    name === "self" || (name === null && type?.tree.kind === "name" && type.tree.name === owner);
  const isMethod = calls.every(({ params: [first] }) => first && isObject(first));
  if (calls.length === 0 || isType(item) || !(isMethod || isFunction)) return false;
  if (isMethod) {
    for (const { params } of calls) Object.assign(params[0] ?? {}, { name: "self" });
    Object.assign(item, { kind: "method", id: item.id.replace(/\.(?=[^.:]*$)/, ":") });
  } else if (!isCallable(item)) item.kind = "function";
  return true;
}

/** The calls that the annotation or cast of a draft's own code allows. They overrule the function that it is set to. */
function annotatedCalls(item: Item, { declaration }: Draft): Signature[] {
  const tree = declaration?.type ? parseType(declaration.type, declaration.notation).tree : undefined;
  const calls = tree && (tree.kind !== "optional" || isCallable(item)) ? signaturesOf(tree) : [];
  return makeCallable(item, calls, declaration?.path.at(-2), true) ? calls : [];
}

/** A parameter that the comment has and the function cannot take leaves the signature. Its text becomes a note. */
function withoutStaleParams(item: Item, signature: Signature, shape: FunctionShape): Signature {
  const coded = item.kind === "method" ? withoutSelf(shape.params) : shape.params;
  const isPlaceholder = coded.length === 0 && shape.returnsValue === null;
  if (isPlaceholder || coded.some(({ name }) => name === "...")) return signature;
  const stale = signature.params.slice(coded.length);
  if (stale.length > 0) describe(item, { notes: [{ label: "Not among its parameters", text: listOf(stale) }] });
  return { ...signature, params: signature.params.slice(0, coded.length) };
}

function listOf(values: Value[]): string {
  const entryOf = (value: Value) => {
    const text = [codeSpan(paramText(value)), value.description].filter(Boolean).join(": ");
    return `- ${[text, listOf(value.fields)].filter(Boolean).join("\n").replaceAll("\n", "\n  ")}`;
  };
  return values.map(entryOf).join("\n");
}

function signaturesOfDraft(item: Item, draft: Draft, shape: FunctionShape | null): [Signature | null, ...Signature[]] {
  const [call, ...others] = annotatedCalls(item, draft);
  const isMethod = item.kind === "method";
  const further = [...others, ...(draft.overloads ?? [])].map((overload) =>
    isMethod ? { ...overload, params: withoutSelf(overload.params) } : overload,
  );
  // A type may leave out the names that the function has.
  for (const [index, param] of call?.params.entries() ?? []) param.name ??= shape?.params[index]?.name ?? null;
  if (call) return [completeSignature(draft, call, isMethod), ...further];
  const isImplied = isCallable(item) && draft.kind !== "field" && Boolean(shape || draft.type || !draft.overloads);
  if (!describesCall(draft) && !draft.complete && !isImplied) return [null, ...further];
  const signature = signatureFor(draft, shape, isMethod);
  return [shape && !draft.complete ? withoutStaleParams(item, signature, shape) : signature, ...further];
}

/** A method's signature leaves out its object, so the text of that becomes a note. A comment may rename `self`. */
function withoutObject(item: Item, draft: Draft, shape: FunctionShape | null): Draft {
  const [first, ...params] = draft.params ?? [];
  const coded = shape?.params.map(({ name }) => name) ?? [];
  const isRenamed =
    coded[0] === "self" &&
    coded.length === params.length + 1 &&
    !coded.includes(first?.name ?? "") &&
    !coded.includes("...");
  if (!first || (first.name !== "self" && !isRenamed)) return draft;
  if (first.description) describe(item, { notes: [{ label: first.name ?? "self", text: first.description }] });
  return { ...draft, params: [{ ...first, name: "self" }, ...params] };
}

/** Code for an item whose comment stands elsewhere adds the parameters and types that the comment left out. */
function completeFromCode(item: Item, signature: Signature): void {
  const [first] = item.signatures;
  const isBare = !first || (first.params.length === 0 && item.synopsis === null);
  if (isBare) item.signatures[0] = { params: signature.params, returns: first?.returns ?? signature.returns };
  else if (isSameSignature(first, signature)) item.signatures[0] = withTypesOf(signature, first);
}

/** A comment that says more of a function keeps the types that a declaration of it gave. */
function withTypesOf(twin: Signature | undefined, signature: Signature): Signature {
  if (!twin) return signature;
  const typed = (values: Value[], known: Value[] = []) =>
    values.map((value, index) => {
      const { type, optional } = known[index] ?? value;
      const isUntyped = !value.type || value.type.inferred;
      return isUntyped && type && !type.inferred ? { ...value, type, optional: value.optional || optional } : value;
    });
  const returns = signature.returns.map((results, index) => typed(results, twin.returns[index]));
  return {
    ...signature,
    params: typed(signature.params, twin.params),
    returns: returns.length > 0 ? returns : twin.returns,
  };
}

function noteDefinition(item: Item, draft: Draft, shape: FunctionShape): void {
  const names = (params: { name: string | null }[]) =>
    (item.kind === "method" ? withoutSelf(params) : params).map(({ name }) => name ?? "");
  const commentParams = draft.complete ? [] : names(withVarargs(draft.params, shape));
  item.definition = { params: names(shape.params), commentParams, returnsValue: shape.returnsValue };
  if (item.generics.length === 0 && !draft.generics) item.generics = genericsOf(shape.generics, shape.notation);
}

/**
 * Adds a draft's signatures to an item. It tells whether the draft was an overload, and so no mere repeat: what an
 * overload says has then been added too.
 */
export function addSignatures(
  item: Item,
  written: Draft,
  shape: FunctionShape | null,
  relation: CodeRelation,
): boolean {
  if (written.unlisted) return false;
  const draft = item.kind === "method" ? withoutObject(item, written, shape) : written;
  const [signature, ...listed] = signaturesOfDraft(item, draft, shape);
  const isLateCode = draft.dialect === null && item.documented;
  // A wrapper says nothing new of a function: one that passes everything on, or that a loop puts around each.
  const passesAllOn = signature?.params.length === 1 && signature.params[0]?.name === "...";
  const isFromLoop = relation === "other" && draft.declaration?.site === -1;
  if (draft.dialect === null && (passesAllOn || isFromLoop) && item.signatures.length > 0) return false;
  const twin = item.signatures.findIndex((other) => signature && isSameSignature(other, signature));
  const mayOverload = isLateCode ? relation === "other" && item.synopsis === null : relation !== "same";
  const isOverload = signature !== null && item.signatures.length > 0 && twin < 0 && mayOverload;
  const known = item.signatures[Math.max(twin, 0)]?.params ?? [];
  const saysMore =
    (describesCall(draft) && !known.some(({ documented }) => documented)) ||
    (twin >= 0 && known.some(({ name }) => name === null));

  if (signature && isOverload && draft.dialect !== null) addOverloads(item, [signature, ...listed.splice(0)], draft);
  else if (signature && isOverload) item.signatures.push(signature);
  else if (signature && (item.signatures.length === 0 || saysMore))
    item.signatures[Math.max(twin, 0)] = withTypesOf(item.signatures[twin], signature);
  else if (signature && isLateCode) completeFromCode(item, signature);
  else if (signature && twin >= 0) item.signatures[twin] = withTypesOf(signature, item.signatures[twin] as Signature);
  item.signatures.push(...listed);
  if (shape && !isLateCode && (!item.definition || (describesCall(draft) && relation === "same")))
    noteDefinition(item, draft, shape);
  return isOverload;
}
