import { limits } from "../model/limits.ts";
import type { Machine } from "./machine.ts";
import { Closure, either, isKnownTable, isUnknown, listOf, Table, truthOf, UNKNOWN, type Value } from "./value.ts";

const ARITHMETIC: Record<string, (left: number, right: number) => number> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "//": (left, right) => Math.floor(left / right),
  "%": (left, right) => left - Math.floor(left / right) * right,
  "^": (left, right) => left ** right,
};

const ORDER: Record<string, <Side extends number | string>(left: Side, right: Side) => boolean> = {
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

/** Null for what has no sure text. Versions of Lua print fractions differently. */
export function textOf(value: Value): string | null {
  return typeof value === "string" ? value : Number.isSafeInteger(value) ? String(value) : null;
}

/** Repeated doubling of a string must not exhaust memory. */
export function boundedText(text: string): Value {
  return text.length <= limits.evaluatedText ? text : UNKNOWN;
}

function equal(left: Value, right: Value): boolean | null {
  if (isUnknown(left) || isUnknown(right)) return null;
  const mayBothBeAbsent = truthOf(left) !== true && truthOf(right) !== true;
  return mayBothBeAbsent && (truthOf(left) === null || truthOf(right) === null) ? null : left === right;
}

function concatenate(machine: Machine, left: Value, right: Value): Value {
  const [start, end] = [textOf(left), textOf(right)];
  if (start !== null && end !== null) return boundedText(start + end);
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
  if (typeof left === "string" && typeof right === "string") return ORDER[operator]?.(left, right) ?? UNKNOWN;
  if (typeof left !== "number" || typeof right !== "number") return UNKNOWN;
  return (ARITHMETIC[operator] ?? ORDER[operator])?.(left, right) ?? UNKNOWN;
}

export function unary(machine: Machine, operator: string, operand: Value): Value {
  if (operator === "not") return truthOf(operand) === null ? UNKNOWN : !truthOf(operand);
  if (operator === "-" && typeof operand === "number") return -operand;
  if (operator === "#" && typeof operand === "string") return Buffer.byteLength(operand);
  const isCounted = operator === "#" && isKnownTable(operand) && !operand.isPartial && !machine.isOutOfReach(operand);
  return isCounted && machine.spend((operand.slots?.size ?? 0) >> 4) ? listOf(operand).length : UNKNOWN;
}
