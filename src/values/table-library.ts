import { limits } from "../model/limits.ts";
import { elementsOf, hasHole, sequenceOf } from "./lists.ts";
import type { Machine } from "./machine.ts";
import { binary, boundedText, isInteger, textOf } from "./operators.ts";
import { iteratorOver } from "./string-library.ts";
import { isKnownTable, isUnknown, type Native, Table, truthOf, UNKNOWN, type Value } from "./value.ts";

/** Null where the budget does not allow a look at every field. */
function entriesOf(machine: Machine, table: Value): Value[][] | null {
  if (!(table instanceof Table) || !machine.spend(table.slots?.size ?? 0)) return null;
  const entries = [...(table.slots?.keys() ?? [])].map((key) => [key, machine.rawGet(table, key)]);
  return entries.filter(([, value]) => value !== undefined);
}

function iterators(machine: Machine): Record<string, Native> {
  const mayHaveMore = (table: Value) => !isKnownTable(table) || table.isPartial || machine.isOutOfReach(table);
  const iterate = (table: Value, turns: Value[][] | null): Value[] => [
    iteratorOver(machine, turns && !mayHaveMore(table) ? turns : [...(turns ?? []), [UNKNOWN]]),
  ];
  return {
    pairs: ([table]) => iterate(table, entriesOf(machine, table)),
    ipairs: ([table]) => iterate(table, elementsOf(machine, table)?.map((value, index) => [index + 1, value]) ?? null),
    next([table, key]) {
      const entries = isKnownTable(table) && !isUnknown(key) ? entriesOf(machine, table) : null;
      const entry = entries?.[entries.findIndex(([each]) => each === key) + 1];
      return entry ?? [entries && !mayHaveMore(table) ? undefined : UNKNOWN];
    },
  };
}

function listFunctions(machine: Machine): Record<string, Native> {
  /** A list whose elements are all surely there. */
  const sureSequenceOf = (table: Value) => {
    const elements = sequenceOf(machine, table);
    return elements?.every((value) => truthOf(value) !== null) ? elements : null;
  };
  const rangeOf = (table: Value, from: Value = 1, to?: Value): Value[] | null => {
    const elements = sequenceOf(machine, table);
    const last = to ?? elements?.length;
    if (!elements || !isInteger(from) || !isInteger(last) || last - from >= limits.loopTurns) return null;
    return Array.from({ length: Math.max(0, last - from + 1) }, (_, index) => machine.get(table, from + index));
  };
  /** Gives a list new elements. If they are not known, neither is any of those that it had. */
  const refill = (table: Value, elements: Value[] | null): void => {
    const old = elementsOf(machine, table) ?? [];
    const length = Math.max(old.length, elements?.length ?? 0);
    if (machine.spend(length >> 2) && elements) {
      for (let index = 0; index < length; index++)
        if (elements[index] !== old[index]) machine.rawSet(table, index + 1, elements[index], -1);
      return;
    }
    // Those after a hole may move too.
    const places = entriesOf(machine, table)?.flatMap(([key]) => (isInteger(key) ? key : [])) ?? [];
    for (const place of new Set([1, ...places, UNKNOWN])) machine.rawSet(table, place, UNKNOWN, -1);
  };
  /** Null unless the order is sure: Lua's sort may put elements that compare as equal in any order. */
  const sorted = (elements: Value[], order: Value): Value[] | null => {
    const isBefore = (left: Value, right: Value) =>
      truthOf(order === undefined ? binary(machine, "<", left, right) : machine.call(order, [left, right])[0]);
    const result = elements.toSorted((left, right) => (isBefore(left, right) ? -1 : 1));
    return result.slice(1).every((value, at) => value === result[at] || isBefore(result[at], value)) ? result : null;
  };
  const changeUnknowably = (table: Value): Value[] => {
    refill(table, null);
    return [table];
  };
  const unpack: Native = ([table, from, to]) => {
    const known = from === undefined && to === undefined ? elementsOf(machine, table) : null;
    return rangeOf(table, from, to) ?? [...(known ?? []).slice(0, limits.loopTurns), UNKNOWN];
  };
  return {
    unpack,
    "table.unpack": unpack,
    "table.concat"([table, separator = "", from, to]) {
      const [texts, between] = [rangeOf(table, from, to)?.map(textOf), textOf(separator)];
      if (!texts || texts.includes(null) || between === null) return [UNKNOWN];
      const length = texts.reduce((sum, text) => sum + (text?.length ?? 0) + between.length, -between.length);
      return [length > machine.longestText ? UNKNOWN : boundedText(machine, texts.join(between))];
    },
    "table.insert"([table, ...rest]) {
      const [position, value] = rest;
      // The results of a call that is not followed end in an unknown value, which is no argument of its own.
      if (rest.length === 1 || (value === UNKNOWN && position !== UNKNOWN && !isInteger(position))) {
        const seen = elementsOf(machine, table) ?? [];
        const endsUnknown = isKnownTable(table) && table.isPartial && seen.at(-1) === UNKNOWN;
        if (isKnownTable(table) && hasHole(table, seen.length)) refill(table, null);
        else machine.rawSet(table, seen.length + 1, endsUnknown ? UNKNOWN : rest[0], -1);
        return [];
      }
      const elements = sequenceOf(machine, table);
      const fits = elements && isInteger(position) && position >= 1 && position <= elements.length + 1;
      refill(table, fits ? elements.toSpliced(position - 1, 0, value) : null);
      return [];
    },
    "table.remove"([table, given]) {
      const elements = sureSequenceOf(table);
      if (elements?.length === 0 && given === undefined) return [undefined];
      const position = given ?? elements?.length;
      const fits = elements && isInteger(position) && position >= 1 && position <= elements.length;
      refill(table, fits ? elements.toSpliced(position - 1, 1) : null);
      return [fits ? elements[position - 1] : UNKNOWN];
    },
    "table.sort"([table, order]) {
      const elements = sureSequenceOf(table);
      refill(table, elements && machine.spend(elements.length) ? sorted(elements, order) : null);
      return [];
    },
    "table.move": ([source, , , , target]) => changeUnknowably(target ?? source),
    "table.clear": ([table]) => changeUnknowably(table).slice(1),
    "vim.list_extend"([table, more, ...range]) {
      const [own, added] = [sequenceOf(machine, table), range.length === 0 ? sequenceOf(machine, more) : null];
      if (own && added) refill(table, [...own, ...added]);
      else machine.rawSet(table, UNKNOWN, UNKNOWN, -1);
      return [table];
    },
  };
}

function copyFunctions(machine: Machine): Record<string, Native> {
  const isRecord = (value: Value) => isKnownTable(value) && value.raw(1) === undefined;
  /** `depth` is how many levels of tables with the same key are merged too. */
  const merged = (tables: Value[], depth = 0): Table => {
    const table = machine.table();
    for (const source of tables) {
      for (const [key, value] of entriesOf(machine, source) ?? []) {
        const old = key === undefined ? undefined : table.raw(key);
        const isNested = depth > 0 && isRecord(old) && isRecord(value);
        machine.rawSet(table, key, isNested ? merged([old, value], depth - 1) : value, -1);
      }
      table.isPartial ||= !isKnownTable(source) || source.isPartial;
    }
    return table;
  };
  const extend =
    (depth: number): Native =>
    ([behaviour, ...tables]) => [merged(behaviour === "keep" ? tables.reverse() : tables, depth)];
  return {
    "table.freeze": ([table]) => [table],
    "table.clone": ([table]) => [merged([table])],
    "vim.deepcopy": ([table]) => [merged([table])],
    "vim.tbl_extend": extend(0),
    "vim.tbl_deep_extend": extend(limits.memberNesting),
  };
}

export function tableLibrary(machine: Machine): Record<string, Native> {
  return { ...iterators(machine), ...listFunctions(machine), ...copyFunctions(machine) };
}
