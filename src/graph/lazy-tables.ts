import { matchesInCode } from "../lua/token-places.ts";
import { lastPart } from "../model/walk.ts";
import { Closure, isKnownTable, isMade, type Table, type Unit, type Value, variableNamed } from "../values/value.ts";
import type { World } from "../values/world.ts";
import { asMadeTable, fieldWrites } from "./fields.ts";
import { closureOf } from "./forwarding.ts";
import { spelling } from "./spelling.ts";

/** A key that no code names. */
export const UNNAMED_KEY = "\0";
const INDEXED_NAME = /\b\w+(?=\[)/g;
const QUOTED_NAME = /(["'])[\w./-]+\1/g;
const NAME = /\b[a-z_]\w*/gi;

/** What a module's `__index` function hands out. It is found by asking for the keys that the function may know. */
export interface LazyContent {
  /** The file's own tables that it reads from. */
  proxied: Table[];
  fields: Map<string, Value>;
}

function firstFunctionOf(table: Table, missingIn: Table) {
  return fieldWrites(table).find(
    ({ key, value }) => closureOf(value) && !key.startsWith("_") && missingIn.raw(key) === undefined,
  );
}

/** The tables in the variables that a function names, and that the functions in those variables name. */
function tablesNamedBy(closure: Closure, seen = new Set<Value>()): Table[] {
  return [...new Set(matchesInCode(closure.unit, NAME, closure.term.span).map(({ match }) => match))].flatMap(
    (name) => {
      const value = variableNamed(closure.scope, name)?.value;
      if (seen.has(value)) return [];
      seen.add(value);
      if (value instanceof Closure) return value.unit === closure.unit ? tablesNamedBy(value, seen) : [];
      return isKnownTable(value) ? value : [];
    },
  );
}

/** The modules that a lazy package may load: its own, and those that its file names. */
function modulesNear(unit: Unit, world: World): { named: Unit[]; children: Unit[] } {
  const quoted = new Set(matchesInCode(unit, QUOTED_NAME).map(({ match }) => match.slice(1, -1)));
  const others = world.units.filter((other) => other !== unit);
  return {
    named: others.filter((other) => quoted.has(other.moduleName) || unit.requires.has(other)),
    children: others.filter(({ moduleName }) => moduleName === `${unit.moduleName}.${lastPart(moduleName)}`),
  };
}

export function lazyContentOf(table: Table, unit: Unit, world: World): LazyContent | undefined {
  const index = table.metatable?.raw("__index");
  if (!(index instanceof Closure)) return undefined;
  const indexed = new Set(matchesInCode(index.unit, INDEXED_NAME, index.term.span).map(({ match }) => match));
  const isProxied = (source: Table) => {
    const sample = source.loader === unit ? firstFunctionOf(source, table) : undefined;
    const answer = sample && world.lookUp(table, sample.key);
    const isWrapped = answer instanceof Closure && answer.epoch > 0 && indexed.has(source.variable ?? "");
    const isLoader = sample?.value instanceof Closure && sample.value.term.params.length === 0;
    return sample !== undefined && (answer === sample.value || (isWrapped && !isLoader));
  };
  const sources = tablesNamedBy(index).filter((source) => source !== table);
  const proxied = sources.filter(isProxied);

  const { named, children } = modulesNear(unit, world);
  // Asking for a key costs a trial, so a module's keys are asked for only if its first function is handed out.
  const isHandedOut = (source: Table) => {
    const sample = firstFunctionOf(source, table);
    return sample !== undefined && world.lookUp(table, sample.key) === sample.value;
  };
  const keyed = [
    ...sources.filter((source) => !proxied.includes(source)),
    ...named.flatMap(({ result }) => asMadeTable(result) ?? []).filter(isHandedOut),
  ];
  const keys = [
    ...[...children, ...named].map(({ moduleName }) => lastPart(moduleName)),
    ...keyed.flatMap((source) => fieldWrites(source).map(({ key }) => key)),
  ];
  // A function that answers every key with something new, as a command runner does, has no list of fields.
  const anyAnswer = world.lookUp(table, UNNAMED_KEY);
  const answersAnyKey = closureOf(anyAnswer) !== undefined || isKnownTable(anyAnswer);
  const fields = new Map<string, Value>();
  for (const key of new Set(keys)) {
    if (spelling.privateName.test(key) || table.raw(key) !== undefined) continue;
    const value = world.lookUp(table, key);
    const isKnown = closureOf(value) || isKnownTable(value) || (isMade(value) && value.loader?.result === value);
    if (isMade(value) && isKnown && (value.epoch === 0 || !answersAnyKey)) fields.set(key, value);
  }
  return { proxied, fields };
}
