import type { HelpLine } from "../../dialects/vim-help/verbatim.ts";
import type { Module } from "../../model/api.ts";
import { allSubjects, fullText, valuesOf } from "../../model/walk.ts";

/** Prose is compared by runs of this many words, which survive any change of markup and line ends. */
const RUN = 4;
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

/** How many lines of prose there are, and how many of them none of `shown` has. */
export function countNewLines(lines: HelpLine[], shown: Shown[]): { all: number; fresh: number } {
  const prose = lines.map(({ text }) => runsIn(text.slice(0, 500))).filter((runs) => runs.length > 0);
  const isShown = (run: string) => shown.some((each) => each.has(run));
  const fresh = prose.filter((runs) => runs.filter(isShown).length * 2 < runs.length);
  return { all: prose.length, fresh: fresh.length };
}
