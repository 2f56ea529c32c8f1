import type { CallTerm, TableTerm, Term } from "../lua/program.ts";
import type { Machine } from "./machine.ts";
import { binary, unary } from "./operators.ts";
import {
  Closure,
  either,
  isMade,
  isUnknown,
  lastSerial,
  settled,
  Table,
  truthOf,
  UNKNOWN,
  type Value,
  type Variable,
  variableNamed,
} from "./value.ts";

/** The table that the running code's globals are in. */
export function environmentOf(machine: Machine): Table {
  const { scope, environment } = machine.task.frame;
  const local = variableNamed(scope, "_ENV")?.value;
  return local instanceof Table && isMade(local) ? local : (environment ?? machine.globals);
}

export function variableIn(machine: Machine, term: Term | undefined): Variable | null {
  return term?.kind === "name" ? variableNamed(machine.task.frame.scope, term.name) : null;
}

function read(machine: Machine, name: string): Value {
  const variable = variableNamed(machine.task.frame.scope, name);
  if (variable) {
    const value = machine.valueOf(variable);
    return !isMade(value) && machine.isOutOfReach(variable) ? UNKNOWN : settled(value);
  }
  const environment = environmentOf(machine);
  if (name === "_ENV") return environment;
  if (name === "_G") return machine.globals;
  const own = environment === machine.globals ? undefined : environment.raw(name);
  return own ?? machine.get(machine.globals, name);
}

/** What is about to be indexed cannot be nil, so something unseen must have set it. */
export function evaluateBase(machine: Machine, term: Term): Value {
  if (term.kind !== "index") return evaluate(machine, term);
  const [base, key] = [evaluateBase(machine, term.base), evaluate(machine, term.key)];
  return machine.get(base, key) ?? (base instanceof Table && key !== undefined ? machine.guess(base, key) : UNKNOWN);
}

function construct(machine: Machine, { fields, isCut }: TableTerm): Table {
  const { task } = machine;
  const [table, doubt] = [machine.table(), task.doubt];
  table.isPartial = isCut;
  let length = 0;
  for (const field of fields) {
    const key = field.key && evaluate(machine, field.key);
    const isOpenEnd = key === null && field === fields.at(-1);
    const values = isOpenEnd ? evaluateAll(machine, [field.value]) : [evaluate(machine, field.value)];
    // However doubtful the branch, a table that is made in it has all of its fields.
    task.doubt = 0;
    for (const value of values)
      machine.rawSet(table, key === null ? ++length : key, value, field.site, variableIn(machine, field.value));
    task.doubt = doubt;
  }
  return table;
}

function calleeName({ callee, method }: CallTerm): string {
  if (method !== null) return method;
  if (callee.kind === "call") return calleeName(callee);
  if (callee.kind === "index" && callee.key.kind === "constant") return String(callee.key.value);
  return callee.kind === "name" ? callee.name : "";
}

/** A class library may be given the table that is to become the class. */
function isFilledIn(machine: Machine, result: Table | Closure, args: Value[]): boolean {
  return result instanceof Table && args.lastIndexOf(result) > 0 && !machine.isOutOfReach(result);
}

function call(machine: Machine, term: CallTerm): Value[] {
  const head = evaluateBase(machine, term.callee);
  const callee = term.method === null ? head : machine.get(head, term.method);
  const args = evaluateAll(machine, term.args);
  if (term.method !== null) args.unshift(head);
  if (machine.task.frame.unit === machine.task.loader) machine.task.given = args;
  const before = lastSerial();
  const results = machine.call(callee, args, term);
  const [result] = results;
  const { loader, frame, calls, at } = machine.task;
  if (calls.length === 0 && args.some((arg) => arg instanceof Closure))
    loader.calls.push({ name: calleeName(term), callee, args, at });
  const isNew =
    isMade(result) && (result.serial > before ? result.loader === loader : isFilledIn(machine, result, args));
  // The loader's own call tells most, since that is where a class names its parent.
  if (isNew && frame.unit === loader && !(callee instanceof Table && callee.native))
    result.making ??= { name: calleeName(term), callee, args };
  return results;
}

/** Runs work that the code may or may not do. */
export function inDoubt<Result>(machine: Machine, work: () => Result): Result {
  machine.task.doubt++;
  const result = work();
  machine.task.doubt--;
  return result;
}

function logical(machine: Machine, operator: "and" | "or", left: Value, rightTerm: Term): Value {
  const truth = truthOf(left);
  if (truth !== null) return truth === (operator === "or") ? left : evaluate(machine, rightTerm);
  const right = inDoubt(machine, () => evaluate(machine, rightTerm));
  if (operator === "and") return truthOf(right) === false ? right : either(right, false);
  // What is known of the left side is as good as the fallback.
  return isMade(left) && !isUnknown(left) ? left : either(left, right);
}

function evaluateTerm(machine: Machine, term: Term): Value {
  switch (term.kind) {
    case "constant":
      return term.value ?? undefined;
    case "unknown":
      return UNKNOWN;
    case "varargs":
      return machine.task.frame.varargs[0];
    case "name":
      return read(machine, term.name);
    case "index":
      return machine.get(evaluateBase(machine, term.base), evaluate(machine, term.key));
    case "unary":
      return unary(machine, term.operator, evaluate(machine, term.operand));
    case "binary": {
      const left = evaluate(machine, term.left);
      if (term.operator === "and" || term.operator === "or") return logical(machine, term.operator, left, term.right);
      return binary(machine, term.operator, left, evaluate(machine, term.right));
    }
    case "function":
      return new Closure(term, machine.task.frame, machine.task.loader, machine.task.epoch);
    case "table":
      return construct(machine, term);
    case "call":
      return call(machine, term)[0];
  }
}

export function evaluate(machine: Machine, term: Term): Value {
  machine.depth++;
  machine.task.steps--;
  const value = evaluateTerm(machine, term);
  machine.depth--;
  return value;
}

/** A list of expressions, of which the last gives all of its values. */
export function evaluateAll(machine: Machine, terms: Term[]): Value[] {
  const values: Value[] = [];
  for (let index = 0; index < terms.length; index++) {
    const term = terms[index] as Term;
    const givesSeveral = term.kind === "varargs" || (term.kind === "call" && !term.isTruncated);
    if (index < terms.length - 1 || !givesSeveral) values.push(evaluate(machine, term));
    else {
      machine.depth++;
      const rest = term.kind === "call" ? call(machine, term) : machine.task.frame.varargs;
      machine.depth--;
      machine.spend(rest.length);
      values.push(...rest);
    }
  }
  return values;
}

/** A list that ends in an unknown value may go on. */
export function valueAt(values: Value[], index: number): Value {
  return index < values.length || values.at(-1) !== UNKNOWN ? values[index] : UNKNOWN;
}
