import type { CommentBlock } from "../../lua/comment-blocks.ts";
import type { Dialect, Match, ReadContext } from "../dialect.ts";
import { ATTRIBUTES, type Tag, tagged } from "../tags.ts";
import { isKnownTag, isLdtTag, isOwnTag, SHORTHANDS, usesColonStyle } from "./normalise.ts";
import { LdocReader } from "./reader.ts";

const ONLY_LDOC =
  /^(?:tparam|treturn|tfield|module|classmod|script|submodule|section|lfunction|classmethod|factory|raise|local|export)$/;

export function isLdocOnly(tag: Tag): boolean {
  const { name, modifiers, value } = tag;
  if (isLdtTag(tag)) return true;
  if (name === "module") return !/^["']/.test(value);
  if (name === "class") return /^(?:module|function|table|field)$/.test(value);
  return ONLY_LDOC.test(name) || SHORTHANDS.has(name) || (modifiers !== null && name !== ATTRIBUTES);
}

/** `---`, `--[[--`, `/***` or `///`. Doxygen's `/**` is none of them, though LDoc takes it when it names an item. */
function opensDocumentation({ opener, lines }: CommentBlock): boolean {
  return opener === null ? lines.some(({ marker }) => marker.length > 2) : /--$|\*{3}$/.test(opener);
}

function recognise(block: CommentBlock, { file, ldoc }: ReadContext): Match {
  const { tags } = tagged(block);
  if (ldoc.boilerplate && block === file.outline.blocks[0]) return "no";
  if (file.language === "c") {
    const names = tags.some(
      ({ name }) =>
        /^(?:function|table|field|tfield|type|name)$/.test(name) || ONLY_LDOC.test(name) || isOwnTag(name, ldoc),
    );
    const isMarked = opensDocumentation(block) || block.opener === "/**";
    if (names && isMarked && !tags.some(({ name }) => name === "brief" || name === "file")) return "sure";
    return opensDocumentation(block) && tags.length === 0 ? "possible" : "no";
  }
  if (tags.some((tag) => isLdocOnly(tag) || isOwnTag(tag.name, ldoc)))
    return opensDocumentation(block) ? "sure" : "likely";
  if (!opensDocumentation(block)) return tags.some(({ name }) => isKnownTag(name, ldoc)) ? "possible" : "no";
  if (usesColonStyle([block])) return "sure";
  const mixesMarkers = tags.some(({ marker }) => marker.length < 3);
  return mixesMarkers || (ldoc.colon && tags.length === 0) || block.lines.some(({ text }) => text.includes("@{"))
    ? "likely"
    : "possible";
}

export const ldoc: Dialect = {
  name: "ldoc",
  recognise,
  read(blocks, context) {
    const reader = new LdocReader({
      ...context,
      ldoc: { ...context.ldoc, colon: context.ldoc.colon || usesColonStyle(blocks) },
    });
    for (const block of blocks) reader.read(block);
    return reader.entries;
  },
};
