import type { CommentBlock, CommentLine } from "../lua/comment-blocks.ts";
import type { Value } from "../model/api.ts";
import { createValue } from "../model/create.ts";
import type { Dialect, Entry, EntryBase, Match, ReadContext } from "./dialect.ts";
import { memberOf } from "./ldoc/block.ts";
import { add } from "./tags.ts";
import { span } from "./text.ts";
import { parseType } from "./types/parse.ts";
import { splitOutside, takeParentheses } from "./types/values.ts";

const GLYPH = /^(?:[|%&]|[@:.](?!\w)|[@.](?=\w+ +\()|\$Id\b:?|(?:by|b|TODO|T)\b:?)/;
/** The glyphs that no other style has. A box drawn with `|` closes its lines too. */
const DISTINCTIVE = /^--(?:% |& |\|(?!.*\|\s*$) *\w|@ +\S+ +\(|: +\()/m;
const NOTES: Record<string, string> = { by: "Author", b: "Author", TODO: "To do", T: "To do", $Id: "Revision" };

function glyphOf({ marker, text }: CommentLine): string | undefined {
  return marker === "--" ? GLYPH.exec(text)?.[0] : undefined;
}

/** Each glyph with its text, to which `---` lines add. */
function readGlyphs({ lines }: CommentBlock): { glyph: string; text: string; line: number }[] {
  const parts: { glyph: string; text: string; line: number }[] = [];
  for (const each of lines.filter(({ marker }) => marker.length <= 3)) {
    const [glyph, last] = [glyphOf(each), parts.at(-1)];
    if (glyph)
      parts.push({
        glyph: glyph.replace(/(?<=\w):$/, ""),
        text: each.text.slice(glyph.length).trim(),
        line: each.line,
      });
    else if (last) last.text += `\n${each.text.replace(/^ /, "")}`;
    else parts.push({ glyph: "%", text: each.text.trim(), line: each.line });
  }
  return parts;
}

/** `(type) text`. `(number, nil)` lists alternatives, as `(number|nil)` does. */
function readTyped(name: string | null, text: string): Value {
  const taken = takeParentheses(text);
  const type = taken?.inside.trim() ? parseType(splitOutside(taken.inside).join("|")) : null;
  return createValue(name, { type, description: (taken?.rest ?? text).trim() });
}

function readNamed(text: string): Value {
  const [, bracketed, name, rest = ""] = /^(?:\[([^\]]*)\]|([^\s(]*))\s*([\s\S]*)$/.exec(text) ?? [];
  return { ...readTyped(bracketed ?? name ?? "", rest), optional: bracketed !== undefined };
}

function readBlock(block: CommentBlock): Entry[] {
  const parts = readGlyphs(block);
  const [file, item]: [EntryBase, EntryBase] = [span(block), span(block)];
  const documentsItem = parts.some(({ glyph }) => /^[%@:&.]$/.test(glyph));
  let current = documentsItem && !block.beforeCode ? item : file;
  for (const { glyph, text, line } of parts) {
    if (glyph in NOTES) {
      add(current, "notes", {
        label: NOTES[glyph] ?? glyph,
        text: glyph === "$Id" ? text.replace(/\s*\$$/, "") : text,
      });
      continue;
    }
    current = glyph === "|" ? file : item;
    if (glyph === "@") add(item, "params", readNamed(text));
    else if (glyph === ":") item.returns = [[...(item.returns?.[0] ?? []), readTyped(null, text)]];
    else if (glyph === ".") add(item, "members", memberOf(readNamed(text), line));
    else current.text = `${current.text ?? ""}\n${text}`.trim();
  }
  const entries: Entry[] = file.text || file.notes ? [{ ...file, role: "module" }] : [];
  if (!documentsItem) return entries;
  const isTable = parts.some(({ glyph }) => glyph === "&");
  const name = isTable && !block.declaration ? /^[\w.]+/.exec(item.text ?? "")?.[0] : undefined;
  if (block.declaration || name) {
    entries.push({
      ...item,
      role: "item",
      name,
      declaration: block.declaration,
      kind: isTable ? "table" : undefined,
      visibility: "public",
    });
  }
  return entries;
}

const filesInStyle = new WeakMap<object, boolean>();

function recognise(block: CommentBlock, { file }: ReadContext): Match {
  if (!filesInStyle.has(file)) filesInStyle.set(file, DISTINCTIVE.test(file.text));
  if (!filesInStyle.get(file) || !block.lines.some(glyphOf)) return "no";
  if (block.lines.some(({ marker, text }) => DISTINCTIVE.test(marker + text))) return "sure";
  return block.indented || (block.declaration && block.touchesCode && !block.beforeCode) ? "no" : "possible";
}

export const explua: Dialect = {
  name: "explua",
  recognise,
  read: (blocks) => blocks.flatMap(readBlock),
};
