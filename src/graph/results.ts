import type { Span } from "../lua/program.ts";
import { matchesInCode } from "../lua/token-places.ts";
import { limits } from "../model/limits.ts";
import { Closure, isMade, Table, type Unit, type Value } from "../values/value.ts";
import type { World } from "../values/world.ts";
import { isPlainlyClass } from "./classes.ts";
import { asMadeTable, fieldWrites, holdsFunctions, indexOf, methodsOf } from "./fields.ts";
import { isFromClassLibrary, type Parts } from "./parts.ts";

const LONGEST_CHAIN = 8;
const SETS_METATABLE = /\b(?:setmetatable|__index)\b/g;
const FUNCTION_KEYWORD = /\bfunction\b/g;

/** Whether some code has `= function`, `function a.b` or `function a:b`. */
function storesFunction(unit: Unit, code: Span): boolean {
  const firstCharOf = (token: number) => unit.text.charAt(unit.tokenStarts[token] ?? -1);
  return matchesInCode(unit, FUNCTION_KEYWORD, code).some(
    ({ token }) =>
      firstCharOf(token - 1) === "=" || (firstCharOf(token + 1) !== "(" && /[.:]/.test(firstCharOf(token + 2))),
  );
}

/** The table that an object has its methods from. Where the class library is unknown, `Point(1, 2)` is a `Point`. */
function classOf(value: Value, world: World, depth = 0): Table | undefined {
  if (!(value instanceof Table) || !isMade(value) || depth > LONGEST_CHAIN) return undefined;
  const metatable = value.metatable && world.standsFor(value.metatable);
  if (metatable) return indexOf(metatable) ?? (value.epoch > 0 ? metatable : undefined);
  const callee = value.isUnknown ? value.making?.callee : undefined;
  const called = callee instanceof Table ? (callee.source?.table ?? callee) : undefined;
  return called && isFromClassLibrary(called) ? called : classOf(called, world, depth + 1);
}

/** The tables that a file made while it loaded. */
export function tablesMadeBy(unit: Unit): Table[] {
  const tables = new Set([asMadeTable(unit.result)]);
  for (const writes of unit.writes.values()) for (const { value } of writes) tables.add(asMadeTable(value));
  return [...tables].filter((table): table is Table => table?.loader === unit && !table.source);
}

/**
 * Tries a file's functions with unknown arguments, and gives for each the classes of the objects that it returns and
 * the tables of functions that it makes. A trial means parsing the function again, so only those that may tell
 * something are tried. `returnsNoTable` has the offsets of those that surely do not.
 */
export function resultsIn(unit: Unit, returnsNoTable: Set<number>, parts: Parts, world: World): Map<Closure, Table[]> {
  const tables = tablesMadeBy(unit);
  const classes = tables.filter((table) => isPlainlyClass(table, parts) || methodsOf(table, unit).length > 0);
  const unnamed = classes.filter((table) => !parts.isNamed(table) && holdsFunctions(table));
  const variables = classes.flatMap(({ variable }) => variable ?? []);
  const usesClass = variables.length > 0 ? new RegExp(`\\b(?:${variables.join("|")})\\b`, "g") : undefined;
  const isWorthTrying = ({ term: { body, span } }: Closure) => {
    if (!body) return false;
    const has = (pattern: RegExp | undefined) => pattern && !matchesInCode(unit, pattern, body).next().done;
    if (has(SETS_METATABLE)) return true;
    return !returnsNoTable.has(span[0]) && (unnamed.length > 0 || storesFunction(unit, body) || has(usesClass));
  };

  const results = new Map<Closure, Table[]>();
  /** What functions return, apart from the methods that return their own object. */
  const handedOut = new Set<Table>();
  /** Tells whether the steps were enough. */
  const run = (closure: Closure, holder: Table | null, steps: number): boolean => {
    const { values, isCut } = world.trial(closure, holder, steps);
    const isMadeWhole = (table: Table) => table.epoch > 0 && parts.familyOf(table).some(holdsFunctions);
    const found = values.flatMap((result) => {
      const [table, type] = [asMadeTable(result), classOf(result, world)];
      return [table && isMadeWhole(table) ? table : [], type && (type.epoch === 0 || isMadeWhole(type)) ? type : []];
    });
    const returned = new Set(found.flat());
    if (returned.size > 0) results.set(closure, [...returned]);
    for (const table of returned) if (table !== holder) handedOut.add(table);
    return !isCut;
  };
  const tried = new Set<Closure["term"]>();
  const cutShort = new Map<Closure, Table | null>();
  const tryOut = (value: Value, holder: Table | null) => {
    if (!(value instanceof Closure) || value.unit !== unit || tried.has(value.term)) return;
    tried.add(value.term);
    if (isWorthTrying(value) && !run(value, holder, limits.stepsOfTrial)) cutShort.set(value, holder);
  };
  for (const table of tables) {
    for (const { value } of fieldWrites(table)) tryOut(value, table);
    tryOut(table.metatable?.raw("__call"), table);
  }
  for (const [write] of unit.writes.values()) if (write?.loader === unit) tryOut(write.value, write.holder);

  // A local class shows only if a function returns its objects, and a class library may take many steps to make one.
  if (unnamed.some((table) => !handedOut.has(table)))
    for (const [closure, holder] of cutShort) run(closure, holder, limits.stepsOfSecondTrial);
  return results;
}
