import type { Config } from "../../config/options.ts";
import { splitTags } from "../../dialects/vim-help/inline.ts";
import type { ProjectFiles } from "../../files/project-files.ts";
import { isExportedHelp } from "../../markdown/help-tags.ts";
import type { Module } from "../../model/api.ts";
import type { Layout } from "../../sources/conventions.ts";
import { findFiles } from "../../sources/find.ts";
import { type Chapter, chaptersOf, isContents, isHelp } from "./chapters.ts";
import { helpMarkdown } from "./markdown.ts";
import { referenceTexts, repeats, Shown } from "./repeats.ts";

interface Inputs {
  config: Config;
  files: ProjectFiles;
  layout: Layout;
  modules: Module[];
}

const isTextFile = (file: string) => /\.txt$/i.test(file);

function linesOf(chapters: Chapter[]): string[][] {
  return chapters.filter((chapter) => !isContents(chapter)).map(({ body }) => body.map(({ text }) => text));
}

/** A chapter that the reference has already keeps its place, as a list of links to what it described. */
function asLinks(chapter: Chapter): Chapter {
  const tags = chapter.body.flatMap(({ text }) => splitTags(text, "file").tags);
  const texts =
    tags.length > 0 ? ["The reference describes:", ...tags.map((tag) => `- |${tag}|`)] : ["See the reference."];
  return { ...chapter, body: texts.map((text) => ({ text, line: 0 })) };
}

/** The project's hand-written Vim help as Markdown, by file. What was generated from comments or guides is left out. */
export function helpGuides({ config, files, layout, modules }: Inputs): Map<string, string> {
  const found =
    config.guides || !files.exists("doc")
      ? layout.guides.filter(isTextFile)
      : findFiles(files, ["doc"], { exclude: config.exclude, accepts: isTextFile, skips: (_, isFolder) => isFolder });
  const texts = found
    .map((file) => [file, files.read(file) ?? ""] as const)
    .filter(([, text]) => isHelp(text) && !isExportedHelp(text));
  if (texts.length === 0) return new Map();

  const reference = new Shown(referenceTexts(modules));
  const markdownFiles = [layout.readme ?? [], layout.guides.filter((file) => !isTextFile(file))].flat();
  const guides = new Shown(markdownFiles.map((file) => files.read(file) ?? ""));
  return new Map(
    texts.flatMap(([file, text]) => {
      const chapters = chaptersOf(text);
      // A file that the configuration names is wanted, whatever it holds.
      if (!config.guides && repeats(linesOf(chapters), [reference, guides])) return [];
      const kept = chapters.map((chapter) =>
        chapter.title && repeats(linesOf([chapter]), [reference]) ? asLinks(chapter) : chapter,
      );
      return [[file, helpMarkdown(file, kept)]];
    }),
  );
}
