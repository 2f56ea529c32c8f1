// Turns one step of a test into code that stands alone.
import { isStandardGlobal } from "../../lua/standard-names.ts";
import type { Call, Candidate } from "../candidate.ts";
import { stringsIn, withCalleeRenamed } from "./code-text.ts";
import { spelling, wordsOf } from "./spelling.ts";
import type { Step, Value, Variable } from "./values.ts";

const RESULT_NAMES = ["result", "first"];
const MOST_LINES = 8;
const LONGEST_LINE = 100;

/** The steps that some steps need, with the values that they read. Null if they are too many, or one cannot be shown. */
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

/** The last step that calls something is what the example is about. Its result may show the effect of the statement just before. */
function callsOf(steps: Step[]): Call[] {
  const calling = steps.filter(({ calls }) => calls.length > 0);
  const [last, before] = calling.toReversed();
  const final = steps.at(-1) as Step;
  const showsEffect = final.result !== null && before?.result === null && before.order + 1 === last?.order;
  const roleOf = (step: Step, isOutermost: boolean): Call["role"] => {
    if (step === last && isOutermost) return "subject";
    return (step === last && step.form !== "block") || (step === before && showsEffect && isOutermost)
      ? "involved"
      : "setup";
  };
  const isCall = final.form === "call" || final.form === "first result";
  return [
    ...calling.flatMap((step) =>
      step.calls.map((call, at) => ({
        ...call,
        role: roleOf(step, at === 0),
        givesResult: isCall && call === final.calls[0] && step === final,
      })),
    ),
    ...(final.result === null ? [] : final.operators).map(
      (call): Call => ({ ...call, role: "involved", givesResult: false }),
    ),
  ];
}

/** `local x = f()` and `x --> 1` say no more than `f() --> 1`. */
function withResultInPlace(steps: Step[]): Step[] {
  const [binding, check] = steps.slice(-2);
  const [variable, another] = binding?.binds ?? [];
  const code = check?.reads[0]?.expression;
  if (!binding || !code || !variable || another || check.code !== variable.name) return steps;
  return [...steps.slice(0, -2), { ...binding, code, result: check.result, binds: [], form: "first result" }];
}

/** Tests shorten `list.sort` to `sort` or `S`, but an example should name the function. */
function withFullNames(steps: Step[], values: Value[]): Step[] {
  let named = steps;
  for (const { variable, shortFor, madeBy } of values) {
    if (shortFor === null || typeof madeBy === "string" || madeBy.binds.length > 1) continue;
    const others = named.filter(({ order }) => order !== madeBy.order);
    const renamed = others.map((step) => ({
      ...step,
      code: withCalleeRenamed(step.code ?? "", variable.name, shortFor),
    }));
    if (renamed.every(({ code }) => code !== null)) named = renamed;
  }
  return named;
}

function codeForFirstResult(steps: Step[], takenNames: string[]): string | null {
  const last = steps.at(-1) as Step;
  const name = RESULT_NAMES.find((each) => !takenNames.includes(each));
  if (last.form !== "first result" || last.result === null || !name) return null;
  return linesOf([...steps.slice(0, -1), { ...last, code: `local ${name} = ${last.code}\n${name}` }]).join("\n");
}

/** `loaders` are the calls of `require` that keep no result, which may be where its globals come from. */
export function candidateOf(targets: Step[], loaders: Step[], topics: string[]): Candidate | null {
  const alone = sliceOf(targets);
  const usesLoaded = ({ madeBy, variable }: Value) => madeBy === "outside" && !isStandardGlobal(variable.name);
  const slice = alone?.values.some(usesLoaded) ? sliceOf([...loaders, ...targets]) : alone;
  if (!slice) return null;
  const { values } = slice;
  const variables = new Set([...values.map(({ variable }) => variable), ...slice.steps.flatMap(({ binds }) => binds)]);
  const names = [...variables].map(({ name }) => name);
  const steps = withFullNames(withResultInPlace(slice.steps), values);
  const [lines, calls, requires] = [linesOf(steps), callsOf(steps), steps.flatMap((step) => step.requires)];
  const code = lines.join("\n");

  const usesLibrary = calls.length > 0 && (requires.length > 0 || values.some(usesLoaded));
  const isTooLong = lines.length > MOST_LINES || lines.some(({ length }) => length > LONGEST_LINE);
  const hasNamesakes = new Set(names).size < names.length;
  // Lua reads a line that opens with a bracket as a call of what ends the line before.
  const isAmbiguous = steps.slice(1).some((step) => step.code?.startsWith("("));
  const isUnfit = calls.some(touchesSystem) || spelling.privateMember.test(code) || checksSomethingElse(steps);
  if (!usesLibrary || isTooLong || hasNamesakes || isAmbiguous || isUnfit) return null;
  return {
    code,
    codeForFirstResult: codeForFirstResult(steps, names),
    line: (steps.findLast((step) => step.calls.length > 0) ?? (targets[0] as Step)).line,
    results: targets.flatMap(({ result }) => result ?? []),
    isTruthy: targets.at(-1)?.isTruthy ?? false,
    calls,
    requires,
    globals: values.flatMap(({ madeBy, variable }) => (madeBy === "outside" ? variable.name : [])),
    strings: stringsIn(requires.reduce((rest, { text }) => rest.replace(text, "nil"), code)),
    topics,
    omitsCalls: values.some((value) => omitsCallWith(value, slice.steps)),
  };
}

/** The result of the last call is put aside, and the checks that follow do not look at it. */
function checksSomethingElse(steps: Step[]): boolean {
  const last = steps.findLast(({ calls }) => calls.length > 0);
  if (last?.form !== "assignment" || last === steps.at(-1)) return false;
  return !steps.some(({ reads }) => reads.some(({ madeBy }) => madeBy === last));
}

function omitsCallWith(value: Value, steps: Step[]): boolean {
  const lastUse = steps.findLast(({ reads }) => reads.includes(value))?.order ?? 0;
  return value.passes.some((pass) => pass.order < lastUse && !steps.includes(pass));
}

function touchesSystem({ callee: { root, keys } }: Call): boolean {
  const name = keys.at(-1) ?? "";
  return root === "os" ? !/^(?:time|date|clock|getenv)$/.test(name) : spelling.touchesSystem.test(wordsOf(name));
}
