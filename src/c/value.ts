import { calculate } from "./literals.ts";
import type { Unit } from "./unit.ts";

/** A value of the C program. A null pointer is the number 0. */
export type CValue =
  | number
  | string
  | { kind: "lua_State" }
  /** `argument` is the position of the Lua argument that it was read from. */
  | { kind: "unknown"; argument?: number }
  /** A function, or a name from outside the project. */
  | { kind: "symbol"; name: string; unit: Unit }
  | { kind: "pointer"; items: CValue[]; offset: number }
  | { kind: "struct"; fields: Map<string, CValue> };

export const UNKNOWN: CValue = { kind: "unknown" };
export const LUA_STATE: CValue = { kind: "lua_State" };

export function is<Kind extends Extract<CValue, object>["kind"]>(
  value: CValue | undefined,
  kind: Kind,
): value is Extract<CValue, { kind: Kind }> {
  return typeof value === "object" && value.kind === kind;
}

/** Null if it is not known. */
export function truthOf(value: CValue): boolean | null {
  if (is(value, "unknown")) return null;
  if (is(value, "symbol")) return value.unit.definitions.has(value.name) ? true : null;
  return value !== 0;
}

export function dereference(value: CValue): CValue {
  if (typeof value === "string") return value === "" ? 0 : value.charCodeAt(0);
  return is(value, "pointer") ? (value.items[value.offset] ?? UNKNOWN) : value;
}

export function memberOf(object: CValue, name: string): CValue {
  const struct = dereference(object);
  return is(struct, "struct") ? (struct.fields.get(name) ?? UNKNOWN) : UNKNOWN;
}

export function operate(operator: string, left: CValue, right: CValue): CValue {
  if (operator === ",") return right;
  if (typeof left === "number" && typeof right === "number") return calculate(operator, left, right) ?? UNKNOWN;
  if (typeof right === "number" && operator === "+") {
    if (typeof left === "string") return right >= 0 ? left.slice(right) : UNKNOWN;
    if (is(left, "pointer")) return { ...left, offset: left.offset + right };
  }
  const comparesWithNull = (operator === "==" || operator === "!=") && (left === 0 || right === 0);
  const truth = comparesWithNull ? truthOf(left === 0 ? right : left) : null;
  if (truth !== null) return Number(truth === (operator === "!="));
  // `luaL_checkinteger(L, 1) - 1` still stands for that argument.
  const isAdjusted = is(left, "unknown") && typeof right === "number" && /^[-+*/]$/.test(operator);
  return isAdjusted ? left : UNKNOWN;
}

/** Stands for any one of some values. In `given ? argument : fallback`, the Lua argument wins, so it can be named. */
export function oneOf(values: CValue[]): CValue {
  if (new Set(values).size === 1) return values[0] ?? UNKNOWN;
  return values.find((value) => is(value, "unknown") && value.argument !== undefined) ?? UNKNOWN;
}
