import type { Config } from "../config/options.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import type { Module } from "../model/api.ts";
import type { Report } from "../model/diagnostic.ts";
import type { Guide, Project } from "../model/project.ts";
import type { Unique } from "../model/urls.ts";
import type { Layout } from "../sources/conventions.ts";
import { isTranslation } from "../sources/languages.ts";
import { Documents } from "./documents.ts";
import { embedsOf } from "./embeds.ts";
import { pointToUses } from "./guide-uses.ts";
import { helpGuides } from "./help/index.ts";
import { arrangeGuides } from "./tree.ts";

export interface GuideInputs {
  config: Config;
  files: ProjectFiles;
  layout: Layout;
  modules: Module[];
  /** Hands out the site's URLs. */
  pages: Unique;
  report: Report;
}

export interface Guides {
  documents: Documents;
  /** The guides that are evidence about the code, which a translation may be too old for. */
  originals: Guide[];
  /** Once the links of every guide are resolved: points bare items to their uses, and gives the guides' part. */
  finish(): Pick<Project, "guides" | "guideTree" | "examples" | "assets">;
}

/** Reads the home page, the guides and the example files. */
export function readGuides(inputs: GuideInputs): Guides {
  const { config, files, layout, modules, pages, report } = inputs;
  const documents = new Documents({ files, pages, leftOutBy: layout.leftOutBy, tools: config, report });
  const home =
    layout.readme ??
    (config.readme === false ? undefined : layout.guides.find((file) => /^[^/]+\/(?:readme|index)\.mdx?$/i.test(file)));
  if (home) documents.addGuide(home, "home");
  const help = helpGuides(inputs);
  for (const file of new Set([...layout.guides, ...help.keys()])) documents.addGuide(file, "listed", help.get(file));
  for (const file of layout.examples) documents.addExample(file);

  const finish = () => {
    const guides = [...documents.guides.values()];
    for (const guide of guides) guide.embeds = embedsOf(guide);
    pointToUses(modules, guides);
    return {
      ...arrangeGuides(documents, inputs),
      examples: [...documents.examples.values()],
      assets: [...documents.assets.values()],
    };
  };
  const originals = [...new Set(documents.guides.values())].filter(({ file }) => !isTranslation(file, files));
  return { documents, originals, finish };
}
