import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { loadConfig, locateProject } from "../config/load.ts";
import type { Config, Options } from "../config/options.ts";
import { relativePath } from "../files/paths.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { someOf } from "../output/publish.ts";
import { formatProblems } from "../terminal/diagnostics.ts";
import type { Progress } from "../terminal/progress.ts";
import { harmlessLine, wantsColour } from "../terminal/style.ts";
import type { Invocation } from "./arguments.ts";

/** A path on the command line counts from the current folder if it exists there, and else from the project's. */
function pathInProject(path: string, root = "."): string {
  return existsSync(path) ? relativePath(root, path) : path;
}

/** The options that flags set, apart from those that name paths. */
export function flagOptions({ text, has }: Invocation): Options {
  return {
    title: text("title"),
    base: text("base"),
    site: text("site"),
    encoding: text("encoding"),
    private: has("private") || undefined,
    deps: has("deps") || undefined,
    cache: has("no-cache") ? false : undefined,
    sourcePages: has("no-source-pages") ? false : undefined,
  };
}

/** A function that reads the configuration, with the command line's flags on top. It works from any folder. */
export function configReader(invocation: Invocation, paths: string[], more: Options = {}): () => Config {
  const location = locateProject(paths);
  const examplesFrom = invocation.texts("examples-from")?.map((path) => pathInProject(path, location.root));
  const options = { ...location, ...flagOptions(invocation), examplesFrom, ...more };
  return () => loadConfig(options, "the command line");
}

/** `--out` counts from the current folder. So does the default, since the project may be one that is only read. */
export function outputFolder({ text }: Invocation, { root, out }: Config): string {
  return resolve(text("out") ?? (out === "site" ? out : resolve(root, out)));
}

export function printProblems(diagnostics: Diagnostic[]): void {
  const text = formatProblems(diagnostics, wantsColour(process.stderr));
  if (text) console.error(text);
}

/** A function that prints a warning which belongs to no file. */
export function warner(progress?: Progress): (message: string) => void {
  return (message) => {
    progress?.clear();
    console.error(`warning: ${harmlessLine(message)}`);
  };
}

export function printBuilt(what: string, out: string): void {
  const shownOut = relativePath(process.cwd(), out);
  const place = harmlessLine(shownOut.startsWith("../") ? out : shownOut);
  console.error(`Built ${what} into ${place} in ${process.uptime().toFixed(1)} s.`);
}

export function printEdited(paths: string[]): void {
  if (paths.length === 0) return;
  const names = someOf(paths.map((path) => relativePath(process.cwd(), path)));
  console.error(
    `Replaced what was edited since moonbook wrote it: ${harmlessLine(names)}. Make changes in the sources.`,
  );
}

export { exitOnSignals } from "../output/signals.ts";
