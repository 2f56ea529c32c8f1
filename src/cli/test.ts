import { resolve } from "node:path";
import type { Config } from "../config/options.ts";
import { collectExamples } from "../doctests/collect.ts";
import { type Library, libraryOf } from "../doctests/library.ts";
import { type Outcome, type Problem, runExamples } from "../doctests/run.ts";
import { embeddedRuntime, externalRuntime } from "../doctests/runtimes.ts";
import { isInside, isLuaFile } from "../files/paths.ts";
import { ProjectFiles } from "../files/project-files.ts";
import { type Loaded, readProject } from "../load-project.ts";
import { findLayout } from "../sources/conventions.ts";
import { counted, harmless, painter, wantsColour } from "../terminal/style.ts";
import type { Invocation } from "./arguments.ts";
import { configReader, printProblems } from "./project.ts";

/** Paths choose the examples to run, but the examples still need the rest of the project. */
function loadWith(invocation: Invocation): Loaded {
  const chosen = configReader(invocation, invocation.positionals)();
  const whole = configReader(invocation, [], { root: chosen.root })();
  if (String(chosen.sources) === String(whole.sources)) return readProject(whole);
  const files = new ProjectFiles(chosen.root, { encoding: chosen.encoding });
  const [all, named] = [findLayout(whole, files), findLayout({ ...chosen, guides: chosen.sources }, files)];
  const hasLua = named.sources.some(isLuaFile);
  const guides = named.guides.filter((file) => !hasLua || !/\.txt$/i.test(file));
  const config: Config = { ...whole, sources: [...all.sources, ...named.sources], guides: [...all.guides, ...guides] };
  return readProject(config);
}

function problemText({ file, line, message, expected, actual }: Problem): string {
  const paint = painter(wantsColour(process.stdout));
  const value = (label: string, text: string | undefined) =>
    text === undefined ? [] : [`  ${label.padEnd(9)} ${harmless(text).replaceAll("\n", `\n${" ".repeat(12)}`)}`];
  return [
    `${paint("bold", `${file}:${line}`)}: ${paint("red", "failed")}: ${harmless(message)}`,
    ...value("expected:", expected),
    ...value("actual:", actual),
  ].join("\n");
}

function loadFailureText(
  [name, outcomes]: [string | undefined, Outcome[]],
  library: Library,
  isEmbedded: boolean,
): string {
  const { example, loadFailure } = outcomes[0] as Outcome;
  const where = library.get(name ?? "")?.file ?? `${example.file}:${example.lines[0]}`;
  const remedy = isEmbedded
    ? "If it needs C modules or another Lua, run with --lua COMMAND."
    : "Check that the interpreter can load it.";
  const cause = loadFailure?.message.split("\n")[0]?.replace(/:$/, "");
  return harmless(
    `${where}: the module ${name} cannot load, so ${counted(outcomes.length, "example")} did not run: ${cause}\n  ${remedy}`,
  );
}

function summary(outcomes: Outcome[]): string {
  const count = (status: Outcome["status"]) => outcomes.filter((outcome) => outcome.status === status).length;
  const more = [
    count("blocked") > 0 && `${counted(count("blocked"), "example")} could not run, and count as failed.`,
    count("ran") > 0 && `${counted(count("ran"), "example")} with no expectation ran without error.`,
    count("unchecked") > 0 &&
      `${counted(count("unchecked"), "skipped example")} had no expectation; --all runs those too.`,
    outcomes.length === 0 && "No examples were found. Write one as `f(1) --> 2` in a comment or a guide.",
  ];
  return [
    ...more.filter(Boolean),
    `${count("passed")} passed, ${count("failed") + count("blocked")} failed, ${count("skipped") + count("unchecked")} skipped`,
  ].join("\n");
}

export async function run(invocation: Invocation): Promise<number> {
  const loaded = loadWith(invocation);
  const { config, files, project } = loaded;
  printProblems(project.diagnostics.filter(({ code }) => /^(?:syntax|file|encoding)-/.test(code)));
  const paths = invocation.positionals.map((path) => resolve(path));
  const examples = collectExamples(loaded).filter(
    ({ file }) => paths.length === 0 || paths.some((path) => isInside(path, files.absolute(file))),
  );
  const library = libraryOf(loaded);
  const command = invocation.text("lua") ?? config.test.lua;
  const runtime = command ? externalRuntime(command, library, config) : embeddedRuntime(library, config.test);

  const outcomes: Outcome[] = [];
  try {
    for await (const outcome of runExamples(examples, loaded, [...library.keys()], runtime, invocation.has("all"))) {
      outcomes.push(outcome);
      for (const problem of outcome.problems) console.log(`${problemText(problem)}\n`);
    }
  } finally {
    await runtime.close();
  }
  const blocked = outcomes.filter(({ status }) => status === "blocked");
  for (const group of Map.groupBy(blocked, ({ loadFailure }) => loadFailure?.module))
    console.log(`${loadFailureText(group, library, !command)}\n`);
  console.log(summary(outcomes));
  return outcomes.some(({ status }) => status === "failed" || status === "blocked") ? 1 : 0;
}
