import { limits } from "../model/limits.ts";
import { certainDefaults, certainResults, LITERAL_TYPES, returnsIn } from "./certain.ts";
import type { Declaration, FunctionShape, Shape } from "./declaration.ts";
import type { ParsedLua } from "./parse.ts";
import { requiredBy } from "./requires.ts";
import type { SideComments } from "./side-comments.ts";
import {
  asCall,
  type Call,
  type Expression,
  type FunctionDeclaration,
  pathOf,
  rangeOf,
  type Statement,
  sourceOf,
  stringValue,
  type TableConstructorExpression,
} from "./syntax.ts";

/** The part of an outline's work that a value's shape hands back to it. */
export interface ShapeContext {
  parsed: ParsedLua;
  comments: SideComments;
  declareField(owner: Declaration, name: string, value: Expression, start: number): Declaration;
  declarePart(owner: Declaration, name: string, range: [number, number]): Declaration;
  enterFunction(node: FunctionDeclaration): void;
}

const WRAPPERS = /^(?:setmetatable|table\.freeze)$/;
const MAX_POSITIONAL = 200;

function isStub(body: Statement[], text: string): boolean {
  const last = body.at(-1);
  return !last || (last.type === "CallStatement" && /^(?:error|assert\s*\(\s*false)\b/.test(sourceOf(last, text)));
}

function functionShape(node: FunctionDeclaration, context: ShapeContext): FunctionShape {
  const { text, annotations } = context.parsed;
  const [start] = rangeOf(node);
  const types = annotations.functions.get(start);
  const defaults = certainDefaults(node, text);
  let headEnd = start;
  const params = node.parameters.map((parameter) => {
    const [from, to] = rangeOf(parameter);
    const isNamed = parameter.type === "Identifier";
    const type = (isNamed ? annotations.names.get(from) : types?.varargs) ?? null;
    let blank = from;
    while (text[blank - 1] === " ") blank--;
    headEnd = type ? text.indexOf(type, to) + type.length : to;
    const gap = text[blank - 1] === "\n" ? 0 : from - blank;
    const name = isNamed ? parameter.name : "...";
    const opensLine = text[blank - 1] === "\n" || text[blank - 1] === "\t";
    const comment = context.comments.after(headEnd);
    const commentAbove = opensLine ? context.comments.above(from) : null;
    return { name, type, comment, commentAbove, default: defaults.get(name) ?? null, gap };
  });
  const closer = text.indexOf(")", headEnd);
  const typedEnd = types?.returns ? text.indexOf(types.returns, closer) + types.returns.length : closer + 1;
  context.enterFunction(node);
  const returns = returnsIn(node.body);
  const returnsValue = returns.some((values) => values.length > 0);
  return {
    kind: "function",
    start,
    params,
    generics: types?.generics ?? "",
    varargsName: types?.varargsName ?? null,
    optional: types?.optional ?? [],
    notation: annotations.notation,
    returns: types?.returns ?? null,
    returnsValue: returnsValue || (isStub(node.body, text) ? null : false),
    certainResults: returnsValue && !types?.returns ? certainResults(node, returns, text) : [],
    headComment: context.comments.after(typedEnd),
    closesAtParam: params.length > 0 && !text.slice(headEnd, closer).includes("\n"),
  };
}

function tableShape(node: TableConstructorExpression, owner: Declaration, context: ShapeContext) {
  const { text } = context.parsed;
  const shape: Extract<Shape, { kind: "table" }> = { kind: "table", fields: [], positional: [] };
  owner.comment = context.comments.after(rangeOf(node)[0] + 1) ?? owner.comment;
  if (owner.path.length > limits.memberNesting) return shape;
  const isData = node.fields.length > limits.listedFields && !owner.declares;
  const hasComment = (index: number) => {
    const [previous, [start, end]] = [node.fields[index - 1], rangeOf(node.fields[index] ?? node)];
    const above = text.slice(previous ? rangeOf(previous)[1] : rangeOf(node)[0], start);
    return /\n\s*--/.test(above) || context.comments.after(end) !== null;
  };
  for (const [index, field] of node.fields.entries()) {
    const [start, end] = rangeOf(field);
    if (isData && !/^(?:Identifier|FunctionDeclaration)$/.test(field.value.type) && !hasComment(index)) continue;
    if (field.type === "TableKeyString")
      shape.fields.push(context.declareField(owner, field.key.name, field.value, start));
    else if (field.type === "TableKey" && field.key.type === "StringLiteral") {
      shape.fields.push(
        context.declareField(owner, stringValue(sourceOf(field.key, text)) || '[""]', field.value, start),
      );
    } else if (index < MAX_POSITIONAL) {
      const source = sourceOf(field.value, text);
      const key = field.type === "TableKey" ? sourceOf(field.key, text) : shape.positional.push(source);
      const type = LITERAL_TYPES[field.value.type];
      if (hasComment(index))
        context.declarePart(owner, `[${key}]`, [start, end]).shape = type
          ? { kind: "literal", text: source, type }
          : { kind: "unknown" };
      if (field.value.type === "FunctionDeclaration") context.enterFunction(field.value);
    }
  }
  return shape;
}

function callShape({ callee, args }: Call, owner: Declaration, context: ShapeContext): Shape {
  const { text } = context.parsed;
  const path = pathOf(callee, text);
  const [first] = args;
  if (first && path && WRAPPERS.test(path.join("."))) return shapeOf(first, owner, context);
  const required = first && path?.join() === "require" ? requiredBy(first, text) : null;
  if (required) return { kind: "require", ...required, path: [] };
  for (const each of [callee, ...args]) if (each.type === "FunctionDeclaration") context.enterFunction(each);
  const table = args.find((arg) => arg.type === "TableConstructorExpression");
  return {
    kind: "call",
    callee: path ?? (callee.type === "MemberExpression" ? ["", callee.identifier.name] : []),
    references: args.map((arg) => pathOf(arg, text)).filter((reference) => reference !== null),
    fields: table ? tableShape(table, owner, context).fields : [],
  };
}

function docstringOf(node: Expression, { text, lines }: ParsedLua): Declaration["docstring"] {
  const call = asCall(node);
  const literal = call?.args.length === 1 ? call.args[0] : undefined;
  if (!call || literal?.type !== "StringLiteral") return null;
  const source = sourceOf(literal, text);
  const line = lines.lineAt(rangeOf(literal)[0]) + (/^\[=*\[\n/.test(source) ? 1 : 0);
  return { callee: pathOf(call.callee, text) ?? [sourceOf(call.callee, text)], text: stringValue(source), line };
}

export function shapeOf(node: Expression, owner: Declaration, context: ShapeContext): Shape {
  const { text } = context.parsed;
  if (node.type === "FunctionDeclaration") return functionShape(node, context);
  if (node.type === "TableConstructorExpression") return tableShape(node, owner, context);
  const literalType =
    LITERAL_TYPES[node.type === "UnaryExpression" && node.operator === "-" ? node.argument.type : node.type];
  if (literalType) return { kind: "literal", text: sourceOf(node, text), type: literalType };
  // In `M = M or {}` and `f = native or function…`, the fallback shows what the value is.
  if (node.type === "LogicalExpression" && node.operator === "or" && /^(?:Table|Function)/.test(node.right.type)) {
    return shapeOf(node.right, owner, context);
  }
  if (node.type === "BinaryExpression" && node.operator === ".." && !owner.docstring) {
    owner.docstring = docstringOf(node.left, context.parsed);
    if (owner.docstring) return shapeOf(node.right, owner, context);
  }
  const path = pathOf(node, text);
  if (path) return { kind: "reference", path };
  const call = asCall(node);
  if (call) return callShape(call, owner, context);
  const base = node.type === "MemberExpression" && asCall(node.base) ? shapeOf(node.base, owner, context) : null;
  if (base?.kind === "require" && node.type === "MemberExpression") return { ...base, path: [node.identifier.name] };
  return { kind: "unknown" };
}
