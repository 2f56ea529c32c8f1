import type { Api } from "../api/api.ts";
import type { NameIndex } from "../api/name-index.ts";
import type { Config } from "../config/options.ts";
import { isCFile } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import type { Guides } from "../guides/read.ts";
import { applyEntries } from "../manuals/apply.ts";
import type { Manuals } from "../manuals/read.ts";
import { helpTagOf } from "../markdown/help-tags.ts";
import type { Report } from "../model/diagnostic.ts";
import type { Host } from "../model/host.ts";
import type { Project } from "../model/project.ts";
import type { PlacedLesson } from "../model/tutorial.ts";
import { assignUrls, pathFor, type Unique } from "../model/urls.ts";
import type { Layout } from "../sources/conventions.ts";
import { hostOf } from "../sources/host.ts";
import { findRepository } from "../sources/repository.ts";
import type { SourceText } from "../sources/source-file.ts";
import { readTutorials } from "../tutorials/collection.ts";
import { lessonsOf } from "../tutorials/parts.ts";
import { borrowDocumentation } from "./borrow.ts";
import { Destinations } from "./destinations.ts";
import { HelpTags } from "./help-tags.ts";
import { inheritMembers } from "./inherit.ts";
import { entryLinker, linkGuide, linkModules, linkTutorial } from "./link-all.ts";
import { linkProse, type Resolver } from "./link-prose.ts";
import { Linker } from "./linker.ts";
import { helpTagUrl } from "./manuals/neovim.ts";
import { Outside } from "./outside.ts";
import { linkCalls } from "./tutorial-calls.ts";

interface Inputs {
  names: NameIndex;
  config: Config;
  files: ProjectFiles;
  layout: Layout;
  sources: SourceText[];
  /** Hands out the site's URLs. */
  pages: Unique;
  guides: Guides;
  manuals: Manuals;
  report: Report;
}

/** A tag of Vim's help that leads nowhere is no fault: it may be another plugin's. */
function withHelpTags(destinations: Destinations, tags: HelpTags, host: Host | null): Resolver {
  const { linker } = destinations;
  return {
    linker,
    reference(name, origin) {
      const outcome = destinations.reference(name, origin);
      if (!outcome.problem || host !== "neovim") return outcome;
      // In a plugin, `@see` may name a tag.
      const url = tags.url(name, origin.scope) ?? helpTagUrl(name);
      const mayBeOthersTag = !/\w[.:]\w/.test(name) && !outcome.near;
      return url ? { url } : { ...outcome, doubtful: outcome.doubtful || mayBeOthersTag };
    },
    link(destination, origin) {
      const tag = helpTagOf(destination);
      if (tag === undefined) return destinations.link(destination, origin);
      const stated = () => linker.outside?.statedUrl(tag.replace(/\(\)$/, ""));
      return { url: tags.url(tag, origin.scope) ?? stated() ?? helpTagUrl(tag) };
    },
  };
}

/** Gives everything its URL, brings in the tutorials, and resolves the links among them all. */
export function linkProject(
  api: Api,
  { names, config, files, layout, sources, pages, guides, manuals, report }: Inputs,
): { project: Project; linker: Linker } {
  const { modules } = api;
  assignUrls(modules, pages, (item) => api.inPlace.has(item));
  const luaVersion = config.luaVersion ?? (sources.some(({ path }) => /\.luau$/i.test(path)) ? "luau" : "5.4");
  const host = hostOf(files, sources);
  const texts = sources.flatMap(({ path, text }) => (isCFile(path) ? [] : text));
  const outside = new Outside({ config, files, modules, texts, host, report });
  const linker = new Linker(names, luaVersion, outside);
  inheritMembers(modules, linker, report);

  const { documents, finish } = guides;
  const tutorials = readTutorials(layout.tutorials, files, config, pages, report);
  const sourceFiles = sources.map(({ path, moduleName }) => ({
    file: path,
    requireName: isCFile(path) ? null : moduleName,
    url: config.sourcePages ? pages.claim(`source/${pathFor(path)}`, "/") : null,
  }));

  const repository = findRepository(config);
  const lessons = tutorials.flatMap(lessonsOf<PlacedLesson>);
  const supplied = tutorials.flatMap((tutorial) => tutorial.supplied?.files ?? []);
  const codePages = [...sourceFiles, ...documents.examples.values(), ...lessons, ...supplied].flatMap(
    ({ file, url }) => (url ? [[file, url] as const] : []),
  );
  const destinations = new Destinations(linker, documents, files, repository, new Map(codePages));
  const resolver = withHelpTags(destinations, new HelpTags(modules, documents.guides, linker), host);
  linkModules(modules, resolver, report);
  borrowDocumentation(api);
  applyEntries(manuals.entries, modules, entryLinker(resolver));
  for (const lesson of lessons) linkTutorial(lesson, resolver, report);
  for (const tutorial of tutorials) linkCalls(tutorial, modules, linker);
  const introduction = linkProse(config.introduction, { file: "", scope: [] }, resolver, () => {});
  // Linking a guide can add the guides that it links to, which this loop then reaches.
  for (const guide of documents.guides.values()) linkGuide(guide, resolver, report);

  const project: Project = {
    schemaVersion: 1,
    title: config.title,
    description: config.description,
    introduction,
    luaVersion,
    host: host ?? undefined,
    repository,
    modules,
    ...finish(),
    tutorials,
    files: sourceFiles,
    diagnostics: [],
  };
  return { project, linker };
}
