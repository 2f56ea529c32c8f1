import type { Machine } from "./machine.ts";
import { isInteger, textOf } from "./operators.ts";
import { stringLibrary } from "./string-library.ts";
import { tableLibrary } from "./table-library.ts";
import { Closure, isKnownTable, isMade, isUnknown, type Native, Table, truthOf, UNKNOWN, type Value } from "./value.ts";

function typeOf(value: Value): Value {
  if (truthOf(value) === null) return UNKNOWN;
  if (value instanceof Closure) return "function";
  return value instanceof Table ? "table" : value === undefined ? "nil" : typeof value;
}

function baseLibrary(machine: Machine): Record<string, Native> {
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
        ? machine.rawGet(table, key)
        : machine.get(table, key),
    ],
    rawset([table, key, value]) {
      machine.rawSet(table, key, value, -1);
      return [table];
    },
    type: ([value]) => [typeOf(value)],
    typeof: ([value]) => [typeOf(value)],
    tostring: ([value]) => [
      value === undefined ? "nil" : typeof value === "boolean" ? String(value) : (textOf(value) ?? UNKNOWN),
    ],
    assert: (args) => args,
    pcall: ([callee, ...args]) => protectedCall(callee, args),
    xpcall: ([callee, , ...args]) => protectedCall(callee, args),
    select([index, ...rest]) {
      const mayGoOn = rest.at(-1) === UNKNOWN;
      if (index === "#") return [mayGoOn ? UNKNOWN : rest.length];
      if (!isInteger(index) || index === 0 || index < -rest.length) return [UNKNOWN];
      if (mayGoOn && (index < 0 || index > rest.length)) return [UNKNOWN];
      return rest.slice(index < 0 ? index : index - 1);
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
    "math.floor": ([value]) => [typeof value === "number" ? Math.floor(value) : UNKNOWN],
    "math.tointeger": ([value]) => [typeof value === "number" ? (isInteger(value) ? value : undefined) : UNKNOWN],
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
