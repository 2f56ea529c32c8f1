import type { Config } from "../config/options.ts";
import { type Loaded, readProject } from "../load-project.ts";
import type { Documented, Module } from "../model/api.ts";
import { UserError } from "../model/diagnostic.ts";
import { nearNames } from "../model/nearest.ts";
import { allSubjects, idOf, lastPart } from "../model/walk.ts";
import { someOf } from "../output/publish.ts";
import { entryText, overviewText, shortText } from "../terminal/help.ts";
import { harmlessLine, painter, terminalWidth, wantsColour } from "../terminal/style.ts";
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

/** `owner` is the installed package that the modules are from, if they are not the project's. */
function notFound(name: string, modules: Module[], owner?: string): UserError {
  const near = suggestions(name, modules);
  const where = owner ? ` in ${owner}` : "";
  const listed = modules.flatMap((module) => (module.internal ? [] : module.name));
  const whereToLook = owner ? `Its modules are ${someOf(listed)}.` : "`moonbook show` lists the modules.";
  const advice = near.length > 0 ? `Did you mean:\n  ${near.join("\n  ")}` : whereToLook;
  const problem = near.some((id) => lastPart(id) === name)
    ? `Several things are called "${name}"${where}.`
    : `Nothing is documented as "${name}"${where}.`;
  return new UserError(`${problem} ${advice}`);
}

function readOwn(config: Config): Loaded {
  const loaded = readProject(config);
  printProblems(loaded.project.diagnostics.filter(({ code }) => code === "syntax-error"));
  return loaded;
}

/** In the project, or else in the one installed package that owns the name. That needs no project. */
async function lookUp(name: string, config: Config): Promise<{ subject: Documented; modules: Module[] }> {
  let failure: UserError;
  let isInOwnModule = false;
  try {
    const { project, linker } = readOwn(config);
    const subject = linker.find(name, []);
    if (subject) return { subject, modules: project.modules };
    failure = notFound(name, project.modules);
    isInOwnModule = project.modules.some((module) => name.replaceAll(":", ".").startsWith(`${module.name}.`));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    failure = error;
  }
  const owner = (await import("../catalog/owner-of-name.ts")).readOwnerOf(name, config);
  if (!owner) throw failure;
  const { project, linker } = owner.loaded;
  const subject = linker.find(name, []);
  if (!subject) throw isInOwnModule ? failure : notFound(name, project.modules, owner.label);
  console.error(harmlessLine(`From the installed package ${owner.label}.`));
  return { subject, modules: project.modules };
}

export async function run(invocation: Invocation): Promise<number> {
  const [name, extra] = invocation.positionals;
  if (extra !== undefined) throw usageError("`moonbook show` takes one name. Give the project's path with --from.");
  const from = invocation.text("from");
  const config = configReader(invocation, from === undefined ? [] : [from])();
  const screen = { width: terminalWidth(process.stdout), paint: painter(wantsColour(process.stdout)) };
  if (name === undefined) {
    console.log(overviewText(readOwn(config).project.modules, screen));
    return 0;
  }
  const { subject, modules } = await lookUp(name, config);
  console.log(
    invocation.has("short") ? shortText(subject, screen) : entryText(subject, screen, whyInternal(subject, modules)),
  );
  return 0;
}
