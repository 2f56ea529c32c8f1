import { codeBlock } from "./code-spans.ts";

/** A part of a text in another format, with what it became. A paragraph or a section is a good size. */
export interface Stretch {
  /** As its author typed it. */
  typed: string;
  /** What it became. Words in a link's address or an anchor count as kept. */
  markdown: string;
  /** `typed` without the words that are only markup, such as a directive's name. By default, all of `typed`. */
  content?: string;
  /** Lines of code, which must keep their punctuation as well as their words. */
  code?: string[];
}

/** An underscore is no part of a word, since formats use it for emphasis and Markdown escapes it. */
const WORD = /[\p{L}\p{N}]+/gu;
/** The blanks and quotation marks with which Markdown nests a block. */
const MARGIN = /^[\s>]+/;

const wordsOf = (text: string) => text.toLowerCase().match(WORD) ?? [];
const asCodeLine = (line: string) => line.replace(MARGIN, "").replace(/\s+/g, "");

/** Those of `wanted` that `found` has too few of. */
function missingFrom(found: string[], wanted: string[]): string[] {
  const left = new Map<string, number>();
  for (const each of found) left.set(each, (left.get(each) ?? 0) + 1);
  return wanted.filter((each) => {
    const count = left.get(each) ?? 0;
    left.set(each, count - 1);
    return count <= 0;
  });
}

/** The words and lines of code that a conversion dropped. Their order and the words' case do not matter. */
export function lostIn({ typed, markdown, content = typed, code = [] }: Stretch): string[] {
  const lostWords = missingFrom(wordsOf(markdown), wordsOf(content));
  if (code.length === 0) return lostWords;
  const lostCode = missingFrom(markdown.split("\n").map(asCodeLine), code.map(asCodeLine).filter(Boolean));
  return [...lostWords, ...lostCode];
}

/** A text as a block that keeps its lines and columns. */
export function asTyped(text: string): string {
  return codeBlock(text.trimEnd().replace(/^(?:[ \t]*\n)+/, ""), "text");
}

/** A stretch's Markdown if it lost nothing, and else its text as typed. `onLoss` gets the first thing that was lost. */
export function checkedMarkdown(stretch: Stretch, onLoss?: (lost: string) => void): string {
  const [lost] = lostIn(stretch);
  if (lost === undefined) return stretch.markdown;
  onLoss?.(lost);
  return asTyped(stretch.typed);
}
