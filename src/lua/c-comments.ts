import { type CommentBlock, longCommentLines } from "./comment-blocks.ts";
import { LineIndex } from "./lines.ts";

const COMMENT_OR_STRING = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/g;

function longLines(comment: string, opener: string, line: number) {
  const lines = longCommentLines(comment.slice(opener.length).replace(/\*{1,80}\/$/, ""), line);
  const starred = lines.slice(1).every(({ text }) => /^\s*(?:\*|$)/.test(text));
  return starred ? lines.map((each) => ({ ...each, text: each.text.replace(/^\s*\*/, "") })) : lines;
}

/** The comments of a C, C++ or Objective-C file. Its code is not read: comments there name what they document. */
export function cCommentBlocks(text: string): CommentBlock[] {
  const index = new LineIndex(text);
  const blocks: CommentBlock[] = [];
  for (const { 0: comment, index: start } of text.matchAll(COMMENT_OR_STRING)) {
    const line = index.lineAt(start);
    if (comment[0] !== "/" || text.slice(index.startOf(line), start).trim() !== "") continue;
    const opener = /^\/\*+/.exec(comment)?.[0] ?? null;
    const marker = /^\/*/.exec(comment)?.[0] ?? "";
    const lines = opener ? longLines(comment, opener, line) : [{ marker, text: comment.slice(marker.length), line }];
    const endLine = line + lines.length - 1;
    const previous = blocks.at(-1);
    if (!opener && previous?.opener === null && previous.endLine === line - 1) {
      previous.lines.push(...lines);
      previous.endLine = endLine;
    } else {
      const place = { declaration: null, touchesCode: false, beforeCode: !previous, indented: false };
      blocks.push({ lines, opener, line, endLine, ...place });
    }
  }
  return blocks;
}
