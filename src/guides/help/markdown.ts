import { posix } from "node:path";
import { indentOf } from "../../dialects/text.ts";
import { inlineMarkdown, splitTags } from "../../dialects/vim-help/inline.ts";
import { layOut } from "../../dialects/vim-help/layout.ts";
import { asTyped, lostIn } from "../../markdown/checked-conversion.ts";
import { codeSpan, escapeMarkdown } from "../../markdown/code-spans.ts";
import { helpAnchor, helpTagsIn, withUniqueAnchors } from "../../markdown/help-tags.ts";
import { type Chapter, isContents, ownLines } from "./chapters.ts";
import { type Entry, entriesOf, LOOKS_LIKE_CODE } from "./entries.ts";

/** What the page may leave unsaid: a tag, which becomes an anchor, and the number of a title. */
const ONLY_MARKUP = /(?<!\S)\*[^\s*|]+\*(?!\S)|^\d+(?:\.\d+)*\.? /gm;

function heading(level: number, title: string, tags: string[]): string {
  const text = LOOKS_LIKE_CODE.test(title) && !title.startsWith("`") ? codeSpan(title) : inlineMarkdown(title, "file");
  return `${title && `${"#".repeat(level)} ${text}`}${tags.map(helpAnchor).join("")}`;
}

/** An entry in Markdown. If that would lack some of its words or code, it stays as typed below its heading. */
function entryMarkdown({ title, tags, head, body }: Entry, level: number): string[] {
  const top = heading(level, title, tags);
  const texts = layOut(body, { origin: "file", level: title ? level + 1 : level }).map(({ text }) => text);
  const text = texts.join("\n").replace(/^\n+/, "").trimEnd();
  const typed = [...head, ...body].map((line) => line.typed).join("\n");
  const code = body.flatMap(({ fenced = [] }) => fenced.slice(1, -1));
  const lost = lostIn({ typed, markdown: `${top}\n${text}`, content: typed.replace(ONLY_MARKUP, ""), code });
  return lost.length === 0 ? [top, text] : [top, helpTagsIn(text).map(helpAnchor).join(""), asTyped(typed)];
}

function chapterMarkdown(chapter: Chapter, level: number): string[] {
  // The page has contents of its own, so what follows the file's stands at the level of a chapter.
  const [title, entryLevel] = isContents(chapter) ? ["", level] : [chapter.title, level + 1];
  const [opening = [], ...entries] = entriesOf(ownLines(chapter)).map((entry) => entryMarkdown(entry, entryLevel));
  const links = chapter.references.map((id) => `- @{${id}}`).join("\n");
  return [heading(level, title, chapter.tags), ...opening, links && `In the reference:\n${links}`, ...entries.flat()];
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
    ({ title, tags, body, references }) =>
      title || references.length > 0 || tags.length > 0 || body.some(({ text, fenced }) => text || fenced),
  );
  const opening = header ? chapterMarkdown(header, 1).filter(Boolean) : [];
  const isOneChapter = opening.length + tags.length === 0 && chapters.length === 1 && chapters[0]?.title !== "";
  const title = `# \`:help\` ${escapeMarkdown(posix.basename(file, ".txt"))}${tags.map(helpAnchor).join("")}`;
  const parts = isOneChapter
    ? chapters.flatMap((chapter) => chapterMarkdown(chapter, 1))
    : [title, ...opening, ...chapters.flatMap((chapter) => chapterMarkdown(chapter, chapter.isMinor ? 3 : 2))];
  return withUniqueAnchors(`${parts.filter(Boolean).join("\n\n")}\n`);
}
