import { asCall, type Call, type Expression, type Node } from "../../lua/syntax.ts";
import { chainOf, type Expressions, namesOf } from "./expressions.ts";
import { wordsOf } from "./spelling.ts";

/** An expression that a test checks, and what it should give, where the assertion says that exactly. */
export interface Check {
  actual: Expression;
  result: string | null;
  /** The result lists all the values of a call, and not just its first. */
  isWhole?: true;
  /** With no result: it is neither nil nor false. */
  isTruthy?: true;
  /** The result is that of `actual == equals`. */
  equals?: Expression;
}

/**
 * The matchers of busted and luassert, LuaUnit, TestEZ and Jest Lua, and of the helpers that are named like them.
 * A name is looked up without its `assert` or `expect`, in lower case and with no underscores.
 */
const MATCHERS: [name: RegExp, meaning: "equal" | "truthy" | "true" | "false" | "nil"][] = [
  [/^(?:are|is|to)?(?:deep|strict|table)?(?:same|equals?|eq|equality)$|^(?:to)?be$|^is(?:deeply)?$/, "equal"],
  [/^(?:is|tobe)?true$/, "true"],
  [/^(?:is|tobe)?false$/, "false"],
  [/^(?:is|tobe)?nil$/, "nil"],
  [/^(?:is|tobe)?(?:truthy|ok|notnil|evaltotrue|defined|table|string|number|function)$/, "truthy"],
  [/near$|(?:almost|approx|float)equals?$|closeto$/, "truthy"],
];
const MATCHER_PREFIX = /^(?:assert|expect|check|test|should|must)/;
const ASSERTS = /^(?:lu)?assert|^expect(?:$|_|[A-Z])/;
const COMPARES = /^(?:[=~]=|[<>]=?)$/;
const LUASSERT_EQUAL = /^assert\.(?:(?:are|is)[._])?equals?$/;
const NEGATES = /\b(?:not|never|no)\b/;
/** So many digits are rounded, and compared with a tolerance. */
const ROUNDED_NUMBER = /\d\.\d{6}/;

function meaningOf(name = "") {
  const bare = name.toLowerCase().replaceAll("_", "").replace(MATCHER_PREFIX, "");
  return MATCHERS.find(([pattern]) => pattern.test(bare))?.[1];
}

/** Whether a statement's call is an assertion, be it one that we understand or not. */
export function isAssertion({ callee, args }: Call, expressions: Expressions): boolean {
  const names = [...namesOf(callee), ...expressions.realNamesOf(callee)];
  const isComparison = meaningOf(names.at(-1)) === "equal" && args.length >= 2;
  return isComparison || names.some((name) => ASSERTS.test(name));
}

/** A literal, or a variable that still holds one and that the other side does not use. */
function statedValue(side: Expression, other: Expression, expressions: Expressions): string | null {
  if (side.type !== "Identifier") return expressions.literalOf(side);
  const { literal, changes, passes } = expressions.scope.variable(side.name).value;
  const isArgument = asCall(other)?.args.some((each) => each.type === "Identifier" && each.name === side.name);
  return changes.length + passes.length > 0 || isArgument ? null : literal;
}

/** `{ f() }` against `{ 1, 2 }` is how tests compare several results. */
function unpacked({ actual, result }: Check): Check {
  const [only, another] = actual.type === "TableConstructorExpression" ? actual.fields : [];
  if (only?.type !== "TableValue" || another || !asCall(only.value)) return { actual, result };
  const values = /^\{\s*([^=]*?)[\s,;]*\}$/.exec(result ?? "")?.[1];
  return { actual: only.value, result: values || null, isWhole: true };
}

/** Authors write the two sides in either order, so the expected one is that which is a literal. */
function equality(left: Expression, right: Expression, expressions: Expressions): Check[] {
  const orders = [[left, right] as const, [right, left] as const];
  const readings = [
    ...orders.map(([actual, expected]) => ({ actual, result: expressions.literalOf(expected) })),
    ...orders.map(([actual, expected]) => ({ actual, result: statedValue(expected, actual, expressions) })),
  ];
  const check = readings.find(({ result }) => result !== null);
  if (!check) return [left, right].filter(asCall).map((actual) => ({ actual, result: null }));
  if (check.result === "true") return isTrue(check.actual, "true", expressions);
  return [unpacked(ROUNDED_NUMBER.test(check.result ?? "") ? { ...check, result: null } : check)];
}

/** `result` is null where any value but nil and false would do. */
function isTrue(condition: Expression, result: "true" | null, expressions: Expressions): Check[] {
  if (condition.type === "LogicalExpression" && condition.operator === "and")
    return [condition.left, condition.right].flatMap((each) => isTrue(each, null, expressions));
  if (condition.type === "BinaryExpression" && COMPARES.test(condition.operator)) {
    const checks = condition.operator === "==" ? equality(condition.left, condition.right, expressions) : [];
    return checks.some((check) => check.result !== null) ? checks : [{ actual: condition, result: "true" }];
  }
  const { callee, args: [left, right] = [] } = asCall(condition) ?? {};
  const compares = callee && left && right && meaningOf(expressions.realNamesOf(callee).at(-1)) === "equal";
  if (compares && asCall(left) && expressions.literalOf(right) !== null) return equality(left, right, expressions);
  if (result !== null) return [{ actual: condition, result }];
  return callee ? [{ actual: condition, result, isTruthy: true }] : [];
}

/** luassert's `equal` is `==`, which can be shown where the expected side is an object, as in `Set { 1, 2 }`. */
function identity(left: Expression, right: Expression): Check[] {
  const isConstructed = (side: Expression) => asCall(side)?.callee.type === "Identifier";
  const [actual, equals] = isConstructed(left) ? [right, left] : [left, right];
  return "operator" in left || "operator" in right ? [] : [{ actual, equals, result: "true" }];
}

/** In `expect(a).to.equal(b)`, the first operand is `a`. */
function operandsOf({ callee, args }: Call): Expression[] {
  const isExpect = (link: Node) => asCall(link) && namesOf(link).at(-1) === "expect";
  const opening = chainOf(callee).find(isExpect);
  return [...((opening && asCall(opening)?.args.slice(0, 1)) ?? []), ...args];
}

/** What an assertion says of a call that succeeds. */
export function checksOf(assertion: Call, expressions: Expressions): Check[] {
  const names = expressions.realNamesOf(assertion.callee);
  const [first, second, third] = operandsOf(assertion);
  const meaning = names.join() === "assert" ? "truthy" : meaningOf(names.at(-1));
  if (!first || !meaning || NEGATES.test(wordsOf(names.slice(0, -1).join(" ")))) return [];
  if (meaning === "equal") {
    if (!second) return [];
    const checks = equality(first, second, expressions);
    const hasTolerance = third?.type === "NumericLiteral";
    if (hasTolerance) return checks.map(({ actual }) => ({ actual, result: null }));
    const statesNothing =
      checks.every(({ result }) => result === null) && ![first, second].some((side) => expressions.literalOf(side));
    return statesNothing && LUASSERT_EQUAL.test(names.join(".")) ? identity(first, second) : checks;
  }
  if (meaning === "truthy") return isTrue(second && expressions.literalOf(first) ? second : first, null, expressions);
  return meaning === "true" ? isTrue(first, meaning, expressions) : [{ actual: first, result: meaning }];
}
