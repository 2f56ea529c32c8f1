import type { CallTerm, FunctionTerm, Program, Span } from "../lua/program.ts";
import type { TokenStarts } from "../lua/token-places.ts";

/** `undefined` is nil. */
export type Value = undefined | boolean | number | string | Table | Closure;
export type Key = Exclude<Value, undefined>;

/** A file, and what loading it did. */
export interface Unit {
  path: string;
  moduleName: string;
  text: string;
  tokenStarts: TokenStarts;
  program: Program;
  /** What `require` gives. */
  result: Value;
  /** The values bound at each offset: by its top level's declarations, and in the functions that loading ran. */
  writes: Map<number, Write[]>;
  /** The variables in scope at the end of the file. */
  variables: Variable | null;
  /** Where its globals go. */
  environment: Table | null;
  /** The branches of its top level that loading surely does not take. */
  deadSpans: Span[];
  requires: Set<Unit>;
  /** The calls of its top level that are given a function. */
  calls: (Making & { at: number })[];
  /** The statement of its own at which a limit first cut its evaluation short. */
  cutAt: number | undefined;
}

/** One binding of a value to a field or a variable. */
export interface Write {
  /** Null for a local variable, and for what is returned. */
  holder: Table | null;
  key: Key;
  value: Value;
  /** The file whose code did it, and where. */
  unit: Unit;
  site: number;
  /** The file that was loading, and the statement of its own that it had come to. */
  loader: Unit;
  loaderAt: number;
  /** In `a = b`, the variable `b`. Constants have no identity, and are traced by this. */
  from: Variable | null;
  /** No field held the value before: this is its definition. */
  isFirst: boolean;
  inFunction: boolean;
  /** The loading file handed the value to another file's function, which stored it, as `registry.add(name, f)` does. */
  isFiledAway: boolean;
  /** It is in a branch that may not be taken. */
  isDoubtful: boolean;
}

/** A field or a variable. */
export interface Cell {
  value: Value;
  /** Once a file has changed what another made: the value that each file left, the latest last. */
  byLoader?: Map<Unit | null, Value>;
}

/** A scope is a chain of variables, so a function keeps just those that were declared before it. */
export interface Variable extends Cell {
  name: string;
  loader: Unit;
  outer: Variable | null;
  epoch: number;
  writes: Write[];
}

export interface Slot extends Cell {
  /** What may be there in the end: for each loading file, its last write and those of doubtful branches. */
  writes: Write[];
}

/** The call that made a value. `name` is the last part of the callee, as the code writes it. */
export interface Making {
  name: string;
  callee: Value;
  args: Value[];
}

export type Native = (args: Value[], call?: CallTerm) => Value[];

let madeSoFar = 0;

/** Whatever is made after this has a greater `serial`. */
export function lastSerial(): number {
  return madeSoFar;
}

abstract class Made {
  readonly serial = ++madeSoFar;
  /** The file that was loading when it was made. */
  loader: Unit | null;
  /** 0 while files load; each later trial of a function has a number of its own. */
  readonly epoch: number;
  /** Whether a field has held it. */
  isInField = false;
  /** The first variable of a file's top level that held it, unless a field did before. */
  variable: string | undefined;
  /** The first variable of a function that held it. */
  innerVariable: string | undefined;
  /** It came through a doubtful branch, so a test of it can go either way. */
  mayBeAbsent = false;
  making: Making | undefined;

  constructor(loader: Unit | null, epoch: number) {
    this.loader = loader;
    this.epoch = epoch;
  }
}

/** A table, or an unknown value: that may be anything, so it can take fields too. */
export class Table extends Made {
  slots: Map<Key, Slot> | undefined;
  metatable: Table | undefined;
  isUnknown = false;
  /** It may have fields that the evaluator did not see. */
  isPartial = false;
  /** It was made in a branch that may not be taken. */
  isDoubtful = false;
  /** It is reached through a global, so any file may add to it. */
  isShared = false;
  /** The loading file did not make it itself: it called another file's function, which keeps it in its own table. */
  isOthers = false;
  /** The table in which a function has put it under a computed key, as a registry does with its records. */
  listedIn: Value;
  /** The unknown values that were read from it. */
  guesses: Map<Key, Table> | undefined;
  /** Where an unknown value was read from. */
  source: { table: Table; key: Key } | undefined;
  /** The table that an unknown global turned out to be, when the file that defines it was loaded. */
  became: Table | undefined;
  /** The module outside the project that it stands for. */
  required: string | undefined;
  native: Native | undefined;
  /** What else an expression may have given in its place. */
  alternatives: Table[] | undefined;

  raw(key: Key): Value {
    return this.slots?.get(key)?.value;
  }
}

export class Closure extends Made {
  readonly term: FunctionTerm;
  readonly unit: Unit;
  readonly scope: Variable | null;
  readonly environment: Table | null;

  constructor(term: FunctionTerm, frame: Frame, loader: Unit, epoch: number) {
    super(loader, epoch);
    this.term = term;
    this.unit = frame.unit;
    this.scope = frame.scope;
    this.environment = frame.environment;
  }
}

/** One run of a file or a function. */
export interface Frame {
  unit: Unit;
  scope: Variable | null;
  environment: Table | null;
  varargs: Value[];
  /** What each `return` that was met gave. */
  results: Value[][];
}

/** An unknown value that needs no identity, such as a sum. It takes no fields. */
export const UNKNOWN: Table = Object.assign(new Table(null, -1), { isUnknown: true });

export function isUnknown(value: Value): value is Table & { isUnknown: true } {
  return value instanceof Table && value.isUnknown;
}

export function isKnownTable(value: Value): value is Table & { isUnknown: false } {
  return value instanceof Table && !value.isUnknown;
}

export function isMade(value: Value): value is Table | Closure {
  return typeof value === "object" && value !== UNKNOWN;
}

/** A function that takes only `...`, as a wrapper does. */
export function passesAllOn(value: Value): value is Closure & { term: { isVariadic: true } } {
  return value instanceof Closure && value.term.isVariadic && value.term.params.length === 0;
}

export function settled<Some extends Value>(value: Some): Some | Table {
  return value instanceof Table && value.became ? settled(value.became) : value;
}

/** Null when it is not known. */
export function truthOf(value: Value): boolean | null {
  if (typeof value !== "object") return value !== undefined && value !== false;
  return value.mayBeAbsent || isUnknown(value) ? null : true;
}

/** How much a value tells of an API. */
function worth(value: Value): number {
  if (!isMade(value)) return 0;
  if (value instanceof Closure) return 3;
  if (value.native) return 4;
  return value.isUnknown && !value.slots ? 1 : value.slots || value.metatable ? 3 : 2;
}

/** Stands for two values of which the code takes one: the one that tells more, or else the first. */
export function either(first: Value, second: Value): Value {
  if (first === second) return first;
  const [chosen, other] = worth(second) > worth(first) ? [second, first] : [first, second];
  if (!isMade(chosen)) return UNKNOWN;
  if (truthOf(other) !== true) chosen.mayBeAbsent = true;
  if (chosen instanceof Table && other instanceof Table) {
    chosen.isPartial = true;
    if (chosen.epoch > 0) chosen.alternatives = [...(chosen.alternatives ?? []).slice(-8), other];
  }
  return chosen;
}

export function variableNamed(scope: Variable | null, name: string): Variable | null {
  let variable = scope;
  while (variable && variable.name !== name) variable = variable.outer;
  return variable;
}

/** The values at 1, 2, 3 and so on. */
export function listOf(table: Table): Value[] {
  const list: Value[] = [];
  for (let value = table.raw(1); value !== undefined; value = table.raw(list.length + 1)) list.push(value);
  return list;
}

/** The keys by which an unknown value was read, and what the first was read from. */
export function trailOf(table: Table): { root: Table; keys: string[] } {
  const keys: string[] = [];
  let root = table;
  for (; root.source; root = root.source.table) keys.push(String(root.source.key));
  return { root, keys: keys.reverse() };
}
