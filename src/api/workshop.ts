import type { Config } from "../config/options.ts";
import type { Declaration } from "../lua/declaration.ts";
import type { Documented, Item, Module, Section } from "../model/api.ts";
import type { Report } from "../model/diagnostic.ts";
import { type Closure, isMade, Table, type Unit, type Value, type Write } from "../values/value.ts";
import type { World } from "../values/world.ts";
import type { Draft } from "./draft.ts";
import type { FileScope } from "./file-scope.ts";
import type { ItemWriter } from "./item-writer.ts";
import { functionOf } from "./naming-rules.ts";
import type { Reach } from "./reach.ts";
import type { Registry } from "./registry.ts";

/** What the passes of assembly share. */
export interface Workshop {
  config: Config;
  report: Report;
  world: World;
  scopes: FileScope[];
  scopeOf: Map<Unit, FileScope>;
  reach: Reach;
  registry: Registry;
  writer: ItemWriter;
  /** The tables that are modules' own, with their modules. */
  moduleTables: Map<Table, Module>;
  /** For each metatable that was set on one table alone, that table. */
  served: Map<Table, Table>;
  /** The field that names each function that callers reach. */
  functionNames: Map<Closure | Table, Write>;
  /** For the writes to a local variable, the field that exports it. */
  exported: Map<Write, Write>;
  /** What stands in the model for a function or a table. */
  subjects: Map<Closure | Table, Documented>;
  /** The tables that each class or module inherits from. */
  bases: Map<Documented, Table[]>;
  /** The declarations that have become items, with the comment of each. */
  placed: Map<Declaration, Draft>;
  sections: Map<Item, Section>;
  /** The names that come first in a module. */
  orders: Map<Module, string[]>;
}

/** Notes the first item that stands for a function, or for a table that has a name. */
export function noteSubject(value: Value, item: Item, { subjects, reach }: Workshop): void {
  if (!isMade(value) || subjects.has(value)) return;
  const isNamedTable = value instanceof Table && reach.tables.has(value) && (!value.isUnknown || value.slots);
  if (isNamedTable || functionOf(value)) subjects.set(value, item);
}
