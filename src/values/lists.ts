import type { Machine } from "./machine.ts";
import { isKnownTable, type Table, type Value } from "./value.ts";

/** The elements that were seen, which need not be all. Null where the budget does not allow a look at them. */
export function elementsOf(machine: Machine, table: Value): Value[] | null {
  if (!isKnownTable(table) || !machine.spend((table.slots?.size ?? 0) >> 4)) return null;
  const elements: Value[] = [];
  for (let value = machine.rawGet(table, 1); value !== undefined; value = machine.rawGet(table, elements.length + 1)) {
    elements.push(value);
  }
  return elements;
}

/** Whether a list goes on after a nil. Lua may then take either end as its length. */
export function hasHole({ slots }: Table, length: number): boolean {
  if (!slots || slots.size === length) return false;
  return [...slots].some(([key, { value }]) => typeof key === "number" && key > length && value !== undefined);
}

/** All elements of a list, or null if its length is not sure. */
export function sequenceOf(machine: Machine, table: Value): Value[] | null {
  if (!isKnownTable(table) || table.isPartial || machine.isOutOfReach(table)) return null;
  const elements = table.metatable?.raw("__len") ? null : elementsOf(machine, table);
  return elements && !hasHole(table, elements.length) ? elements : null;
}
