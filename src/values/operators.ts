import { sequenceOf } from "./lists.ts";
import type { Machine } from "./machine.ts";
import { Closure, either, isKnownTable, isUnknown, Table, truthOf, UNKNOWN, type Value } from "./value.ts";

const ARITHMETIC: Record<string, (left: number, right: number) => number> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "//": (left, right) => Math.floor(left / right),
  "%": (left, right) => ((left % right) * right < 0 ? (left % right) + right : left % right),
  "^": (left, right) => left ** right,
};

const ORDER: Record<string, <Side extends number | string>(left: Side, right: Side) => boolean> = {
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

/** Stands in a string for bytes that are no UTF-8, which are then lost. */
const REPLACEMENT_CHARACTER = "\ufffd";

export const isInteger = (value: Value): value is number => Number.isSafeInteger(value);

export const isAscii = (text: string): boolean => !/[^\0-\x7f]/.test(text);

/** Null for what has no sure text. Versions of Lua print fractions differently. */
export function textOf(value: Value): string | null {
  return typeof value === "string" ? value : isInteger(value) ? String(value) : null;
}

/** Repeated doubling of a string must not exhaust memory. */
export function boundedText(machine: Machine, text: string): Value {
  return text.length <= machine.longestText ? text : UNKNOWN;
}

/**
 * A number is an integer or has a fraction. A float with a whole value, such as `4 / 2`, is unknown: it is written
 * `2.0` from Lua 5.3 on and `2` before.
 */
function calculate(operator: string, left: number, right: number): Value {
  const result = ARITHMETIC[operator]?.(left, right);
  if (result === undefined || !Number.isFinite(result)) return UNKNOWN;
  const givesInteger = operator !== "/" && operator !== "^" && isInteger(left) && isInteger(right);
  return (givesInteger ? isInteger(result) : !Number.isInteger(result)) ? result : UNKNOWN;
}

function equal(left: Value, right: Value): boolean | null {
  if (isUnknown(left) || isUnknown(right)) return null;
  if (left === right && typeof left === "string" && left.includes(REPLACEMENT_CHARACTER)) return null;
  const mayBothBeAbsent = truthOf(left) !== true && truthOf(right) !== true;
  return mayBothBeAbsent && (truthOf(left) === null || truthOf(right) === null) ? null : left === right;
}

function concatenate(machine: Machine, left: Value, right: Value): Value {
  const [start, end] = [textOf(left), textOf(right)];
  if (start !== null && end !== null) return boundedText(machine, start + end);
  // `decorator .. function` gives the function, or one that stands in for it.
  if (right instanceof Closure || (isKnownTable(right) && left instanceof Table)) return right;
  return machine.unknown();
}

export function binary(machine: Machine, operator: string, left: Value, right: Value): Value {
  if (operator === "either") return either(left, right);
  if (operator === "..") return concatenate(machine, left, right);
  if (operator === "==" || operator === "~=") {
    const isEqual = equal(left, right);
    return isEqual === null ? UNKNOWN : isEqual === (operator === "==");
  }
  if (typeof left === "string" && typeof right === "string") {
    return isAscii(left + right) ? (ORDER[operator]?.(left, right) ?? UNKNOWN) : UNKNOWN;
  }
  if (typeof left !== "number" || typeof right !== "number") return UNKNOWN;
  return ORDER[operator]?.(left, right) ?? calculate(operator, left, right);
}

export function unary(machine: Machine, operator: string, operand: Value): Value {
  if (operator === "not") return truthOf(operand) === null ? UNKNOWN : !truthOf(operand);
  if (operator === "-" && typeof operand === "number") return -operand;
  if (operator !== "#") return UNKNOWN;
  if (typeof operand !== "string") return sequenceOf(machine, operand)?.length ?? UNKNOWN;
  return operand.includes(REPLACEMENT_CHARACTER) ? UNKNOWN : Buffer.byteLength(operand);
}
