import type { Declaration } from "./declaration.ts";
import type { Comment, ParsedLua } from "./parse.ts";

export interface CommentLine {
  /** The run of dashes or slashes that opens the line. Empty inside a long comment. */
  marker: string;
  /** The rest of the line. */
  text: string;
  line: number;
}

/** A run of line comments with no gap, or one long comment. Comments that follow code on their line are not blocks. */
export interface CommentBlock {
  lines: CommentLine[];
  /** How a long comment opens, with any dashes or stars that follow: `--[[--`, `--[=[`, `/***`. Else null. */
  opener: string | null;
  line: number;
  endLine: number;
  /** The declaration that is the next thing in the file, if it is one. */
  declaration: Declaration | null;
  /** No blank line lies between the block and the code after it. */
  touchesCode: boolean;
  /** No code comes before it. */
  beforeCode: boolean;
  indented: boolean;
}

/** Two blanks at the end of a line are a line break in Markdown. Anything else there is an accident. */
function withoutStrayBlanks(text: string): string {
  return text.endsWith("  ") && text.trim() !== "" ? text : text.trimEnd();
}

export function longCommentLines(body: string, firstLine: number): CommentLine[] {
  return body
    .split("\n")
    .map((text, index) => ({ marker: "", text: withoutStrayBlanks(text), line: firstLine + index }));
}

/** One comment as lines, without its brackets. */
export function commentLines(comment: string, line: number): Pick<CommentBlock, "lines" | "opener"> {
  const [opener, level] = /^--\[(=*)\[[-!*]*/.exec(comment) ?? [];
  if (opener === undefined) {
    const marker = /^-*/.exec(comment)?.[0] ?? "";
    return { lines: [{ marker, text: withoutStrayBlanks(comment.slice(marker.length)), line }], opener: null };
  }
  const closer = `]${level}]`;
  const body = comment.slice(opener.length, comment.endsWith(closer) ? -closer.length : undefined);
  return { lines: longCommentLines(body.replace(/(?<=^|\s)-{2,80} ?$/, ""), line), opener };
}

/** Annotations take the long comment directly above them as their text. */
function isDescribedBy(comment: string, { lines }: CommentBlock): boolean {
  return /^--- ?@(?!meta|diagnostic)/.test(comment) && !lines.some(({ text }) => /^\s*@\w/.test(text));
}

export function groupComments({ text, lines, comments }: ParsedLua, declarations: Declaration[]): CommentBlock[] {
  const declaredAt = new Map(declarations.toReversed().map((declaration) => [declaration.start, declaration]));
  const blocks: CommentBlock[] = [];
  let previous: { block: CommentBlock; comment: Comment } | undefined;

  for (const comment of comments) {
    const line = lines.lineAt(comment.start);
    const source = text.slice(comment.start, comment.end);
    if (comment.codeBefore >= 0 && lines.lineAt(comment.codeBefore) === line) continue;
    // The dashes of a closing `]]--` are a comment of their own.
    if (previous?.block.endLine === line && /^-+\s*$/.test(source)) continue;
    const own = commentLines(source, line);
    const sameGap = previous?.comment.codeAfter === comment.codeAfter ? previous.block : undefined;
    const follows = own.opener === null && sameGap?.endLine === line - 1;
    let block = follows && (sameGap.opener === null || isDescribedBy(source, sameGap)) ? sameGap : undefined;
    if (block) Object.assign(block, { opener: null }).lines.push(...own.lines);
    else {
      if (sameGap) Object.assign(sameGap, { declaration: null, touchesCode: false });
      block = {
        ...own,
        line,
        endLine: line,
        declaration: declaredAt.get(comment.codeAfter) ?? declaredAfterPrefix(comment.codeAfter),
        touchesCode: false,
        beforeCode: comment.codeBefore < 0,
        indented: comment.start > lines.startOf(line),
      };
      blocks.push(block);
    }
    block.endLine = lines.lineAt(comment.end - 1);
    block.touchesCode = comment.codeAfter >= 0 && lines.lineAt(comment.codeAfter) <= block.endLine + 1;
    previous = { block, comment };
  }
  return blocks;

  /** Attributes and `global` are not in the syntax tree, so the declaration starts after them. */
  function declaredAfterPrefix(offset: number): Declaration | null {
    const prefix = /(?:@\w+\s*|@\[[^\]]*\]\s*|global\s*(?:<\w+>)?\s*)+/y;
    prefix.lastIndex = offset;
    return (offset >= 0 && prefix.test(text) && declaredAt.get(prefix.lastIndex)) || null;
  }
}
