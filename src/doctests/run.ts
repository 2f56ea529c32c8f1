import type { Loaded } from "../load-project.ts";
import { allItems } from "../model/walk.ts";
import type { Example } from "./collect.ts";
import { contractsOf } from "./contracts.ts";
import type { Job, JobResult } from "./job.ts";
import { isForLua51 } from "./library.ts";
import type { Runtime } from "./runtimes.ts";

export interface Problem {
  file: string;
  line: number;
  message: string;
  expected?: string;
  actual?: string;
}

export interface Outcome {
  example: Example;
  /** `ran`: it expects nothing, and raised no error. `blocked`: a module that it needs does not load. */
  status: "passed" | "failed" | "ran" | "skipped" | "unchecked" | "blocked";
  problems: Problem[];
  loadFailure?: JobResult["loadFailure"];
}

function mismatchProblem(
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

function problemsOf(result: JobResult, job: Job, chain: Example[], loaded: Loaded): Problem[] {
  const example = chain.at(-1) as Example;
  const linesBySegment = chain.flatMap(({ segments, lines }) =>
    segments.map(({ indexes }) => indexes.map((index) => lines[index] ?? 1)),
  );
  const { file, owner, lines } = example;
  const problems = result.failures.map(({ segment, actual }): Problem => {
    const { kind, text = "" } = job.segments[segment - 1]?.expect ?? {};
    const expected = kind === "error" ? `error: ${text}` : text;
    return {
      file,
      line: linesBySegment[segment - 1]?.at(-1) ?? 1,
      message: `The example of ${owner} gives something else.`,
      expected,
      actual,
    };
  });
  if (result.error !== undefined) {
    const line = linesBySegment.flat()[(result.errorLine ?? 0) - job.prelude.split("\n").length - 1] ?? lines[0] ?? 1;
    problems.push({ file, line, message: `The example of ${owner} failed: ${result.error}` });
  }
  return [...problems, ...result.mismatches.map((mismatch) => mismatchProblem(mismatch, example, loaded))];
}

/** Runs examples one by one, each in a fresh state. With `all`, also those that expect nothing. */
export async function* runExamples(
  examples: Example[],
  loaded: Loaded,
  names: string[],
  runtime: Runtime,
  all: boolean,
): AsyncGenerator<Outcome> {
  const contracts = contractsOf(loaded.project.modules);
  const isLua51 = isForLua51(loaded);
  let chain: Example[] = [];
  let environment: string[] = [];
  for (const example of examples) {
    if (chain[0] && chain[0].file !== example.file) [chain, environment] = [[], []];
    if (example.environment.length > 0) environment = example.environment;
    if (example.skip) {
      yield { example, status: "skipped", problems: [] };
      continue;
    }
    chain = example.continues ? [...chain, example] : [example];
    const expects = example.segments.some(({ expect }) => expect);
    if (example.segments.every(({ lines }) => lines.join("").trim() === "")) continue;
    if (!expects && !all) {
      yield { example, status: "unchecked", problems: [] };
      continue;
    }
    const job: Job = {
      segments: chain.flatMap((each) => each.segments.map((segment) => ({ ...segment, replay: each !== example }))),
      prelude: [loaded.config.test.setup, ...environment, ...chain.flatMap(({ setup }) => setup)].join("\n"),
      module: example.module,
      subject: example.subject,
      names,
      isLua51,
      contracts,
    };
    const result = await runtime.run(job);
    const problems = problemsOf(result, job, chain, loaded);
    const status = result.loadFailure ? "blocked" : problems.length > 0 ? "failed" : expects ? "passed" : "ran";
    yield { example, status, problems, loadFailure: result.loadFailure };
  }
}
