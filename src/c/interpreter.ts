import { BUFFER_FUNCTIONS, isLuaApi, raisesError, UPVALUE_INDEX } from "./lua-api.ts";
import type { NativePlace } from "./module.ts";
import type { Program } from "./program.ts";
import type { Case, Expression, Statement, Variable } from "./syntax.ts";
import type { CFunction, CGlobal, Unit } from "./unit.ts";
import { type CValue, dereference, is, LUA_STATE, memberOf, oneOf, operate, truthOf, UNKNOWN } from "./value.ts";

/** Gives Lua's API a meaning while C code is followed. */
export interface Host<State> {
  /** `args` leaves out the `lua_State`. */
  callApi(name: string, args: CValue[], place: NativePlace): CValue;
  /** The `lua_State` went to a function that cannot be followed. */
  callUnknown(): void;
  assigned?(variable: string, value: CValue, depth: number): void;
  /** What a branch can change, so that the other branch can start from the same state. */
  save(): State;
  restore(state: State): void;
  /** One state that stands for those of two branches. Without this, the first does. */
  join?(state: State, other: State): State;
}

/** How a statement ends. Of two branches, the one that comes first here is the one that is carried on. */
const ENDINGS = ["next", "continue", "break", "return", "error"] as const;
type Ending = (typeof ENDINGS)[number];

interface Frame {
  unit: Unit;
  variables: Map<string, CValue>;
  /** What each `return` that was met gave. */
  results: CValue[];
  /** Brings back the state at the last of them. */
  resume?: () => void;
  /** Whether some path has returned already, so that what follows may not run. */
  mayHaveReturned: boolean;
}

const MAX_CALL_DEPTH = 24;

/** Follows the C functions that are given a `lua_State`. Where a condition is unknown, it follows both branches. */
export class Interpreter<State> {
  readonly #program: Program;
  readonly #host: Host<State>;
  readonly #globals = new Map<CGlobal, CValue>();
  readonly #calls: CFunction[] = [];
  readonly #frames: Frame[] = [];
  #steps: number;
  #openBranches = 0;
  #raised = false;

  constructor(program: Program, host: Host<State>, steps: number) {
    this.#program = program;
    this.#host = host;
    this.#steps = steps;
  }

  /** Whether the code that is being followed runs only under some condition. */
  get isConditional(): boolean {
    return this.#openBranches > 0 || this.#frames.some((frame) => frame.mayHaveReturned);
  }

  /** Whether the last call ended in a Lua error, whichever way its unknown conditions went. */
  get hasRaised(): boolean {
    return this.#raised;
  }

  /** Ends the running statement as a Lua error does. */
  raise(): void {
    this.#raised = true;
  }

  functionOf(value: CValue | undefined): CFunction | undefined {
    const found = is(value, "symbol") ? this.#program.find(value.name, value.unit) : undefined;
    return found?.kind === "function" ? found : undefined;
  }

  /** Throws a RangeError once the steps are used up. */
  call(target: CFunction | undefined, args: CValue[]): CValue {
    if (!target || this.#calls.includes(target) || this.#calls.length >= MAX_CALL_DEPTH) {
      this.#host.callUnknown();
      return UNKNOWN;
    }
    const frame = newFrame(target.unit);
    for (const [index, name] of target.params.entries()) frame.variables.set(name, args[index] ?? UNKNOWN);
    const hadRaised = this.#unlessRaised("next") === "error";
    this.#calls.push(target);
    this.#frames.push(frame);
    const endsInError = this.#run(target.body(), frame) === "error";
    // Where the last statement is an error, the caller goes on from an earlier `return`.
    if (endsInError) frame.resume?.();
    this.#raised = hadRaised || (endsInError && frame.results.length === 0);
    this.#calls.pop();
    this.#frames.pop();
    return oneOf(frame.results);
  }

  #run(statement: Statement, frame: Frame): Ending {
    if (this.#steps-- < 0) throw new RangeError("The C code takes too many steps");
    switch (statement.kind) {
      case "expression":
        this.#evaluate(statement.expression, frame);
        return this.#unlessRaised("next");
      case "variables":
        for (const variable of statement.variables) this.#set(variable.name, this.#initial(variable, frame), frame);
        return this.#unlessRaised("next");
      case "block":
        for (const each of statement.body) {
          const ending = this.#run(each, frame);
          if (ending !== "next") return ending;
        }
        return "next";
      case "if": {
        const truth = truthOf(this.#evaluate(statement.test, frame));
        if (this.#raised) return this.#unlessRaised("next");
        if (truth !== null) return this.#run(truth ? statement.yes : statement.no, frame);
        return this.#either(frame, [() => this.#run(statement.yes, frame), () => this.#run(statement.no, frame)]);
      }
      case "switch":
        return this.#switch(statement, frame);
      case "loop":
        return this.#loop(statement, frame);
      case "return": {
        const result = this.#evaluate(statement.value, frame);
        if (this.#raised) return this.#unlessRaised("return");
        const state = this.#host.save();
        frame.results.push(result);
        frame.resume = () => this.#host.restore(state);
        return "return";
      }
      case "goto":
        frame.results.push(UNKNOWN);
        return "return";
      default:
        return statement.kind;
    }
  }

  #unlessRaised(ending: Ending): Ending {
    const raised = this.#raised;
    this.#raised = false;
    return raised ? "error" : ending;
  }

  #switch({ subject, cases }: Extract<Statement, { kind: "switch" }>, frame: Frame): Ending {
    const run = (chosen: Case[]) =>
      afterBreak(this.#run({ kind: "block", body: chosen.flatMap(({ body }) => body) }, frame));
    const wanted = this.#evaluate(subject, frame);
    const labels = cases.map(({ value }) => value && this.#evaluate(value, frame));
    if ([wanted, ...labels].every((value) => value === null || typeof value === "number")) {
      const start = labels.indexOf(labels.includes(wanted) ? wanted : null);
      return run(start < 0 ? [] : cases.slice(start));
    }
    const branches = cases.filter(({ body }) => body.length > 0).map((each) => () => run([each]));
    return this.#either(frame, [...branches, () => "next"]);
  }

  #loop({ test, step, body, testsFirst }: Extract<Statement, { kind: "loop" }>, frame: Frame): Ending {
    const once = (): Ending => {
      const ending = this.#run(body, frame);
      if (ending !== "next" && ending !== "continue") return ending;
      this.#evaluate(step, frame);
      return "next";
    };
    const isEndless = test.kind === "literal" && test.value !== 0;
    let ending = testsFirst ? "next" : once();
    while (ending === "next") {
      const truth = isEndless ? null : truthOf(this.#evaluate(test, frame));
      if (truth === false) break;
      if (truth === null) {
        // After the first round, the variables that the loop changes are unknown. The second stands for all others.
        for (let round = 0; round < 2; round++) this.#either(frame, [() => "next", () => afterBreak(once())]);
        break;
      }
      ending = once();
    }
    return afterBreak(ending);
  }

  /** Follows each branch from the same state. Variables on which the branches that go on disagree become unknown. */
  #either(frame: Frame, branches: (() => Ending)[]): Ending {
    const [state, variables] = [this.#host.save(), frame.variables];
    if (this.#raised) return this.#unlessRaised("next");
    this.#openBranches++;
    const outcomes = branches.map((branch) => {
      this.#host.restore(state);
      frame.variables = new Map(variables);
      const ending = branch();
      return { ending, state: this.#host.save(), variables: frame.variables };
    });
    this.#openBranches--;
    const kept = outcomes.reduce((a, b) => (ENDINGS.indexOf(b.ending) < ENDINGS.indexOf(a.ending) ? b : a));
    for (const other of outcomes.filter(({ ending }) => ending === kept.ending)) {
      kept.state = this.#host.join?.(kept.state, other.state) ?? kept.state;
      for (const [name, value] of other.variables)
        kept.variables.set(name, oneOf([kept.variables.get(name) ?? value, value]));
    }
    frame.mayHaveReturned ||= outcomes.some(({ ending }) => ending === "return");
    this.#host.restore(kept.state);
    frame.variables = kept.variables;
    return kept.ending;
  }

  #choose(frame: Frame, test: CValue, yes: Expression, no: Expression): CValue {
    const truth = truthOf(test);
    if (truth !== null) return this.#evaluate(truth ? yes : no, frame);
    const values: CValue[] = [];
    const branchFor = (expression: Expression) => () => {
      values.push(this.#evaluate(expression, frame));
      return this.#unlessRaised("next");
    };
    if (this.#either(frame, [branchFor(yes), branchFor(no)]) === "error") this.raise();
    return oneOf(values);
  }

  #set(name: string, value: CValue, frame: Frame): void {
    frame.variables.set(name, value);
    this.#host.assigned?.(name, value, this.#calls.length);
  }

  #initial({ type, fields: ownFields, isArray, value }: Variable, frame: Frame): CValue {
    const fields = ownFields ?? frame.unit.structs.get(type);
    const build = (expression: Expression, asArray: boolean): CValue => {
      if (expression.kind !== "list") return this.#evaluate(expression, frame);
      const { items } = expression;
      if (asArray) return { kind: "pointer", items: items.map((item) => build(item.value, false)), offset: 0 };
      const struct = new Map<string, CValue>(fields?.map((name) => [name, 0]));
      for (const [index, item] of items.entries()) {
        struct.set(item.field ?? fields?.[index] ?? "", this.#evaluate(item.value, frame));
      }
      return { kind: "struct", fields: struct };
    };
    if (value) return build(value, isArray);
    return fields && !isArray ? { kind: "struct", fields: new Map() } : UNKNOWN;
  }

  #lookUp(name: string, { variables, unit }: Frame): CValue {
    const local = variables.get(name);
    if (local !== undefined) return local;
    const found = this.#program.find(name, unit);
    if (found?.kind !== "global") return { kind: "symbol", name, unit };
    if (!this.#globals.has(found)) {
      // It is unknown while its own initializer is evaluated, which may mention it.
      this.#globals.set(found, UNKNOWN);
      this.#globals.set(found, this.#initial(found.variable, newFrame(found.unit)));
    }
    return this.#globals.get(found) ?? UNKNOWN;
  }

  #evaluate(expression: Expression, frame: Frame): CValue {
    switch (expression.kind) {
      case "literal":
        return expression.value;
      case "name":
        return this.#lookUp(expression.name, frame);
      case "member":
        return memberOf(this.#evaluate(expression.object, frame), expression.name);
      case "choice":
        return this.#choose(frame, this.#evaluate(expression.test, frame), expression.yes, expression.no);
      case "unary":
        return this.#unary(expression, frame);
      case "binary":
        return this.#binary(expression, frame);
      case "assign":
        return this.#assign(expression, frame);
      case "call":
        return this.#callExpression(expression, frame);
      default:
        return UNKNOWN;
    }
  }

  #unary({ operator, operand }: Extract<Expression, { kind: "unary" }>, frame: Frame): CValue {
    if (operator === "sizeof") return UNKNOWN;
    const value = this.#evaluate(operand, frame);
    if (operator === "*") return dereference(value);
    if (operator !== "&") return UNKNOWN;
    if (operand.kind === "unary" && operand.operator === "*") return this.#evaluate(operand.operand, frame);
    if (typeof value === "object") return value;
    // Whoever gets a variable's address may change it.
    if (operand.kind === "name") frame.variables.set(operand.name, UNKNOWN);
    return UNKNOWN;
  }

  #binary({ operator, left, right }: Extract<Expression, { kind: "binary" }>, frame: Frame): CValue {
    if (operator === "/" && left.kind === "unary" && left.operator === "sizeof") {
      const array = this.#evaluate(left.operand, frame);
      return is(array, "pointer") ? array.items.length : UNKNOWN;
    }
    const first = this.#evaluate(left, frame);
    if (operator === "&&") return this.#choose(frame, first, right, { kind: "literal", value: 0 });
    if (operator === "||") return this.#choose(frame, first, { kind: "literal", value: 1 }, right);
    return operate(operator, first, this.#evaluate(right, frame));
  }

  #assign({ target, value, givesOldValue }: Extract<Expression, { kind: "assign" }>, frame: Frame): CValue {
    const old = givesOldValue ? this.#evaluate(target, frame) : null;
    const assigned = this.#evaluate(value, frame);
    if (target.kind === "name") this.#set(target.name, assigned, frame);
    else if (target.kind === "member") {
      const struct = dereference(this.#evaluate(target.object, frame));
      if (is(struct, "struct")) struct.fields.set(target.name, this.#openBranches > 0 ? UNKNOWN : assigned);
      this.#host.assigned?.(target.name, assigned, this.#calls.length);
    }
    return old ?? assigned;
  }

  #callExpression({ callee, args: written, place }: Extract<Expression, { kind: "call" }>, frame: Frame): CValue {
    const args = written.map((each) => this.#evaluate(each, frame));
    if (callee.kind === "name" && isLuaApi(callee.name)) {
      if (callee.name === "lua_upvalueindex") return UPVALUE_INDEX;
      if (args[0] !== LUA_STATE && !BUFFER_FUNCTIONS.includes(callee.name)) return UNKNOWN;
      if (raisesError(callee.name, args[1])) this.raise();
      return this.#host.callApi(callee.name, args.slice(1), place);
    }
    const takesState = args.includes(LUA_STATE);
    const target = takesState || callee.kind !== "name" ? this.#evaluate(callee, frame) : UNKNOWN;
    return takesState ? this.call(this.functionOf(target), args) : UNKNOWN;
  }
}

const newFrame = (unit: Unit): Frame => ({ unit, variables: new Map(), results: [], mayHaveReturned: false });

const afterBreak = (ending: Ending): Ending => (ending === "break" ? "next" : ending);
