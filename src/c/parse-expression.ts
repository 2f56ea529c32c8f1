import type { Cursor } from "./cursor.ts";
import { numberOf, unquote } from "./literals.ts";
import { type Expression, isName, UNKNOWN_EXPRESSION } from "./syntax.ts";

const LOOSEST_FIRST = ["||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"];
const PRECEDENCE = new Map(LOOSEST_FIRST.flatMap((level, rank) => level.split(" ").map((op) => [op, rank] as const)));
const ASSIGNMENT = /^(?:[-+*/%&|^]|<<|>>)?=$/;
const PREFIX = /^(?:[-+!~*&]|sizeof)$/;
const STARTS_OPERAND = /^(?:[\w"'({~]|!$)/;
const CPP_CAST = /^(?:static|const|reinterpret|dynamic)_cast$/;

const literal = (value: string | number): Expression => ({ kind: "literal", value });
const binary = (operator: string, left: Expression, right: Expression): Expression => ({
  kind: "binary",
  operator,
  left,
  right,
});

function increment(operator: string, target: Expression, givesOldValue: boolean): Expression {
  return { kind: "assign", target, value: binary(operator.charAt(0), target, literal(1)), givesOldValue };
}

/** Passes `<T, U>` if it stands here and cannot be a comparison. */
function skipTemplateArguments(cursor: Cursor): void {
  if (cursor.peek() !== "<") return;
  let depth = 0;
  for (let ahead = 0; /^(?:\w+|[<>,*&]|::|>>)$/.test(cursor.peek(ahead)) && ahead < 40; ahead++) {
    const text = cursor.peek(ahead);
    if (text === "<") depth++;
    else if (text.startsWith(">")) depth -= text.length;
    if (depth > 0) continue;
    cursor.skip(ahead + 1);
    return;
  }
}

/** A name with its C++ qualifiers, as in `Image::create`. */
export function qualifiedName(cursor: Cursor): string {
  const parts: string[] = [];
  cursor.take("::");
  do {
    parts.push(cursor.next());
    skipTemplateArguments(cursor);
  } while (cursor.take("::"));
  return parts.join("::");
}

/** Passes `MACRO(…)` if no semicolon or operator follows it: it is from outside the project, and brings its own. */
export function skipForeignMacro(cursor: Cursor): boolean {
  const ahead = cursor.copy();
  const isMacro = isName(ahead.next()) && ahead.next() === "(" && (isName(ahead.peek()) || ahead.peek() === "{");
  if (isMacro) cursor.skip(2);
  return isMacro;
}

/** Without the headers' types, `(x)` is told from a cast by what it holds and by what follows it. */
function isCast(inside: Cursor, following: string): boolean {
  const words = inside.outline();
  if (!isName(words[0] ?? "") || !words.every((word) => isName(word) || word === "*" || word === "::")) return false;
  return words.at(-1) === "*" || STARTS_OPERAND.test(following);
}

function initializerList(inside: Cursor): Expression {
  const items = inside.split(",").map((item) => {
    while (skipForeignMacro(item));
    const field = item.peek(2) === "=" && item.take(".") ? item.next() : null;
    item.take("=");
    return { field, value: parseAssignment(item) };
  });
  return { kind: "list", items };
}

function primary(cursor: Cursor): Expression {
  const text = cursor.peek();
  if (text === "{") return initializerList(cursor.inside());
  if (text === "(") {
    const inside = cursor.inside();
    return isCast(inside, cursor.peek()) ? unary(cursor) : parseExpression(inside);
  }
  if (text.startsWith('"')) {
    let value = "";
    while (cursor.peek().startsWith('"')) value += unquote(cursor.next());
    return literal(value);
  }
  if (isName(text) || text === "::") {
    const name = qualifiedName(cursor);
    return CPP_CAST.test(name) ? primary(cursor) : { kind: "name", name };
  }
  const number = numberOf(cursor.next());
  return number === null ? UNKNOWN_EXPRESSION : literal(number);
}

function postfix(cursor: Cursor): Expression {
  const { place } = cursor;
  let result = primary(cursor);
  for (;;) {
    const text = cursor.peek();
    if (text === "(") {
      result = { kind: "call", callee: result, args: cursor.inside().split(",").map(parseAssignment), place };
    } else if (text === "[") {
      result = { kind: "unary", operator: "*", operand: binary("+", result, parseExpression(cursor.inside())) };
    } else if (cursor.take(".") || cursor.take("->")) {
      result = { kind: "member", object: result, name: cursor.next() };
    } else if (text === "++" || text === "--") {
      result = increment(cursor.next(), result, true);
    } else if (isName(text) || text.startsWith('"')) {
      // Two operands in a row are a string with a macro from outside the project, or C++ such as `new T`.
      primary(cursor);
      result = UNKNOWN_EXPRESSION;
    } else return result;
  }
}

function unary(cursor: Cursor): Expression {
  const operator = cursor.peek();
  if (operator === "++" || operator === "--") return increment(cursor.next(), unary(cursor), false);
  if (!PREFIX.test(operator)) return postfix(cursor);
  cursor.next();
  const operand = unary(cursor);
  if (operator === "!") return binary("==", operand, literal(0));
  if (operator === "-" || operator === "+") return binary(operator, literal(0), operand);
  return { kind: "unary", operator, operand };
}

function operation(cursor: Cursor, lowest: number): Expression {
  let left = unary(cursor);
  for (;;) {
    const rank = PRECEDENCE.get(cursor.peek()) ?? -1;
    if (rank < lowest) return left;
    left = binary(cursor.next(), left, operation(cursor, rank + 1));
  }
}

export function parseAssignment(cursor: Cursor): Expression {
  const left = operation(cursor, 0);
  if (cursor.take("?")) {
    const yes = parseExpression(cursor);
    cursor.take(":");
    return { kind: "choice", test: left, yes, no: parseAssignment(cursor) };
  }
  if (!ASSIGNMENT.test(cursor.peek())) return left;
  const operator = cursor.next().slice(0, -1);
  const right = parseAssignment(cursor);
  return {
    kind: "assign",
    target: left,
    value: operator ? binary(operator, left, right) : right,
    givesOldValue: false,
  };
}

export function parseExpression(cursor: Cursor): Expression {
  let result = parseAssignment(cursor);
  while (cursor.take(",")) result = binary(",", result, parseAssignment(cursor));
  return result;
}
