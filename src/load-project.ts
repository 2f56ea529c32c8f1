import type { Api } from "./api/api.ts";
import { NameIndex } from "./api/name-index.ts";
import { conventionalEvidence } from "./api/publicity/conventions.ts";
import { decideWhatIsPublic } from "./api/publicity/decide.ts";
import { ownUseEvidence } from "./api/publicity/own-use.ts";
import { publishedEvidence } from "./api/publicity/published.ts";
import { loadConfig } from "./config/load.ts";
import type { Options as CheckedOptions, Config } from "./config/options.ts";
import type { UserDialect } from "./dialects/deprecated-outline.ts";
import { addExamples } from "./examples/add.ts";
import { isCFile, isCodeFile } from "./files/paths.ts";
import { ProjectFiles } from "./files/project-files.ts";
import type { Graph } from "./graph/graph.ts";
import { readGuides } from "./guides/read.ts";
import { linkProject } from "./links/link-project.ts";
import type { Linker } from "./links/linker.ts";
import { worthTelling } from "./links/worth-telling.ts";
import { codeOf } from "./manuals/code.ts";
import { readManuals } from "./manuals/read.ts";
import { type Finding, UserError } from "./model/diagnostic.ts";
import { toDiagnostics } from "./model/place-findings.ts";
import type { Project } from "./model/project.ts";
import { Unique } from "./model/urls.ts";
import { type KeptOutline, type Purpose, readApi } from "./read-api.ts";
import { findLayout } from "./sources/conventions.ts";
import { sourceTexts } from "./sources/source-file.ts";

export type Options = Omit<CheckedOptions, "customDialects"> & { customDialects?: UserDialect[] | undefined };

/** The model, with what it was made from. */
export interface Loaded {
  project: Project;
  config: Config;
  files: ProjectFiles;
  outlines: Map<string, KeptOutline>;
  /** The linker that resolved the model, for looking up further names. */
  linker: Linker;
  graph: Graph;
  api: Api;
}

function noSources({ root, sources }: Config): UserError {
  return new UserError(
    `No Lua files found in ${sources?.join(", ").replace(/^\.$/, () => root) ?? root}. Run moonbook in a Lua project's folder, or name the files, ` +
      "as in `moonbook build src`. Tests, vendored code and what .gitignore lists are left out unless you name them.",
  );
}

export function readProject(config: Config, purpose: Purpose = {}): Loaded {
  const findings = [...config.findings];
  const report = (finding: Finding) => void findings.push(finding);
  const files = new ProjectFiles(config.root, { report, encoding: config.encoding });

  const layout = findLayout(config, files);
  const allTexts = sourceTexts(layout.sources, files, config);
  const { graph, api, outlines } = readApi(allTexts, config, report, purpose);
  const hasCode = outlines.size + graph.chunks.length + layout.tutorials.length > 0 || layout.sources.some(isCodeFile);
  if (!hasCode && !layout.hasManual) throw noSources(config);
  const { modules } = api;
  const sources = allTexts.filter(({ path }) => outlines.has(path));

  // Vim's help gives way only to text on public pages, so it needs a first verdict, from all but the guides.
  if (files.namesIn("doc").some((name) => name.endsWith(".txt"))) {
    const evidence = [...publishedEvidence(api, { config, files, guides: [] }), conventionalEvidence(api, files)];
    decideWhatIsPublic(api, new NameIndex(modules, api.nicknames), config, evidence);
  }
  const pages = new Unique({ caseBlind: true });
  const guides = readGuides({ config, files, layout, modules, pages, report });
  const manuals = readManuals(guides.originals, codeOf(api, graph, allTexts), report);

  const names = new NameIndex(modules, api.nicknames);
  const texts = sources.flatMap(({ path, text }) => (isCFile(path) ? [] : text));
  const ownUse = ownUseEvidence({ api, graph, manuals, texts, hasGuides: layout.guides.length > 0 });
  const stated = publishedEvidence(api, { config, files, guides: guides.originals });
  decideWhatIsPublic(
    api,
    names,
    config,
    [...stated, conventionalEvidence(api, files), ownUse.evidence],
    ownUse.inNamedType,
  );
  const { project, linker } = linkProject(api, {
    names,
    config,
    files,
    layout,
    sources,
    pages,
    guides,
    manuals,
    report,
  });

  addExamples({ project, config, files, graph, api }, pages, report);

  project.diagnostics = toDiagnostics(worthTelling(findings, modules, files), config.checks, (file) =>
    files.peek(file),
  );
  return { project, config, files, linker, outlines, graph, api };
}

/** Reads a Lua project into the model. Problems in its files come back as diagnostics; none of its code is run. */
export async function loadProject(options: Options = {}): Promise<Project> {
  const { projectSchema } = await import("./model/project.ts");
  return projectSchema.parse(readProject(loadConfig(options)).project);
}
