import type { Config } from "../../config/options.ts";
import { splitTags } from "../../dialects/vim-help/inline.ts";
import type { HelpLine } from "../../dialects/vim-help/verbatim.ts";
import type { ProjectFiles } from "../../files/project-files.ts";
import { isExportedHelp } from "../../markdown/help-tags.ts";
import type { Module } from "../../model/api.ts";
import type { Layout } from "../../sources/conventions.ts";
import { findFiles } from "../../sources/find.ts";
import { type Chapter, chaptersOf, isContents, isHelp } from "./chapters.ts";
import { helpMarkdown } from "./markdown.ts";
import { freshness, referenceTexts, repeats, Shown } from "./repeats.ts";

interface Inputs {
  config: Config;
  files: ProjectFiles;
  layout: Layout;
  modules: Module[];
}

const isTextFile = (file: string) => /\.txt$/i.test(file);

function textsOf(lines: HelpLine[]): string[] {
  return lines.map(({ text }) => text);
}

/** In a chapter that is mostly generated, the entries that the reference has become links to it. */
function withoutRepeats(chapter: Chapter, reference: Shown): Chapter {
  const fresh = freshness(textsOf(chapter.body), [reference]);
  if (fresh.filter(Boolean).length * 2 >= fresh.length) return chapter;
  const entries: { tag?: string | undefined; lines: HelpLine[] }[] = [{ lines: [] }];
  for (const line of chapter.body) {
    const [tag] = splitTags(line.text, "file").tags;
    const open = entries.at(-1);
    const hasBody = (open?.lines ?? []).some(({ text }) => text === "" || splitTags(text, "file").tags.length === 0);
    if (tag && (hasBody || !open?.tag)) entries.push({ tag, lines: [line] });
    else open?.lines.push(line);
  }
  const isRepeat = ({ tag, lines }: (typeof entries)[number]) =>
    tag !== undefined && !freshness(textsOf(lines), [reference]).includes(true);
  const [repeated, own] = [entries.filter(isRepeat), entries.filter((entry) => !isRepeat(entry))];
  const links = repeated.length > 0 ? ["", "In the reference:", ...repeated.map(({ tag }) => `- |${tag}|`), ""] : [];
  const [opening = [], ...rest] = own.map(({ lines }) => lines);
  return { ...chapter, body: [...opening, ...links.map((text) => ({ text, line: 0 })), ...rest.flat()] };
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
      const lines = chapters.flatMap((chapter) => (isContents(chapter) ? [] : textsOf(chapter.body)));
      if (!config.guides && repeats(lines, [reference, guides])) return [];
      const kept = chapters.map((chapter) => withoutRepeats(chapter, reference));
      return [[file, helpMarkdown(file, kept)]];
    }),
  );
}
