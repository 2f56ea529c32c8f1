import { posix } from "node:path";
import { indentOf } from "../../dialects/text.ts";
import { inlineMarkdown, splitTags } from "../../dialects/vim-help/inline.ts";
import { layOut, termOf } from "../../dialects/vim-help/layout.ts";
import type { HelpLine } from "../../dialects/vim-help/verbatim.ts";
import { codeSpan, escapeMarkdown } from "../../markdown/code-spans.ts";
import { helpAnchor, withUniqueAnchors } from "../../markdown/help-tags.ts";
import { type Chapter, isContents, plainTitle } from "./chapters.ts";

/** What a tag names within a chapter: a function, a command, an option or a topic. */
interface Entry {
  title: string;
  tags: string[];
  body: HelpLine[];
}

const LOOKS_LIKE_CODE = /^[:<'[{]|^\S*[_.(]\S|^[a-z]\S*$|^\S*[a-z][A-Z]/;
const LONGEST_PLAIN_TITLE = 50;

function heading(level: number, title: string, tags: string[]): string {
  const text = LOOKS_LIKE_CODE.test(title) ? codeSpan(title) : inlineMarkdown(title, "file");
  return `${title && `${"#".repeat(level)} ${text}`}${tags.map(helpAnchor).join("")}`;
}

/** A tagged line at the margin heads an entry. Its description may start on the same line, in a second column. */
function entryHead(text: string): [title: string, rest: string] | undefined {
  if (/^(?:\s|[-*•] |$)/.test(text)) return undefined;
  const [term = "", meaning] = (/\S {2}/.test(text) && termOf(text)) || [];
  if (meaning) return [term, " ".repeat(text.length - meaning.length) + meaning];
  const isSentence = !LOOKS_LIKE_CODE.test(text) && (text.length > LONGEST_PLAIN_TITLE || /[.,]$/.test(text));
  return isSentence ? undefined : [LOOKS_LIKE_CODE.test(text) ? text.replace(/ ~$/, "") : plainTitle(text), ""];
}

function entriesOf(lines: HelpLine[]): Entry[] {
  const entries: Entry[] = [{ title: "", tags: [], body: [] }];
  let above: HelpLine[] = [];
  for (const line of lines) {
    const { text, tags } = splitTags(line.text, "file");
    if (text === "" && tags.length > 0 && !line.fenced) {
      above.push(line);
      continue;
    }
    const all = [...above.flatMap((each) => splitTags(each.text, "file").tags), ...tags];
    const head = all.length > 0 ? entryHead(text) : undefined;
    if (head) entries.push({ title: head[0], tags: all, body: [{ ...line, text: head[1] }] });
    else entries.at(-1)?.body.push(...above, line);
    above = [];
  }
  entries.at(-1)?.body.push(...above);
  return entries;
}

function bodyMarkdown(body: HelpLine[], level: number): string {
  const texts = layOut(body, { origin: "file", level }).map(({ text }) => text);
  return texts.join("\n").replace(/^\n+/, "").trimEnd();
}

function chapterMarkdown(chapter: Chapter, level: number): string[] {
  const { title, tags, body } = chapter;
  // The page has contents of its own.
  if (isContents(chapter)) {
    const remarks = body.filter(({ text, fenced }) => !fenced && !text.endsWith("|"));
    return [heading(level, "", tags), bodyMarkdown(remarks, level)];
  }
  const entries = entriesOf(body).flatMap((entry) => [
    heading(level + 1, entry.title, entry.tags),
    bodyMarkdown(entry.body, level + (entry.title ? 2 : 1)),
  ]);
  return [heading(level, title, tags), ...entries];
}

/** The first line names the file, and may go on with "For Vim version…" and a date. */
function takeFileTags({ body }: Chapter): string[] {
  const tags: string[] = [];
  for (const line of body) {
    const split = splitTags(line.text, "file", true);
    if (split.tags.length === 0 || (tags.length > 0 && split.text !== "")) break;
    tags.push(...split.tags);
    line.text = split.text.slice(indentOf(split.text)).replace(/ {3,}/g, " – ");
  }
  return tags;
}

/** A help file as a guide. One with no header and a single chapter takes that chapter's title. */
export function helpMarkdown(file: string, [header, ...all]: Chapter[]): string {
  const tags = header ? takeFileTags(header) : [];
  const chapters = all.filter(
    ({ title, tags, body }) => title || tags.length > 0 || body.some(({ text, fenced }) => text || fenced),
  );
  const opening = header ? chapterMarkdown(header, 1).filter(Boolean) : [];
  const isOneChapter = opening.length + tags.length === 0 && chapters.length === 1 && chapters[0]?.title !== "";
  const title = `# \`:help\` ${escapeMarkdown(posix.basename(file, ".txt"))}${tags.map(helpAnchor).join("")}`;
  const parts = isOneChapter
    ? chapters.flatMap((chapter) => chapterMarkdown(chapter, 1))
    : [title, ...opening, ...chapters.flatMap((chapter) => chapterMarkdown(chapter, chapter.isMinor ? 3 : 2))];
  return withUniqueAnchors(`${parts.filter(Boolean).join("\n\n")}\n`);
}
