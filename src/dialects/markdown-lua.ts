import type { CommentBlock } from "../lua/comment-blocks.ts";
import type { Value } from "../model/api.ts";
import { isBuiltInType } from "../model/built-in-types.ts";
import { createValue } from "../model/create.ts";
import { keepUnknownTag, readCommonTag } from "./common-tags.ts";
import type { Dialect, ItemEntry, Match, ReadContext } from "./dialect.ts";
import { memberOf } from "./ldoc/block.ts";
import { isLdtTag } from "./ldoc/normalise.ts";
import { interleave, isTopLevelProse } from "./literate.ts";
import { add, addText, splitTags, type Tag, tagged, tagText } from "./tags.ts";
import { contentLines, proseOf, span } from "./text.ts";
import { parseType } from "./types/parse.ts";

const PARTS = /^(?:#(\S+)\s*([\w.]+)?|([^\s[<]+)(?:\s+#(\S+))?)?\s*(<\*>)?\s*([\s\S]*)$/;

/** `name #type <*> [description]`, with the name and the type in either order. */
function readValue(tag: Tag): Value {
  const [, leadingType, trailingName, name, type, required, rest = ""] = PARTS.exec(tagText(tag)) ?? [];
  const written = leadingType ?? type;
  return createValue(name ?? trailingName ?? null, {
    type: written ? parseType(written) : null,
    optional: tag.name === "param" && required === undefined,
    description: rest.replace(/^\[([\s\S]*)\]$/, "$1"),
  });
}

function readItem(block: CommentBlock, context: ReadContext): ItemEntry[] {
  const { lead, tags } = splitTags(contentLines(block));
  const entry: ItemEntry = {
    role: "item",
    ...span(block),
    declaration: block.declaration,
    text: proseOf(lead),
    visibility: "public",
  };
  for (const tag of tags) {
    if (tag.name === "param") add(entry, "params", readValue(tag));
    else if (tag.name === "field") add(entry, "members", memberOf(readValue(tag), tag.line));
    else if (tag.name === "fields") addText(entry, tagText(tag));
    else if (tag.name === "return") {
      if (tag.value !== "none") entry.returns = [[...(entry.returns?.[0] ?? []), readValue(tag)]];
    } else if (!readCommonTag(tag, entry)) keepUnknownTag(tag, entry, ["param", "return", "field", "fields"], context);
  }
  return entry.declaration ? [entry] : [];
}

/** `#t` in another style is a length, so the word must look like a type, or be followed by this style's marks. */
function isTyped({ name, value }: Tag): boolean {
  if (!value.includes("#") && !value.includes(" <*>")) return false;
  const [, type = "", rest = ""] = /^(?:[\w.]+\s+)?#([a-zA-Z][\w.]*)(.*)/.exec(value) ?? [];
  // In LuaCATS, `@return T #Words` starts a description.
  const isRemark = name === "return" && !value.startsWith("#") && /^\s+[^\s[]/.test(rest);
  const isType = ((isBuiltInType(type) || /^[A-Z][a-z]/.test(type)) && !isRemark) || /\[.*\]$/.test(rest);
  return /^(?:param|return|field)$/.test(name) && (isType || value.includes(" <*>"));
}

function recognise(block: CommentBlock): Match {
  const { tags } = tagged(block);
  if (tags.some(isLdtTag)) return "no";
  if (tags.some((tag) => isTyped(tag) || (tag.name === "fields" && tag.value === ""))) return "sure";
  return block.indented || block.opener !== null ? "no" : "possible";
}

export const markdownLua: Dialect = {
  name: "markdown-lua",
  recognise,
  read(blocks, context) {
    const prose: CommentBlock[] = [];
    const items: ItemEntry[] = [];
    for (const block of blocks) {
      const isProse = tagged(block).tags.length === 0 && (isTopLevelProse(block) || !block.declaration);
      const start = isProse
        ? block.lines.length
        : Math.max(
            0,
            block.lines.findIndex(({ marker }) => marker === "---"),
          );
      const [above, own] = [block.lines.slice(0, start), block.lines.slice(start)];
      if (above.length > 0) prose.push({ ...block, lines: above });
      if (own[0]) items.push(...readItem({ ...block, lines: own, line: own[0].line }, context));
    }
    return interleave(prose, items);
  },
};
