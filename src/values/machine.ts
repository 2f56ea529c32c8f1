import type { CallTerm } from "../lua/program.ts";
import { limits } from "../model/limits.ts";
import { change, globalConstantSeenBy, valueSeenBy } from "./load-order.ts";
import { adopt, share } from "./shared-tables.ts";
import {
  Closure,
  either,
  type Frame,
  isKnownTable,
  isMade,
  isUnknown,
  type Key,
  passesAllOn,
  settled,
  Table,
  UNKNOWN,
  type Unit,
  type Value,
  type Variable,
  type Write,
} from "./value.ts";

/** What belongs to one file's loading, or to one trial of a function. */
export interface Task {
  loader: Unit;
  /** The loader's own statement that is running. */
  at: number;
  frame: Frame;
  /** How many doubtful branches are open. */
  doubt: number;
  steps: number;
  /** The functions that are running. */
  calls: Closure[];
  /** The arguments of the loader's own last call. */
  given: Value[];
  epoch: number;
  /** A loop has passed its limit, and is taking one last turn for all the rest. */
  isPastLoopLimit?: boolean;
  /** The last field that a trial would have set in a table that the files made. */
  refused?: { table: Table; key: Key; value: Value };
}

const LONGEST_CHAIN = 20;
const MOST_WRITES_KEPT = 200;

/** The memory of the evaluated program: reading and writing fields and variables, and calling values. */
export class Machine {
  readonly globals = Object.assign(new Table(null, 0), { isShared: true });
  readonly longestText: number = limits.evaluatedText;
  task!: Task;
  /** How deep the evaluator's own recursion is. */
  depth = 0;
  /** The tables that code gives its objects as their metatable. */
  readonly metatables: Table[] = [];
  readonly #invoke: (closure: Closure, args: Value[]) => Value[];

  constructor(invoke: (machine: Machine, closure: Closure, args: Value[]) => Value[]) {
    this.#invoke = (closure, args) => invoke(this, closure, args);
  }

  /** Starts on a file's top level, or with a later `epoch`, on a trial of one of its functions. */
  start(unit: Unit, steps: number, epoch = 0): void {
    const frame = { unit, scope: null, environment: null, varargs: [unit.moduleName], results: [] };
    this.task = { loader: unit, at: 0, frame, doubt: 0, steps, calls: [], given: [], epoch };
  }

  /** Pays for work, and tells whether the budget allowed it. */
  spend(steps = 1): boolean {
    this.task.steps -= steps;
    if (this.task.steps <= 0) this.noteCut();
    return this.task.steps > 0;
  }

  /** Notes that a limit keeps the loading file's code from being followed. */
  noteCut(): void {
    const { loader, at, epoch } = this.task;
    if (epoch === 0) loader.cutAt ??= at;
  }

  /** A variable's value, as far as the running file can count on it. */
  valueOf(variable: Variable): Value {
    return this.task.epoch > 0 ? variable.value : valueSeenBy(this.task.loader, variable, variable.loader);
  }

  /** A table's own field, as far as the running file can count on it. */
  rawGet(table: Table, key: Key): Value {
    const slot = table.slots?.get(key);
    if (!slot || this.task.epoch > 0) return slot?.value;
    if (!table.isShared) return valueSeenBy(this.task.loader, slot, table.loader);
    return isMade(slot.value) || slot.writes.length === 0 ? slot.value : globalConstantSeenBy(this.task.loader, slot);
  }

  table(): Table {
    const table = new Table(this.task.loader, this.task.epoch);
    table.isDoubtful = this.task.doubt > 0;
    return table;
  }

  unknown(): Table {
    const table = this.table();
    table.isUnknown = true;
    return table;
  }

  /** A trial leaves alone what the files made, and trusts none of their constants: those may have changed by then. */
  isOutOfReach({ epoch }: { epoch: number }): boolean {
    return epoch !== this.task.epoch;
  }

  guess(table: Table, key: Key): Table {
    if (table === UNKNOWN) return UNKNOWN;
    table.guesses ??= new Map();
    let guess = table.guesses.get(key);
    if (!guess) {
      guess = new Table(this.task.loader, table.epoch);
      Object.assign(guess, { isUnknown: true, isShared: table.isShared, source: { table, key } });
      table.guesses.set(key, guess);
    }
    return guess;
  }

  get(base: Value, key: Value): Value {
    if (typeof base === "string") return this.get(this.globals.guesses?.get("string"), key);
    if (!(base instanceof Table) || key === undefined || isUnknown(key)) return UNKNOWN;
    const first = settled(base);
    let isPartial = false;
    let table: Value = first;
    for (let hops = 0; table instanceof Table && hops < LONGEST_CHAIN; hops++) {
      // Stubs and shims redefine the standard library, which must go on working.
      const standard = table.guesses?.get(key);
      const value = standard?.native ? standard : this.rawGet(table, key);
      if (value !== undefined) return typeof value !== "object" && this.isOutOfReach(table) ? UNKNOWN : settled(value);
      isPartial ||= table.isUnknown || table.isPartial || table.isShared || this.isOutOfReach(table);
      const handler: Value = settled(table.metatable?.raw("__index"));
      if (handler instanceof Closure) {
        const [result] = this.call(handler, [table, key]);
        if (result !== undefined && result !== UNKNOWN) return result;
        isPartial ||= result === UNKNOWN;
      }
      isPartial ||= table.metatable?.isUnknown ?? false;
      table = handler;
    }
    return isPartial ? this.guess(first, key) : undefined;
  }

  set(base: Value, key: Value, value: Value, site: number, from: Variable | null = null): void {
    const handler = base instanceof Table && key !== undefined && base.raw(key) === undefined && base.metatable;
    const intercept = handler ? handler.raw("__newindex") : undefined;
    if (intercept instanceof Closure) this.call(intercept, [base, key, value]);
    // Wherever a handler puts it, callers find it under the name that it was given.
    this.rawSet(base, key, value, site, from);
  }

  rawSet(base: Value, key: Value, value: Value, site: number, from: Variable | null = null): void {
    if (!(base instanceof Table) || key === undefined) return;
    const table = settled(base);
    if (this.isOutOfReach(table)) {
      this.task.refused = { table, key, value };
      return;
    }
    if (isUnknown(key)) {
      if (this.task.isPastLoopLimit && value instanceof Closure) this.noteCut();
      table.isPartial = true;
      return;
    }
    const write = this.note(table, key, value, site, from);
    if (value instanceof Table && isMade(value)) {
      if (table.isShared) share(value);
      const guess = table.guesses?.get(key);
      if (guess && !guess.native && guess !== value && !value.source) adopt(guess, value);
    }
    table.slots ??= new Map();
    const slot = table.slots.get(key) ?? (value === undefined ? undefined : { value: undefined, writes: [] });
    if (!slot || keepsOldValue(slot.value, value)) return;
    table.slots.set(key, slot);
    const isAlternative = this.task.doubt > 0 && slot.writes.length < MOST_WRITES_KEPT;
    if (!isAlternative && slot.writes.length > 0)
      slot.writes = slot.writes.filter(({ loader }) => loader !== write.loader).slice(0, MOST_WRITES_KEPT);
    if (value !== undefined) slot.writes.push(write);
    if (table.isShared) slot.value = this.#merged(slot.value, value);
    else change(slot, this.#merged(this.rawGet(table, key), value), this.task.loader, table.loader);
  }

  #merged(old: Value, value: Value): Value {
    return this.task.doubt > 0 ? either(old, value) : value;
  }

  declare(name: string, value: Value, site = -1, from: Variable | null = null): void {
    const { frame, epoch, loader } = this.task;
    frame.scope = { name, value, loader, outer: frame.scope, epoch, writes: [] };
    if (site >= 0) this.#bind(frame.scope, value, site, from);
  }

  assign(variable: Variable, value: Value, site: number, from: Variable | null): void {
    if (this.isOutOfReach(variable)) return;
    this.#bind(variable, value, site, from);
    if (!keepsOldValue(variable.value, value))
      change(variable, this.#merged(this.valueOf(variable), value), this.task.loader, variable.loader);
  }

  #bind(variable: Variable, value: Value, site: number, from: Variable | null): void {
    if (isMade(value) && !value.isInField && !this.isOutOfReach(value))
      value[this.task.calls.length > 0 ? "innerVariable" : "variable"] ??= variable.name;
    if (variable.writes.length < MOST_WRITES_KEPT)
      variable.writes.push(this.note(null, variable.name, value, site, from));
  }

  note(holder: Table | null, key: Key, value: Value, site: number, from: Variable | null): Write {
    const { frame, loader, at, epoch, given } = this.task;
    const isFirst =
      holder !== null &&
      typeof key === "string" &&
      !key.startsWith("_") &&
      isMade(value) &&
      !value.isInField &&
      value.epoch === epoch;
    if (isFirst) value.isInField = true;
    // An empty table is a namespace that a helper makes for the loader to fill.
    const isNamespace = holder === this.globals || (value instanceof Table && !value.slots);
    const isOthersWork =
      frame.unit !== loader && (holder?.loader !== loader || holder.isOthers) && !given.includes(holder ?? undefined);
    if (isOthersWork && holder && value instanceof Table && !value.slots) value.isOthers = holder !== this.globals;
    const isFiledAway = isOthersWork && !isNamespace;
    const write = {
      holder,
      key,
      value,
      unit: frame.unit,
      site,
      loader,
      loaderAt: at,
      from,
      isFirst,
      isFiledAway,
      isDoubtful: this.task.doubt > 0,
      inFunction: this.task.calls.length > 0,
    };
    if (epoch === 0 && site >= 0) keepAtSite(write);
    return write;
  }

  call(callee: Value, args: Value[], term?: CallTerm): Value[] {
    if (callee instanceof Closure) return this.#mayEnter(callee, args) ? this.#invoke(callee, args) : this.unknowns();
    if (!(callee instanceof Table)) return this.unknowns();
    if (callee.native) return callee.native(args, term);
    const handler = callee.metatable?.raw("__call");
    return handler instanceof Closure ? this.call(handler, [callee, ...args]) : this.unknowns();
  }

  /** The results of a call that is not followed. */
  unknowns(): Value[] {
    return [this.unknown(), UNKNOWN];
  }

  #mayEnter(closure: Closure, args: Value[]): boolean {
    const { calls, doubt, epoch, loader } = this.task;
    const isTooDeep = calls.length >= limits.callDepth || this.depth > limits.evaluationDepth;
    // With nothing known to end it, recursion would only use up the budget.
    const isBlindRecursion = doubt > 0 && calls.filter((each) => each === closure).length > (epoch === 0 ? 1 : 0);
    if (isTooDeep && doubt === 0) this.noteCut();
    const concernsLoader = () =>
      closure.loader === loader || args.some((arg) => isKnownTable(arg) && arg.loader === loader);
    return (
      closure.term.body !== null && !isTooDeep && !isBlindRecursion && (epoch === 0 || concernsLoader()) && this.spend()
    );
  }
}

/** Of what functions bind, only named fields, functions and tables can have documentation. */
function keepAtSite(write: Write): void {
  const { unit, site, holder, key, value, inFunction } = write;
  const mayBeDocumented = holder ? typeof key === "string" : value instanceof Closure || isKnownTable(value);
  const kept = unit.writes.get(site);
  if (kept && kept.length < MOST_WRITES_KEPT) kept.push(write);
  else if (!kept && inFunction && mayBeDocumented) unit.writes.set(site, [write]);
}

/** After `f = wrap(f)` or `M = seal(M)`, the old value is kept, since less is known of the new one. */
function keepsOldValue(old: Value, value: Value): boolean {
  const isMadeFromOld = isMade(value) && isMade(old) && (value.making?.args.includes(old) ?? false);
  if (old instanceof Closure) return isUnknown(value) || (passesAllOn(value) && isMadeFromOld);
  return isUnknown(value) && isMadeFromOld;
}
