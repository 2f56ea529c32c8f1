import { GLOBALS_INDEX, REGISTRY_INDEX } from "./lua-api.ts";
import type { NativeConstant, NativePlace } from "./module.ts";
import type { CValue } from "./value.ts";

export interface LuaTable {
  kind: "table";
  fields: Map<string, { value: LuaValue; place: NativePlace }>;
  metatable: LuaValue | null;
}

/** `unsure` stands for whatever a function that could not be followed has left on the stack, which may be nothing. */
export type LuaValue = LuaTable | NativeConstant | { kind: "function"; code: CValue } | { kind: "nil" | "unsure" };

export const NIL: LuaValue = { kind: "nil" };
export const UNSURE: LuaValue = { kind: "unsure" };
export const SOME_VALUE: LuaValue = { kind: "constant", type: null, value: null };

export const newTable = (): LuaTable => ({ kind: "table", fields: new Map(), metatable: null });

export function getField(table: LuaValue, key: CValue | undefined): LuaValue | undefined {
  return table.kind === "table" && typeof key === "string" ? table.fields.get(key)?.value : undefined;
}

export function setField(table: LuaValue, key: CValue | undefined, value: LuaValue, place: NativePlace): void {
  if (table.kind !== "table" || typeof key !== "string") return;
  if (value === NIL) table.fields.delete(key);
  else table.fields.set(key, { value, place });
}

/** Stands for a value that two branches give. Where they give different constants, neither is the value. */
export function eitherValue(first: LuaValue, second: LuaValue | undefined): LuaValue {
  if (first.kind !== "constant" || second?.kind !== "constant" || first.value === second.value) return first;
  return { kind: "constant", type: first.type === second.type ? first.type : null, value: null };
}

/** More values than Lua lets a C function push without asking for room. */
const MAX_COUNT = 1000;

/** The Lua stack of one C function, with the two tables that every function can reach. */
export class LuaStack {
  readonly registry = newTable();
  readonly globals = newTable();
  values: LuaValue[] = [];

  /** The index in `values` of a position as Lua's API counts them, or null if it is not on the stack. */
  indexOf(position: CValue | undefined): number | null {
    if (typeof position !== "number") return null;
    const index = position < 0 ? this.values.length + position : position - 1;
    return this.values[index] ? index : null;
  }

  at(position: CValue | undefined): LuaValue {
    if (position === REGISTRY_INDEX) return this.registry;
    if (position === GLOBALS_INDEX) return this.globals;
    return this.values[this.indexOf(position) ?? -1] ?? SOME_VALUE;
  }

  push(value: LuaValue): void {
    this.values.push(value);
  }

  pop(): LuaValue {
    return this.values.pop() ?? SOME_VALUE;
  }

  /** Takes values from the top. If their number is not known, nothing on the stack is known afterwards. */
  take(count: CValue | undefined): LuaValue[] {
    if (typeof count === "number") return this.values.splice(Math.max(0, this.values.length - count));
    this.values = this.values.map(() => UNSURE);
    return [];
  }

  fill(count: number, value: LuaValue): void {
    for (let pushed = 0; pushed < Math.min(count, MAX_COUNT); pushed++) this.push(value);
  }
}
