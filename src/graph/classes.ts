import { type Table, trailOf } from "../values/value.ts";
import type { World } from "../values/world.ts";
import { holdsFunctions, indexOf, methodsOf } from "./fields.ts";
import { argumentTablesOf, isFromClassLibrary, objectsTableOf, type Parts } from "./parts.ts";
import { spelling } from "./spelling.ts";

const STANDARD_TABLE = /^(?:_G|string|table|math|os|io|coroutine)?$/;
const IDENTIFIER = /^[A-Za-z_]\w*$/;

/** Whether a table is a class whatever its functions are: it is its own `__index`, or comes from a class library. */
export function isPlainlyClass(table: Table, parts: Parts): boolean {
  return isFromClassLibrary(table) || parts.familyOf(table).some((each) => indexOf(each) === each);
}

function inheritedBy({ metatable }: Table): Table[] {
  const index = indexOf(metatable);
  if (index || !metatable) return index ? [index] : [];
  // A parent may get its `__index` only when its constructor runs.
  const mayBeParent = metatable.raw("__index") === undefined && (metatable.isUnknown || holdsFunctions(metatable));
  return mayBeParent ? [metatable] : [];
}

/** A table that falls back on `string` or the like extends a library, and has no parent class. */
function isStandardTable(table: Table, { globals }: World): boolean {
  const { root, keys } = trailOf(table);
  return root === globals && STANDARD_TABLE.test(keys.join("."));
}

/** The tables that one inherits from: by its metatable, or by what the call that made it was given. */
export function parentsOf(table: Table, parts: Parts, world: World): Table[] {
  if (!table.metatable && !table.making && parts.of(table).length === 0) return [];
  const isGivenAsParent = (given: Table) =>
    isFromClassLibrary(table)
      ? !spelling.classLibrary.test(given.variable ?? String(given.source?.key))
      : indexOf(table) === table && isPlainlyClass(given, parts);
  const parents = [...parts.familyOf(table).flatMap(inheritedBy), ...argumentTablesOf(table).filter(isGivenAsParent)];
  return [...new Set(parents)].filter((parent) => parent !== table && !isStandardTable(parent, world));
}

export function isClass(table: Table, parts: Parts, world: World): boolean {
  if (table.source || !table.loader || !(table.slots || table.making || table.metatable)) return false;
  if (isPlainlyClass(table, parts)) return true;
  const family = parts.familyOf(table);
  const declaresMethods = methodsOf(table, table.loader).some(({ inFunction }) => !inFunction);
  if (declaresMethods && parentsOf(table, parts, world).some((parent) => !family.includes(parent))) return true;
  const hasMethods = family.some((each) => methodsOf(each, table.loader ?? undefined).length > 0);
  return hasMethods && family.some((each) => world.hasObjects(each));
}

/** Whether a call has made a class: a table that is its own `__index`, or that keeps one for its objects. */
export function isLibraryClass(table: Table): boolean {
  return table.epoch > 0 && (indexOf(table) === table || objectsTableOf(table) !== undefined);
}

/** What the code calls a table: its variable, the name that it is given, or else the name of its metatable. */
export function localNameOf(table: Table, metatableName: string | undefined): string | null {
  const stated = [table.raw("__name"), table.raw("__type"), table.making?.args[0]];
  const byMetatable = metatableName
    ?.replace(spelling.metatableSuffix, "")
    .replace(/^./, (first) => first.toUpperCase());
  const names = [table.variable, ...stated, table.epoch > 0 ? table.innerVariable : byMetatable];
  const isTelling = (name: unknown): name is string =>
    typeof name === "string" && IDENTIFIER.test(name) && !spelling.anyTable.test(name);
  return names.find(isTelling) ?? null;
}
