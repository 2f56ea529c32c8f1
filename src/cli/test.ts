import { resolve } from "node:path";
import type { Config } from "../config/options.ts";
import { collectExamples } from "../doctests/collect.ts";
import { contractChunks } from "../doctests/contracts.ts";
import { libraryOf } from "../doctests/library.ts";
import { type Outcome, Runner } from "../doctests/run.ts";
import { embeddedRuntime, externalRuntime } from "../doctests/runtimes.ts";
import { isInside, isLuaFile } from "../files/paths.ts";
import { ProjectFiles } from "../files/project-files.ts";
import { type Loaded, readProject } from "../load-project.ts";
import { findLayout } from "../sources/conventions.ts";
import { painter, wantsColour } from "../terminal/style.ts";
import { failureText, skipTexts, summaryText } from "../terminal/test-report.ts";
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
  const chunks = contractChunks(project.modules);
  const runtime = command
    ? externalRuntime(command, library, chunks, config)
    : embeddedRuntime(library, chunks, config.test);

  const outcomes: Outcome[] = [];
  try {
    for await (const outcome of new Runner(loaded, library, runtime).run(examples, invocation.has("all"))) {
      outcomes.push(outcome);
      if (outcome.status === "failed") console.log(`${failureText(outcome, painter(wantsColour(process.stdout)))}\n`);
    }
  } finally {
    await runtime.close();
  }
  const skips = skipTexts(outcomes);
  if (skips.length > 0) console.log(`${skips.join("\n")}\n`);
  console.log(summaryText(outcomes));
  return outcomes.some(({ status }) => status === "failed") ? 1 : 0;
}
