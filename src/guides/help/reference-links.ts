import type { Documented, Module } from "../../model/api.ts";
import { idOf, isCallable, isItem, isType, lastPart } from "../../model/walk.ts";
import type { Chapter } from "./chapters.ts";
import { type Entry, entriesOf, nameOfTag } from "./entries.ts";
import { freshness, proseWords, publicSubjects, type Shown, shareShown, textsOf } from "./repeats.ts";

const MOSTLY = 0.5;

/** Makes a function that replaces a generated chapter's entries by links to the public items that say the same. */
export function referenceLinker(modules: Module[], reference: Shown): (chapter: Chapter) => Chapter {
  const linkable = publicSubjects(modules).filter((each) => isType(each) || (isItem(each) && isCallable(each)));
  const byName = Map.groupBy(linkable, (subject) => lastPart(idOf(subject)));

  function repeatedBy({ tags, body }: Entry): Documented | undefined {
    const lines = textsOf(body);
    if (tags.length === 0 || freshness(lines, [reference]).includes(true)) return undefined;
    const words = proseWords(lines.join("\n")).join(" ");
    const fitting = tags
      .flatMap((tag) => byName.get(lastPart(nameOfTag(tag))) ?? [])
      .filter(({ summary }) => summary !== "" && words.includes(proseWords(summary).join(" ")));
    const named = fitting.find((subject) => tags.map(nameOfTag).includes(idOf(subject)));
    return named ?? (new Set(fitting).size === 1 ? fitting[0] : undefined);
  }

  return (chapter) => {
    if (shareShown(textsOf(chapter.body), [reference]) <= MOSTLY) return chapter;
    // Some tools give each function a chapter, whose tags then name the text that opens it.
    const entries = entriesOf(chapter.body).map((entry, at) => ({
      entry,
      subject: repeatedBy(at === 0 ? { ...entry, tags: chapter.tags } : entry),
    }));
    const repeated = entries.flatMap(({ entry, subject }) => (subject ? [...entry.head, ...entry.body] : []));
    const leftOut = new Set(repeated.map(({ line }) => line));
    return {
      ...chapter,
      body: chapter.body.filter(({ line }) => !leftOut.has(line)),
      references: entries.flatMap(({ subject }) => (subject ? idOf(subject) : [])),
    };
  };
}
