import { readFileSync } from "node:fs";
import type { Config } from "../config/options.ts";
import { asJson, type Change, type Comparison, compare } from "../diff/compare.ts";
import { FETCH_HISTORY } from "../diff/git.ts";
import { History } from "../diff/history.ts";
import { bumpText, changesMarkdown, grouped, UNSURE_HEADING, unsureText } from "../diff/notes.ts";
import { surfaceOf, surfaceOfModules } from "../diff/surface/read.ts";
import type { Surface } from "../diff/surface/surface.ts";
import { decode } from "../files/decode.ts";
import { relativePath } from "../files/paths.ts";
import { type Loaded, readProject } from "../load-project.ts";
import { errorMessage } from "../model/diagnostic.ts";
import { type Diagnostic, type Project, projectSchema } from "../model/project.ts";
import { gitRoot } from "../sources/repository.ts";
import { githubAnnotation } from "../terminal/diagnostics.ts";
import { harmless, harmlessLine, painter, wantsColour } from "../terminal/style.ts";
import { type Invocation, oneOf, usageError } from "./arguments.ts";
import { configReader, exitOnSignals } from "./project.ts";

const NOT_READ_WHOLE = /^(?:syntax-error|file-unreadable|file-limit|reader-failed)$/;

function readApiFile(path: string): Project {
  try {
    const decoded = decode(readFileSync(path));
    if (!("text" in decoded)) throw new Error("it is not text");
    const parsed = projectSchema.safeParse(JSON.parse(decoded.text));
    if (parsed.success) return parsed.data;
    throw new Error("it does not fit the schema");
  } catch (error) {
    throw usageError(
      `${path} could not be read as an api.json: ${errorMessage(error)}. \`moonbook export json\` makes one.`,
    );
  }
}

function warnOfUnreadFiles({ diagnostics }: Project, side: string): void {
  for (const { file, line, message } of diagnostics.filter(({ code }) => NOT_READ_WHOLE.test(code))) {
    const warning = `${message} What it defines may be missing from the comparison.`;
    console.error(harmlessLine(`${file}:${line} in ${side}: warning: ${warning}`));
  }
}

/** The versions that a command line can name. Git is asked only if one of them needs it. */
class Sides {
  readonly #config: Config;
  #opened: History | undefined;

  constructor(config: Config) {
    this.#config = config;
  }

  get #history(): History {
    this.#opened ??= new History(this.#config, { root: process.cwd() });
    return this.#opened;
  }

  #remedy(otherwise: string): string {
    return this.#history.git.isShallow ? `This is a shallow clone. ${FETCH_HISTORY}` : otherwise;
  }

  latestRelease(): string {
    const latest = this.#history.releases().at(-1)?.tag;
    for (const notice of this.#history.passedOver(latest)) console.error(harmlessLine(`notice: ${notice}`));
    if (latest) return latest;
    const remedy = this.#remedy("Tag one, as in `git tag v1.0.0`, or name a commit, as in `moonbook diff HEAD`.");
    throw usageError(`There is no release tag to compare with. ${remedy}`);
  }

  #load(ref: string | undefined): Loaded {
    const commit = ref === undefined ? undefined : this.#history.git.commitOf(ref);
    if (ref !== undefined && commit === undefined) {
      const remedy = this.#remedy("Name a tag, a branch, a commit or an api.json; `git fetch --tags` brings new tags.");
      throw usageError(`git knows no commit called ${ref}. ${remedy}`);
    }
    try {
      return commit === undefined ? readProject(this.#config) : this.#history.read(commit);
    } catch (error) {
      // Exit code 1 is kept for a breaking change.
      throw usageError(`${ref ?? "The working tree"} could not be read. ${errorMessage(error)}`);
    }
  }

  /** With no name, the working tree. */
  read(name: string | undefined): Surface {
    if (name?.endsWith(".json")) {
      const project = readApiFile(name);
      warnOfUnreadFiles(project, name);
      return surfaceOfModules(project.modules);
    }
    const loaded = this.#load(name);
    warnOfUnreadFiles(loaded.project, name ?? "the working tree");
    return surfaceOf(loaded);
  }
}

function changesText({ changes, unsure }: Comparison): string {
  const paint = painter(wantsColour(process.stdout));
  const line = (text: string, place?: Pick<Change, "file" | "line">) =>
    `  ${harmlessLine(text)}${place ? ` ${paint("dim", harmlessLine(`(${place.file}:${place.line})`))}` : ""}`;
  const sections = grouped(changes).map(([heading, group]) => [
    paint(group[0]?.breaking ? ["bold", "red"] : "bold", heading),
    ...group.map((change) => line(change.message, change)),
  ]);
  const doubts = unsure.map((each) => line(unsureText(each), each.source));
  if (doubts.length > 0) sections.push([paint(["bold", "yellow"], UNSURE_HEADING), ...doubts]);
  return sections.map((lines) => lines.join("\n")).join("\n\n");
}

function changesAsAnnotations({ changes, unsure }: Comparison, { root }: Config): string {
  const folder = `${relativePath(gitRoot(root) ?? root, root)}/`.replace(/^\.\//, "");
  const annotation = (parts: Pick<Diagnostic, "severity" | "code" | "message" | "file" | "line">) =>
    githubAnnotation({ ...parts, remedy: "", column: 1, length: 0, excerpt: "" }, folder);
  const shown = grouped(changes).flatMap(([, group]) => group);
  return [
    ...shown.map(({ breaking, kind, ...change }) =>
      annotation({ ...change, severity: breaking ? "error" : "info", code: breaking ? "breaking change" : kind }),
    ),
    ...unsure.map((each) =>
      annotation({ file: "", line: 1, ...each.source, severity: "warning", code: "unsure", message: unsureText(each) }),
    ),
  ].join("\n");
}

export async function run(invocation: Invocation): Promise<number> {
  const format = oneOf("format", invocation.text("format") ?? "text", ["text", "markdown", "json", "github"]);
  if (invocation.positionals.length > 2)
    throw usageError("Name at most two versions, as in `moonbook diff v1.0 v2.0`.");
  exitOnSignals();
  const config = configReader(invocation, [])();
  const sides = new Sides(config);
  const [from = sides.latestRelease(), to] = invocation.positionals;
  const comparison = compare(sides.read(from), sides.read(to));
  const output = {
    text: () => changesText(comparison),
    markdown: () => harmless(changesMarkdown(comparison)),
    json: () => JSON.stringify(asJson(comparison), null, 2),
    github: () => changesAsAnnotations(comparison, config),
  }[format]();
  if (output) console.log(output);
  console.error(harmlessLine(`From ${from} to ${to ?? "the working tree"}. ${bumpText(comparison)}`));
  return comparison.bump === "major" ? 1 : 0;
}
