import type { Loaded } from "../load-project.ts";
import { allItems } from "../model/walk.ts";
import type { Example } from "./collect.ts";
import type { Job, JobResult } from "./job.ts";
import type { Expectation } from "./segments.ts";
import type { Trouble } from "./wants.ts";

export interface Problem {
  file: string;
  line: number;
  message: string;
  expected?: string;
  actual?: string;
  hint?: string | undefined;
}

/** A problem of a run, before it is known whether the example is to blame. */
export interface Suspect extends Trouble {
  /** 0 for the error that ended the run. */
  segment: number;
  problem: Problem;
  expect?: Expectation | undefined;
}

export function mismatchProblem(
  { id, param, expected, actual }: JobResult["mismatches"][number],
  example: Example,
  { project, files }: Loaded,
): Problem {
  const { source } = allItems(project.modules).find(({ subject }) => subject.id === id)?.subject ?? {};
  const { file = example.file, line = 1, comment = [line, line] } = source ?? {};
  const lines =
    files
      .peek(file)
      ?.split("\n")
      .slice(comment[0] - 1, comment[1]) ?? [];
  const namesIt = (text: string) =>
    param === undefined ? /return|[=-]>|^--:/.test(text) : text.split(/[^\w.]+/).includes(param);
  const at = [
    (text: string) => namesIt(text) && text.includes(expected.split(/\W/)[0] ?? "") && /@|:|>/.test(text),
    namesIt,
  ]
    .map((test) => lines.findIndex(test))
    .find((index) => index >= 0);
  const what = param === undefined ? "returned a value" : `was given a \`${param}\``;
  const message = `\`${id}\` ${what} that does not fit its documented type, in the example at ${example.file}:${example.lines[0]}.`;
  return { file, line: comment[0] + (at ?? 0), message, expected, actual };
}

/** The unmet expectations of a run, and the error that ended it. The last example of `chain` is the one on trial. */
export function suspectsOf(result: JobResult, job: Job, chain: Example[]): Suspect[] {
  const { file, owner, lines } = chain.at(-1) as Example;
  const linesBySegment = chain.flatMap(({ segments, lines }) =>
    segments.map(({ indexes }) => indexes.map((index) => lines[index] ?? 1)),
  );
  const suspects = result.failures.map(({ segment, actual, error, needs, isMisquoted }): Suspect => {
    const { expect } = job.segments[segment - 1] ?? {};
    const problem = {
      file,
      line: linesBySegment[segment - 1]?.at(-1) ?? 1,
      message: `The example of ${owner} gives something else.`,
      expected: `${expect?.kind === "error" ? "error: " : ""}${expect?.text}`,
      actual,
      hint: isMisquoted && "Only the quotes differ: the value is not a string.",
    };
    return { segment, problem, expect, error, needs };
  });
  const { loadFailure, error = loadFailure?.message, errorLine = 0, needs } = result;
  if (error === undefined) return suspects;
  const line = linesBySegment.flat()[errorLine - job.prelude.split("\n").length - 1] ?? lines[0] ?? 1;
  const message = loadFailure
    ? `The example of ${owner} did not run, since ${loadFailure.module} cannot load: ${error.split("\n")[0]?.replace(/:$/, "")}`
    : `The example of ${owner} failed: ${error}`;
  return [...suspects, { segment: 0, problem: { file, line, message }, error, needs }];
}
