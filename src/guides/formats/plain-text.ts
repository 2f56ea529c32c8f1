import { codeBlock } from "../../markdown/code-spans.ts";
import { atTheirLines, type Block, heading, list, paragraph, words } from "./blocks.ts";
import { atMargin, endOfRun, type Line, linesOf, marginOf, textOfLines } from "./lines.ts";

const RULE = /^ *([=~*#_+^-])\1{2,}$/;
const BULLET = /^ *[*+-] +(?=\S)/;
/** Three blanks within a line set columns. Two may only end a sentence. */
const COLUMNS = /\S {3,}\S/;
/** A writer who ends a line this early means it to end there. */
const SHORT_LINE = 45;
const LONGEST_TITLE = 70;

function proseOf(lines: Line[]): string {
  const marked = lines.map(({ text }, index) => {
    const endsEarly = text.length < SHORT_LINE && index < lines.length - 1;
    return words(text.trim()) + (endsEarly ? "\\" : "");
  });
  return paragraph(marked.join("\n"));
}

function listOf(lines: Line[]): string {
  const items: string[] = [];
  for (const { text } of lines) {
    const own = words(text.replace(BULLET, "").trim());
    items.push(BULLET.test(text) ? own : `${items.pop()}\n${own}`);
  }
  return list(items.map(paragraph));
}

/** What is not surely a paragraph or a flat list keeps its lines and columns. */
function runOfLines(lines: Line[]): string | undefined {
  const [first] = lines;
  if (!first || lines.some(({ text }) => COLUMNS.test(text.replace(BULLET, "")))) return undefined;
  const bullets = lines.filter(({ text }) => BULLET.test(text));
  if (bullets.length === 0) return lines.every((line) => marginOf(line) === 0) ? proseOf(lines) : undefined;
  const isFlatList = bullets[0] === first && bullets.every((line) => marginOf(line) === marginOf(first));
  return isFlatList ? listOf(lines) : undefined;
}

/** Text with no markup: underlined headings, paragraphs and lists. Whatever else it has shows as typed. */
export function fromPlainText(text: string): string {
  const lines = atMargin(linesOf(text));
  const blocks: Block[] = [];
  const underlines: string[] = [];
  let typedFrom: number | undefined;
  const endTyped = (end: number) => {
    const typed = typedFrom === undefined ? [] : atMargin(lines.slice(typedFrom, end));
    if (typed[0]) blocks.push({ line: typed[0].line - 1, markdown: codeBlock(textOfLines(typed), "") });
    typedFrom = undefined;
  };
  for (let at = 0; at < lines.length; ) {
    const [first, below] = [lines[at] as Line, lines[at + 1]];
    if (first.text === "" || (RULE.test(first.text) && marginOf(first) === 0)) {
      at++;
      continue;
    }
    const underline =
      first.text.length <= LONGEST_TITLE && below && marginOf(below) === 0 && RULE.exec(below.text)?.[1];
    if (underline && !underlines.includes(underline)) underlines.push(underline);
    const end = underline ? at + 2 : endOfRun(lines, at, (line) => line.text !== "");
    const markdown = underline
      ? heading(underlines.indexOf(underline) + 1, words(first.text.trim()))
      : runOfLines(lines.slice(at, end));
    if (markdown === undefined) typedFrom ??= at;
    else {
      endTyped(at);
      blocks.push({ line: first.line, markdown });
    }
    at = end;
  }
  endTyped(lines.length);
  return atTheirLines(blocks);
}
