import { Closure, isMade, settled, Table } from "../values/value.ts";
import type { World } from "../values/world.ts";
import { ingredientsOf, isMadeAsClass, spelling } from "./naming-rules.ts";
import { fieldWrites, hasFunctions } from "./reach.ts";

const INDEXED_NAME = /\b\w+(?=\[)/g;

/** The table in which the objects that have a metatable find their methods. */
export function lookupOf(metatable: Table | undefined): Table | undefined {
  const index = settled(metatable?.raw("__index"));
  return index instanceof Table && isMade(index) ? index : undefined;
}

/** The file's own table that a function in `__index` reads from, found by asking it for each table's first function. */
function proxied(table: Table, index: Closure, world: World): Table[] {
  const found: Table[] = [];
  const indexed = new Set(index.unit.text.slice(...index.term.span).match(INDEXED_NAME));
  for (let variable = table.loader?.variables; variable; variable = variable.outer) {
    const { value } = variable;
    const sample = value instanceof Table && fieldWrites(value).find((write) => write.value instanceof Closure);
    if (!sample || table.raw(sample.key) !== undefined) continue;
    const answer = world.lookUp(table, sample.key);
    const isWrapped = answer instanceof Closure && indexed.has(variable.name);
    if (answer === sample.value || isWrapped) found.push(value);
  }
  return found;
}

/** The tables that, unless they have names of their own, are to callers just a part of this one. */
export function facetsOf(table: Table, world: World): Table[] {
  const isResult = table.loader?.result === table;
  const inherited = lookupOf(table.metatable);
  // A module that is one object has that object's methods. Any other table only belongs to their class.
  const isParentClass = inherited && lookupOf(inherited) === inherited && (!isResult || hasFunctions(table));
  const index = isResult ? table.metatable?.raw("__index") : undefined;
  // A class library is given the class's body. `return seal(M)` and `return M.new()` still publish M.
  const ingredients = ingredientsOf(table).filter((given) =>
    isMadeAsClass(table)
      ? !given.variable && !given.isUnknown
      : isResult && !hasFunctions(table) && hasFunctions(given),
  );
  const facets = [
    isParentClass ? undefined : inherited,
    lookupOf(table),
    ...ingredients,
    ...(index instanceof Closure ? proxied(table, index, world) : []),
  ];
  return facets.filter((facet): facet is Table => facet?.loader === table.loader && !facet?.source);
}

/** A table that is only another's metatable lends it just its metamethods. */
export function tableServedBy(metatable: Table, key: string, served: Map<Table, Table>): Table | undefined {
  return spelling.metamethod.test(key) ? (served.get(metatable) ?? lookupOf(metatable)) : undefined;
}
