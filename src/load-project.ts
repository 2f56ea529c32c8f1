import { assemble } from "./api/assemble.ts";
import { conventionalEvidence } from "./api/conventions.ts";
import { reportLostComments } from "./api/lost-comments.ts";
import { decideWhatIsPublic } from "./api/publicity.ts";
import { publishedEvidence } from "./api/published.ts";
import { reachability } from "./api/reachable.ts";
import { loadConfig } from "./config/load.ts";
import type { Options as CheckedOptions, Config } from "./config/options.ts";
import type { Dialect } from "./dialects/dialect.ts";
import { isCodeFile } from "./files/paths.ts";
import { ProjectFiles } from "./files/project-files.ts";
import { linkProject } from "./links/link-project.ts";
import type { Linker } from "./links/linker.ts";
import { worthTelling } from "./links/worth-telling.ts";
import type { Outline } from "./lua/outline.ts";
import { type Finding, type Report, UserError } from "./model/diagnostic.ts";
import { toDiagnostics } from "./model/place-findings.ts";
import type { Project } from "./model/project.ts";
import { type Purpose, readSources } from "./reading/read-sources.ts";
import { findLayout } from "./sources/conventions.ts";
import { type SourceCode, type SourceText, sourceTexts } from "./sources/source-file.ts";

export type Options = Omit<CheckedOptions, "customDialects"> & { customDialects?: Dialect[] | undefined };

/** The little of a file's syntax that outputs need. */
type KeptOutline = Pick<Outline, "needs" | "fault" | "moduleCall" | "declarations"> & Pick<SourceCode, "functionUses">;

/** The model, with what it was made from. */
export interface Loaded {
  project: Project;
  config: Config;
  files: ProjectFiles;
  outlines: Map<string, KeptOutline>;
  /** The linker that resolved the model, for looking up further names. */
  linker: Linker;
  hiddenTypes: string[];
  /** Whether a caller finds a value at a path in a module, though the model may not show it. */
  reaches(requireName: string, path: string[]): boolean;
}

function noSources({ root, sources }: Config): UserError {
  return new UserError(
    `No Lua files found in ${sources?.join(", ").replace(/^\.$/, () => root) ?? root}. Run moonbook in a Lua project's folder, or name the files, ` +
      "as in `moonbook build src`. Tests, vendored code and what .gitignore lists are left out unless you name them.",
  );
}

function keptOf({ outline, functionUses }: SourceCode): KeptOutline {
  const { needs, fault, moduleCall, declarations } = outline;
  const types = declarations.filter(({ shape }) => shape.kind === "type");
  return { needs, fault, moduleCall, functionUses, declarations: types };
}

/** The files' syntax and values are most of the memory, and end with this step. */
function readApi(texts: SourceText[], config: Config, report: Report, purpose: Purpose) {
  const readings = readSources(texts, config, report, purpose);
  const assembly = assemble(readings, config, report);
  reportLostComments(readings, assembly.modules, report);
  return { assembly, outlines: new Map(readings.map(({ file }) => [file.path, keptOf(file)])) };
}

export function readProject(config: Config, purpose: Purpose = {}): Loaded {
  const findings = [...config.findings];
  const report = (finding: Finding) => void findings.push(finding);
  const files = new ProjectFiles(config.root, { report, encoding: config.encoding });

  const layout = findLayout(config, files);
  const texts = sourceTexts(layout.sources, files, config);
  const { assembly, outlines } = readApi(texts, config, report, purpose);
  const hasLua = outlines.size + layout.tutorials.length > 0 || layout.sources.some(isCodeFile);
  if (!hasLua) throw noSources(config);
  const { modules, registry, hiddenTypes } = assembly;
  const guides = [...(layout.readme ? [layout.readme] : []), ...layout.guides];
  decideWhatIsPublic(modules, registry, config, [
    ...publishedEvidence(modules, registry, { config, files, guides }),
    conventionalEvidence(modules, registry, files, layout.guides.length > 0),
  ]);
  const sources = texts.filter(({ path }) => outlines.has(path));
  const { project, linker } = linkProject(assembly, { config, files, layout, sources, report });

  project.diagnostics = toDiagnostics(worthTelling(findings, modules, files), config.checks, (file) =>
    files.peek(file),
  );
  return { project, config, files, linker, outlines, hiddenTypes, reaches: reachability(texts) };
}

/** Reads a Lua project into the model. Problems in its files come back as diagnostics; none of its code is run. */
export async function loadProject(options: Options = {}): Promise<Project> {
  const { projectSchema } = await import("./model/project.ts");
  return projectSchema.parse(readProject(loadConfig(options)).project);
}
