import type { Loaded } from "../load-project.ts";
import type { Example } from "./collect.ts";
import { History } from "./history.ts";
import type { Job } from "./job.ts";
import { isForLua51, type Library } from "./library.ts";
import { mismatchProblem, type Problem, type Suspect, suspectsOf } from "./problems.ts";
import type { Runtime } from "./runtimes.ts";
import { codeOf, expectsFirmly, expectsSomething } from "./segments.ts";
import { unsteadySegments } from "./variation.ts";
import { Wants } from "./wants.ts";

export interface Outcome {
  example: Example;
  /** `ran`: it expects nothing, and raised no error. `unchecked`: it expects nothing, and was not run. */
  status: "passed" | "failed" | "ran" | "skipped" | "unchecked";
  problems: Problem[];
  /** Why it was skipped, unless its author said to. */
  reason?: string | undefined;
  lacksName?: boolean | undefined;
}

/** Such as `main.lua:12:`, or the `[C]:-1:` that an example has in its stead. */
const PLACE_IN_FILE = /(?:\(tail call\)|\S+):-?\d+:/;

/** Why a difference may be no fault, as far as its text tells. */
function doubtAbout({ expect, problem: { expected = "", actual = "" }, error }: Suspect): string | undefined {
  const rest = (text: string) => text.replace(/^"|"$/g, "").replace(PLACE_IN_FILE, "").trim();
  const isFromExample = /^"?(?:\[C\]|\(tail call\)|example):-?\d+:/.test(actual);
  if (isFromExample && rest(expected) === rest(actual)) return "It depends on its place in a file.";
  if (!expect?.isTentative) return undefined;
  const got = error === undefined ? actual.split("\n")[0]?.slice(0, 60) : "an error";
  return `It gives ${got} where a comment says ${expected}. If that is no mere remark, write it after \`-->\`.`;
}

const isGood = ({ status }: Outcome) => status === "passed" || status === "ran";

/** For an example that cannot fail, since its author did not write it to be run in this way. */
function excused(outcome: Outcome): Outcome {
  const [problem] = outcome.problems;
  return problem ? { ...outcome, status: "skipped", problems: [], reason: problem.message.split("\n")[0] } : outcome;
}

/** Runs examples, each in a fresh state, and judges what went wrong. */
export class Runner {
  readonly #loaded: Loaded;
  readonly #runtime: Runtime;
  readonly #wants: Wants;
  readonly #common: Pick<Job, "names" | "isLua51">;

  constructor(loaded: Loaded, library: Library, runtime: Runtime) {
    this.#loaded = loaded;
    this.#runtime = runtime;
    this.#wants = new Wants(loaded, library, runtime.isConfined);
    this.#common = { names: [...library.keys()], isLua51: isForLua51(loaded) };
  }

  /** With `all`, also those that expect nothing. */
  async *run(examples: Example[], all: boolean): AsyncGenerator<Outcome> {
    for (const inFile of Map.groupBy(examples, ({ file }) => file).values()) {
      let [chain, environment, history]: [Example[], string[], History] = [[], [], new History()];
      for (const example of inFile) {
        if (example.environment.length > 0) environment = example.environment;
        if (example.skip) {
          yield { example, status: "skipped", problems: [] };
          continue;
        }
        if (example.isTaken) {
          const isRun = all || expectsSomething(example);
          yield isRun ? excused(await this.#judge([example], [])) : { example, status: "unchecked", problems: [] };
          continue;
        }
        if (chain.at(-1)?.owner !== example.owner) history = new History();
        else if (!example.continues) history.add(chain);
        chain = example.continues ? [...chain, example] : [example];
        if (codeOf(example).trim() === "") {
          if (example.hasShell) yield { example, status: "skipped", problems: [], reason: "It is for a shell." };
        } else if (all || expectsFirmly(example)) yield await this.#aloneOrAfter(history, chain, environment);
        else if (expectsSomething(example) && this.#runtime.isConfined)
          yield excused(await this.#aloneOrAfter(history, chain, environment));
        else yield { example, status: "unchecked", problems: [] };
      }
    }
  }

  /**
   * Most examples stand alone, and an earlier block must not spoil those. The others are judged with the names that they
   * use. Some need more, such as a call of `setup`, but a failure after all that went before may be anybody's.
   */
  async #aloneOrAfter(history: History, chain: Example[], environment: string[]): Promise<Outcome> {
    const alone = await this.#judge(chain, environment);
    if (isGood(alone)) return alone;
    const [code, { isConfined }] = [chain.map(codeOf).join("\n"), this.#runtime];
    const names = history.replayFor(code, isConfined, alone.lacksName ? "imports" : "names");
    const withNames = names.length > 0 ? await this.#judge(chain, [...environment, ...names]) : alone;
    const everything = history.replayFor(code, isConfined, "everything");
    if (isGood(withNames) || everything.length === names.length) return withNames;
    const withEverything = await this.#judge(chain, [...environment, ...everything]);
    return isGood(withEverything) ? withEverything : withNames;
  }

  /** The last example of `chain` is judged, and goes on from the others. */
  async #judge(chain: Example[], before: string[]): Promise<Outcome> {
    const example = chain.at(-1) as Example;
    const job: Job = {
      ...this.#common,
      segments: chain.flatMap((each) => each.segments.map((segment) => ({ ...segment, replay: each !== example }))),
      prelude: [this.#loaded.config.test.setup, ...before, ...chain.flatMap(({ setup }) => setup)].join("\n"),
      module: example.module,
      subject: example.subject,
    };
    const result = await this.#runtime.run(job);
    const suspects = suspectsOf(result, job, chain);
    const causes = suspects.map((suspect) => this.#wants.causeOf(suspect, example, result.missing));
    // What comes after something that was wanting cannot be judged.
    const wanting = causes.find((cause) => cause?.skip);
    const judged = wanting ? suspects.slice(0, causes.indexOf(wanting)) : suspects;
    const rerun = async (variation: number) => suspectsOf(await this.#runtime.run({ ...job, variation }), job, chain);
    const unsteady = wanting && judged.length === 0 ? undefined : await unsteadySegments(result, suspects, rerun);

    const problems = judged.flatMap((suspect, at): Problem | Problem[] =>
      unsteady?.has(suspect.segment) || doubtAbout(suspect)
        ? []
        : { ...suspect.problem, hint: causes[at]?.hint ?? suspect.problem.hint },
    );
    const reason = wanting?.skip ?? unsteady?.values().next().value ?? judged.map(doubtAbout).find(Boolean);
    if (!wanting && !example.isTaken)
      problems.push(...result.mismatches.map((each) => mismatchProblem(each, example, this.#loaded)));
    if (problems.length > 0) return { example, status: "failed", problems };
    if (reason) return { example, status: "skipped", problems, reason, lacksName: wanting?.lacksName };
    return { example, status: expectsSomething(example) ? "passed" : "ran", problems };
  }
}
