import type { Config } from "../config/options.ts";
import { isLuaFile } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { compareText } from "../model/walk.ts";
import { findCodeFiles } from "./code-files.ts";
import { reportEmptyPaths } from "./empty-paths.ts";
import { findFiles } from "./find.ts";
import { findGuideFiles, type GuideFiles } from "./guide-files.ts";
import { type LeftOutBy, leftOutBy } from "./left-out.ts";
import { isOtherLanguage, withoutOtherLanguages } from "./other-languages.ts";

export { isGuideFile } from "./guide-formats.ts";

/** What a project holds, by role. */
export interface Layout extends GuideFiles {
  sources: string[];
  examples: string[];
  tutorials: string[];
  leftOutBy: LeftOutBy;
}

const TUTORIAL_FOLDERS = ["tutorials", "how_to", "how-to", "howto"];
const NESTED_EXAMPLES = ["doc/examples", "docs/examples"];

export function findLayout(config: Config, files: ProjectFiles): Layout {
  const { exclude } = config;
  const names = files.namesIn(".");
  const wanted = [config.sources, config.guides, config.examples, config.tutorials].flatMap((paths) => paths ?? []);
  const leftOut = leftOutBy(files, exclude, wanted);
  const present = (...folders: string[]) =>
    names.filter((name) => folders.includes(name.toLowerCase()) && !leftOut(name));

  const tutorials = findFiles(files, config.tutorials ?? present(...TUTORIAL_FOLDERS), { exclude, accepts: isLuaFile });
  const examples = findFiles(
    files,
    config.examples ?? [
      ...present("examples"),
      ...NESTED_EXAMPLES.filter((folder) => files.exists(folder) && !leftOut(folder)),
    ],
    { exclude, accepts: isLuaFile },
  );
  const guideFiles = findGuideFiles({ config, files, leftOutBy: leftOut });
  const sources = findCodeFiles(config, files, leftOut);
  reportEmptyPaths("sources", config.sources, sources, files);
  reportEmptyPaths("examples", config.examples, examples, files);
  reportEmptyPaths("tutorials", config.tutorials, tutorials, files);
  const lessons = new Set(tutorials);
  return {
    sources: withoutOtherLanguages(
      sources.filter((file) => !lessons.has(file) || config.sources?.includes(file)).sort(compareText),
      files,
    ),
    ...guideFiles,
    // The README is all that can be read of many a library in MoonScript or Fennel.
    hasManual: guideFiles.hasManual || (guideFiles.readme !== undefined && sources.some(isOtherLanguage)),
    examples: examples.filter((file) => !lessons.has(file)),
    tutorials,
    leftOutBy: leftOut,
  };
}
