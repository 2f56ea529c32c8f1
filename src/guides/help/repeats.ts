import type { HelpLine } from "../../dialects/vim-help/verbatim.ts";
import { fenceTracker } from "../../markdown/code-spans.ts";
import type { Documented, Module } from "../../model/api.ts";
import { allSubjects, describedParts, fullText } from "../../model/walk.ts";

/** Prose is compared by runs of this many words, which survive any change of markup and line ends. */
const RUN = 4;
/** Generated text has some lines of its own, and may lag behind its comments. */
const MOST_FRESH = 0.15;
const LONGEST_LINE = 500;
/** Names, types and addresses, which each generator writes in its own way. */
const NOT_PROSE = new RegExp(
  [
    /`[^`\n]*`|(?<!\w)'[^'\n]{1,80}'(?!\w)/,
    /\]\(\S*(?: "[^"\n]*")?\)|<[^<>\n]*>/,
    /\|[^\s|]+\||(?<!\*)\*[^\s*]+\*(?!\*)|\{[^\s{}]+\}|:h(?:elp)? [^\s[]+/,
    /(?<!\S)[^\s`[|']*\w[._:/(]\w\S*/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

export function proseWords(text: string): string[] {
  return (
    text
      .replace(NOT_PROSE, " ")
      .toLowerCase()
      .match(/\p{L}+/gu) ?? []
  );
}

function runsIn(text: string): string[] {
  const words = proseWords(text);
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

export function publicSubjects(modules: Module[]): Documented[] {
  return allSubjects(modules)
    .filter(({ subject, owners }) => ![subject, ...owners].some(({ internal }) => internal))
    .map(({ subject }) => subject);
}

/** What the public pages of the reference say. */
export function referenceTexts(modules: Module[]): string[] {
  return publicSubjects(modules).flatMap((subject) => [
    fullText(subject),
    ...describedParts(subject).map(({ description = "" }) => description),
    ...subject.notes.map(({ text }) => text),
    ...subject.examples.map(({ code }) => code),
  ]);
}

/** The lines of some help, with its code. */
export function textsOf(lines: HelpLine[]): string[] {
  return lines.flatMap(({ text, fenced = [] }) => [text, ...fenced]);
}

/** For each line that holds prose, whether none of `shown` has it. */
export function freshness(lines: string[], shown: Shown[]): boolean[] {
  const isShown = (run: string) => shown.some((each) => each.has(run));
  const prose = lines.map((line) => runsIn(line.slice(0, LONGEST_LINE))).filter((runs) => runs.length > 0);
  return prose.map((runs) => runs.filter(isShown).length * 2 < runs.length);
}

/** The share of a text's lines of prose that `shown` has. */
export function shareShown(lines: string[], shown: Shown[]): number {
  const fresh = freshness(lines, shown);
  return fresh.filter((isFresh) => !isFresh).length / Math.max(fresh.length, 1);
}

/** Whether `shown` has a text, but for stray lines. One paragraph of its own counts, however long the rest. */
export function repeats(lines: string[], shown: Shown[]): boolean {
  const fresh = freshness(lines, shown);
  const hasOwnParagraph = fresh.some((isFresh, at) => isFresh && fresh[at + 1] && fresh[at + 2]);
  return fresh.length > 0 && fresh.filter(Boolean).length <= fresh.length * MOST_FRESH && !hasOwnParagraph;
}

/** Tells whether a guide was generated from the comments. */
export function repeatsReference(modules: Module[]): (markdown: string) => boolean {
  const shown = [new Shown(referenceTexts(modules))];
  return (markdown) => {
    const isFenced = fenceTracker();
    return repeats(
      markdown.split("\n").filter((line) => !isFenced(line)),
      shown,
    );
  };
}
