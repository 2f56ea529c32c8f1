import type { ReadEntry } from "../dialects/detect.ts";
import { hasTag, leadText, tagged, tagText } from "../dialects/tags.ts";
import { isCommentedOutCode } from "../dialects/text.ts";
import { type CommentBlock, isMarked } from "../lua/comment-blocks.ts";

/** A comment that is meant for readers, and so must arrive on some page. */
export interface DocBlock extends Pick<CommentBlock, "line" | "endLine" | "declaration"> {
  text: string;
}

/** Fewer words after a tag are a name and a type. */
const HAS_PROSE = /^\S+(?:\s+\S+){2}/;
const FEW_WORDS = /^[\w/&-]+(?: [\w/&-]+){0,2}:?$/;
const INSIDE_TYPE = /\{[^{}]*\}|\([^()]*\)| ?[|,:] ?/g;
/** With two dashes, only such a line marks documentation. `%` is ExpLua's. */
const DESCRIBES_CALL = /^\s*@t?(?:param|return)\b|^% /;
const LEAVES_OUT = /^(?:private|ignore|local|nodoc)$/;

/**
 * A fourth dash on every line switches a comment off. One line among rows of dashes, or of a section, is a title; and
 * so are a few words that stand apart from the code.
 */
function isDecoration(block: CommentBlock, text: string): boolean {
  const isSetOff = block.lines.some(({ marker }) => marker.length > 4) || hasTag(block, /^section$/);
  if (!block.touchesCode && block.lines.length === 1 && FEW_WORDS.test(text)) return true;
  return (isSetOff && !text.includes("\n")) || block.lines.every(({ marker }) => marker.length === 4);
}

/** What a block has for readers; empty if it is no documentation. */
function documentationIn(block: CommentBlock): string {
  if (!isMarked(block) && !block.lines.some(({ text }) => DESCRIBES_CALL.test(text))) return "";
  const isForC = block.opener?.startsWith("/") && block.opener !== "/***";
  if (isForC || hasTag(block, LEAVES_OUT)) return "";
  const text = leadText(block);
  if (text) return isCommentedOutCode(text) || isDecoration(block, text) ? "" : text;
  return tagged(block)
    .tags.map(tagText)
    .filter((said) => HAS_PROSE.test(said.replace(INSIDE_TYPE, "T")))
    .join("\n");
}

/** An entry that names its item makes it, and one that hides it does so on purpose. */
function cannotGetLost(entry: ReadEntry): boolean {
  const isNamed = entry.role !== "section" && entry.name !== undefined;
  return isNamed || entry.visibility === "private" || entry.visibility === "hidden";
}

/** The blocks whose fate assembly decides. Remarks inside functions are left out by design. */
export function docBlocksOf(blocks: CommentBlock[], entries: ReadEntry[]): DocBlock[] {
  const safeLines = new Set(entries.filter(cannotGetLost).map(({ line }) => line));
  return blocks.flatMap((block) => {
    const isSettled = block.inFunction || block.lines.some(({ line }) => safeLines.has(line));
    const text = isSettled ? "" : documentationIn(block);
    return text ? { line: block.line, endLine: block.endLine, declaration: block.declaration, text } : [];
  });
}
