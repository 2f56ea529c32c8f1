import type { Assembly } from "../api/assemble.ts";
import type { Config } from "../config/options.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { readGuides } from "../guides/read.ts";
import type { Report } from "../model/diagnostic.ts";
import type { Project } from "../model/project.ts";
import { assignUrls, pathFor, Unique } from "../model/urls.ts";
import type { Layout } from "../sources/conventions.ts";
import { findRepository } from "../sources/repository.ts";
import type { SourceFile } from "../sources/source-file.ts";
import { readTutorials } from "../tutorials/collection.ts";
import { borrowDocumentation } from "./borrow.ts";
import { Destinations } from "./destinations.ts";
import { inheritMembers } from "./inherit.ts";
import { linkGuide, linkModules, linkTutorial } from "./link-all.ts";
import { linkProse } from "./link-prose.ts";
import { Linker } from "./linker.ts";
import { linkCalls } from "./tutorial-calls.ts";

interface Inputs {
  config: Config;
  files: ProjectFiles;
  layout: Layout;
  sources: SourceFile[];
  report: Report;
}

/** Gives everything its URL, brings in the guides, examples and tutorials, and resolves the links among them all. */
export function linkProject(
  { modules, registry }: Assembly,
  { config, files, layout, sources, report }: Inputs,
): { project: Project; linker: Linker } {
  const pages = new Unique({ caseBlind: true });
  assignUrls(modules, pages, (item) => registry.inPlace.has(item));
  const luaVersion = config.luaVersion ?? (sources.some(({ path }) => /\.luau$/i.test(path)) ? "luau" : "5.4");
  const linker = new Linker(modules, luaVersion, [...registry.types, ...registry.nicknames]);
  inheritMembers(modules, linker, report);

  const { documents, finish } = readGuides({ config, files, layout, modules, pages, report });
  const tutorials = readTutorials(layout.tutorials, files, config, pages, report);
  const sourceFiles = sources.map(({ path, language, moduleName }) => ({
    file: path,
    requireName: language === "lua" ? moduleName : null,
    url: config.sourcePages ? pages.claim(`source/${pathFor(path)}`, "/") : null,
  }));

  const repository = findRepository(config);
  const codePages = [...sourceFiles, ...documents.examples.values(), ...tutorials].flatMap(({ file, url }) =>
    url ? [[file, url] as const] : [],
  );
  const destinations = new Destinations(linker, documents, files, repository, new Map(codePages));
  linkModules(modules, destinations, report);
  borrowDocumentation(modules, registry, linker);
  for (const tutorial of tutorials) {
    linkTutorial(tutorial, destinations, report);
    linkCalls(tutorial, modules, linker);
  }
  const introduction = linkProse(config.introduction, { file: "", scope: [] }, destinations, () => {});
  // Linking a guide can add the guides that it links to, which this loop then reaches.
  for (const guide of documents.guides.values()) linkGuide(guide, destinations, report);

  const project: Project = {
    schemaVersion: 1,
    title: config.title,
    description: config.description,
    introduction,
    luaVersion,
    repository,
    modules,
    ...finish(),
    tutorials,
    files: sourceFiles,
    diagnostics: [],
  };
  return { project, linker };
}
