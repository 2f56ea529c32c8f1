import type { Cursor } from "./cursor.ts";
import { parseAssignment, parseExpression, qualifiedName, skipForeignMacro } from "./parse-expression.ts";
import { type Case, type Expression, isName, type Statement, UNKNOWN_EXPRESSION, type Variable } from "./syntax.ts";

const QUALIFIERS = new Set(["const", "constexpr", "volatile", "static", "extern", "struct", "union", "typedef"]);
const NOTHING: Statement = { kind: "block", body: [] };
const TRUE: Expression = { kind: "literal", value: 1 };

/** The names in one declarator such as `const struct entry *list[]`, and the fields of a struct declared there. */
function declarator(cursor: Cursor): { names: string[]; fields: string[] | null; isArray: boolean } {
  const names: string[] = [];
  let fields: string[] | null = null;
  let isArray = false;
  while (!cursor.done && cursor.peek() !== "=") {
    const text = cursor.peek();
    if (isName(text) && !QUALIFIERS.has(text)) names.push(qualifiedName(cursor));
    else if (text === "{") fields = fieldNames(cursor.inside());
    else if (text === "(" && cursor.peek(1) === "*") names.push(...declarator(cursor.inside()).names);
    else isArray = cursor.next() === "[" || isArray;
  }
  return { names, fields, isArray };
}

function fieldNames(body: Cursor): string[] {
  return body.split(";").flatMap((member) => parseVariables(member).map(({ name }) => name));
}

/** A declaration without its semicolon. `struct point { int x; }` alone gives a variable named `point`. */
export function parseVariables(cursor: Cursor): Variable[] {
  let shared: Pick<Variable, "type" | "fields"> | undefined;
  return cursor.split(",").map((part) => {
    const { names, fields, isArray } = declarator(part);
    shared ??= { type: names.at(-2) ?? "", fields };
    return { ...shared, name: names.at(-1) ?? "", isArray, value: part.take("=") ? parseAssignment(part) : null };
  });
}

function startsDeclaration(cursor: Cursor): boolean {
  if (QUALIFIERS.has(cursor.peek())) return true;
  if (!isName(cursor.peek())) return false;
  const ahead = cursor.copy();
  qualifiedName(ahead);
  while (ahead.take("*") || ahead.take("&"));
  return isName(ahead.peek());
}

/** C++ gives a variable its value without `=` too: `T name(value)`, `T name{value}` and `T names[]{…}`. */
function withDirectValue(cursor: Cursor): Variable[] | undefined {
  const words = cursor.outline();
  const [before = "", opener = ""] = words.slice(-2);
  const isDirect = /^[({]$/.test(opener) && (isName(before) || before === "[");
  if (!isDirect || words.some((word) => /^(?:=|struct|union|enum|class)$/.test(word))) return undefined;
  const variable = parseVariables(cursor.until("(", "{")).at(-1);
  if (!variable) return [];
  if (variable.isArray) return [{ ...variable, value: parseAssignment(cursor) }];
  const { place } = cursor;
  const args = cursor.inside().split(",").map(parseAssignment);
  const constructed: Expression = { kind: "call", callee: UNKNOWN_EXPRESSION, args, place };
  return [{ ...variable, value: (args.length === 1 && args[0]) || constructed }];
}

function simpleStatement(cursor: Cursor): Statement {
  if (startsDeclaration(cursor))
    return { kind: "variables", variables: withDirectValue(cursor) ?? parseVariables(cursor) };
  return { kind: "expression", expression: parseExpression(cursor) };
}

function toSemicolon(cursor: Cursor): Cursor {
  const before = cursor.until(";");
  cursor.next();
  return before;
}

function forLoop(cursor: Cursor): Statement {
  const head = cursor.inside();
  const start = simpleStatement(toSemicolon(head));
  const isRange = head.done && start.kind === "variables" && start.variables[0]?.value === null;
  const test = head.take(";") && !isRange ? TRUE : parseExpression(toSemicolon(head));
  const loop: Statement = {
    kind: "loop",
    test,
    step: parseExpression(head),
    body: statement(cursor),
    testsFirst: true,
  };
  return { kind: "block", body: [start, loop] };
}

function switchCases(cursor: Cursor): Case[] {
  const cases: Case[] = [];
  while (!cursor.done) {
    if (cursor.peek() === "case" || cursor.peek() === "default") {
      const label = cursor.until(":");
      cursor.next();
      cases.push({ value: label.take("case") ? parseExpression(label) : null, body: [] });
    } else {
      const parsed = statement(cursor);
      cases.at(-1)?.body.push(parsed);
    }
  }
  return cases;
}

function statement(cursor: Cursor): Statement {
  const word = cursor.peek();
  if (word === "{") return parseBlock(cursor.inside());
  if (cursor.take("for")) return forLoop(cursor);
  if (cursor.take("try")) return statement(cursor);
  if (cursor.take("catch")) {
    cursor.next();
    return { kind: "if", test: UNKNOWN_EXPRESSION, yes: NOTHING, no: statement(cursor) };
  }
  if (cursor.take("if")) {
    const test = parseExpression(cursor.inside());
    return { kind: "if", test, yes: statement(cursor), no: cursor.take("else") ? statement(cursor) : NOTHING };
  }
  if (cursor.take("while")) {
    const test = parseExpression(cursor.inside());
    return { kind: "loop", test, step: TRUE, body: statement(cursor), testsFirst: true };
  }
  if (cursor.take("do")) {
    const body = statement(cursor);
    cursor.take("while");
    return { kind: "loop", test: parseExpression(cursor.inside()), step: TRUE, body, testsFirst: false };
  }
  if (cursor.take("switch")) {
    return { kind: "switch", subject: parseExpression(cursor.inside()), cases: switchCases(cursor.inside()) };
  }
  if (cursor.take("return")) return { kind: "return", value: parseExpression(toSemicolon(cursor)) };
  const isLabel = isName(word) && cursor.peek(1) === ":";
  if (isLabel) {
    cursor.skip(2);
    return NOTHING;
  }
  if (skipForeignMacro(cursor)) return NOTHING;
  const rest = toSemicolon(cursor);
  return word === "break" || word === "continue" || word === "goto" ? { kind: word } : simpleStatement(rest);
}

export function parseBlock(cursor: Cursor): Statement {
  const body: Statement[] = [];
  while (!cursor.done) body.push(statement(cursor));
  return { kind: "block", body };
}
