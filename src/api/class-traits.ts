import { type Table, trailOf } from "../values/value.ts";
import { facetsOf, lookupOf } from "./facets.ts";
import { asTable } from "./file-scope.ts";
import { ingredientsOf, isMadeAsClass, spelling } from "./naming-rules.ts";
import { fieldWrites, hasFunctions } from "./reach.ts";
import type { Workshop } from "./workshop.ts";

const STANDARD_TABLE = /^(?:_G|string|table|math|os|io|coroutine)?$/;

/** A table with the parts that it has, or would have if it had a name. */
export function familyOf(table: Table, { reach, world }: Workshop): Table[] {
  if (reach.tables.has(table)) return reach.familyOf(table);
  const prototypes = fieldWrites(table).flatMap(
    ({ key, value }) => (spelling.prototypeField.test(key) && asTable(value)) || [],
  );
  const parts = new Set([table, ...prototypes, ...facetsOf(table, world)]);
  return [...parts].filter((each) => each.loader === table.loader && !reach.tables.has(each));
}

/** Whether a table is a class whatever its functions are: its own `__index`, or from a class library. */
export function isPlainlyClass(table: Table, shop: Workshop): boolean {
  return isMadeAsClass(table) || familyOf(table, shop).some((each) => lookupOf(each) === each);
}

function inheritedBy({ metatable }: Table): Table[] {
  const lookup = lookupOf(metatable);
  if (lookup || !metatable) return lookup ? [lookup] : [];
  // A parent may get its `__index` only when its constructor runs.
  return metatable.raw("__index") === undefined && (metatable.isUnknown || hasFunctions(metatable)) ? [metatable] : [];
}

/** The tables that one inherits from: by its metatable, or by what the call that made it was given. */
export function basesOf(table: Table, shop: Workshop): Table[] {
  const family = familyOf(table, shop);
  const isGivenParent = (given: Table) =>
    isMadeAsClass(table)
      ? !spelling.classLibrary.test(given.variable ?? String(given.source?.key))
      : lookupOf(table) === table && isPlainlyClass(given, shop);
  const bases = [...family.flatMap(inheritedBy), ...ingredientsOf(table).filter(isGivenParent)];
  // A table that falls back on `string` or the like extends a library.
  const isStandard = (base: Table) => {
    const { root, keys } = trailOf(base);
    return root === shop.world.globals && STANDARD_TABLE.test(keys.join("."));
  };
  const principals = new Set(bases.map((base) => shop.reach.principalOf(base)));
  return [...principals].filter((base) => !family.includes(base) && !isStandard(base));
}
