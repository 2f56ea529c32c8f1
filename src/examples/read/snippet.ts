// Turns one step of a test into code that stands alone.
import { isStandardGlobal } from "../../lua/standard-names.ts";
import type { Call, Candidate } from "../candidate.ts";
import { spelling } from "./spelling.ts";
import { isShared, type Step, type Value, type Variable } from "./values.ts";

export const MOST_LINES = 8;
const LONGEST_LINE = 100;

/** Every step that some steps need, with the values that they read. Null if they are too many, or one cannot be shown. */
function sliceOf(targets: Step[]): { steps: Step[]; values: Value[] } | null {
  // The set grows while it is walked.
  const steps = new Set(targets);
  const values = new Set<Value>();
  for (const step of steps) {
    if (step.code === null || steps.size > MOST_LINES) return null;
    for (const value of step.reads) {
      if (value.madeBy === "unknown" || value.changes.length > MOST_LINES) return null;
      if (value.madeBy !== "outside") steps.add(value.madeBy);
      for (const change of value.changes) steps.add(change);
      values.add(value);
    }
  }
  return { steps: [...steps].sort((left, right) => left.order - right.order), values: [...values] };
}

function withResult(code: string, result: string | null): string {
  if (result === null) return code;
  const line = `${code.slice(code.lastIndexOf("\n") + 1)} --> ${result}`;
  return `${code}${line.length > LONGEST_LINE ? "\n" : " "}--> ${result}`;
}

/** A variable that the test declared elsewhere, or not at all, is declared where it gets its value. */
function linesOf(steps: Step[]): string[] {
  const declared = new Set<Variable>();
  return steps.flatMap(({ code, result, binds, isDeclaration }) => {
    const lacksLocal = !isDeclaration && binds.some((variable) => !declared.has(variable));
    for (const variable of binds) declared.add(variable);
    return withResult(`${lacksLocal ? "local " : ""}${code}`, result).split("\n");
  });
}

/** The last step that calls something is what the example is about. Its result may show the effect of the one before. */
function callsOf(steps: Step[]): Call[] {
  const calling = steps.filter(({ calls }) => calls.length > 0);
  const [last, before] = calling.toReversed();
  const showsEffect = steps.at(-1)?.result !== null && before?.result === null;
  return calling.flatMap((step) =>
    step.calls.map((call, at): Call => {
      if (step === last) return { ...call, role: at === 0 ? "subject" : "involved" };
      return { ...call, role: step === before && showsEffect && at === 0 ? "involved" : "setup" };
    }),
  );
}

/** `local x = f()` and `x --> 1` say no more than `f() --> 1`. */
function inlined(steps: Step[]): Step[] {
  const [binding, check] = steps.slice(-2);
  const [variable, another] = binding?.binds ?? [];
  if (!binding || !check || !variable || another || check.code !== variable.name) return steps;
  const code = check.reads[0]?.expression;
  return code ? [...steps.slice(0, -2), { ...binding, code, result: check.result, binds: [] }] : steps;
}

/** `loaders` are the calls of `require` that keep no result, which may be where its globals come from. */
export function candidateOf(targets: Step[], loaders: Step[], topics: string[]): Candidate | null {
  const alone = sliceOf(targets);
  const usesLoaded = ({ madeBy, variable }: Value) => madeBy === "outside" && !isStandardGlobal(variable.name);
  const slice = alone?.values.some(usesLoaded) ? sliceOf([...loaders, ...targets]) : alone;
  if (!slice) return null;
  const { steps, values } = slice;
  const variables = new Set([...values.map(({ variable }) => variable), ...steps.flatMap(({ binds }) => binds)]);
  const names = [...variables].map(({ name }) => name);
  const [lines, calls] = [linesOf(inlined(steps)), callsOf(steps)];
  const code = lines.join("\n");
  const isTooLong = lines.length > MOST_LINES || lines.some(({ length }) => length > LONGEST_LINE);
  const hasNamesakes = new Set(names).size < names.length;
  if (calls.length === 0 || isTooLong || hasNamesakes || spelling.fixture.test(code)) return null;
  return {
    code,
    line: (steps.findLast((step) => step.calls.length > 0) as Step).line,
    results: targets.flatMap(({ result }) => result ?? []),
    calls,
    requires: steps.flatMap(({ requires }) => requires),
    globals: values.flatMap(({ madeBy, variable }) => (madeBy === "outside" ? variable.name : [])),
    topics,
    omitsCalls: values.some((value) => value.wasPassed && !isShared(value)),
  };
}
