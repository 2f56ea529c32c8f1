import type { CommentBlock } from "../lua/comment-blocks.ts";
import { createValue, namedType } from "../model/create.ts";
import type { Type } from "../model/type.ts";
import { lastPart } from "../model/walk.ts";
import { COMMON_TAGS, readCommonTag } from "./common-tags.ts";
import type { Dialect, Entry, ItemEntry } from "./dialect.ts";
import { add, addText, firstWord, type Tag, tagged, tagText } from "./tags.ts";
import { dedent, span } from "./text.ts";
import { parseType } from "./types/parse.ts";

const TAGS = ["c", "m", "p", "op", "r", "d", "t", "mt"];
const CLASS_HEAD = /^[\w.]+(?:\s+x\s+[\w.]+)*$/;
const BADGES: Record<string, string> = { ui: "instantiable", abc: "abstract" };

/** `string/nil` is a choice, and `*` is anything. */
function typeOf(written: string): Type | null {
  return written ? parseType(written.replace(/^\*$/, "any").replaceAll("/", "|")) : null;
}

function addBadge(entry: ItemEntry, name: string): void {
  if (name !== "static") add(entry, "badges", Object.hasOwn(BADGES, name) ? (BADGES[name] ?? name) : name);
}

/** A block's tags. Text runs on over lines that start with any other `@word`, such as `@everyone`. */
function tagsOf(block: CommentBlock): Tag[] {
  const tags: Tag[] = [];
  for (const tag of tagged(block).tags) {
    if (TAGS.includes(tag.name) || COMMON_TAGS.includes(tag.name)) tags.push({ ...tag, more: [...tag.more] });
    else tags.at(-1)?.more.push(`@${tag.name} ${tag.value}`, ...tag.more);
  }
  return tags;
}

function readTag(tag: Tag, entry: ItemEntry): void {
  const [word, rest] = firstWord(tagText(tag));
  if (tag.name === "p" || tag.name === "op") {
    const [type, description] = firstWord(rest);
    add(entry, "params", createValue(word, { type: typeOf(type), optional: tag.name === "op", description }));
  } else if (tag.name === "r") {
    if (word !== "nil" || entry.returns)
      entry.returns = [[...(entry.returns?.[0] ?? []), createValue(null, { type: typeOf(word), description: rest })]];
  } else if (tag.name === "d") addText(entry, tagText(tag));
  else if (tag.name === "t") addBadge(entry, word);
  else readCommonTag(tag, entry);
}

/** A block of `@p name type text` alone is a property. The function below it is only its getter. */
function readProperty(tag: Tag, block: CommentBlock): ItemEntry {
  const [name, rest] = firstWord(tagText(tag));
  const [type, text] = firstWord(rest);
  return { role: "item", ...span(block), kind: "field", name, type: typeOf(type), text };
}

function readFile(blocks: CommentBlock[]): Entry[] {
  let [owner, sharedBadges]: [string | undefined, string[]] = [undefined, []];
  // A generator's own source may explain the tags, as in `@c ClassName [x base]`. Such blocks document nothing.
  let isLegend = false;
  return blocks.flatMap((block): Entry[] => {
    const [opener, ...tags] = tagsOf(block);
    if (!opener) return [];
    if (opener.name === "c") isLegend = !CLASS_HEAD.test(opener.value);
    if (isLegend) return [{ role: "item", ...span(block), visibility: "hidden" }];
    if (opener.name === "p") return [{ ...readProperty(opener, block), owner, visibility: "public" }];
    const [name = "", ...parents] = opener.value.split(/\s+x\s+/);
    const entry: ItemEntry = { role: "item", ...span(block), name, text: dedent(opener.more) };
    for (const tag of tags) readTag(tag, entry);
    if (opener.name === "c") {
      [owner, sharedBadges] = [name, tags.filter((tag) => tag.name === "mt").map(({ value }) => value)];
      return [{ ...entry, role: "module", kind: "class", aliases: [name], parents: parents.map(namedType) }];
    }
    const isStatic = tags.some((tag) => tag.name === "t" && tag.value === "static");
    for (const badge of sharedBadges) addBadge(entry, badge);
    const declaration = block.declaration?.path.at(-1) === lastPart(name) ? block.declaration : null;
    return [
      { ...entry, kind: isStatic ? "function" : "method", declaration, owner, complete: true, visibility: "public" },
    ];
  });
}

/** The tags of one letter that Discordia, and the libraries around it, write in `--[=[ ]=]`. */
export const discordia: Dialect = {
  name: "discordia",
  hidesUnmarked: true,
  recognise(block) {
    const { lead, tags } = block.opener === "--[=[" ? tagged(block) : { lead: [], tags: [] };
    const opens = /^[cmp]$/.test(tags[0]?.name ?? "") && tags[0]?.value !== "";
    return opens && lead.every(({ text }) => text.trim() === "") ? "sure" : "no";
  },
  read: readFile,
};
