import { readProject } from "../load-project.ts";
import type { Documented, Module } from "../model/api.ts";
import { UserError } from "../model/diagnostic.ts";
import { nearNames } from "../model/nearest.ts";
import { allSubjects, idOf, lastPart } from "../model/walk.ts";
import { entryText, overviewText, shortText } from "../terminal/help.ts";
import { painter, terminalWidth, wantsColour } from "../terminal/style.ts";
import { type Invocation, usageError } from "./arguments.ts";
import { configReader, printProblems } from "./project.ts";

const SUGGESTIONS = 8;

/** Names that end like the one asked for, then those a slip away, then those that hold it. */
function suggestions(name: string, modules: Module[]): string[] {
  const ids = allSubjects(modules).map(({ subject }) => idOf(subject));
  const parts = name.split(/[.:]/).length;
  const byEnding = Map.groupBy(ids, (id) => id.split(/[.:]/).slice(-parts).join("."));
  const wanted = name.replaceAll(":", ".");
  const near = [wanted, ...nearNames(wanted, byEnding.keys())].flatMap((ending) => byEnding.get(ending) ?? []);
  const holding = (text: string) => ids.filter((id) => id.toLowerCase().includes(text.toLowerCase()));
  return [...new Set([...near, ...holding(name), ...(near.length > 0 ? [] : holding(lastPart(name)))])].slice(
    0,
    SUGGESTIONS,
  );
}

/** Its own reason, or that of the nearest owner that has one. */
function whyInternal(subject: Documented, modules: Module[]): string | undefined {
  if (!subject.internal) return undefined;
  const owners = allSubjects(modules).find((placed) => placed.subject === subject)?.owners ?? [];
  const owner = owners.find(({ internalBecause }) => internalBecause);
  return subject.internalBecause ?? (owner && `\`${idOf(owner)}\` is: ${owner.internalBecause}`);
}

export async function run(invocation: Invocation): Promise<number> {
  const [name, extra] = invocation.positionals;
  if (extra !== undefined) throw usageError("`moonbook show` takes one name. Give the project's path with --from.");
  const from = invocation.text("from");
  const { project, linker } = readProject(configReader(invocation, from === undefined ? [] : [from])());
  printProblems(project.diagnostics.filter(({ code }) => code === "syntax-error"));
  const screen = { width: terminalWidth(process.stdout), paint: painter(wantsColour(process.stdout)) };
  const subject = name === undefined ? undefined : linker.find(name, []);
  if (name !== undefined && !subject) {
    const near = suggestions(name, project.modules);
    const advice = near.length > 0 ? `Did you mean:\n  ${near.join("\n  ")}` : "`moonbook show` lists the modules.";
    const problem = near.some((id) => lastPart(id) === name)
      ? `Several things are called "${name}".`
      : `Nothing is documented as "${name}".`;
    throw new UserError(`${problem} ${advice}`);
  }
  if (!subject) console.log(overviewText(project.modules, screen));
  else if (invocation.has("short")) console.log(shortText(subject, screen));
  else console.log(entryText(subject, screen, whyInternal(subject, project.modules)));
  return 0;
}
