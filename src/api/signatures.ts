import type { EntryBase } from "../dialects/dialect.ts";
import { sideText } from "../dialects/text.ts";
import { parseType } from "../dialects/types/parse.ts";
import { resultsOf, typedValue } from "../dialects/types/values.ts";
import type { FunctionShape, Parameter } from "../lua/declaration.ts";
import type { Signature, Value } from "../model/api.ts";
import { luaTypeOf } from "../model/built-in-types.ts";
import { createValue } from "../model/create.ts";
import type { Type } from "../model/type.ts";

/** A comment beside a name: `text`, LDoc's `type: text`, or `@type T text`. */
export function readSideComment(comment: string | null): { type: Type | null; text: string } {
  const text = sideText(comment);
  const [, annotated, rest = ""] =
    /^@type\s+(\S+(?:[,:|]\s+\S+)*)\s*(?:#|--)?\s*(.*)$/s.exec(text) ??
    /^([?!]?[\w.|]+):(?: +|$)(.*)$/s.exec(text) ??
    [];
  const isType =
    annotated !== undefined && (/^[@?!]/.test(text) || luaTypeOf(annotated.split("|")[0] ?? "") !== undefined);
  return isType ? { type: parseType(annotated.replace(/^!/, "")), text: rest } : { type: null, text };
}

function fromCode({ name, type, comment }: Parameter): Value {
  const side = readSideComment(comment);
  return typedValue(name, type ? parseType(type) : side.type, { description: side.text, documented: side.text !== "" });
}

function completed(value: Value, parameter: Parameter): Value {
  const coded = fromCode(parameter);
  const optional = value.optional || (!value.type && coded.optional);
  return { ...value, type: value.type ?? coded.type, optional, description: value.description || coded.description };
}

/** A parameter that is tagged twice is one parameter. */
function mergeRepeats(params: Value[]): Map<string | null, Value> {
  const byName = new Map<string | null, Value>();
  for (const param of params) {
    const first = byName.get(param.name);
    const description = [...new Set([first?.description, param.description])].filter(Boolean).join("\n\n");
    byName.set(param.name, first ? { ...first, type: first.type ?? param.type, description } : param);
  }
  return byName;
}

/**
 * The code's parameters in the code's order, with what the comment says of each. A name that the code lacks stands
 * for the unmatched parameter in its place, or for what `...` takes.
 */
function alignParams(commented: Value[], coded: Parameter[]): Value[] {
  const byName = mergeRepeats(commented);
  const codedNames = new Set(coded.map(({ name }) => name));
  const spare = [...byName.values()].filter(({ name }) => !codedNames.has(name ?? ""));
  const inOrder = [...byName.values()];
  const params = coded.flatMap((parameter, index) => {
    const own = byName.get(parameter.name);
    if (parameter.name === "...")
      return own
        ? [...spare.splice(0), completed(own, parameter)]
        : spare.length > 0
          ? spare.splice(0)
          : fromCode(parameter);
    const standIn = own ?? (spare[0] === inOrder[index] ? spare.shift() : undefined);
    return standIn ? completed(standIn, parameter) : fromCode(parameter);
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

function resultsFor({ returns = [] }: EntryBase, shape: FunctionShape | null): Value[][] {
  const coded = shape?.returns ? resultsOf(shape.returns) : [];
  if (returns.length === 0) {
    const side =
      /^--[^>]/.test(shape?.headComment ?? "") && shape?.params.some(({ comment }) => comment)
        ? readSideComment(shape.headComment)
        : null;
    if (side?.type) return [[createValue(null, { type: side.type, description: side.text })]];
    return coded.length > 0 ? [coded] : [];
  }
  return returns.map((results) =>
    results.map((result, index) => (result.type ? result : { ...result, type: coded[index]?.type ?? null })),
  );
}

export function signatureFor(
  entry: EntryBase & { complete?: boolean },
  shape: FunctionShape | null,
  isMethod: boolean,
): Signature {
  const own = <Named extends { name: string | null }>(params: Named[]) => (isMethod ? withoutSelf(params) : params);
  const commented = own(entry.params ?? []);
  const params = entry.complete
    ? commented
    : shape
      ? alignParams(commented, own(shape.params))
      : [...mergeRepeats(commented).values()];
  return { params, returns: resultsFor(entry, shape) };
}

/** Types that only one side gives do not set two signatures apart. */
export function isSameSignature(left: Signature, right: Signature): boolean {
  const hasSameType = ({ type }: Value, other: Value | undefined) =>
    !type || !other?.type || type.text === other.type.text;
  return (
    left.params.length === right.params.length &&
    left.params.every(
      (param, index) => param.name === right.params[index]?.name && hasSameType(param, right.params[index]),
    ) &&
    (left.returns[0] ?? []).every((result, index) => hasSameType(result, right.returns[0]?.[index]))
  );
}
