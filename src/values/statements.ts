import { compileBody } from "../lua/compile.ts";
import type { Clause, FunctionTerm, Step } from "../lua/program.ts";
import { limits } from "../model/limits.ts";
import { environmentOf, evaluate, evaluateAll, evaluateBase, inDoubt, valueAt, variableIn } from "./expressions.ts";
import type { Machine } from "./machine.ts";
import { isInteger } from "./operators.ts";
import { type Closure, either, type Frame, isUnknown, Table, truthOf, UNKNOWN, type Value } from "./value.ts";

/** How a block ends: null at its end, and `may-leave` if a doubtful branch in it returns or breaks. */
type Exit = "return" | "break" | "continue" | `goto ${string}` | "may-leave" | null;
type StepOf<Kind extends Step["kind"]> = Step & { kind: Kind };

const bodies = new WeakMap<FunctionTerm, Step[]>();

function assign(machine: Machine, { targets, sites, values: terms }: StepOf<"assign">): void {
  const places = targets.map((target) =>
    target.kind === "index" ? [evaluateBase(machine, target.base), evaluate(machine, target.key)] : [],
  );
  const values = evaluateAll(machine, terms);
  for (const [index, target] of targets.entries()) {
    const value = valueAt(values, index);
    const site = sites[index] ?? -1;
    const from = variableIn(machine, terms[index]);
    const variable = variableIn(machine, target);
    const isComputed = target.kind === "index" && target.key.kind !== "constant";
    if (isComputed && machine.task.calls.length > 0 && value instanceof Table && value.slots)
      value.listedIn ??= places[index]?.[0];
    if (variable) machine.assign(variable, value, site, from);
    else if (target.kind !== "name") machine.set(places[index]?.[0], places[index]?.[1], value, site, from);
    else if (target.name !== "_ENV") machine.set(environmentOf(machine), target.name, value, site, from);
    else if (value instanceof Table) machine.task.frame.environment = value;
  }
}

function branch(machine: Machine, clauses: Clause[]): Exit {
  const { task } = machine;
  const exits: Exit[] = [];
  const { results } = task.frame;
  const earlierResults = results.length;
  let isDecided = false;
  for (const { test, body, span } of clauses) {
    const truth: boolean | null = isDecided ? false : test ? truthOf(evaluate(machine, test)) : true;
    isDecided ||= truth === true;
    if (truth === false && task.calls.length === 0) task.loader.deadSpans.push(span);
    const [isSure, before] = [truth === true && exits.length === 0, results.length];
    if (isSure) exits.push(runBlock(machine, body));
    else if (truth !== false) exits.push(inDoubt(machine, () => runBlock(machine, body)));
    // `joinResults` prefers the last `return`. Among the clauses of one `if`, the first is to win, so it goes last.
    if (test) results.splice(earlierResults, 0, ...results.splice(before));
  }
  const [first = null] = exits;
  if (isDecided && exits.every((exit) => exit === first)) return first;
  return exits.some((exit) => exit === "return" || exit === "break" || exit === "may-leave") ? "may-leave" : null;
}

/** The values of a loop's variables for each turn. Null where it cannot be told whether there is another. */
function* turnsOf(machine: Machine, step: Step): Generator<Value[] | null> {
  if (step.kind === "count") {
    const [first, last, stride = 1] = step.values.map((term) => evaluate(machine, term));
    if (!isInteger(first) || typeof last !== "number" || !isInteger(stride)) return yield null;
    for (let at = first; stride > 0 ? at <= last : at >= last; at += stride) yield [at];
  } else if (step.kind === "each") {
    const [iterator, state, start] = evaluateAll(machine, step.values);
    // Luau loops over a table itself.
    const isPlainTable = iterator instanceof Table && !iterator.isUnknown && !iterator.metatable?.raw("__call");
    const [next] = isPlainTable ? machine.call(machine.get(machine.globals, "pairs"), [iterator]) : [iterator];
    for (let values = machine.call(next, [state, start]); values[0] !== undefined; ) {
      yield isUnknown(values[0]) ? null : values;
      values = machine.call(next, [state, values[0]]);
    }
  } else if (step.kind === "while" || step.kind === "repeat") {
    if (step.kind === "repeat") yield [];
    for (;;) {
      const truth = truthOf(evaluate(machine, step.test));
      if (truth === (step.kind === "repeat")) return;
      yield truth === null ? null : [];
    }
  }
}

/** A loop that cannot be followed to its end has one last turn, with unknown values. */
function loop(machine: Machine, step: StepOf<"count" | "each" | "while" | "repeat">): Exit {
  const { frame } = machine.task;
  const names = "names" in step ? step.names : [];
  const { scope } = frame;
  const turn = (values: Value[]) => {
    frame.scope = scope;
    for (const [index, name] of names.entries()) machine.declare(name, valueAt(values, index));
    machine.depth++;
    const exit = runSteps(machine, step.body);
    machine.depth--;
    // The test after `until` still sees the body's locals.
    if (step.kind !== "repeat") frame.scope = scope;
    return exit;
  };
  let ending: Exit = null;
  let count = 0;
  for (const values of turnsOf(machine, step)) {
    if (values === null || ++count > limits.loopTurns || !machine.spend()) {
      const { isPastLoopLimit = false } = machine.task;
      machine.task.isPastLoopLimit = isPastLoopLimit || count > limits.loopTurns;
      inDoubt(machine, () => turn([UNKNOWN]));
      machine.task.isPastLoopLimit = isPastLoopLimit;
      break;
    }
    const exit = turn(values);
    if (exit === "return" || exit?.startsWith("goto")) ending = exit;
    if (ending || exit === "break" || (exit === "may-leave" && names.length === 0)) break;
  }
  frame.scope = scope;
  return ending;
}

function runStep(machine: Machine, step: Step): Exit {
  switch (step.kind) {
    case "local": {
      const values = evaluateAll(machine, step.values);
      const sources = step.values.map((term) => variableIn(machine, term));
      for (const [index, name] of step.names.entries())
        machine.declare(name, valueAt(values, index), step.sites[index], sources[index]);
      return null;
    }
    case "assign":
      assign(machine, step);
      return null;
    case "call":
      evaluate(machine, step.call);
      return null;
    case "return": {
      const values = evaluateAll(machine, step.values);
      machine.note(null, "", values[0], step.start, variableIn(machine, step.values[0]));
      machine.task.frame.results.push(values);
      return "return";
    }
    case "if":
      return branch(machine, step.clauses);
    case "do":
      return runBlock(machine, step.body);
    case "break":
    case "continue":
      return step.kind;
    case "goto":
      return `goto ${step.label}`;
    case "label":
      return null;
    default:
      return loop(machine, step);
  }
}

function runSteps(machine: Machine, steps: Step[]): Exit {
  const { task } = machine;
  let ending: Exit = null;
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index] as Step;
    if (task.frame.unit === task.loader) task.at = step.start;
    // The budget stops only called functions: a file's top level, and the body of a function on trial, run to their end.
    if (task.calls.length > (task.epoch === 0 ? 0 : 1) && !machine.spend()) {
      task.frame.results.push(machine.unknowns());
      return "return";
    }
    const exit = runStep(machine, step);
    if (exit === "may-leave") ending = exit;
    else if (exit) {
      const target = steps.findIndex((each) => each.kind === "label" && exit === `goto ${each.label}`);
      if (target < 0) return exit;
      // A jump back is a loop, of which one turn is followed.
      if (target < index) continue;
      if (task.calls.length === 0)
        task.loader.deadSpans.push([(steps[index + 1] as Step).start, (steps[target] as Step).start]);
      index = target;
    }
  }
  return ending;
}

function runBlock(machine: Machine, steps: Step[]): Exit {
  const { frame } = machine.task;
  const { scope } = frame;
  machine.depth++;
  const exit = runSteps(machine, steps);
  machine.depth--;
  frame.scope = scope;
  return exit;
}

/** Of several ways out, the last is the main one: those before it are guards. */
function joinResults(results: Value[][]): Value[] {
  const length = results.reduce((most, values) => Math.max(most, values.length), 0);
  return Array.from({ length }, (_, index) =>
    results.map((values) => valueAt(values, index)).reduceRight((main, other) => either(main, other)),
  );
}

/** Runs a file's or a function's statements in the running frame, and gives what they return. */
export function runBody(machine: Machine, steps: Step[]): Value[] {
  const { results } = machine.task.frame;
  if (runSteps(machine, steps) !== "return") results.push([]);
  return results.length === 1 ? (results[0] ?? []) : joinResults(results);
}

/** A function's body, which is compiled when it is first needed. */
export function stepsOf({ term, unit }: Closure): Step[] {
  const steps = bodies.get(term) ?? (term.body ? compileBody(term.body, unit.text, unit.program) : []);
  bodies.set(term, steps);
  return steps;
}

export function invoke(machine: Machine, closure: Closure, args: Value[]): Value[] {
  const { task } = machine;
  const { term, unit, scope, environment } = closure;
  const steps = stepsOf(closure);
  const [caller, at] = [task.frame, task.at];
  const rest = args.slice(term.params.length);
  const varargs = rest.length === 0 && args.at(-1) === UNKNOWN ? [UNKNOWN] : rest;
  task.frame = { unit, scope, environment, varargs, results: [] } satisfies Frame;
  task.calls.push(closure);
  machine.depth++;
  for (const [index, name] of term.params.entries()) machine.declare(name, valueAt(args, index));
  const results = runBody(machine, steps);
  machine.depth--;
  task.calls.pop();
  task.frame = caller;
  task.at = at;
  return results;
}
