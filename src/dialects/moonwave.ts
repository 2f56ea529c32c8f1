import type { CommentBlock, CommentLine } from "../lua/comment-blocks.ts";
import { fenceTracker, replaceInProse } from "../markdown/code-spans.ts";
import type { ItemKind, Value } from "../model/api.ts";
import { createValue } from "../model/create.ts";
import type { Type } from "../model/type.ts";
import { keepUnknownTag, readCommonTag } from "./common-tags.ts";
import type { Dialect, Entry, ItemEntry, Match, ReadContext } from "./dialect.ts";
import { readProse } from "./plain.ts";
import { add, addText, firstWord, hasTag, splitTags, type Tag, tagged } from "./tags.ts";
import { contentLines, dedent, indentOf, joinText, span } from "./text.ts";
import { parseType } from "./types/parse.ts";
import { allowsNil, genericsOf, nestValues, resultsOf, splitOutside, typedValue } from "./types/values.ts";

const KINDS = new Map<string, ItemKind>([
  ["class", "class"],
  ["prop", "field"],
  ["type", "alias"],
  ["interface", "interface"],
  ["function", "function"],
  ["method", "method"],
]);
const BADGES = /^(?:yields|server|client|plugin|readonly|unreleased)$/;
const TAGS = [
  ...KINDS.keys(),
  ..."within param return error field tag private ignore external yields server client plugin readonly unreleased".split(
    " ",
  ),
];

/** `[Class:method]` is a link. It may name one of Roblox's classes, which the project does not hold. */
function withReferences(text: string): string {
  return replaceInProse(text, /(?<![\w\]\\])\[([a-zA-Z_][\w.:]*)\](?![([:])/g, ([whole, name = ""]) => {
    return /^[A-Z]|[.:]/.test(name) && !text.includes(`${whole}:`) ? `@{?${name}}` : whole;
  });
}

/** `T -- text` as its two sides. */
function sides(value: string): [string, string] {
  const [type = "", text = ""] = value.split(/(?:^|\s)--(.*)/s);
  return [type.trim(), withReferences(text.trim())];
}

/** `T` or `T = default`. */
function typed(written: string): { type: Type | null; value: string | null } {
  const [type, ...rest] = splitOutside(written, " = ");
  return { type: type ? parseType(type) : null, value: rest.join(" = ") || null };
}

function field(line: string, at: number): ItemEntry {
  const [head, text] = sides(line);
  const [name, written] = firstWord(head);
  const { type, value } = typed(written);
  const optional = name.endsWith("?") || (type !== null && allowsNil(type.tree));
  return { role: "item", line: at, kind: "field", name: name.replace(/[?:]$/, ""), type, value, optional, text };
}

function param(head: string, description: string): Value {
  const [name, written] = firstWord(head);
  const { type, value } = typed(written);
  const optional = name.endsWith("?") || value !== null;
  return typedValue(name.replace(/[?:]$/, ""), type, { optional, default: value, description });
}

function declare(entry: ItemEntry, tagName: string, head: string): void {
  const [, name, generics = "", type = ""] = /^([^\s<(]+)(?:<(.*?)>(?=\s|$))?\s*(.*)$/s.exec(head) ?? [];
  Object.assign(entry, { name, kind: KINDS.get(tagName), generics: genericsOf(generics) });
  if (type && (tagName === "prop" || tagName === "type")) Object.assign(entry, typed(type.replace(/^= /, "")));
}

/** Every Moonwave tag ends with its line: the lines below it are description again. */
function readTag(tag: Tag, entry: ItemEntry, context: ReadContext): void {
  const [head, description] = sides(tag.value);
  if (KINDS.has(tag.name)) {
    declare(entry, tag.name, head);
    addText(entry, description);
  } else if (tag.name === "within") entry.owner = tag.value;
  else if (tag.name === "param") add(entry, "params", param(head, description));
  else if (tag.name === "return") {
    const results = resultsOf(head);
    entry.returns = [
      [
        ...(entry.returns?.[0] ?? []),
        ...results.slice(0, -1),
        { ...(results.at(-1) ?? createValue(null)), description },
      ],
    ];
  } else if (tag.name === "error")
    add(entry, "errors", createValue(null, { type: head ? parseType(head) : null, description }));
  else if (tag.name === "field") add(entry, "members", field(tag.value, tag.line));
  else if (BADGES.test(tag.name) || tag.name === "tag") add(entry, "badges", tag.name === "tag" ? tag.value : tag.name);
  else if (tag.name === "private") entry.visibility ??= "private";
  else if (tag.name === "ignore") entry.visibility = "hidden";
  else if (tag.name === "deprecated")
    entry.deprecated = [head && `Since ${head}.`, description].filter(Boolean).join(" ");
  else if (tag.name === "external")
    add(entry, "externals", { text: firstWord(tag.value)[0], url: firstWord(tag.value)[1] });
  else if (tag.name !== "__index" && !readCommonTag({ ...tag, more: [] }, entry))
    keepUnknownTag({ ...tag, more: [] }, entry, TAGS, context);
}

/** A tag's or field's text goes on in the lines directly below it that are indented further. */
function unwrapped(block: CommentBlock): CommentLine[] {
  const isFenced = fenceTracker();
  const lines: CommentLine[] = [];
  let open: CommentLine | undefined;
  for (const line of contentLines(block)) {
    const isCode = isFenced(line.text);
    if (open && !isCode && indentOf(line.text) > indentOf(open.text) && /^\s*[\w`(]/.test(line.text))
      open.text += ` ${line.text.trim()}`;
    else {
      open = !isCode && /^\s*[@.]\w.* -- \S/.test(line.text) ? { ...line } : undefined;
      lines.push(open ?? line);
    }
  }
  return lines;
}

function readBlock(block: CommentBlock, context: ReadContext): Entry[] {
  if (tagged(block).tags.length === 0)
    return readProse(block, context).map((entry) => ({ ...entry, text: withReferences(entry.text ?? "") }));
  const { lead, tags } = splitTags(unwrapped(block));
  const entry: ItemEntry = { role: "item", ...span(block) };
  const prose = lead.map(({ text }) => text);
  for (const tag of tags) {
    readTag(tag, entry, context);
    for (const [index, line] of tag.more.entries()) {
      const member = entry.kind === "interface" ? /^\s*\.([^\s.].*)/.exec(line)?.[1] : undefined;
      if (member) add(entry, "members", field(member, tag.line + index + 1));
      else prose.push(line);
    }
  }
  entry.text = joinText(entry.text, withReferences(dedent(prose)));
  if (entry.params) entry.params = nestValues(entry.params);
  const { declaration } = block;
  if (entry.kind === "class") {
    if (entry.visibility && entry.visibility !== "internal") add(entry, "badges", "private");
    const aliases =
      declaration && block.touchesCode && declaration.shape.kind !== "function" ? [declaration.path.join(".")] : [];
    return [
      {
        ...entry,
        role: "module",
        kind: "class",
        aliases,
        prototype: tags.find(({ name }) => name === "__index")?.value,
      },
    ];
  }
  if (!entry.name || declaration?.path.at(-1) === entry.name) entry.declaration = declaration;
  if (entry.owner) entry.visibility ??= "public";
  return entry.name || entry.declaration ? [entry] : [];
}

function recognise(block: CommentBlock, { file }: ReadContext): Match {
  const { tags } = tagged(block);
  const isLong = block.opener === "--[=[";
  if (!isLong && !(block.opener === null && block.lines.every(({ marker }) => marker === "---"))) return "no";
  if (hasTag(block, /^(?:tparam|treturn|module|classmod|overload|generic|alias|enum)$/)) return "no";
  // Without `@within`, `@interface` may be emmylua's.
  const isInterface = hasTag(block, /^interface$/) && hasTag(block, /^within$/);
  if (
    isInterface ||
    hasTag(block, /^(?:prop|yields|__index)$/) ||
    (isLong && tags.some(({ name }) => TAGS.includes(name)))
  )
    return "sure";
  if (tags.length > 0 && tags.every(({ tight }) => tight)) return hasTag(block, /^within$/) ? "likely" : "no";
  if (tags.some(({ name, value }) => name === "within" && file.text.includes(`@class ${value}`))) return "sure";
  const dashes = tags.some(({ name, value }) => /^(?:param|return|error)$/.test(name) && value.includes(" -- "));
  return hasTag(block, /^(?:within|server|client|tag|ignore)$/) || (dashes && /\.luau$/i.test(file.path))
    ? "likely"
    : "possible";
}

export const moonwave: Dialect = {
  name: "moonwave",
  recognise,
  read: (blocks, context) => blocks.flatMap((block) => readBlock(block, context)),
};
