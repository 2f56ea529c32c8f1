import type { ReadEntry, Reading } from "../dialects/detect.ts";
import { hasTag, leadText, tagged, tagText } from "../dialects/tags.ts";
import { isCommentedOutCode } from "../dialects/text.ts";
import { type CommentBlock, isMarked } from "../lua/comment-blocks.ts";
import { type Declaration, RETURNED } from "../lua/declaration.ts";
import type { Module } from "../model/api.ts";
import type { Report } from "../model/diagnostic.ts";
import { allSubjects, type Placed, rewriteProse } from "../model/walk.ts";

/** Fewer words after a tag are a name and a type. */
const HAS_PROSE = /^\S+(?:\s+\S+){2}/;
const FEW_WORDS = /^[\w/&-]+(?: [\w/&-]+){0,2}:?$/;
const INSIDE_TYPE = /\{[^{}]*\}|\([^()]*\)| ?[|,:] ?/g;
/** With two dashes, only such a line marks documentation. `%` is ExpLua's. */
const DESCRIBES_CALL = /^\s*@t?(?:param|return)\b|^% /;

/** Each two words in a row, or the only word. */
function phrasesOf(text: string): string[] {
  const words = text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  return words.length === 1 ? words : words.slice(1).map((word, index) => `${words[index]} ${word}`);
}

function phrasesIn(modules: Module[]): Set<string> {
  const phrases = new Set<string>();
  const note = (text: string) => {
    for (const phrase of [...phrasesOf(text), ...text.split("\n").flatMap(phrasesOf)]) phrases.add(phrase);
    return text;
  };
  for (const { subject } of allSubjects(modules)) {
    rewriteProse(subject, note);
    for (const { title } of subject.sections) note(title);
    for (const { code } of subject.examples) note(code);
  }
  return phrases;
}

/**
 * A fourth dash on every line switches a comment off. One line among rows of dashes, or of a section, is a title; and
 * so are a few words that stand apart from the code.
 */
function isDecoration(block: CommentBlock, text: string): boolean {
  const isSetOff = block.lines.some(({ marker }) => marker.length > 4) || hasTag(block, /^section$/);
  if (!block.touchesCode && block.lines.length === 1 && FEW_WORDS.test(text)) return true;
  return (isSetOff && !text.includes("\n")) || block.lines.every(({ marker }) => marker.length === 4);
}

/** What a block has for readers; empty if it is no documentation. */
function documentationIn(block: CommentBlock): string {
  const isForC = block.opener?.startsWith("/") && block.opener !== "/***";
  if (isForC || hasTag(block, /^(?:private|ignore|local|nodoc)$/)) return "";
  if (!isMarked(block) && !block.lines.some(({ text }) => DESCRIBES_CALL.test(text))) return "";
  const text = leadText(block);
  if (text) return isCommentedOutCode(text) || isDecoration(block, text) ? "" : text;
  return tagged(block)
    .tags.map(tagText)
    .filter((said) => HAS_PROSE.test(said.replace(INSIDE_TYPE, "T")))
    .join("\n");
}

/** Tells of a declaration whether it is local, and beside nothing that is shown: only `--private` lists such code. */
function localCode(declarations: Declaration[], shownLines: Set<number>): (declaration: Declaration) => boolean {
  const tableOf = ({ path }: Declaration) => path.slice(0, -1).join(".");
  const returned = declarations.findLast(({ path, inFunction }) => !inFunction && path.join() === RETURNED)?.shape;
  const ownTable = returned?.kind === "reference" ? returned.path.join(".") : RETURNED;
  const shownTables = new Set(declarations.filter(({ line }) => shownLines.has(line)).map(tableOf)).add(ownTable);
  return (declaration) =>
    declaration.isLocal &&
    (declaration.path.length === 1 ? declaration.path[0] !== ownTable : !shownTables.has(tableOf(declaration)));
}

function lostBlocks({ file, entries }: Reading, placed: Placed[]): CommentBlock[] {
  const { blocks, declarations } = file.outline;
  const shownLines = new Set(placed.map(({ subject }) => subject.source.line));
  const shownNames = new Set(placed.map(({ subject }) => subject.name));
  const sourceLines = new Set(placed.map(({ subject }) => subject.source.comment?.[0]));
  const entriesAt = Map.groupBy(entries, ({ line }) => line);
  const isLocal = localCode(declarations, shownLines);
  let phrases: Set<string> | undefined;

  // An entry that names its item makes it, and one that hides it does so on purpose.
  const isSettled = (entry: ReadEntry) =>
    sourceLines.has(entry.line) ||
    entry.visibility === "private" ||
    entry.visibility === "hidden" ||
    (entry.role !== "section" && entry.name !== undefined) ||
    (entry.role === "item" && !entry.text && shownNames.has(entry.declaration?.path.at(-1) ?? ""));
  const arrives = (text: string) => {
    phrases ??= phrasesIn([...new Set(placed.map(({ module }) => module))]);
    const own = text.split("\n").flatMap(phrasesOf);
    return own.filter((phrase) => phrases?.has(phrase)).length * 2 >= own.length;
  };
  return blocks.filter((block) => {
    if (block.inFunction || (block.declaration && isLocal(block.declaration))) return false;
    if (block.lines.some(({ line }) => entriesAt.get(line)?.some(isSettled))) return false;
    const text = documentationIn(block);
    return text !== "" && !arrives(text);
  });
}

/**
 * Names each documentation comment that is on no page, whichever stage let it go. It passes over what is left out
 * by design: comments on local or private code, and remarks inside functions.
 */
export function reportLostComments(readings: Reading[], modules: Module[], report: Report): void {
  const byFile = Map.groupBy(allSubjects(modules), ({ subject }) => subject.source.file);
  for (const reading of readings) {
    for (const { line, declaration } of lostBlocks(reading, byFile.get(reading.file.path) ?? [])) {
      report({
        code: "unattached-comment",
        message: declaration
          ? "This comment documents nothing that the project exports, so it is not shown."
          : "No declaration follows this comment, so it is not shown.",
        remedy:
          "Move it directly above its declaration, or name what it documents with `@function`. " +
          "If it is not for readers, open it with two dashes.",
        file: reading.file.path,
        line,
      });
    }
  }
}
