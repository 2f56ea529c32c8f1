import type { EntryBase, ItemEntry } from "../dialects/dialect.ts";
import { joinText, sideText } from "../dialects/text.ts";
import { parseType } from "../dialects/types/parse.ts";
import { resultsOf, typedValue } from "../dialects/types/values.ts";
import type { FunctionShape, Parameter } from "../lua/declaration.ts";
import type { Signature, Value } from "../model/api.ts";
import { luaTypeOf } from "../model/built-in-types.ts";
import { createValue } from "../model/create.ts";
import type { Type } from "../model/type.ts";

/** A comment beside a name: `text`, LDoc's `type: text`, or `@type T text`. */
export function readSideComment(comment: string | null): { type: Type | null; text: string } {
  if (comment === null) return { type: null, text: "" };
  const text = sideText(comment);
  const [, annotated, rest = ""] =
    /^@type\s+(\S+(?:[,:|]\s+\S+)*)\s*(?:#|--)?\s*(.*)$/s.exec(text) ??
    /^([?!]?[\w.|]+):(?: +|$)(.*)$/s.exec(text) ??
    [];
  const isType =
    annotated !== undefined && (/^[@?!]/.test(text) || luaTypeOf(annotated.split("|")[0] ?? "") !== undefined);
  return isType ? { type: parseType(annotated.replace(/^!/, "")), text: rest } : { type: null, text };
}

function fromCode(parameter: Parameter, { notation, optional }: FunctionShape): Value {
  const side = readSideComment(parameter.comment);
  const description = joinText(sideText(parameter.commentAbove), side.text);
  return typedValue(parameter.name, parameter.type ? parseType(parameter.type, notation) : side.type, {
    optional: optional.includes(parameter.name),
    description,
    documented: description !== "",
    ...(parameter.default !== null && { default: parameter.default, defaultInferred: true, optional: true }),
  });
}

/** Where the code has a type, `string: the name` need not say it again. */
function withoutRepeatedType({ type, description }: Value, coded: Value | undefined): string {
  const [stated = "", name = ""] = (!type && coded?.type && /^(\w+)(?: or nil)?: +/.exec(description)) || [];
  return luaTypeOf(name) ? description.slice(stated.length) : description;
}

/** What a comment says of a value, with what it leaves out taken from the code or from a type. */
function completed(value: Value, coded: Value): Value {
  const takesDefault = value.default === null && coded.default !== null;
  return {
    ...value,
    ...(takesDefault && { default: coded.default, defaultInferred: true }),
    type: value.type ?? coded.type,
    optional: value.optional || takesDefault || (!value.type && coded.optional),
    description: withoutRepeatedType(value, coded) || coded.description,
    documented: value.documented || coded.documented,
  };
}

/** A parameter that is tagged twice is one parameter. */
function mergeRepeats(params: Value[]): Map<string | null, Value> {
  const byName = new Map<string | null, Value>();
  for (const param of params) {
    const first = byName.get(param.name);
    const description = first ? joinText(...new Set([first.description, param.description])) : "";
    byName.set(param.name, first ? { ...first, type: first.type ?? param.type, description } : param);
  }
  return byName;
}

/** `spec` in the code may be `specification` in the comment, and `_unused` may be `unused`. */
function isShortFor(left: Value, right: Value): boolean {
  const [one = "", other = ""] = [left, right].map(({ name }) => name?.toLowerCase().replace(/^_+/, ""));
  return one === other || (Math.min(one.length, other.length) > 2 && (one.startsWith(other) || other.startsWith(one)));
}

/**
 * The code's parameters in the code's order, with what the comment says of each. A name that the code lacks stands
 * for the unmatched parameter in its place or of a like name, or for what `...` takes. Any others come last.
 */
function alignParams(commented: Value[], coded: Value[]): Value[] {
  const byName = mergeRepeats(commented);
  const isInStep =
    commented.length === coded.length && coded.every(({ name }, index) => name === commented[index]?.name);
  if (isInStep) return coded.map((parameter) => completed(byName.get(parameter.name) as Value, parameter));
  const codedNames = new Set(coded.map(({ name }) => name));
  const spare = [...byName.values()].filter(({ name }) => !codedNames.has(name));
  const inOrder = [...byName.values()];
  const params = coded.flatMap((parameter, index) => {
    const own = byName.get(parameter.name);
    if (parameter.name === "...")
      return own ? [...spare.splice(0), completed(own, parameter)] : spare.length > 0 ? spare.splice(0) : parameter;
    const standIn = own ?? (spare[0] === inOrder[index] ? spare.shift() : undefined);
    if (standIn) return completed(standIn, parameter);
    const alike = spare.findIndex((each) => isShortFor(each, parameter));
    const [renamed] = alike < 0 ? [] : spare.splice(alike, 1);
    return renamed ? completed({ ...renamed, name: parameter.name }, parameter) : parameter;
  });
  return [...params, ...spare];
}

export function withoutSelf<Named extends { name: string | null }>(params: Named[]): Named[] {
  return params[0]?.name === "self" ? params.slice(1) : params;
}

/** A plain function that serves as a method takes its object first, under any name that the comment does not use. */
export function withSelfNamed(shape: FunctionShape, commented: Value[]): FunctionShape {
  const [first, ...rest] = shape.params;
  const isSelf = first && first.name !== "..." && !commented.some(({ name }) => name === first.name);
  return isSelf ? { ...shape, params: [{ ...first, name: "self" }, ...rest] } : shape;
}

type Comment = EntryBase & Pick<ItemEntry, "complete" | "inlineParams">;

/** What the comment after a function's parameter list is about. */
function headSubject({ inlineParams }: Comment, shape: FunctionShape): "param" | "result" | "function" | null {
  if (shape.headComment === null || /^--(?:>|- ?@)/.test(shape.headComment)) return null;
  const isOneOfMany = shape.params.some(({ comment }) => comment);
  if (shape.closesAtParam) return isOneOfMany || inlineParams ? "param" : "function";
  return isOneOfMany && readSideComment(shape.headComment).type ? "result" : "function";
}

/** The comment after a function's parameter list, where it is about the whole function. */
export function functionRemark(entry: Comment, shape: FunctionShape): string | null {
  return headSubject(entry, shape) === "function" ? shape.headComment : null;
}

function codedResults(entry: Comment, shape: FunctionShape): Value[] {
  if (headSubject(entry, shape) === "result") {
    const { type, text } = readSideComment(shape.headComment);
    return [createValue(null, { type, description: text })];
  }
  if (shape.returns) return resultsOf(shape.returns, shape.notation);
  if (entry.returns?.length || entry.complete) return [];
  return shape.certainResults.map((type) =>
    createValue(null, { type: { ...parseType(type), inferred: true }, documented: false }),
  );
}

/** A function's signature as its code and the comments within it give it. */
function codedSignature(entry: Comment, shape: FunctionShape): Signature {
  const lastComment = headSubject(entry, shape) === "param" ? shape.headComment : null;
  const params = shape.params.map((parameter) =>
    fromCode(
      parameter === shape.params.at(-1) ? { ...parameter, comment: parameter.comment ?? lastComment } : parameter,
      shape,
    ),
  );
  const results = codedResults(entry, shape);
  return { params, returns: results.length > 0 ? [results] : [] };
}

/** A function's own parameters keep their names, and take the rest from those in the same places of its type. */
export function withType(own: Signature, typed: Signature): Signature {
  const given = own.params[0]?.name === "self" ? typed.params : withoutSelf(typed.params);
  const named = own.params.filter(({ name }, index) => name !== "..." || index >= given.length);
  const params = named.map((param, index) =>
    given[index] ? { ...completed(param, given[index]), documented: true } : param,
  );
  const isStated = own.returns.some((results) => results.some(({ documented }) => documented));
  return { params: [...params, ...given.slice(named.length)], returns: isStated ? own.returns : typed.returns };
}

function resultsFor({ returns = [] }: Comment, coded: Value[][]): Value[][] {
  const [listed = []] = coded;
  if (returns.length === 0) return coded;
  // Tags may describe only the first of the results that a type lists.
  const unlisted = (results: Value[]) => (returns.length === 1 ? listed.slice(results.length) : []);
  return returns.map((results) => [
    ...results.map((result, index) => ({
      ...result,
      type: result.type ?? listed[index]?.type ?? null,
      description: withoutRepeatedType(result, listed[index]),
    })),
    ...unlisted(results),
  ]);
}

/** What a comment says of a call, completed from the signature that the code or a type gives. */
export function completeSignature(entry: Comment, coded: Signature | null, isMethod: boolean): Signature {
  const own = (params: Value[]) => (isMethod ? withoutSelf(params) : params);
  const commented = own(entry.params ?? []);
  const params = entry.complete
    ? commented
    : coded
      ? alignParams(commented, own(coded.params))
      : [...mergeRepeats(commented).values()];
  return { params, returns: resultsFor(entry, coded?.returns ?? []) };
}

/** Lua 5.5's `...items` may be documented by its name. */
export function withVarargs(params: Value[] | undefined, { varargsName }: FunctionShape): Value[] {
  return (params ?? []).map((param) => (varargsName && param.name === varargsName ? { ...param, name: "..." } : param));
}

export function signatureFor(entry: Comment, shape: FunctionShape | null, isMethod: boolean): Signature {
  const comment = shape?.varargsName ? { ...entry, params: withVarargs(entry.params, shape) } : entry;
  return completeSignature(comment, shape && codedSignature(entry, shape), isMethod);
}

/** `Pile<T>` inside a record is `stack.Pile<T>` outside it. */
function isSameTypeText(left: string, right: string): boolean {
  const [words = [], others = []] = [left, right].map((text) => text.match(/[\w.]+|\S/g) ?? []);
  const isSameWord = (word: string, other = "") =>
    word === other || word.endsWith(`.${other}`) || other.endsWith(`.${word}`);
  return words.length === others.length && words.every((word, index) => isSameWord(word, others[index]));
}

/** Names and types that only one side gives do not set two signatures apart. */
export function isSameSignature(left: Signature, right: Signature): boolean {
  const hasSameName = ({ name }: Value, other: Value | undefined) => !name || !other?.name || name === other.name;
  const hasSameType = ({ type }: Value, other: Value | undefined) =>
    !type || !other?.type || type.inferred || other.type.inferred || isSameTypeText(type.text, other.type.text);
  return (
    left.params.length === right.params.length &&
    left.params.every(
      (param, index) => hasSameName(param, right.params[index]) && hasSameType(param, right.params[index]),
    ) &&
    (left.returns[0] ?? []).every((result, index) => hasSameType(result, right.returns[0]?.[index]))
  );
}
