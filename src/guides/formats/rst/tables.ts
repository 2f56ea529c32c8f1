import { atMargin, endOfRun, type Line } from "../lines.ts";

export const GRID_BORDER = /^\+(?:[-=]+\+)+$/;
export const SIMPLE_BORDER = /^=+(?: +=+)+$/;
const SPAN_MARK = /^-+(?: +-+)*$/;

/** The lines of each cell, or no rows if the table's borders do not line up. */
export interface TableLines {
  end: number;
  rows: Line[][][] | undefined;
  hasHead: boolean;
}

function cellsOf(lines: Line[], starts: number[], gap: number): Line[][] {
  return starts.map((start, column) => {
    const next = starts[column + 1];
    return atMargin(lines.map(({ text, line }) => ({ text: text.slice(start, next && next - gap).trimEnd(), line })));
  });
}

/** A table drawn with `+`, `-` and `|`. One with cells that span others cannot be Markdown. */
export function gridTable(lines: Line[], start: number): TableLines {
  const end = endOfRun(lines, start, ({ text }) => /^[+|]/.test(text));
  const drawn = lines.slice(start, end);
  const corners = [...(drawn[0]?.text ?? "").matchAll(/\+/g)].map(({ index }) => index);
  const isRegular = ({ text }: Line) =>
    corners.every((column) => text[column] === (GRID_BORDER.test(text) ? "+" : "|"));
  const hasHead = drawn.some(({ text }) => text.startsWith("+="));
  if (!drawn.every(isRegular)) return { end, rows: undefined, hasHead };
  const rows: Line[][] = [];
  for (const line of drawn) {
    if (GRID_BORDER.test(line.text)) rows.push([]);
    else rows.at(-1)?.push(line);
  }
  const starts = corners.map((column) => column + 1);
  return {
    end,
    hasHead,
    rows: rows.filter((row) => row.length > 0).map((row) => cellsOf(row, starts, 1).slice(0, -1)),
  };
}

/** A table whose columns are marked by runs of `=`. It ends at a border with no text below it. */
export function simpleTable(lines: Line[], start: number): TableLines {
  const starts = [...(lines[start]?.text ?? "").matchAll(/=+/g)].map(({ index }) => index);
  const borderAfter = (at: number) => endOfRun(lines, at + 1, ({ text }) => !SIMPLE_BORDER.test(text));
  const second = borderAfter(start);
  const hasHead = Boolean(lines[second + 1]?.text);
  const last = hasHead ? borderAfter(second) : second;
  if (last >= lines.length) return { end: endOfRun(lines, start, ({ text }) => text !== ""), rows: undefined, hasHead };
  const texts = lines.slice(start, last).filter(({ text }) => !SIMPLE_BORDER.test(text) && !SPAN_MARK.test(text));
  const crossesColumns = ({ text }: Line) => starts.slice(1).some((column) => (text[column - 1] ?? " ") !== " ");
  if (texts.some(crossesColumns)) return { end: last + 1, rows: undefined, hasHead };
  const rows: Line[][] = [];
  for (const line of texts) {
    // A line with nothing in its first column goes on with the row above.
    if (line.text.slice(0, starts[1]).trim() !== "" || rows.length === 0) rows.push([]);
    rows.at(-1)?.push(line);
  }
  return { end: last + 1, hasHead, rows: rows.map((row) => cellsOf(row, starts, 0)) };
}
