import type { ReadEntry } from "../dialects/detect.ts";
import { type Declaration, RETURNED } from "../lua/declaration.ts";
import type { Module } from "../model/api.ts";
import type { Report } from "../model/diagnostic.ts";
import { allSubjects, type Placed, proseOf } from "../model/walk.ts";
import type { DocBlock } from "../reading/doc-blocks.ts";
import type { Reading } from "../reading/read-file.ts";

/** Each two words in a row, or the only word. */
function phrasesOf(text: string): string[] {
  const words = text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  return words.length === 1 ? words : words.slice(1).map((word, index) => `${words[index]} ${word}`);
}

function phrasesIn(modules: Module[]): Set<string> {
  const phrases = new Set<string>();
  const note = (text: string) => {
    for (const phrase of [...phrasesOf(text), ...text.split("\n").flatMap(phrasesOf)]) phrases.add(phrase);
  };
  for (const { subject } of allSubjects(modules)) {
    proseOf(subject).forEach(note);
    for (const { title } of subject.sections) note(title);
    for (const { code } of subject.examples) note(code);
  }
  return phrases;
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

function lostBlocks({ file, entries, docBlocks }: Reading, placed: Placed[]): DocBlock[] {
  const shownLines = new Set(placed.map(({ subject }) => subject.source.line));
  const shownNames = new Set(placed.map(({ subject }) => subject.name));
  const sourceLines = new Set(placed.map(({ subject }) => subject.source.comment?.[0]));
  const isShown = (entry: ReadEntry) =>
    sourceLines.has(entry.line) ||
    (entry.role === "item" && !entry.text && shownNames.has(entry.declaration?.path.at(-1) ?? ""));
  const shownEntries = new Set(entries.filter(isShown).map(({ line }) => line));
  const unplaced = docBlocks.filter(({ line, endLine }) => {
    for (let at = line; at <= endLine; at++) if (shownEntries.has(at)) return false;
    return true;
  });
  if (unplaced.length === 0) return [];

  const isLocal = localCode(file.outline.declarations, shownLines);
  let phrases: Set<string> | undefined;
  const arrives = (text: string) => {
    phrases ??= phrasesIn([...new Set(placed.map(({ module }) => module))]);
    const own = text.split("\n").flatMap(phrasesOf);
    return own.filter((phrase) => phrases?.has(phrase)).length * 2 >= own.length;
  };
  return unplaced.filter(({ declaration, text }) => !(declaration && isLocal(declaration)) && !arrives(text));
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
