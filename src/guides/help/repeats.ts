import { fenceTracker } from "../../markdown/code-spans.ts";
import type { Module } from "../../model/api.ts";
import { allSubjects, fullText, valuesOf } from "../../model/walk.ts";

/** Prose is compared by runs of this many words, which survive any change of markup and line ends. */
const RUN = 4;
/** Generated text has some lines of its own, and may lag behind its comments. */
const MOST_FRESH = 0.15;
const LONGEST_LINE = 500;
/** Names, types and addresses, which each generator writes in its own way. */
const NOT_PROSE =
  /`[^`\n]*`|\]\([^()\n]*\)|<[^<>\n]*>|\|[^\s|]+\||(?<!\*)\*[^\s*]+\*(?!\*)|\{[^\s{}]+\}|'[^'\s]+'|:h(?:elp)? \S+|\S*\w[._:/(]\w\S*/g;

function runsIn(text: string): string[] {
  const words =
    text
      .replace(NOT_PROSE, " ")
      .toLowerCase()
      .match(/\p{L}+/gu) ?? [];
  return words.slice(RUN - 1).map((_, at) => words.slice(at, at + RUN).join(" "));
}

/** Text that the site shows. */
export class Shown {
  readonly #runs = new Set<string>();

  constructor(texts: string[]) {
    for (const text of texts) for (const run of runsIn(text.replace(/\S{200,}/g, ""))) this.#runs.add(run);
  }

  has(run: string): boolean {
    return this.#runs.has(run);
  }
}

export function referenceTexts(modules: Module[]): string[] {
  return allSubjects(modules).flatMap(({ subject }) => [
    fullText(subject),
    ...[...valuesOf(subject), ...subject.sections, ...subject.see].map(({ description }) => description),
    ...subject.notes.map(({ text }) => text),
  ]);
}

/** Whether `shown` has the prose of these chapters. One that is mostly its own counts, however long the rest. */
export function repeats(chapters: string[][], shown: Shown[]): boolean {
  const isShown = (run: string) => shown.some((each) => each.has(run));
  let [all, fresh] = [0, 0];
  for (const lines of chapters) {
    const prose = lines.map((line) => runsIn(line.slice(0, LONGEST_LINE))).filter((runs) => runs.length > 0);
    const own = prose.filter((runs) => runs.filter(isShown).length * 2 < runs.length).length;
    if (own > Math.max(1, prose.length / 2)) return false;
    all += prose.length;
    fresh += own;
  }
  return all > 0 && fresh <= all * MOST_FRESH;
}

/** Tells whether a guide was generated from the comments. */
export function repeatsReference(modules: Module[]): (markdown: string) => boolean {
  const shown = [new Shown(referenceTexts(modules))];
  return (markdown) => {
    const isFenced = fenceTracker();
    return repeats([markdown.split("\n").filter((line) => !isFenced(line))], shown);
  };
}
