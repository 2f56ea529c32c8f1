import { widthOf } from "../../model/text-width.ts";

export const WIDTH = 78;

/** `:helptags` takes any such word for a tag, and before Vim 9.1 also in code. */
const TAG_LOOKALIKE = /(?<=^|[ \t])\*[^\s*|]+\*(?=[ \t]|$)/g;
/** At the end of a line, these would open code or make a heading. */
const ENDS_IN_MARKUP = /(?:^| )>[a-z\d]*$|~$/;
const STARTS_WITH_MARKUP = /^(?:<|===|---)/;
/** A code span stays on one line, where Vim can highlight it, unless it is long. */
const WORD = /(?:`[^`\n]{1,48}`|\S)+/g;

/** The tags that `:helptags` finds in some help. */
export function tagsIn(help: string): string[] {
  return help
    .split(/\r?\n/)
    .flatMap((line) => line.match(TAG_LOOKALIKE) ?? [])
    .map((tag) => tag.slice(1, -1));
}

/**
 * Text that defines no tag but those that `isDeclared` allows. A no-break space, which looks like any other, stands
 * before each look-alike.
 */
export function inert(line: string, isDeclared = (_tag: string) => false): string {
  const printable = line.replace(/[^\P{Cc}\t]/gu, "\ufffd");
  if (!printable.includes("*")) return printable;
  return printable
    .replace(TAG_LOOKALIKE, (tag) => (isDeclared(tag.slice(1, -1)) ? tag : `\0${tag}`))
    .replace(/[ \t]?\0/g, "\u00a0");
}

function proseLine(line: string): string {
  return inert(`${STARTS_WITH_MARKUP.test(line) ? " " : ""}${line}${ENDS_IN_MARKUP.test(line) ? " " : ""}`);
}

/** The pieces between which a line may break, each with the blank that goes before it. */
function piecesOf(word: string, room: number): string[] {
  return widthOf(word) <= room
    ? [` ${word}`]
    : ` ${word}`
        .replace(/[^ -~]\p{M}*/gu, (char) => (widthOf(char) > 1 ? `${char}\n` : char))
        .split(/\n|(?<=\S)(?= )/)
        .filter(Boolean);
}

/** Fills a paragraph. `first` starts its first line and `rest` the others; a newline in it is kept. */
export function fill(text: string, first: string, rest: string): string[] {
  const lines: string[] = [];
  let [line, isEmpty] = [first, true];
  const endLine = () => {
    // A word that cannot be broken takes what it needs of the indent.
    const spare = Math.min(widthOf(line) - WIDTH, line.search(/\S|$/) - 1);
    lines.push(proseLine(line.slice(Math.max(0, spare)).trimEnd()));
    [line, isEmpty] = [rest, true];
  };
  for (const part of text.split("\n")) {
    for (const piece of (part.match(WORD) ?? []).flatMap((word) => piecesOf(word, WIDTH - rest.length))) {
      // Markup at either end of a line costs a blank.
      const spare = Number(ENDS_IN_MARKUP.test(piece)) + Number(STARTS_WITH_MARKUP.test(line));
      const overflows = widthOf(line + (isEmpty ? piece.trimStart() : piece)) + spare > WIDTH;
      if (overflows && (!isEmpty || line.length > rest.length)) endLine();
      line += isEmpty ? piece.trimStart() : piece;
      isEmpty = false;
    }
    endLine();
  }
  return lines;
}

export function rightAligned(left: string, right: string, filler = " "): string {
  const gap = WIDTH - widthOf(left) - widthOf(right);
  return left + (gap > 2 && left ? ` ${filler.repeat(gap - 2)} ` : " ".repeat(Math.max(gap, left ? 1 : 0))) + right;
}

export function tagLine(tag: string): string {
  return rightAligned("", `*${tag}*`);
}

/** A title with its first tag beside it, where there is room, and the others above. */
export function titled(title: string, [main, ...others]: string[]): string[] {
  const lines = fill(title, "", "    ");
  const fits = main !== undefined && lines.length === 1 && widthOf(title) + widthOf(main) + 4 <= WIDTH;
  if (fits) return [...others.map(tagLine), rightAligned(lines[0] ?? "", `*${main}*`)];
  return [...(main === undefined ? [] : [...others, main]).map(tagLine), ...lines];
}

export function columnHeading(title: string, indent: string): string[] {
  return fill(title, `${indent}  `, `${indent}  `).map((line) => `${line.replace(/^ {2}/, "").trimEnd()} ~`);
}

/** Adds code to the lines above it. Its `>` goes at the end of the last, if that is prose with room left. */
export function addCode(lines: string[], code: string, language: string, indent: string): void {
  const opener = /^(?!text$)[a-z][a-z\d]*$/.test(language) ? `>${language}` : ">";
  const last = lines.at(-1) ?? "";
  if (/[^\s*~<]$/.test(last) && widthOf(`${last} ${opener}`) <= WIDTH) lines[lines.length - 1] = `${last} ${opener}`;
  else lines.push(indent + opener);
  const written = code.split("\n");
  const widest = written.reduce((most, line) => Math.max(most, widthOf(line)), 0);
  // Code cannot be filled, but it can give up its margin.
  const margin = " ".repeat(Math.min(indent.length + 4, widest < WIDTH ? WIDTH - widest : 4));
  for (const line of written) lines.push(inert(margin + line).trimEnd());
  lines.push("<");
}
