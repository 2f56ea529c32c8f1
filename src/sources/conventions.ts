import { posix } from "node:path";
import type { Config } from "../config/options.ts";
import { isLuaFile, isMarkdownFile } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { compareText } from "../model/walk.ts";
import { findCodeFiles } from "./code-files.ts";
import { findFiles } from "./find.ts";
import { inReadingOrder } from "./guide-order.ts";
import { handWrittenPages, isHtmlFile } from "./html-guides.ts";
import { type LeftOutBy, leftOutBy } from "./left-out.ts";
import { withoutOtherLanguages } from "./other-languages.ts";

/** What a project holds, by role. */
export interface Layout {
  sources: string[];
  readme: string | undefined;
  guides: string[];
  examples: string[];
  tutorials: string[];
  leftOutBy: LeftOutBy;
}

const TUTORIAL_FOLDERS = ["tutorials", "how_to", "how-to", "howto"];
const NESTED_EXAMPLES = ["doc/examples", "docs/examples"];
export const isGuideFile = (file: string): boolean => isMarkdownFile(file) || /\.mdx$/i.test(file);
/** Docusaurus takes such a file for a part of other pages. */
const isMdxPartial = (file: string) => /(?:^|\/)_[^/]*\.mdx$/i.test(file);
function findGuides({ guides, exclude, publishes }: Config, files: ProjectFiles, starts: string[]): string[] {
  const isNamed = (file: string) =>
    guides !== undefined && (/\.txt$/i.test(file) || (isHtmlFile(file) && guides.includes(file)));
  const accepts = (file: string) => isGuideFile(file) || isNamed(file);
  const found = findFiles(files, starts, { exclude, skips: isMdxPartial, accepts });
  // Beside Markdown or config.ld, HTML is most likely made from them.
  if (found.length > 0 || publishes.ldoc) return found;
  const folders = starts.filter((path) => files.exists(path));
  const skips = (_: string, isFolder: boolean) => isFolder;
  return handWrittenPages(findFiles(files, folders, { exclude, skips, accepts: isHtmlFile }), files);
}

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
  const readmes = names.filter((name) => /^readme\.(?:md|markdown)$/i.test(name));
  const readme = config.readme === false ? undefined : config.readme ? posix.normalize(config.readme) : readmes[0];
  const guideStarts = [
    ...(config.guides ?? present("docs", "doc", "guides")),
    ...config.moreGuides.filter((path) => !leftOut(path)),
  ];
  const isLinkToLeftOut = (file: string) => files.realName(file) !== file && leftOut(file);
  const guides = findGuides(config, files, [...new Set(guideStarts)]).filter((file) => !isLinkToLeftOut(file));
  const sources = findCodeFiles(config, files, leftOut);
  const lessons = new Set(tutorials);
  return {
    sources: withoutOtherLanguages(
      sources.filter((file) => !lessons.has(file) || config.sources?.includes(file)).sort(compareText),
      files,
    ),
    readme,
    // A list in the configuration is an order already.
    guides: ((config.guides?.length ?? 0) > 1 ? guides : inReadingOrder(guides, files)).filter(
      (file) => file !== readme,
    ),
    examples: examples.filter((file) => !lessons.has(file)),
    tutorials,
    leftOutBy: leftOut,
  };
}
