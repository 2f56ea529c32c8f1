import { limits } from "../model/limits.ts";
import type { Machine } from "./machine.ts";
import { boundedText, textOf } from "./operators.ts";
import { iteratorOver, stringLibrary } from "./string-library.ts";
import {
  Closure,
  isKnownTable,
  isMade,
  isUnknown,
  listOf,
  type Native,
  Table,
  truthOf,
  UNKNOWN,
  type Value,
} from "./value.ts";

function typeOf(value: Value): Value {
  if (truthOf(value) === null) return UNKNOWN;
  if (value instanceof Closure) return "function";
  return value instanceof Table ? "table" : value === undefined ? "nil" : typeof value;
}

function tableLibrary(machine: Machine): Record<string, Native> {
  /** Null where the budget does not allow a look at every field. */
  const entriesOf = (table: Value): Value[][] | null =>
    table instanceof Table && machine.spend(table.slots?.size ?? 0)
      ? [...(table.slots ?? [])].flatMap(([key, { value }]) => (value === undefined ? [] : [[key, value]]))
      : null;
  const elementsOf = (table: Value): Value[] | null =>
    isKnownTable(table) && machine.spend((table.slots?.size ?? 0) >> 4) ? listOf(table) : null;
  const iterate = (table: Value, turns: Value[][] | null): Value[] => {
    const mayHaveMore = !isKnownTable(table) || table.isPartial || turns === null || machine.isOutOfReach(table);
    return [iteratorOver(machine, [...(turns ?? []), ...(mayHaveMore ? [[UNKNOWN]] : [])])];
  };
  const merged = (tables: Value[]): Value[] => {
    const table = machine.table();
    for (const source of tables) {
      for (const [key, value] of entriesOf(source) ?? []) machine.rawSet(table, key, value, -1);
      table.isPartial ||= !isKnownTable(source) || source.isPartial;
    }
    return [table];
  };
  const extend: Native = ([behaviour, ...tables]) => merged(behaviour === "keep" ? tables.reverse() : tables);
  const unpack: Native = ([table, from]) =>
    (from === undefined ? elementsOf(table)?.slice(0, limits.loopTurns) : null) ?? [UNKNOWN];
  return {
    pairs: ([table]) => iterate(table, entriesOf(table)),
    ipairs: ([table]) => iterate(table, elementsOf(table)?.map((value, index) => [index + 1, value]) ?? null),
    next([table, key]) {
      const entries = isKnownTable(table) ? entriesOf(table) : null;
      return entries ? (entries[entries.findIndex(([each]) => each === key) + 1] ?? [undefined]) : [UNKNOWN];
    },
    unpack,
    "table.unpack": unpack,
    "table.insert"([table, ...rest]) {
      machine.rawSet(table, rest.length === 1 ? (elementsOf(table)?.length ?? 0) + 1 : UNKNOWN, rest.at(-1), -1);
      return [];
    },
    "table.concat"([table, separator = ""]) {
      const texts = isKnownTable(table) && !table.isPartial ? elementsOf(table)?.map(textOf) : undefined;
      const isKnown =
        texts && texts.length <= limits.loopTurns && !texts.includes(null) && typeof separator === "string";
      return [isKnown ? boundedText(texts.join(separator)) : UNKNOWN];
    },
    "table.freeze": ([table]) => [table],
    "table.clone": ([table]) => merged([table]),
    "vim.deepcopy": ([table]) => merged([table]),
    "vim.tbl_extend": extend,
    "vim.tbl_deep_extend": extend,
  };
}

function baseLibrary(machine: Machine): Record<string, Native> {
  const whole: Native = ([value]) => [typeof value === "number" ? Math.floor(value) : UNKNOWN];
  const protectedCall = (callee: Value, args: Value[]) => [UNKNOWN, ...machine.call(callee, args)];
  return {
    setmetatable([table, metatable]) {
      if (!(table instanceof Table) || !isMade(table)) return unknownObject(machine, metatable);
      // A guard or a lazy loader on the globals is for the program that asks for it, and not for every file.
      if (machine.isOutOfReach(table) || table === machine.globals) return [table];
      table.metatable = metatable instanceof Table ? metatable : undefined;
      if (table.metatable && machine.task.calls.length > 0) machine.metatables.push(table.metatable);
      return [table];
    },
    getmetatable: ([table]) => [table instanceof Table && !table.isUnknown ? table.metatable : machine.unknown()],
    rawget: ([table, key]) => [
      isKnownTable(table) && key !== undefined && !isUnknown(key) && !table.isShared && !table.isPartial
        ? table.raw(key)
        : machine.get(table, key),
    ],
    rawset([table, key, value]) {
      machine.rawSet(table, key, value, -1);
      return [table];
    },
    type: ([value]) => [typeOf(value)],
    typeof: ([value]) => [typeOf(value)],
    tostring: ([value]) => [textOf(value) ?? UNKNOWN],
    assert: (args) => args,
    pcall: ([callee, ...args]) => protectedCall(callee, args),
    xpcall: ([callee, , ...args]) => protectedCall(callee, args),
    select([index, ...rest]) {
      if (index === "#") return [rest.at(-1) === UNKNOWN ? UNKNOWN : rest.length];
      return typeof index === "number" && index > 0 && index <= rest.length ? rest.slice(index - 1) : [UNKNOWN];
    },
    setfenv([level, table]) {
      if (level === 1 && table instanceof Table && isMade(table)) machine.task.frame.environment = table;
      return [];
    },
    module([, ...options]) {
      const table = machine.table();
      machine.rawSet(table, "_M", table, -1);
      machine.task.frame.environment = table;
      for (const option of options) machine.call(option, [table]);
      return [];
    },
    "math.floor": whole,
    "math.tointeger": whole,
  };
}

/** An object that is not known is still known to be of its class. */
function unknownObject(machine: Machine, metatable: Value): Value[] {
  const object = machine.unknown();
  if (!(metatable instanceof Table)) return [object];
  machine.metatables.push(metatable);
  return [Object.assign(object, { metatable })];
}

/**
 * Gives the machine the functions with which code builds modules. Each is an unknown value that can be called, since
 * code that tests for one is meant for hosts that lack it too.
 */
export function installLibrary(machine: Machine, require: Native): void {
  const natives = { ...baseLibrary(machine), ...tableLibrary(machine), ...stringLibrary(machine), require };
  for (const [name, native] of Object.entries(natives))
    name.split(".").reduce((table, key) => machine.guess(table, key), machine.globals).native = native;
}
