import type { Declaration } from "./declaration.ts";
import type { Comment, ParsedLua } from "./parse.ts";

export interface CommentLine {
  /** The run of dashes or slashes that opens the line. Empty inside a long comment. */
  marker: string;
  /** The rest of the line. */
  text: string;
  line: number;
}

export interface Span {
  start: number;
  end: number;
}

/** A run of line comments with no gap, or one long comment. Beside code, only an annotation is a block. */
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
  /** The outermost function that it stands in. */
  inFunction?: Span | undefined;
  /** The ordinary comment that stands directly on top of this one, which is marked as documentation. */
  aside?: CommentBlock;
}

/** Whether a block is marked as documentation: by `---`, `--[[--` or `--[=[`, and in C by `///` or `/***`. */
export function isMarked({ opener, lines }: Pick<CommentBlock, "lines" | "opener">): boolean {
  return opener === null ? lines.some(({ marker }) => marker.length > 2) : /--$|\*{3}$|=\[$/.test(opener);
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

const LONG_OPENER = /^--\[(=*)\[[-!*]*/;

/** One comment as lines, without its brackets. */
export function commentLines(comment: string, line: number): Pick<CommentBlock, "lines" | "opener"> {
  const long = comment[2] === "[" ? LONG_OPENER.exec(comment) : null;
  if (!long) {
    let dashes = 0;
    while (comment[dashes] === "-") dashes++;
    const text = withoutStrayBlanks(comment.slice(dashes));
    return { lines: [{ marker: comment.slice(0, dashes), text, line }], opener: null };
  }
  const [opener, level] = long;
  const closer = `]${level}]`;
  const body = comment.slice(opener.length, comment.endsWith(closer) ? -closer.length : undefined);
  return { lines: longCommentLines(body.replace(/(?<=^|\s)-{2,80} ?$/, ""), line), opener };
}

/** In lines. Joining texts takes time that grows with their number. */
const TALLEST_STACK = 200;
const TAG_LINE = /^\s*@\w/;
/** Beside a declaration, these are about it as if they stood above it. */
const SIDE_ANNOTATION =
  /^--- ?@(?:class|enum|type|param|return|deprecated|private|protected|package|internal|nodoc|readonly|async)\b/;
const NAMES_ITS_SUBJECT =
  /^\s*@(?:module|classmod|script|section|class|type|interface|prop|function|method|table|[cm])\s/;

/** Tag lines take the long comment directly above them as their text, unless that has tags of its own. */
function isDescribedBy(comment: string, { lines }: CommentBlock): boolean {
  return /^-+ ?@(?!meta|diagnostic)/.test(comment) && !lines.some(({ text }) => TAG_LINE.test(text));
}

/** Blocks with no blank line between them are about the same code, but for one that says what it is about. */
function stack(upper: CommentBlock, lower: CommentBlock): void {
  const hasTags = upper.lines.some(({ text }) => TAG_LINE.test(text));
  const isFar = (lower.declaration?.line ?? 0) - upper.endLine > TALLEST_STACK;
  if (isFar || (upper.beforeCode && !hasTags)) return;
  if (!isMarked(upper) && !hasTags) {
    if (isMarked(lower)) lower.aside = upper;
  } else if (!upper.lines.some(({ text }) => NAMES_ITS_SUBJECT.test(text)))
    Object.assign(upper, { declaration: lower.declaration, touchesCode: lower.touchesCode });
}

/** `bodies` are the ranges of the outermost functions, in order. */
export function groupComments(
  { text, lines, comments, annotations }: ParsedLua,
  declarations: Declaration[],
  bodies: Span[],
  trailing: Set<Comment>,
): CommentBlock[] {
  const declaredAt = new Map<number, Declaration>();
  for (const declaration of declarations.toReversed()) {
    declaredAt.set(declaration.start, declaration);
    for (const part of declaration.parts ?? []) declaredAt.set(part.start, part);
  }
  let byLine: Map<number, Declaration[]> | undefined;
  const declaredOn = (line: number) => {
    byLine ??= Map.groupBy(declarations, (declaration) => declaration.line);
    return byLine.get(line)?.[0];
  };
  const blocks: CommentBlock[] = [];
  const stacked: [upper: CommentBlock, lower: CommentBlock][] = [];
  let body = 0;
  let previous: { block: CommentBlock; comment: Comment } | undefined;

  for (const comment of comments) {
    const line = lines.lineAt(comment.start);
    const source = text.slice(comment.start, comment.end);
    while ((bodies[body]?.end ?? Number.POSITIVE_INFINITY) <= comment.start) body++;
    const inFunction = (bodies[body]?.start ?? Number.POSITIVE_INFINITY) < comment.start ? bodies[body] : undefined;
    if (trailing.has(comment)) {
      const declaration = SIDE_ANNOTATION.test(source) && declaredOn(line);
      const place = { line, endLine: line, touchesCode: true, beforeCode: false, indented: true, inFunction };
      // After the first parameter, `@type` is that parameter's.
      if (!declaration || (declaration.shape.kind === "function" && source.includes("@type"))) continue;
      blocks.push({ ...commentLines(source, line), ...place, declaration });
      declaration.comment = null;
      continue;
    }
    // The dashes of a closing `]]--` are a comment of their own.
    if (previous?.block.endLine === line && /^-+\s*$/.test(source)) continue;
    const own = commentLines(source, line);
    const sameGap = previous?.comment.codeAfter === comment.codeAfter ? previous.block : undefined;
    const follows = sameGap?.endLine === line - 1;
    let block =
      follows && own.opener === null && (sameGap.opener === null || isDescribedBy(source, sameGap))
        ? sameGap
        : undefined;
    if (block) {
      block.opener = null;
      block.lines.push(...own.lines);
    } else {
      if (sameGap) Object.assign(sameGap, { declaration: null, touchesCode: false });
      block = {
        lines: own.lines,
        opener: own.opener,
        line,
        endLine: line,
        declaration: declaredAt.get(annotations.starts.get(comment.codeAfter) ?? comment.codeAfter) ?? null,
        touchesCode: false,
        beforeCode: comment.codeBefore < 0,
        indented: comment.start > lines.startOf(line),
        inFunction,
      };
      blocks.push(block);
      if (follows) stacked.push([sameGap, block]);
    }
    block.endLine = lines.lineAt(comment.end - 1);
    block.touchesCode = comment.codeAfter >= 0 && lines.lineAt(comment.codeAfter) <= block.endLine + 1;
    previous = { block, comment };
  }
  for (const [upper, lower] of stacked.reverse()) stack(upper, lower);
  return blocks;
}
