import { opensWithHeading, plainText } from "../../markdown/parse.ts";
import type { Guide, Project } from "../../model/project.ts";
import { widthOf } from "../../model/text-width.ts";
import { segmentFor, Unique } from "../../model/urls.ts";
import { helpProse } from "./prose.ts";
import { type Line, paragraphs, Reference } from "./reference.ts";
import { Tags } from "./tags.ts";
import { columnHeading, fill, rightAligned, tagLine, titled, WIDTH } from "./text.ts";

/** Help that is longer than this is cut into a file for each module. */
const LONGEST_FILE = 5000;
const LONGEST_TOPIC = 40;
/** Vim obeys modelines in this many lines at each end of a file, so no text of the project's may stand there. */
const MODELINES = 5;

export interface Setting {
  plugin: string;
  /** What each file says of itself, in at most two lines. */
  notice: string[];
  /** The tags of the files that will stand beside these. */
  foreignTags(replaced: string[]): Set<string>;
}

interface Chapter {
  title: string;
  url: string;
  lines: Line[];
  /** What the contents list below it. */
  parts: { title: string; url: string }[];
}

function topicOf(title: string): string {
  return (
    title
      .toLowerCase()
      .replace(/[^\p{L}\d_]+/gu, "-")
      .slice(0, LONGEST_TOPIC)
      .replace(/^-|-$/g, "") || "section"
  );
}

function titleOf({ url, title }: Guide): string {
  return url === "" ? "Introduction" : title;
}

function addGuideTags(guides: Guide[], tags: Tags): void {
  for (const { url, markdown } of guides) tags.addRaw(url, markdown);
  for (const guide of guides) tags.addTopic(guide.url, topicOf(titleOf(guide)));
  for (const guide of guides) {
    for (const [at, { text, anchor }] of guide.headings.entries()) {
      const [place, topic] = [`${guide.url}#${anchor}`, topicOf(text)];
      if (at === 0 && opensWithHeading(guide.markdown)) tags.alias(place, guide.url);
      else tags.addTopic(place, topic, `${topicOf(titleOf(guide))}-${topic}`);
    }
  }
}

function guideChapter(guide: Guide, tags: Tags): Chapter {
  const { url, headings, markdown, links } = guide;
  const placeOf = (at: number) => `${url}#${headings[at]?.anchor}`;
  const skipped = Number(opensWithHeading(markdown));
  const head = tags.take(url);
  let count = 0;
  const heading = (depth: number, text: string) => {
    const own = tags.take(placeOf(count));
    if (count++ < skipped) return [];
    return depth <= 2 ? ["-".repeat(WIDTH), ...titled(text, own)] : [...own.map(tagLine), ...columnHeading(text, "")];
  };
  const body = helpProse(markdown, { tags, links, heading }, "");
  const parts = headings.flatMap(({ depth, text }, at) =>
    depth <= 2 && at >= skipped ? { title: text, url: placeOf(at) } : [],
  );

  return { title: titleOf(guide), url, parts, lines: paragraphs([titled(titleOf(guide), head), body]) };
}

function contentsLine(title: string, link: string | undefined): string[] {
  if (!link) return [];
  const indent = /^ */.exec(title)?.[0] ?? "";
  const lines = fill(title, indent, `${indent}    `);
  const last = lines.at(-1) ?? "";
  return widthOf(last + link) < WIDTH
    ? [...lines.slice(0, -1), rightAligned(last, link, ".")]
    : [...lines, rightAligned("", link)];
}

function contentsOf(chapters: Chapter[], tags: Tags): string[] {
  return chapters.flatMap(({ title, url, parts }) => [
    ...contentsLine(title, tags.link(url)),
    ...parts.flatMap((part) => contentsLine(`    ${part.title}`, tags.link(part.url))),
  ]);
}

/** Vim takes a folder's encoding from the first lines of its files, and refuses a mix; so ours are ASCII. */
function firstLine([tag]: string[], description: string): string {
  const ascii = description
    .normalize("NFKD")
    .replace(/[^ -~]|[*|]/g, "")
    .replace(/\b(vim?|Vim|ex)([<=>\d]*):/g, "$1$2");
  const start = tag ? `*${tag}*\t` : "";
  return start + shortened(ascii.trim(), WIDTH - (Math.floor(start.length / 8) + 1) * 8);
}

function shortened(text: string, room: number): string {
  return text.length <= room ? text : `${text.slice(0, Math.max(0, room - 3)).replace(/\s+\S*$/, "")}...`;
}

function fileText(header: string[], chapters: Line[][], tags: Tags): string {
  const body = paragraphs([header, ...chapters.map((lines) => ["=".repeat(WIDTH), ...lines])]);
  const lines = body.flatMap((line) =>
    typeof line === "string" ? line : tags.isCited(line.ifCited) ? tagLine(line.ifCited) : [],
  );
  return `${lines.join("\n")}${"\n".repeat(MODELINES)} vim:tw=${WIDTH}:ts=8:noet:ft=help:norl:\n`;
}

/** The help files of a plugin, by name. */
export function helpFiles(project: Project, setting: Setting): Map<string, string> {
  const { plugin } = setting;
  const names = new Unique({ caseBlind: true });
  const main = names.claim(plugin, ".txt");
  const ownFiles = project.modules.map(({ name }) =>
    name === plugin ? main : names.claim(fileStem(name, plugin), ".txt"),
  );
  const whole = writeFiles(
    project,
    ownFiles.map(() => main),
    setting,
  );
  const isShort = (whole.get(main)?.split("\n").length ?? 0) <= LONGEST_FILE;
  return isShort ? whole : writeFiles(project, ownFiles, setting);
}

export function asciiName(name: string): string {
  return segmentFor(name.normalize("NFKD").replace(/[^ -~]/g, "") || "help");
}

/** `:help` finds a file's name too, so each starts with the plugin's. */
function fileStem(module: string, plugin: string): string {
  const stem = asciiName(module).replaceAll(".", "-");
  return stem.startsWith(`${plugin}-`) ? stem : `${plugin}-${stem}`;
}

/** `fileOf` names the file of each module. Guides and the contents go in the plugin's own. */
function writeFiles(project: Project, fileOf: string[], { plugin, notice, foreignTags }: Setting): Map<string, string> {
  const { modules, guides } = project;
  const main = `${plugin}.txt`;
  const files = [...new Set([main, ...fileOf])];
  const tags = new Tags(plugin, foreignTags(files));
  for (const file of files) tags.add(file, file);
  tags.addModules(modules);
  tags.addTopic("contents", "contents", "reference");
  addGuideTags(guides, tags);
  if (!tags.has(plugin)) tags.add("contents", plugin);

  const reference = new Reference(modules, tags);
  const prose = guides.map((guide) => guideChapter(guide, tags));
  const api = modules.map(
    (module): Chapter => ({
      title: module.name,
      url: module.url,
      parts: [],
      lines: paragraphs([titled(`Lua module: ${module.name}`, tags.take(module.url)), reference.module(module)]),
    }),
  );
  const contents = paragraphs([titled("Contents", tags.take("contents")), contentsOf([...prose, ...api], tags)]);
  const byFile = Map.groupBy(modules.keys(), (at) => fileOf[at]);
  return new Map(
    files.map((file) => {
      const own = byFile.get(file) ?? [];
      const summary = plainText(modules[own[0] ?? -1]?.summary ?? "");
      const opening = file === main ? [contents, ...prose.map(({ lines }) => lines)] : [];
      const first = firstLine(tags.take(file), (file === main && project.description) || summary || project.title);
      return [file, fileText([first, "", ...notice], [...opening, ...own.map((at) => api[at]?.lines ?? [])], tags)];
    }),
  );
}
