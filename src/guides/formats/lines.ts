/** A line of a manual, with tabs as blanks and no blanks at its end. */
export interface Line {
  text: string;
  line: number;
}

const TAB_STOP = 8;

export function withoutTabs(line: string): string {
  return line.split("\t").reduce((done, part) => done + " ".repeat(TAB_STOP - (done.length % TAB_STOP)) + part);
}

export function linesOf(text: string): Line[] {
  return text.split("\n").map((each, index) => ({ text: withoutTabs(each).trimEnd(), line: index + 1 }));
}

export const marginOf = ({ text }: Line): number => text.length - text.trimStart().length;

export const textOfLines = (lines: Line[]): string => lines.map(({ text }) => text).join("\n");

/** Without the margin that they share, and without blank lines at either end. */
export function atMargin(lines: Line[]): Line[] {
  const isFilled = ({ text }: Line) => text !== "";
  const margin = lines.filter(isFilled).reduce((least, each) => Math.min(least, marginOf(each)), Infinity);
  return lines
    .slice(Math.max(0, lines.findIndex(isFilled)), lines.findLastIndex(isFilled) + 1)
    .map(({ text, line }) => ({ text: text.slice(margin), line }));
}

/** The index of the first line from `start` on that fails a test, or else the number of lines. */
export function endOfRun(lines: Line[], start: number, goesOn: (line: Line) => boolean): number {
  let end = start;
  for (let line = lines[end]; line && goesOn(line); line = lines[end]) end++;
  return end;
}
