// What is known of a test's variables at one point of its run.
import type { Call, Candidate, Path } from "../candidate.ts";

/** A statement that was run. */
export interface Step {
  /** Counts up as steps are run. */
  order: number;
  line: number;
  /** Null if no example can show it. */
  code: string | null;
  /** What an assertion expects of its code. */
  result: string | null;
  isTruthy?: true | undefined;
  reads: Value[];
  /** The variables that it gives a value, and whether it says `local`. */
  binds: Variable[];
  isDeclaration: boolean;
  calls: Pick<Call, "callee" | "arguments">[];
  /** The metamethods that its operators may call. */
  operators: Step["calls"];
  /** What its code is: a call with all its results, a call cut to one result, an assignment, a loop or the like, or none. */
  form: "call" | "first result" | "assignment" | "block" | "other";
  requires: Candidate["requires"];
}

/** What a variable holds, from one assignment to the next. */
export interface Value {
  variable: Variable;
  /** `outside` for a global that the file does not set, and `unknown` for a parameter or the like. */
  madeBy: Step | "outside" | "unknown";
  /** The code of the call that made it, if that is all that its step does. */
  expression: string | null;
  path: Path | null;
  /** `m.f`, after `local f = m.f`. */
  shortFor: string | null;
  /** It as Lua, if it is a constant or a table of them. */
  literal: string | null;
  /** A function that the file itself defines. */
  isFunction: boolean;
  /** A number, a string, or a function that changes no variable. */
  isImmutable: boolean;
  /** It is or holds a function that changes variables, so that any use of it may. */
  hasEffects: boolean;
  /** The values that it was made from, which may change with it. */
  sources: Value[];
  changes: Step[];
  /** The steps that gave it to a call which is not thought to change it. */
  passes: Step[];
}

export class Variable {
  readonly name: string;
  value: Value;

  constructor(name: string, madeBy: Value["madeBy"]) {
    this.name = name;
    this.value = newValue(this, { madeBy, path: madeBy === "outside" ? { root: name, keys: [] } : null });
  }
}

export function newValue(variable: Variable, known: Partial<Value> = {}): Value {
  const nothing = {
    expression: null,
    path: null,
    shortFor: null,
    literal: null,
    isFunction: false,
    isImmutable: false,
    hasEffects: false,
  };
  return { variable, madeBy: "unknown", ...nothing, sources: [], changes: [], passes: [], ...known };
}

/** A module, a global or a member of one, which all tests have in common. */
export function isShared({ path }: Value): boolean {
  return path !== null && !path.keys.includes(null);
}

/** The variables that are visible at one place. Declaring one gives a new scope, so a function can keep its own. */
export class Scope {
  readonly #globals: Map<string, Variable>;
  readonly #locals: Variable[];

  constructor(globals = new Map<string, Variable>(), locals: Variable[] = []) {
    this.#globals = globals;
    this.#locals = locals;
  }

  with(variables: Variable[]): Scope {
    const visible = this.#locals.filter(({ name }) => !variables.some((each) => each.name === name));
    return new Scope(this.#globals, [...visible, ...variables]);
  }

  variable(name: string): Variable {
    const variable = this.#locals.findLast((each) => each.name === name) ?? this.#globals.get(name);
    if (variable) return variable;
    this.#globals.set(name, new Variable(name, "outside"));
    return this.variable(name);
  }
}
