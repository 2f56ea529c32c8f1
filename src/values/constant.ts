import { limits } from "../model/limits.ts";
import { isKnownTable, listOf, type Table, truthOf, type Value } from "./value.ts";

export interface ConstantTable {
  /** It ends in `undefined` if the table may have more in it. */
  list: Constant[];
  fields: Map<string, Constant>;
}

/** A value as plain data. `null` is nil, and `undefined` is a value that only running the code could give. */
export type Constant = string | number | boolean | null | ConstantTable | undefined;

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

/** Inside itself, a table is `undefined`. */
export function constantOf(root: Value): Constant {
  const converted = new Map<Table, Constant>();
  function convert(value: Value, depth: number): Constant {
    if (typeof value !== "object") return value ?? null;
    if (!isKnownTable(value) || truthOf(value) === null || depth > limits.memberNesting) return undefined;
    if (converted.has(value)) return converted.get(value);
    converted.set(value, undefined);
    const table: ConstantTable = { list: listOf(value).map((each) => convert(each, depth + 1)), fields: new Map() };
    if (value.isPartial) table.list.push(undefined);
    for (const [key, slot] of value.slots ?? []) {
      if (typeof key === "string" && slot.value !== undefined) table.fields.set(key, convert(slot.value, depth + 1));
    }
    converted.set(value, table);
    return table;
  }
  return convert(root, 0);
}
