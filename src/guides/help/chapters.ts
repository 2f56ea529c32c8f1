import { splitTags } from "../../dialects/vim-help/inline.ts";
import { foldVerbatim, type HelpLine } from "../../dialects/vim-help/verbatim.ts";
import { VIM_MODELINE } from "../../sources/guide-formats.ts";
import { withoutTabs } from "../formats/lines.ts";

export interface FileLine extends HelpLine {
  /** The line as the file has it, with those that were folded into it. */
  typed: string;
}

/** What stands between two rulers of a help file. */
export interface Chapter {
  title: string;
  tags: string[];
  /** Below a row of dashes, in a file that has rows of `=` too. */
  isMinor: boolean;
  body: FileLine[];
  /** The ids of the items whose entries were left out, since their own pages say the same. */
  references: string[];
}

/** Vim's syntax lets a title stand inside a ruler. */
const RULER = /^(?:={6,}|-{5,}|={3,} ([^=]+) ={3,}|-{3,} (.*[^-]) -{3,})$/;
const CONTENTS_ROW = /\|[^\s|]+\|$/;
const SMALL_WORD = /^(?:A|AN|AND|AS|AT|BY|FOR|HOW|IN|KEY|OF|ON|OR|THE|TO|UP|USE)$/;
const LONGEST_TITLE = 70;

export function isContents({ title }: Chapter): boolean {
  return /^(?:table of )?contents$/i.test(title);
}

/** A chapter's lines, but for the rows of a table of contents. Other text may follow those with no ruler between. */
export function ownLines(chapter: Chapter): FileLine[] {
  if (!isContents(chapter)) return chapter.body;
  const isRow = ({ text, fenced }: FileLine) => !fenced && CONTENTS_ROW.test(text);
  const next = chapter.body.findIndex(({ text, fenced }) => fenced || splitTags(text, "file").tags.length > 0);
  return chapter.body.filter((line, at) => !isRow(line) || (next >= 0 && at > next));
}

/** `2. KEY MAPS` reads "Key maps". A short word in capitals, such as API, is taken for an abbreviation. */
export function plainTitle(written: string): string {
  const title = written.trim().replace(/^\d+(?:\.\d+)*\.? +| ?~$/g, "");
  if (/\p{Ll}/u.test(title)) return title;
  const lowered = title.replace(/\b[A-Z]+\b/g, (word) =>
    word.length > 3 || SMALL_WORD.test(word) ? word.toLowerCase() : word,
  );
  return lowered.replace(/\p{L}/u, (letter) => letter.toUpperCase());
}

/** The title may stand beside its tags, or below them. */
function withTitle(lines: FileLine[], isMinor: boolean): Chapter {
  const chapter: Chapter = { title: "", tags: [], isMinor, body: lines, references: [] };
  for (const line of lines) {
    const { text, tags } = splitTags(line.text, "file", true);
    const isTitle = text.trim().length <= LONGEST_TITLE && !line.fenced && !/[.,]$/.test(text) && chapter.title === "";
    if (line.text === "" || (text !== "" && !isTitle)) break;
    chapter.title ||= plainTitle(text);
    chapter.tags.push(...tags);
    Object.assign(line, { text: "", typed: "" });
  }
  return chapter;
}

function linesOf(text: string): FileLine[] {
  const typed = text
    .split(/\r?\n/)
    .map((each) => withoutTabs(each.length < 200 ? each.replace(VIM_MODELINE, "") : each));
  const folded = foldVerbatim(
    typed.map((each, index) => ({ text: each, line: index + 1 })),
    "file",
  );
  return folded.map((each, at) => ({
    ...each,
    text: each.fenced ? each.text : each.text.trimEnd(),
    typed: typed.slice(each.line - 1, (folded[at + 1]?.line ?? typed.length + 1) - 1).join("\n"),
  }));
}

/** A ruler of the same length as the line above it underlines that line. */
function isUnderlinedBy(ruler: string, { text, fenced }: FileLine): boolean {
  return !fenced && /^\w[^*]*$/.test(text) && ruler.length <= LONGEST_TITLE && Math.abs(text.length - ruler.length) < 2;
}

/** The first chapter is the file's header, and has no title. */
export function chaptersOf(text: string): Chapter[] {
  const runs = [{ ruler: "", lines: [] as FileLine[] }];
  for (const line of linesOf(text)) {
    const [ruler, major, title = major] = (!line.fenced && RULER.exec(line.text)) || [];
    const above = runs.at(-1)?.lines.at(-1);
    if (!ruler) runs.at(-1)?.lines.push(line);
    else if (above && !title && isUnderlinedBy(ruler, above)) above.text += " ~";
    else runs.push({ ruler: ruler.charAt(0), lines: title ? [{ ...line, text: title }] : [] });
  }
  const hasMajor = runs.some(({ ruler, lines }) => ruler === "=" && lines.some((line) => line.text !== ""));
  return runs.map(({ ruler, lines }) =>
    ruler === ""
      ? { title: "", tags: [], isMinor: false, body: lines, references: [] }
      : withTitle(lines, hasMajor && ruler === "-"),
  );
}
