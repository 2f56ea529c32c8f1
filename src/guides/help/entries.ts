import { splitTags } from "../../dialects/vim-help/inline.ts";
import { termOf } from "../../dialects/vim-help/layout.ts";
import { lastPart } from "../../model/walk.ts";
import { type FileLine, plainTitle } from "./chapters.ts";

/** What a tag names within a chapter: a function, a command, an option or a topic. The text before the first has no title. */
export interface Entry {
  title: string;
  tags: string[];
  /** The lines that its title and tags were taken from. */
  head: FileLine[];
  body: FileLine[];
}

export const LOOKS_LIKE_CODE = /^[:<'[{]|^(?!\d+\.\d)\S*[_.(]\S|^[a-z]\S*$|^\S*[a-z][A-Z]/;
/** The tag of a function, a command, a variable, an option or a mapping, and not of a topic. */
const NAMES_CODE = /\(\)$|^[gbwtv]?:\w|^'\w+'$|^<Plug>/;
/** As in `*:Cmd* {path}`, where the tag is the first word of its own title. */
const OPENING_TAG = /^\*([^\s*|]+)\*((?: +[{[]\S+)+)$/;
const CALL = /^(?:require ?\(?["'][\w.-]+["']\)?)?([\w.:#-]+) ?\(/;
const RUN_OF_WORDS = /(?: [a-z]+){4}\b/;
const LEADS_TO_LIST = /^(?:\S+ ){3}.*:$/;
const LONGEST_PLAIN_TITLE = 50;
const TALLEST_CALL = 8;

export function nameOfTag(tag: string): string {
  return tag.replace(/\(\)$/, "");
}

/** Whether a line is the call of a function that one of the tags names. */
function isCallOf(tags: string[], text: string): boolean {
  const name = CALL.exec(text.trim())?.[1];
  return name !== undefined && tags.some((tag) => nameOfTag(tag).endsWith(lastPart(name)));
}

/** A tagged line at the margin heads an entry. Its description may start on the same line, in a second column. */
function titleIn(text: string, tags: string[]): [title: string, rest: string] | undefined {
  const line = isCallOf(tags, text) ? text.trimStart() : text;
  if (/^(?:\s|[-*•] |$)/.test(line)) return undefined;
  const [term = "", meaning] = (/\S {2}/.test(line) && termOf(line)) || [];
  if (meaning) return [term, " ".repeat(text.length - meaning.length) + meaning];
  if (LOOKS_LIKE_CODE.test(line) && !RUN_OF_WORDS.test(line)) return [line.replace(/ ~$/, ""), ""];
  const isSentence = line.length > LONGEST_PLAIN_TITLE || /[.,]$/.test(line) || LEADS_TO_LIST.test(line);
  return isSentence ? undefined : [plainTitle(line), ""];
}

function isOpen(call: string): boolean {
  return CALL.test(call) && call.split("(").length > call.split(")").length;
}

function tagsAlone({ text, fenced }: FileLine): string[] {
  const split = splitTags(text, "file");
  return split.text === "" && !fenced ? split.tags : [];
}

/** The entry that a line with text opens, given the lines of tags above it. */
function entryAt(line: FileLine, above: FileLine[], below: FileLine | undefined): Entry | undefined {
  const own = splitTags(line.text, "file");
  const [, opening, operands] = OPENING_TAG.exec(own.text) ?? [];
  const tags = [...above.flatMap(tagsAlone), ...(opening ? [opening] : []), ...own.tags];
  const tagsBelow = below && /^\S/.test(line.text) ? tagsAlone(below) : [];
  if (tags.length === 0 && !isCallOf(tagsBelow, line.text)) return undefined;
  const [title, rest] = titleIn(opening ? opening + operands : own.text, tags) ?? [];
  if (title !== undefined)
    return { title, tags, head: [...above, line], body: [{ ...line, text: rest ?? "", typed: "" }] };
  // A tag is hidden on the site, so one that alone names an option or a command must become its title.
  const [name] = above.flatMap(tagsAlone).filter((tag) => NAMES_CODE.test(tag));
  const isNamedInText = name === undefined || own.text.trimStart().startsWith(nameOfTag(name));
  return isNamedInText
    ? undefined
    : { title: nameOfTag(name), tags: above.flatMap(tagsAlone), head: above, body: [line] };
}

/** Whether a line belongs to the title above it: as the rest of a long call, or as the tag of that call. */
function joinsTitle(entry: Entry, line: FileLine): boolean {
  if (entry.title === "" || entry.head.length > TALLEST_CALL || entry.head.at(-1)?.line !== line.line - 1) return false;
  const { text, tags } = splitTags(line.text, "file");
  const goesOn = isOpen(entry.title) && text !== "" && !line.fenced;
  if (!goesOn && !(text === "" && !line.fenced && isCallOf(tags, entry.title))) return false;
  entry.title = `${entry.title} ${text.trim()}`.trim();
  entry.tags.push(...tags);
  entry.head.push(line);
  return true;
}

export function entriesOf(lines: FileLine[]): Entry[] {
  let open: Entry = { title: "", tags: [], head: [], body: [] };
  const entries = [open];
  let above: FileLine[] = [];
  for (const [at, line] of lines.entries()) {
    if (joinsTitle(open, line)) continue;
    if (tagsAlone(line).length > 0) {
      above.push(line);
      continue;
    }
    const entry = entryAt(line, above, lines[at + 1]);
    if (entry) {
      entries.push(entry);
      open = entry;
    } else for (const each of [...above, line]) open.body.push(each);
    above = [];
  }
  open.body.push(...above);
  return entries;
}
