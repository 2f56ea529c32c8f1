import { codeBlock, fenceTracker } from "../../markdown/code-spans.ts";
import { dedent, indentOf } from "../text.ts";
import { type Origin, splitTags } from "./inline.ts";

export interface HelpLine {
  text: string;
  line: number;
  /** The fenced block that follows its text. */
  fenced?: string[];
}

/** As in Vim's syntax/help.vim, not even a blank may follow. */
const OPENS_CODE = /(?:^|\s)>([a-z][a-z\d]*)?$/;
const CLOSES_CODE = /^\s*<\s*$|^<(?![\w-]+>)/;
const BOX_DRAWING = /[\u2500-\u257f]|^\s*\+[-=+]{4,}/;
const BANNER_LETTERS = /^(?=.*_)[ _/\\|()'`.,<>VX]{12,}$/;
/** Pandoc puts a table between two such rows. */
const TABLE_EDGE = /^ +-{10,}$/;
const THREE_COLUMNS = /^\s*(?![-*•] |[|@{])\S+(?: \S+)* {3,}\S+(?: \S+)* {2,}\S/;
const COLUMN_GAP = /\S {2,}\S/;
const COLUMN_TITLES = /\S {3,}\S.*~$/;
/** Vim hides the backtick, which keeps it from reading markup into a drawing. */
const GRAPHIC_MARK = /^([^`]*) `$/;

interface Verbatim {
  /** What is left of the first line. */
  before: string;
  fenced: string[];
  end: number;
}

function fence(lines: string[], language = "text"): string[] {
  return codeBlock(dedent(lines), language).split("\n");
}

function firstIndex(texts: string[], start: number, fits: (text: string) => boolean): number {
  let at = start;
  while (at < texts.length && !fits(texts[at] as string)) at++;
  return at;
}

/** Vim ends code at the first line that is not indented. Authors who indent none of it rely on the `<`. */
function codeAt(texts: string[], at: number): Verbatim | undefined {
  const text = texts[at] ?? "";
  const opener = OPENS_CODE.exec(text);
  if (!opener) return undefined;
  const before = text.slice(0, opener.index);
  const start = firstIndex(texts, at + 1, (each) => each !== "");
  const isIndented = indentOf(texts[start] ?? "") > 0;
  const end = firstIndex(texts, start, (each) =>
    isIndented ? /^\S|^\s+<$/.test(each) : each.trim() === "<" || OPENS_CODE.test(each),
  );
  if (end === start || !(isIndented || texts[end]?.trim() === "<")) return undefined;
  return { before, fenced: fence(texts.slice(start, end), opener[1]), end };
}

/** Tables and diagrams mean nothing once their columns are lost. */
function drawingAt(texts: string[], at: number, origin: Origin): Verbatim | undefined {
  const text = texts[at] ?? "";
  const isDrawn = (each = "") =>
    each.length < 200 &&
    (BOX_DRAWING.test(each) ||
      BANNER_LETTERS.test(each) ||
      (origin === "file" && GRAPHIC_MARK.test(each)) ||
      THREE_COLUMNS.test(splitTags(each, origin).text));
  const isRow = (each = "") => indentOf(each) >= indentOf(text) && COLUMN_GAP.test(splitTags(each, origin).text);
  const before = " ".repeat(indentOf(text));
  if (origin === "file" && TABLE_EDGE.test(text)) {
    const edge = firstIndex(texts, at + 1, (each) => TABLE_EDGE.test(each) || /^\S/.test(each));
    if (texts[edge] === text) return { before, fenced: fence(texts.slice(at + 1, edge)), end: edge + 1 };
  }
  const hasTitles = origin === "file" && COLUMN_TITLES.test(text) && isRow(texts[at + 1]);
  if (!hasTitles && !(isDrawn(text) && isDrawn(texts[at + 1]))) return undefined;
  const end = firstIndex(texts, at, (each) => !isDrawn(each) && !isRow(each) && indentOf(each) <= indentOf(text));
  const rows = texts.slice(at, end).map((each) => each.replace(/ ?~$/, "").replace(GRAPHIC_MARK, "$1"));
  // Code can hold no anchors, so the rows' tags go above it.
  const tags = origin === "file" ? rows.flatMap((row) => row.match(/(?<!\S)\*[^\s*|]{1,100}\*(?!\S)/g) ?? []) : [];
  return { before: before + tags.join(" "), fenced: fence(rows), end };
}

function markdownFenceAt(texts: string[], at: number): Verbatim | undefined {
  const [text = "", isFenced] = [texts[at], fenceTracker()];
  if (!isFenced(text)) return undefined;
  const marks = /`{3,}|~{3,}/.exec(text) as RegExpExecArray;
  const closer = firstIndex(texts, at + 1, (each) => each.trim().startsWith(marks[0]) && /^[\s`~]+$/.test(each));
  const inside = texts.slice(at + 1, closer + 1).map((each) => each.slice(Math.min(indentOf(each), marks.index)));
  return { before: text.slice(0, marks.index), fenced: [text.slice(marks.index), ...inside], end: closer + 1 };
}

/** Folds each run of lines that must stay as typed into the line that opens it. */
export function foldVerbatim(lines: HelpLine[], origin: Origin): HelpLine[] {
  const texts = lines.map(({ text }) => text.trimEnd());
  const folded: HelpLine[] = [];
  for (let at = 0; at < lines.length; ) {
    const line = lines[at] as HelpLine;
    const code = origin === "file" && line.text.endsWith(" ") ? undefined : codeAt(texts, at);
    const found =
      code ?? (/^\s*>/.test(line.text) ? undefined : markdownFenceAt(texts, at)) ?? drawingAt(texts, at, origin);
    const text = texts[at] === line.text.trimEnd() ? line.text : (texts[at] ?? "");
    folded.push(found ? { ...line, text: found.before, fenced: found.fenced } : { ...line, text });
    at = found?.end ?? at + 1;
    const next = texts[at] ?? "";
    if (code && CLOSES_CODE.test(next))
      texts[at] = next
        .replace(/^<(?=\S)/, "")
        .replace("<", " ")
        .trimEnd();
  }
  return folded;
}
