import type { Written } from "../../model/type.ts";

const BLANKS = /(?:\s+|--\[(=*)\[[\s\S]*?\]\1\]|(?:--|#).*\n)*/y;
const SPACES = /\s*/y;
const COMMENT = /--\[(=*)\[([\s\S]*?)\]\1\]|(?:--+|#) ?(.*)/g;
const STRING_OR_COMMENT = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|--\[(=*)\[[\s\S]*?\]\2\]|(?:--|#).*/g;

/** Prose is often tried as a type, so failing must be cheap: one error serves every time. */
export const NO_TYPE = new Error("This is not a type.");

/** A type's text on one line, without its comments. */
export function tidy(text: string): string {
  if (!text.includes("\n")) return text.trim();
  return text
    .replace(STRING_OR_COMMENT, "$1")
    .replace(/\s+/g, " ")
    .replace(/[,;] ?\}/g, " }")
    .replace(/(?<=\() | (?=\))|^ ?[|&]/g, "")
    .trim();
}

/** The comments between two members: one that starts on the first's line, and those directly above the second. */
function commentsIn(gap: string): { beside: string; above: string } {
  const [beside, above]: [string[], string[]] = [[], []];
  let end = 0;
  const dropDetached = (to: number) => /\n\s*\n/.test(gap.slice(end, to)) && above.splice(0);
  for (const { 0: whole, 2: long, 3: short = "", index } of gap.matchAll(COMMENT)) {
    dropDetached(index);
    const isBeside = above.length === 0 && !gap.slice(0, index).includes("\n");
    (isBeside ? beside : above).push(long?.replace(/^[ \t]+/gm, "").trim() ?? short.trimEnd());
    end = index + whole.length;
  }
  dropDetached(gap.length);
  return { beside: beside.join("\n"), above: above.join("\n") };
}

function addComment(member: Written | { kind: string } | undefined, text: string): void {
  if (!member || "kind" in member || text.trim() === "") return;
  member.comment = member.comment ? `${member.comment}\n${text}` : text;
}

/** A position in a type's text. */
export class Cursor {
  at = 0;
  protected brackets = 0;
  protected readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  protected match(pattern: RegExp): string | null {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return null;
    const start = this.at;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  /** Outside brackets, `--` and `#` start a description and not a comment. */
  protected blanks(): void {
    this.match(this.brackets > 0 ? BLANKS : SPACES);
  }

  /** Takes a symbol that must touch what precedes it: `string [optional]` is not an array. */
  protected touching(symbol: string): boolean {
    const found = this.text.startsWith(symbol, this.at);
    if (found) this.at += symbol.length;
    return found;
  }

  protected take(symbol: string): boolean {
    const before = this.at;
    this.blanks();
    if (this.touching(symbol)) return true;
    this.at = before;
    return false;
  }

  protected list<Element>(closer: string, element: () => Element): Element[] {
    const elements: Element[] = [];
    this.brackets++;
    while (!this.take(closer)) {
      this.blanks();
      elements.push(element());
      if (this.take(",") || this.take(";")) continue;
      if (this.take(closer)) break;
      throw NO_TYPE;
    }
    this.brackets--;
    return elements;
  }

  /** A list of fields or parameters, each with the comments above and beside it. */
  protected members<Member extends Written | { kind: string }>(closer: string, read: () => Member): Member[] {
    let previous: Member | undefined;
    let gapStart = this.at;
    const endGap = () => {
      const { beside, above } = commentsIn(this.text.slice(gapStart, this.at));
      addComment(previous, beside);
      return above;
    };
    const members = this.list(closer, () => {
      const above = endGap();
      previous = read();
      addComment(previous, above);
      gapStart = this.at;
      return previous;
    });
    this.at -= closer.length;
    endGap();
    this.at += closer.length;
    return members;
  }
}
