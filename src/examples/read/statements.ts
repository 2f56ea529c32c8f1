// Follows a test's statements in the order in which they run, and offers each as an example.
import type { ParsedLua } from "../../lua/parse.ts";
import { asCall, type Expression, type Node, rangeOf, type Statement, sourceOf } from "../../lua/syntax.ts";
import type { Candidate } from "../candidate.ts";
import { type Check, checksOf, isAssertion } from "./assertions.ts";
import { codeOf } from "./code-text.ts";
import { type Effects, effectsOf, withSources } from "./effects.ts";
import { Expressions } from "./expressions.ts";
import { candidateOf } from "./snippet.ts";
import { spelling } from "./spelling.ts";
import { isShared, newValue, type Scope, type Step, type Value, Variable } from "./values.ts";

const MOST_RESULTS = 3;
/** Luau's interpolated strings use variables that the syntax tree does not show. */
const INTERPOLATION = /`[^`\n]*\{/;
/** The syntax tree has Luau's `a += 1` as `a = 1`. */
const COMPOUND_ASSIGNMENT = /^\w+\s*(?:[-+*/%^]|\.\.|\/\/)=/;
const DOTTED_NAME = /^[\w.]+$/;
const LEAVES_BLOCK = /^(?:Return|Break|Goto|Label)Statement$/;
const FAILED_RESULT = /^(?:nil|false), *["'[]/;

/** One run of a function's body, or of the file's own. */
export interface Frame {
  topics: string[];
  /** Nothing in it is an example, since a mock is in place or it is meant to fail. */
  isUnfit: boolean;
  /** The variables that it has given a value. */
  assigned: Set<Variable>;
  /** The changes that it has made to modules. */
  moduleChanges: Value[];
}

interface Binding {
  names: string[];
  values: Expression[];
  isLocal: boolean;
}

/** A statement that only gives variables their values. */
export function bindingOf(statement: Statement, { text }: ParsedLua): Binding | null {
  const isFunction = statement.type === "FunctionDeclaration";
  if (!isFunction && statement.type !== "LocalStatement" && statement.type !== "AssignmentStatement") return null;
  const [targets, values] = isFunction ? [[statement.identifier], [statement]] : [statement.variables, statement.init];
  const names = targets.flatMap((target) => (target?.type === "Identifier" ? target.name : []));
  const isLocal = isFunction ? statement.isLocal : statement.type === "LocalStatement";
  const updates = COMPOUND_ASSIGNMENT.test(sourceOf(statement, text));
  return names.length === targets.length && !updates ? { names, values, isLocal } : null;
}

/** Whether a step is likely to be about `nil, message`, which is how a call fails without raising an error. */
function mayBeFailure({ result, reads, binds }: Step): boolean {
  const namesError = ({ name }: Variable) => spelling.errorVariable.test(name);
  if (reads.some(({ variable }) => namesError(variable))) return true;
  if (result === null) return binds.some(namesError);
  const comesWithError = reads.some(({ madeBy }) => typeof madeBy === "object" && madeBy.binds.some(namesError));
  return FAILED_RESULT.test(result) || (comesWithError && /^(?:nil|false)$/.test(result));
}

export class Statements {
  readonly candidates: Candidate[] = [];
  readonly #parsed: ParsedLua;
  readonly #isTest: boolean;
  readonly #loaders: Step[] = [];
  #order = 0;
  /** The checks of the last candidate, as long as only such checks have come since. */
  #lastChecks: Step[] = [];

  constructor(parsed: ParsedLua, isTest: boolean) {
    this.#parsed = parsed;
    this.#isTest = isTest;
  }

  /** Gives the scope of the statements that follow. */
  run(statement: Statement, scope: Scope, frame: Frame): Scope {
    const expressions = new Expressions(this.#parsed, scope);
    const call = statement.type === "CallStatement" ? asCall(statement.expression) : null;
    if (call && isAssertion(call, expressions)) {
      const checks = checksOf(call, expressions);
      for (const check of checks) this.#check(check, expressions, frame);
      if (checks.length > 0) return scope;
      // What it calls may still change something. A function that it is given is meant to fail.
      const operands = [call.callee, ...call.args].filter(({ type }) => type !== "FunctionDeclaration");
      const effects = effectsOf(operands, expressions);
      this.#apply(this.#step(statement, effects, { code: null }), effects, frame);
      return scope;
    }
    this.#lastChecks = [];
    const binding = bindingOf(statement, this.#parsed);
    if (binding) return this.#bindAll(statement, binding, expressions, frame);
    const effects = effectsOf([statement], expressions);
    const step = this.#step(statement, effects);
    const isLoader = step.requires.length > 0 && step.reads.length === 0 && call !== null;
    if (isLoader) this.#loaders.push(step);
    else if (statement.type !== "FunctionDeclaration") this.#offer([step], frame);
    this.#apply(step, effects, frame);
    return scope;
  }

  #step(node: Node, effects: Effects, more: Partial<Step> = {}): Step {
    const { text, lines } = this.#parsed;
    const reads = [...effects.reads];
    const isScaffolding =
      ((effects.hasAssertion || effects.callsHelper) && this.#isTest) ||
      effects.mocks ||
      reads.some(({ variable }) => spelling.catchesErrors.test(variable.name));
    const isShown = more.code === undefined && !isScaffolding && !LEAVES_BLOCK.test(node.type);
    const code = isShown && !INTERPOLATION.test(sourceOf(node, text)) ? codeOf(node, this.#parsed) : null;
    const { calls, operators, requires } = effects;
    const form = "body" in node || "clauses" in node ? "block" : "init" in node ? "assignment" : "other";
    const place = { order: this.#order++, line: lines.lineAt(rangeOf(node)[0]) };
    return {
      ...place,
      code,
      result: null,
      reads,
      binds: [],
      isDeclaration: false,
      calls,
      operators,
      form,
      requires,
      ...more,
    };
  }

  #apply(step: Step, { changes, passes, mocks }: Effects, frame: Frame): void {
    for (const value of passes) value.passes.push(step);
    for (const value of withSources(changes)) {
      value.changes.push(step);
      value.isImmutable = false;
      if (isShared(value)) frame.moduleChanges.push(value);
    }
    if (mocks) frame.isUnfit = true;
  }

  /** Says whether the steps made a candidate. */
  #offer(steps: Step[], { isUnfit, topics }: Frame): boolean {
    if (isUnfit || (this.#isTest && steps.some(mayBeFailure))) return false;
    const candidate = candidateOf(steps, this.#loaders, topics);
    if (candidate) this.candidates.push(candidate);
    return candidate !== null;
  }

  #check({ actual, equals, result, isWhole, isTruthy }: Check, expressions: Expressions, frame: Frame): void {
    const effects = effectsOf(equals ? [actual, equals] : [actual], expressions);
    const step = this.#step(actual, effects, {
      result,
      isTruthy,
      form: asCall(actual) && !equals ? (isWhole ? "call" : "first result") : "other",
    });
    if (equals && step.code !== null) step.code += ` == ${codeOf(equals, this.#parsed)}`;
    const makers = new Set(this.#lastChecks.flatMap(({ reads }) => reads.map(({ madeBy }) => madeBy)));
    // Checks of several parts of one result make one example.
    const goesOn = step.calls.length === 0 && step.reads.some(({ madeBy }) => makers.has(madeBy));
    if (!goesOn) this.#lastChecks = this.#offer([step], frame) && step.calls.length === 0 ? [step] : [];
    else if (this.#lastChecks.length < MOST_RESULTS && this.#offer([...this.#lastChecks, step], frame)) {
      this.candidates.splice(-2, 1);
      this.#lastChecks.push(step);
    }
    this.#apply(step, effects, frame);
  }

  #bindAll(statement: Statement, binding: Binding, expressions: Expressions, frame: Frame): Scope {
    const { names, values, isLocal } = binding;
    const variables = names.map((name) => (isLocal ? new Variable(name, "unknown") : expressions.scope.variable(name)));
    const scope = isLocal ? expressions.scope.with(variables) : expressions.scope;
    const isList = isLocal && names.length > 1 && values.length === names.length;
    // An example may need only one of `local a, b = m.a, m.b`.
    if (isList && values.every(({ type }) => type === "MemberExpression" || type === "Identifier")) {
      for (const [at, value] of values.entries()) {
        const code = `local ${names[at]} = ${codeOf(value, this.#parsed)}`;
        this.#bind(
          value,
          [value],
          { binds: variables.slice(at, at + 1), isDeclaration: true, code },
          expressions,
          frame,
        );
      }
    } else this.#bind(statement, values, { binds: variables, isDeclaration: isLocal }, expressions, frame);
    return scope;
  }

  #bind(node: Node, values: Expression[], known: Partial<Step>, expressions: Expressions, frame: Frame): void {
    const isFunction = values.some(({ type }) => type === "FunctionDeclaration");
    // A function's own name is no variable that it needs.
    const unnamed = values.map((value) =>
      "identifier" in value && "body" in value ? { ...value, identifier: null } : value,
    );
    const effects = effectsOf(unnamed, expressions);
    const step = this.#step(node, effects, { ...known, ...(isFunction && { calls: [] }) });
    const hasEffects = (effects.hasFunction && effects.changes.size > 0) || step.reads.some((read) => read.hasEffects);
    const made = step.binds.map((variable, at) => {
      const value = values[at];
      const literal = value ? expressions.literalOf(value) : null;
      const member = value?.type === "MemberExpression" ? sourceOf(value, this.#parsed.text) : "";
      return newValue(variable, {
        madeBy: step,
        expression: value && asCall(value) ? codeOf(value, this.#parsed) : null,
        path: value ? expressions.pathTo(value) : null,
        shortFor: DOTTED_NAME.test(member) ? member : null,
        literal,
        isFunction: value?.type === "FunctionDeclaration",
        isImmutable: literal === null ? isFunction && !hasEffects : !literal.startsWith("{"),
        hasEffects,
        sources: step.reads,
      });
    });
    if (step.calls.length > 0) this.#offer([step], frame);
    // A function changes nothing until it is used, and then its sources change with it.
    if (isFunction) for (const value of effects.changes) value.isImmutable = false;
    else this.#apply(step, effects, frame);
    for (const value of made) {
      value.variable.value = value;
      if (!step.isDeclaration) frame.assigned.add(value.variable);
    }
  }
}
