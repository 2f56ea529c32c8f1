import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, posix, resolve } from "node:path";
import type { Config } from "../config/options.ts";
import { isLuaFile, relativePath } from "../files/paths.ts";
import { ProjectFiles } from "../files/project-files.ts";
import { type Finding, UserError } from "../model/diagnostic.ts";
import { toDiagnostics } from "../model/place-findings.ts";
import type { Lesson } from "../model/tutorial.ts";
import { Unique } from "../model/urls.ts";
import { findFiles } from "../sources/find.ts";
import { harmless } from "../terminal/style.ts";
import { readTutorials } from "../tutorials/collection.ts";
import { isMain } from "../tutorials/folder.ts";
import { createTutorial, LessonError } from "../tutorials/lesson.ts";
import { lessonMarkdown } from "../tutorials/markdown.ts";
import { type Invocation, oneOf, usageError } from "./arguments.ts";
import { configReader, printProblems } from "./project.ts";

function fromFile(file: string, { wording, encoding }: Config): Lesson {
  const findings: Finding[] = [];
  const path = realpathSync(resolve(file));
  const source = new ProjectFiles(dirname(path), {
    encoding,
    report: (finding) => findings.push({ ...finding, file }),
  }).read(path);
  printProblems(toDiagnostics(findings, {}, () => source));
  if (source === null) throw new UserError(`${file} could not be read as Lua source.`);
  try {
    return createTutorial(source, { fileName: basename(file), wording });
  } catch (error) {
    throw error instanceof LessonError ? new LessonError(file, error.fault) : error;
  }
}

function fromFolder(folder: string, config: Config): Lesson {
  const findings: Finding[] = [];
  const report = (finding: Finding) => void findings.push(finding);
  const files = new ProjectFiles(config.root, { encoding: config.encoding, report });
  const start = relativePath(config.root, resolve(folder));
  files.ignored.allow([start]);
  const isOwnMain = (file: string) => isMain(file) && posix.dirname(file) === start;
  const paths = findFiles(files, [start], { exclude: config.exclude, accepts: isLuaFile });
  if (!paths.some(isOwnMain)) throw usageError(`${folder} has no main.lua. Name a folder that has one, or a Lua file.`);
  const tutorial = readTutorials(paths, files, config, new Unique(), report).find(({ file }) => isOwnMain(file));
  printProblems(toDiagnostics(findings, {}, (file) => files.peek(file)));
  if (!tutorial) throw new UserError(`The main.lua of ${folder} could not be read as Lua source.`);
  return tutorial;
}

export async function run(invocation: Invocation): Promise<number> {
  const format = oneOf("format", invocation.text("format") ?? "markdown", ["markdown", "json"]);
  const [path, extra] = invocation.positionals;
  if (path === undefined || extra !== undefined)
    throw usageError("Name one Lua file or one folder, as in `moonbook tutorial game.lua`.");
  if (!existsSync(path)) throw usageError(`${path} does not exist. Name a Lua file, or a folder with main.lua.`);
  const config = configReader(invocation, [])();
  const lesson = statSync(path).isDirectory() ? fromFolder(path, config) : fromFile(path, config);
  process.stdout.write(format === "json" ? `${JSON.stringify(lesson, null, 2)}\n` : harmless(lessonMarkdown(lesson)));
  return 0;
}
