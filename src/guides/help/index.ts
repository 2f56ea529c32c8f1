import type { Config } from "../../config/options.ts";
import { isMarkdownFile } from "../../files/paths.ts";
import type { ProjectFiles } from "../../files/project-files.ts";
import { frontMatterOf } from "../../markdown/front-matter.ts";
import { isExportedHelp } from "../../markdown/help-tags.ts";
import type { Module } from "../../model/api.ts";
import type { Layout } from "../../sources/conventions.ts";
import { findFiles } from "../../sources/find.ts";
import { isVimHelp } from "../../sources/guide-formats.ts";
import { chaptersOf, ownLines } from "./chapters.ts";
import { helpMarkdown } from "./markdown.ts";
import { referenceLinker } from "./reference-links.ts";
import { referenceTexts, repeats, Shown, shareShown, textsOf } from "./repeats.ts";

interface Inputs {
  config: Config;
  files: ProjectFiles;
  layout: Layout;
  modules: Module[];
}

const isTextFile = (file: string) => /\.txt$/i.test(file);

const SAYS_GENERATED =
  /^.{0,40}\bgenerated (?:by|with|using) (?:panvimdoc|md2vim|ts-vimdoc|pandoc)|generated from \S+\.md\b/im;
/** Help that says it was made from Markdown may lag well behind it. This share of it must still be there. */
const LEAST_IN_SOURCES = 0.6;
/** A Markdown file that holds this share of a help file is one of its sources. */
const LEAST_IN_ONE_SOURCE = 0.25;

/** The Markdown at the top of the project that is no guide, and may be published. */
function spareMarkdown({ files, layout }: Inputs): [file: string, shown: Shown][] {
  const isSpare = (name: string) =>
    isMarkdownFile(name) && !/^readme\./i.test(name) && !layout.guides.includes(name) && !layout.leftOutBy(name);
  return files
    .namesIn(".")
    .filter(isSpare)
    .flatMap((name) => {
      const text = files.peek(name) ?? "";
      return frontMatterOf(text).isDraft ? [] : [[name, new Shown([text])]];
    });
}

/**
 * The guides that the project's Vim help gives, by file. Hand-written help comes as Markdown. Generated help is left
 * out, and a Markdown file that it was made from takes its place, with no text, since it needs no converting.
 */
export function helpGuides(inputs: Inputs): Map<string, string | undefined> {
  const { config, files, layout, modules } = inputs;
  const found =
    config.guides || !files.exists("doc")
      ? layout.guides.filter(isTextFile)
      : findFiles(files, ["doc"], { exclude: config.exclude, accepts: isTextFile, skips: (_, isFolder) => isFolder });
  const texts = found
    .map((file) => [file, files.read(file) ?? ""] as const)
    .filter(([, text]) => isVimHelp(text) && !isExportedHelp(text));
  if (texts.length === 0) return new Map();

  const reference = new Shown(referenceTexts(modules));
  const markdownFiles = [layout.readme ?? [], layout.guides.filter((file) => !isTextFile(file))].flat();
  const guides = new Shown(markdownFiles.map((file) => files.read(file) ?? ""));
  const spare = config.guides ? [] : spareMarkdown(inputs);
  const withLinks = referenceLinker(modules, reference);
  return new Map(
    texts.flatMap(([file, text]): [string, string | undefined][] => {
      const chapters = chaptersOf(text);
      const lines = chapters.flatMap((chapter) => textsOf(ownLines(chapter)));
      const sources = spare.filter(([, shown]) => shareShown(lines, [shown]) >= LEAST_IN_ONE_SOURCE);
      const markdown = [guides, ...sources.map(([, shown]) => shown)];
      const isGenerated =
        (SAYS_GENERATED.test(text) && shareShown(lines, markdown) >= LEAST_IN_SOURCES) ||
        repeats(lines, [reference, ...markdown]);
      // A file that the configuration names is wanted, whatever it holds.
      if (isGenerated && !config.guides) return sources.map(([source]) => [source, undefined]);
      return [[file, helpMarkdown(file, chapters.map(withLinks))]];
    }),
  );
}
