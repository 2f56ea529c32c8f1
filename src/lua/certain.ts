import {
  asCall,
  type Expression,
  type FunctionDeclaration,
  pathOf,
  rangeOf,
  type Statement,
  sourceOf,
} from "./syntax.ts";

export const LITERAL_TYPES: Record<string, string> = {
  StringLiteral: "string",
  NumericLiteral: "number",
  BooleanLiteral: "boolean",
  NilLiteral: "nil",
};
const VALUE_TYPES: Record<string, string> = {
  ...LITERAL_TYPES,
  TableConstructorExpression: "table",
  FunctionDeclaration: "function",
};
const COMPARISON = /^(?:[=~<>]=|[<>])$/;
const GIVES_STRING = /^(?:tostring|table\.concat|string\.(?:format|rep|sub|lower|upper|char))$/;
const GIVES_NUMBER = /^math\.(?:abs|ceil|floor|sqrt)$/;
const LONGEST_DEFAULT = 40;
/** Past this, a chain of operators is not worth following. */
const DEEPEST = 20;

/** The type that a value has whatever its variables hold. Arithmetic and `..` on those may run a metamethod. */
function typeOf(node: Expression, text: string, depth = 0): string | undefined {
  if (depth > DEEPEST) return undefined;
  const inner = (operand: Expression) => typeOf(operand, text, depth + 1);
  if (node.type === "UnaryExpression") {
    // The tree has a minus where the text has the `!` of some engines.
    if (node.operator === "not" || text[rangeOf(node)[0]] === "!") return "boolean";
    return node.operator === "#" || inner(node.argument) === "number" ? "number" : undefined;
  }
  if (node.type === "BinaryExpression") {
    if (COMPARISON.test(node.operator)) return "boolean";
    const operands = [inner(node.left), inner(node.right)];
    if (node.operator === "..") return operands.includes("string") ? "string" : undefined;
    return operands.every((type) => type === "number") ? "number" : undefined;
  }
  if (node.type === "LogicalExpression") {
    const { left, operator } = node;
    const isChoice = operator === "or" && left.type === "LogicalExpression" && left.operator === "and";
    const type = inner(node.right);
    return type === inner(isChoice ? left.right : left) ? type : undefined;
  }
  const callee = asCall(node)?.callee;
  if (!callee) return VALUE_TYPES[node.type];
  const isFormat =
    callee.type === "MemberExpression" && callee.base.type === "StringLiteral" && callee.identifier.name === "format";
  const name = pathOf(callee, text)?.join(".") ?? "";
  return isFormat || GIVES_STRING.test(name) ? "string" : GIVES_NUMBER.test(name) ? "number" : undefined;
}

function alwaysLeaves(body: Statement[], text: string): boolean {
  const last = body.at(-1);
  if (last?.type === "CallStatement") return /^error\b\s*[("'{]/.test(sourceOf(last, text));
  if (last?.type !== "IfStatement") return last?.type === "ReturnStatement";
  return last.clauses.at(-1)?.type === "ElseClause" && last.clauses.every((clause) => alwaysLeaves(clause.body, text));
}

/** The values of each `return` of a function's own. */
export function returnsIn(body: Statement[], found: Expression[][] = []): Expression[][] {
  for (const statement of body) {
    if (statement.type === "ReturnStatement") found.push(statement.arguments);
    else if (statement.type === "IfStatement") for (const clause of statement.clauses) returnsIn(clause.body, found);
    else if (statement.type !== "FunctionDeclaration" && "body" in statement) returnsIn(statement.body, found);
  }
  return found;
}

/** The type of each result, such as `string?`, where every `return` makes it certain. Else none. */
export function certainResults({ body }: FunctionDeclaration, returns: Expression[][], text: string): string[] {
  const lists: string[][] = alwaysLeaves(body, text) ? [] : [[]];
  for (const values of returns) {
    const types = values.map((value) => typeOf(value, text));
    if (!types.every((type) => type !== undefined)) return [];
    lists.push(types);
  }
  const longest = lists.reduce((most, list) => (list.length > most.length ? list : most), []);
  const results = longest.map((_, index) => {
    const types = new Set(lists.map((list) => list[index] ?? "nil"));
    const mayBeNil = types.delete("nil");
    return types.size === 0 ? "nil" : `${[...types].join("|")}${mayBeNil ? (types.size > 1 ? "|nil" : "?") : ""}`;
  });
  return results.every((type) => type === "nil") ? [] : results;
}

/** `x = x or value`, `if x == nil then x = value end` or `if not x then x = value end`, for each variable. */
function fallbacksIn(statement: Statement, text: string): { name: string; value: Expression }[] {
  const clause = statement.type === "IfStatement" && statement.clauses.length === 1 ? statement.clauses[0] : undefined;
  const guarded = clause?.type === "IfClause" && clause.body.length === 1 ? clause : undefined;
  const assignment = guarded?.body[0] ?? statement;
  if (assignment.type !== "AssignmentStatement" && (guarded || assignment.type !== "LocalStatement")) return [];
  const condition = guarded && sourceOf(guarded.condition, text).replace(/\s+/g, "");
  return assignment.variables.flatMap((target, index) => {
    const value = assignment.init[index];
    if (target.type !== "Identifier" || !value) return [];
    const { name } = target;
    if (guarded) return condition === `${name}==nil` || condition === `not${name}` ? { name, value } : [];
    const isFallback =
      value.type === "LogicalExpression" && value.operator === "or" && sourceOf(value.left, text) === name;
    return isFallback ? { name, value: value.right } : [];
  });
}

/** The constants that stand in for parameters that a caller leaves out, before anything has used them. */
export function certainDefaults({ body }: FunctionDeclaration, text: string): Map<string, string> {
  const defaults = new Map<string, string>();
  const used = new Set<string>();
  const fallbacks = body.map((statement) => fallbacksIn(statement, text));
  const last = fallbacks.findLastIndex((found) => found.length > 0);
  for (const [index, statement] of body.slice(0, last + 1).entries()) {
    for (const { name, value } of fallbacks[index] ?? []) {
      const source = sourceOf(value, text);
      const isConstant = value.type in LITERAL_TYPES || /^(?:\{\s*\}|-[\d.]+)$/.test(source);
      const isShort = source.length <= LONGEST_DEFAULT && !source.includes("\n");
      if (isConstant && isShort && !used.has(name) && source !== "nil") defaults.set(name, source);
    }
    if (index === last) break;
    for (const word of sourceOf(statement, text).match(/(?<![\w.:])\w+/g) ?? []) used.add(word);
  }
  return defaults;
}
