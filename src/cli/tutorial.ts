import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { ProjectFiles } from "../files/project-files.ts";
import { type Finding, UserError } from "../model/diagnostic.ts";
import { toDiagnostics } from "../model/place-findings.ts";
import { harmless } from "../terminal/style.ts";
import { createTutorial, LessonError } from "../tutorials/lesson.ts";
import { lessonMarkdown } from "../tutorials/markdown.ts";
import { type Invocation, oneOf, usageError } from "./arguments.ts";
import { configReader, printProblems } from "./project.ts";

export async function run(invocation: Invocation): Promise<number> {
  const format = oneOf("format", invocation.text("format") ?? "markdown", ["markdown", "json"]);
  const [file, extra] = invocation.positionals;
  if (file === undefined || extra !== undefined)
    throw usageError("Name one Lua file, as in `moonbook tutorial game.lua`.");
  if (!existsSync(file)) throw usageError(`${file} does not exist. Name a Lua file.`);
  const { wording, encoding } = configReader(invocation, [])();

  const findings: Finding[] = [];
  const path = realpathSync(resolve(file));
  const source = new ProjectFiles(dirname(path), {
    encoding,
    report: (finding) => findings.push({ ...finding, file }),
  }).read(path);
  printProblems(toDiagnostics(findings, {}, () => source));
  if (source === null) throw new UserError(`${file} could not be read as Lua source.`);
  try {
    const lesson = createTutorial(source, { fileName: basename(file), wording });
    const markdown = lessonMarkdown(lesson);
    process.stdout.write(format === "json" ? `${JSON.stringify(lesson, null, 2)}\n` : harmless(markdown));
    return 0;
  } catch (error) {
    throw error instanceof LessonError ? new LessonError(file, error.fault) : error;
  }
}
