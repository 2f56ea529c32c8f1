import { Closure, isMade, Table, type Value, type Write } from "../values/value.ts";
import { lookupOf } from "./facets.ts";
import type { FileScope } from "./file-scope.ts";
import { isMadeAsClass, spelling } from "./naming-rules.ts";
import { fieldWrites } from "./reach.ts";
import type { Workshop } from "./workshop.ts";

const LONGEST_CHAIN = 8;

/** Tries the functions that set metatables, so that the world learns which tables have objects. */
export function tryConstructors({ unit, file }: FileScope, { world }: Workshop): void {
  for (const [write] of unit?.writes.values() ?? []) {
    const body = write?.value instanceof Closure && write.value.unit === unit && write.value.term.body;
    if (body && write.value instanceof Closure && file.text.slice(...body).includes("setmetatable"))
      world.trial(write.value, write.holder);
  }
}

/** The table that an object has its methods from. One from an unknown library is of the table that was called. */
function classOf(value: Value, shop: Workshop, depth = 0): Table | undefined {
  if (!(value instanceof Table) || !isMade(value) || depth > LONGEST_CHAIN) return undefined;
  const metatable = value.metatable && shop.world.standsFor(value.metatable);
  if (metatable) return lookupOf(metatable) ?? (value.epoch > 0 ? metatable : undefined);
  const callee = value.isUnknown ? value.making?.callee : undefined;
  const called = callee instanceof Table ? (callee.source?.table ?? callee) : undefined;
  return called && isMadeAsClass(called) ? called : classOf(called, shop, depth + 1);
}

/** What callers get from a file's functions. */
export interface HandedOut {
  /** The tables whose objects they get. */
  classes: Set<Table>;
  /** The objects that are made whole by a function, methods and all. */
  objects: Table[];
}

/** Whether the syntax leaves it open that a function returns a table. */
function mayReturnTable({ term }: Closure, scope: FileScope): boolean {
  const shape = scope.functionAt(term.span[0])?.shape;
  if (shape?.kind !== "function") return true;
  const isCertain = shape.certainResults.length > 0;
  return shape.returnsValue === true && (!isCertain || shape.certainResults.some((type) => type.includes("table")));
}

/** Tries each function that callers reach in a file, and then the methods of the objects that those give. */
export function handedOutBy(scope: FileScope, reached: Table[], shop: Workshop): HandedOut {
  const { unit } = scope;
  const found: HandedOut = { classes: new Set(), objects: [] };
  const pending = new Map<Closure["term"], Pick<Write, "value" | "holder">>();
  const addFunctions = (table: Table) => {
    const metamethods = table.metatable ? fieldWrites(table.metatable).filter(({ key }) => key === "__call") : [];
    for (const { key, value } of [...fieldWrites(table), ...metamethods])
      if (
        value instanceof Closure &&
        value.unit === unit &&
        !spelling.privateName.test(key) &&
        !pending.has(value.term)
      )
        pending.set(value.term, { value, holder: table });
  };
  reached.forEach(addFunctions);
  if (unit?.result instanceof Closure) pending.set(unit.result.term, { value: unit.result, holder: null });
  // The map grows while it is walked.
  for (const { value, holder } of pending.values()) {
    for (const result of value instanceof Closure && mayReturnTable(value, scope)
      ? shop.world.trial(value, holder)
      : []) {
      const table = classOf(result, shop);
      if (table?.epoch === 0 && !found.classes.has(table)) {
        found.classes.add(table);
        addFunctions(table);
      }
      for (const made of [result, table])
        if (made instanceof Table && made.epoch > 0 && made.slots) found.objects.push(made);
    }
  }
  return found;
}
