import { splitTags } from "../../dialects/vim-help/inline.ts";
import { foldVerbatim, type HelpLine } from "../../dialects/vim-help/verbatim.ts";

/** What stands between two rulers of a help file. */
export interface Chapter {
  title: string;
  tags: string[];
  /** Below a row of dashes, in a file that has rows of `=` too. */
  isMinor: boolean;
  body: HelpLine[];
}

const RULER = /^(?:={10,}|-{10,})$/;
const MODELINE = /(?:^|\s)vim?:.*\b(?:ft|filetype|syntax)=help\b.*/;
const SMALL_WORD = /^(?:A|AN|AND|AS|AT|BY|FOR|HOW|IN|KEY|OF|ON|OR|THE|TO|UP|USE)$/;
const LONGEST_TITLE = 70;
const TAB_STOP = 8;

/** Other text files live in `doc/` too. Help opens with its tag, or has a modeline or a tagged heading. */
export function isHelp(text: string): boolean {
  return /^\s*\*[^\s*]+\*/.test(text) || MODELINE.test(text.slice(-300)) || /^[=-]{20}\n.*\s\*[^\s*]+\*$/m.test(text);
}

export function isContents({ title }: Chapter): boolean {
  return /^(?:table of )?contents$/i.test(title);
}

function withoutTabs(line: string): string {
  return line.split("\t").reduce((done, part) => done + " ".repeat(TAB_STOP - (done.length % TAB_STOP)) + part);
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
function withTitle(lines: HelpLine[], isMinor: boolean): Chapter {
  const chapter: Chapter = { title: "", tags: [], isMinor, body: lines };
  for (const line of lines) {
    const { text, tags } = splitTags(line.text, "file", true);
    const isTitle = text.trim().length <= LONGEST_TITLE && !line.fenced && !/[.,]$/.test(text) && chapter.title === "";
    if (line.text === "" || (text !== "" && !isTitle)) break;
    chapter.title ||= plainTitle(text);
    chapter.tags.push(...tags);
    line.text = "";
  }
  return chapter;
}

/** The first chapter is the file's header, and has no title. */
export function chaptersOf(text: string): Chapter[] {
  const lines = text.split("\n").map((each, index) => ({
    text: withoutTabs(each.length < 200 ? each.replace(MODELINE, "") : each).trimEnd(),
    line: index + 1,
  }));
  const runs = [{ ruler: "", lines: [] as HelpLine[] }];
  for (const line of foldVerbatim(lines, "file")) {
    if (RULER.test(line.text)) runs.push({ ruler: line.text.charAt(0), lines: [] });
    else runs.at(-1)?.lines.push(line);
  }
  const hasMajor = runs.some(({ ruler, lines }) => ruler === "=" && lines.some((line) => line.text !== ""));
  return runs.map(({ ruler, lines }) =>
    ruler === "" ? { title: "", tags: [], isMinor: false, body: lines } : withTitle(lines, hasMajor && ruler === "-"),
  );
}
