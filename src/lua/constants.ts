import { asCall, type Expression, pathOf, sourceOf, stringValue, type TableConstructorExpression } from "./syntax.ts";

export interface ConstantTable {
  list: Constant[];
  fields: Map<string, Constant>;
}

/** `undefined` is a value that only running the code could give. */
export type Constant = string | number | boolean | null | ConstantTable | undefined;

export interface Folding {
  text: string;
  lookup: (path: string[]) => Constant;
  /** Stands in for a part of a string that is not constant. Without it, the whole string is unknown. */
  placeholder?: (source: string) => string;
}

/** Repeated doubling of a string must not exhaust memory. */
const MAX_STRING = 1 << 22;

export function isTable(value: Constant): value is ConstantTable {
  return typeof value === "object" && value !== null;
}

export function fieldOf(value: Constant, ...path: string[]): Constant {
  return path.reduce<Constant>((table, key) => (isTable(table) ? table.fields.get(key) : undefined), value);
}

/** A string, or the strings in a list. */
export function stringsOf(value: Constant): string[] {
  return (isTable(value) ? value.list : [value]).filter((entry) => typeof entry === "string");
}

function foldTable(node: TableConstructorExpression, folding: Folding): ConstantTable {
  const table: ConstantTable = { list: [], fields: new Map() };
  for (const field of node.fields) {
    const value = fold(field.value, folding);
    if (field.type === "TableValue") table.list.push(value);
    else {
      const key = field.type === "TableKeyString" ? field.key.name : fold(field.key, folding);
      if (typeof key === "string") table.fields.set(key, value);
    }
  }
  return table;
}

function foldText(node: Expression, folding: Folding): string | undefined {
  const value = fold(node, folding);
  if (typeof value === "string" || typeof value === "number") return String(value);
  return folding.placeholder?.(sourceOf(node, folding.text));
}

function foldTexts(nodes: Expression[], folding: Folding): string[] | undefined {
  const texts = nodes.map((node) => foldText(node, folding));
  const known = texts.filter((text) => text !== undefined);
  const length = known.reduce((sum, text) => sum + text.length, 0);
  return known.length === texts.length && length <= MAX_STRING ? known : undefined;
}

function format([template = "", ...values]: string[]): string {
  return template.replace(/%[-+ #\d.]*([a-zA-Z%])/g, (whole, letter) => {
    if (letter === "%") return "%";
    const value = values.shift() ?? whole;
    return letter === "q" ? JSON.stringify(value) : value;
  });
}

function foldCall(node: Expression, folding: Folding): Constant {
  const call = asCall(node);
  if (call?.callee.type !== "MemberExpression") return undefined;
  const { base, identifier, indexer } = call.callee;
  if (indexer === "." && !/^(?:string|table)$/.test(sourceOf(base, folding.text))) return undefined;
  const [first, ...rest] = indexer === ":" ? [base, ...call.args] : call.args;
  if (!first) return undefined;
  if (identifier.name === "concat" && first.type === "TableConstructorExpression") {
    const parts = foldTexts(
      first.fields.map((field) => field.value),
      folding,
    );
    return parts?.join(rest[0] ? foldText(rest[0], folding) : "");
  }
  const subject = fold(first, folding);
  const values = typeof subject === "string" ? foldTexts(rest, folding) : undefined;
  if (typeof subject !== "string" || !values) return undefined;
  if (identifier.name === "format") return format([subject, ...values]);
  const [pattern = "", replacement = ""] = values;
  const isLiteral = /^(?:%\W|[^%^$()[\].*+?-])+$/.test(pattern);
  if (identifier.name === "gsub" && isLiteral) return subject.split(pattern.replace(/%(\W)/g, "$1")).join(replacement);
  return undefined;
}

/** The value of an expression, as far as it can be known without running anything. */
export function fold(node: Expression, folding: Folding): Constant {
  switch (node.type) {
    case "StringLiteral":
      return stringValue(sourceOf(node, folding.text));
    case "NumericLiteral":
    case "BooleanLiteral":
    case "NilLiteral":
      return node.value;
    case "TableConstructorExpression":
      return foldTable(node, folding);
    case "BinaryExpression":
      return node.operator === ".." ? foldTexts([node.left, node.right], folding)?.join("") : undefined;
    case "LogicalExpression": {
      const left = fold(node.left, folding);
      if (left === undefined) return undefined;
      return (left !== null && left !== false) === (node.operator === "or") ? left : fold(node.right, folding);
    }
    default: {
      const path = pathOf(node, folding.text);
      return path ? folding.lookup(path) : foldCall(node, folding);
    }
  }
}
