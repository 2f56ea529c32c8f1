import { type CommentBlock, isMarked } from "../lua/comment-blocks.ts";

const LICENCE_START =
  /^\W*(?:(?:licen[sc]e|public domain)\W*$|copyright\b.*(?:\d{4}|\(c\)|©)|\(c\)\s*\d{4}|©|SPDX-|(?:the )?(?:MIT|BSD|ISC|Apache|zlib) licen[sc]e|licen[sc]ed? ?(?:under|:)|see copyright notice|all rights reserved|permission is hereby|this (?:program|library|file|software|source code).{0,40}(?:free software|licen[sc]e|subject to the terms|as-is)|(?:released|distributed) under|redistribution and use)/i;
const LICENCE_BODY =
  /permission (?:is|notice|to)|warrant(?:y|ies)|licen[sc]e|copyright|redistribut|\bliab(?:le|ility)|endorse|misrepresented/i;

/** Takes a licence notice out of a file's opening comment, keeping the text around it. */
export function withoutLicence(text: string): string {
  const lines = text.split("\n");
  const start = lines.findIndex((line) => LICENCE_START.test(line));
  if (start < 0) return text;
  const [notice = "", ...paragraphs] = lines
    .slice(start)
    .join("\n")
    .split(/\n\s*\n/);
  const isLong = /permission|warrant|redistribut|free software/i.test(notice);
  const beside = isLong
    ? []
    : notice.split("\n").filter((line) => !LICENCE_START.test(line) && !LICENCE_BODY.test(line));
  const after = paragraphs.filter((paragraph) => !LICENCE_BODY.test(paragraph) && !LICENCE_START.test(paragraph));
  return [[...lines.slice(0, start), ...beside].join("\n").trimEnd(), ...after].filter(Boolean).join("\n\n");
}

/** A notice may have empty lines between its paragraphs, which makes each a comment. This empties the later ones. */
export function clearRestOfLicence(blocks: CommentBlock[]): void {
  let isInLicence = false;
  for (const block of blocks) {
    const isOnFunction = block.touchesCode && block.declaration?.shape.kind === "function";
    if (!block.beforeCode || isOnFunction) return;
    const has = (words: RegExp) => block.lines.some(({ text }) => words.test(text));
    if (has(LICENCE_START)) isInLicence = true;
    else if (isInLicence && !isMarked(block) && has(LICENCE_BODY))
      block.lines = block.lines.map((line) => ({ ...line, text: "" }));
    else isInLicence = false;
  }
}
