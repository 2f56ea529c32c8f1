import type { CommentBlock } from "../lua/comment-blocks.ts";
import { createValue } from "../model/create.ts";
import { lastPart } from "../model/walk.ts";
import { addExample, keepUnknownTag, readCommonTag } from "./common-tags.ts";
import type { Dialect, Entry, ItemEntry, Match, ModuleEntry, ReadContext } from "./dialect.ts";
import { add, addText, firstWord, type Tag, tagged } from "./tags.ts";
import { dedent, proseOf } from "./text.ts";

const OPENS = /^(?:module|class|function|table)$/;
const REPEAT = /^\s*@(?: |$)/;

/** A tag's lines: its own, then those that a bare `@` or nothing at all continues it with. */
function linesOf({ value, more }: Tag): string[] {
  return [value, ...more.map((line) => (REPEAT.test(line) ? line.replace(REPEAT, "") : line.replace(/^ /, "")))];
}

/** A bare `@` repeats a tag. For the tags that list things, that is one more thing. */
function repeats(tag: Tag): Tag[] {
  const result = [{ ...tag, more: [] as string[] }];
  for (const [index, line] of tag.more.entries()) {
    if (!REPEAT.test(line)) result.at(-1)?.more.push(line);
    else if (line.replace(REPEAT, "").trim())
      result.push({ ...tag, value: line.replace(REPEAT, "").trim(), more: [], line: tag.line + index + 1 });
  }
  return result;
}

function readListed(tag: Tag, entry: ItemEntry | ModuleEntry, context: ReadContext): void {
  const text = linesOf(tag).join("\n").trim();
  const [name, description] = firstWord(text);
  if (tag.name === "param") add(entry, "params", createValue(name, { description }));
  else if (tag.name === "field")
    add(entry, "members", { role: "item", line: tag.line, kind: "field", name, text: description });
  else if (tag.name === "return")
    entry.returns = [[...(entry.returns?.[0] ?? []), createValue(null, { description: text })]];
  else if (!readCommonTag(tag, entry)) keepUnknownTag(tag, entry, ["desc", "param", "field", "return"], context);
}

function readSection([opener, ...tags]: Tag[], block: CommentBlock, context: ReadContext): ItemEntry | ModuleEntry {
  const opens = opener !== undefined && OPENS.test(opener.name);
  const place = {
    line: opener?.line ?? block.line,
    endLine: block.endLine,
    name: (opens && firstWord(opener.value)[0]) || undefined,
  };
  const { declaration } = block;
  const isOwnCode = !place.name || declaration?.path.at(-1) === lastPart(place.name);
  const kind = opens ? (opener.name as "class" | "function" | "table") : undefined;
  const entry: ItemEntry | ModuleEntry =
    opener?.name === "module"
      ? { role: "module", ...place }
      : { role: "item", ...place, kind, declaration: isOwnCode ? declaration : null, visibility: "public" };
  const own = opens ? tags : [...(opener ? [opener] : []), ...tags];
  const joined = (name: string) => dedent(own.filter((tag) => tag.name === name).flatMap(linesOf));
  addText(entry, opens ? dedent(linesOf(opener).slice(1)) : "");
  addText(entry, joined("desc"));
  // Ordinary comments above the tags are kept, but do not make the summary.
  const lead = opener === tagged(block).tags[0] ? proseOf(tagged(block).lead) : "";
  if (/\p{L}/u.test(lead)) addText(entry, lead);
  addExample(entry, joined("usage"));
  for (const tag of own.filter(({ name }) => name !== "desc" && name !== "usage").flatMap(repeats))
    readListed(tag, entry, context);
  return entry;
}

function recognise(block: CommentBlock): Match {
  const { lead, tags } = tagged(block);
  if (
    block.opener !== null ||
    tags.length === 0 ||
    block.lines.some(({ marker, text }) => marker !== "--" && text.trim() !== "")
  )
    return "no";
  if (tags.some(({ name, modifiers }) => modifiers !== null || /^t(?:param|return|field)$/.test(name))) return "no";
  const opens = OPENS.test(tags[0]?.name ?? "");
  if (!opens && block.inFunction && block.declaration?.shape.kind !== "function") return "no";
  if (opens && tags.some(({ name, more }) => name === "desc" || more.some((line) => REPEAT.test(line)))) return "sure";
  return opens && lead.length === 0 ? "likely" : "possible";
}

export const docLua: Dialect = {
  name: "doc-lua",
  recognise,
  read: (blocks, context) =>
    blocks.flatMap((block): Entry[] => {
      const sections: Tag[][] = [];
      for (const tag of tagged(block).tags) {
        if (sections.length === 0 || OPENS.test(tag.name)) sections.push([]);
        sections.at(-1)?.push(tag);
      }
      const entries = sections.map((tags) => readSection(tags, block, context));
      return entries.filter((entry) => entry.role === "module" || entry.name || entry.declaration);
    }),
};
