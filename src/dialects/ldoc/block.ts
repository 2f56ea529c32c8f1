import { type CommentBlock, isMarked } from "../../lua/comment-blocks.ts";
import type { Value } from "../../model/api.ts";
import { lastPart } from "../../model/walk.ts";
import { keepUnknownTag, readCommonTag } from "../common-tags.ts";
import type { EntryBase, ItemEntry, ReadContext } from "../dialect.ts";
import { isOpening } from "../plain.ts";
import { add, addAside, addText, leadText, tagText } from "../tags.ts";
import { dedent, isCommentedOutCode, proseOf, span } from "../text.ts";
import { parseType } from "../types/parse.ts";
import { nestValues } from "../types/values.ts";
import { isKnownTag, LDOC_TAGS, type LdocTag, nameAndText, readTags } from "./normalise.ts";
import { namedValue, resultGroups } from "./values.ts";

const DECLARING = /^(?:module|classmod|script|submodule|section|type|factory|function|lfunction|method|table)$/;
/** An article or a capital after it would start a description, and leave it a name. */
const OPENING_WORD = /^([A-Z][a-zA-Z]*) (?!an? |the )[a-z]+ \S/;
const NAMING = /^(?:within|alias|name|class|export|inherits|lookup)$/;
const FLAG = /^(?:local|private|static|constructor|classmethod)$/;

/** What one LDoc comment says, before its place in the file gives it meaning. */
export interface LdocBlock {
  entry: EntryBase;
  /** The tag that says what is documented, such as `function` or `section`. */
  kind: string | undefined;
  name: string | undefined;
  /** The words of naming tags such as `within`, and of flags such as `local`. */
  words: Map<string, string>;
  fields: Value[];
  hasTags: boolean;
}

/** Fields as the members of `owner`, whose name they may repeat. */
export function membersOf(fields: Value[], owner: string | undefined, line: number): ItemEntry[] {
  const own = fields.map((field) =>
    field.name?.startsWith(`${owner}.`) ? { ...field, name: field.name.slice(`${owner}.`.length) } : field,
  );
  return nestValues(own).map((field) => memberOf(field, line));
}

export function memberOf(
  { name, type, optional, default: value, description, fields }: Value,
  line: number,
): ItemEntry {
  const members = fields.map((field) => memberOf(field, line));
  return { role: "item", line, name: name ?? "", type, optional, value, text: description, members };
}

/** A project's own tag with a lone name, such as `@property width`, declares an item where no code does. */
function declaresByItself(tag: LdocTag, block: CommentBlock, context: ReadContext): boolean {
  if (Object.hasOwn(context.ldoc.newTypes, tag.name)) return true;
  const standsAlone =
    (isMarked(block) || !block.inFunction) && !(block.declaration && block.touchesCode) && !isOpening(block, context);
  return standsAlone && !isKnownTag(tag.name, context.ldoc) && /^[a-zA-Z_][\w.:-]*$/.test(tag.value);
}

/** A tag that is hidden is meant for the project's own template. A single word, as in `@realm server`, makes a badge. */
function readHiddenTag(tag: LdocTag, entry: EntryBase): void {
  if (/^(?!true|false|nil)[a-z]+$/.test(tagText(tag))) add(entry, "badges", tag.value);
  else if (/^(?:internal|readonly|nodoc)$/.test(tag.name)) readCommonTag(tag, entry);
}

function reportSetting({ value, line }: LdocTag, { report }: ReadContext): void {
  report({
    code: "config-ignored",
    message: `\`@set ${value}\` has no effect: settings hold for the whole project.`,
    remedy: "Put the setting in `config.ld` or `moonbook.toml`.",
    line,
    word: "@set",
  });
}

/** Over a function, `@table NAME` for one of its parameters is a shorthand like `@tab`. */
function asParameter(tag: LdocTag, { declaration }: CommentBlock): LdocTag {
  const params = tag.name === "table" && declaration?.shape.kind === "function" ? declaration.shape.params : [];
  const isParameter = params.some(({ name }) => name === /^\w+/.exec(tag.value)?.[0]);
  return isParameter ? { ...tag, name: "param", options: tag.options.set("type", "table") } : tag;
}

function readTag(tag: LdocTag, result: LdocBlock, context: ReadContext): void {
  const { entry, words } = result;
  const custom = Object.hasOwn(context.ldoc.customTags, tag.name) ? context.ldoc.customTags[tag.name] : undefined;
  if (tag.name === "param") add(entry, "params", namedValue(tag));
  else if (tag.name === "field") {
    const describesResult = entry.returns?.flat().some(({ type }) => tag.options.has(type?.text ?? ""));
    if (!describesResult) result.fields.push(namedValue(tag));
  } else if (NAMING.test(tag.name)) {
    words.set(tag.name, tag.value);
    addText(entry, dedent(tag.more));
  } else if (FLAG.test(tag.name)) {
    words.set(tag.name, "");
    addText(entry, tagText(tag));
  } else if (tag.name === "summary") entry.summary = tagText(tag);
  else if (tag.name === "comment") addText(entry, tagText(tag));
  else if (tag.name === "set") reportSetting(tag, context);
  else if (custom?.hidden) readHiddenTag(tag, entry);
  else if (custom) add(entry, "notes", { label: custom.title ?? tag.name, text: tagText(tag) });
  else if (!/^(?:return|error|pragma|charset)$/.test(tag.name) && !readCommonTag(tag, entry)) {
    if (isKnownTag(tag.name, context.ldoc)) add(entry, "notes", { label: tag.name, text: tagText(tag) });
    else keepUnknownTag(tag, entry, LDOC_TAGS, context);
  }
  if (tag.options.has("readonly")) {
    const value = tag.name === "field" ? result.fields.at(-1) : entry.params?.at(-1);
    if (value) value.description = `${value.description} (read-only)`.trim();
  }
}

/** `@module Tools for parsing` names no module, unless the file is called so. */
function opensSentence({ name, value }: LdocTag, { file }: ReadContext): boolean {
  const word = name === "module" ? OPENING_WORD.exec(value)?.[1] : undefined;
  return word !== undefined && word.toLowerCase() !== lastPart(file.moduleName).toLowerCase();
}

export function readBlock(block: CommentBlock, context: ReadContext): LdocBlock {
  const { aside, lead, tags: written } = readTags(block, context.ldoc);
  const tags = written.map((tag) => asParameter(tag, block));
  const text = leadText(block, lead);
  const entry: EntryBase = { ...span(block), text: tags.length === 0 && isCommentedOutCode(text) ? "" : text };
  const result: LdocBlock = {
    entry,
    kind: undefined,
    name: undefined,
    words: new Map(),
    fields: [],
    hasTags: tags.length > 0,
  };

  addAside(entry, proseOf(aside));
  const last = context.ldoc.notLuadoc ? tags.findLast(({ name }) => /^(?:param|return|field)$/.test(name)) : undefined;
  if (last) {
    addText(entry, dedent(last.more));
    last.more = [];
  }
  entry.returns = resultGroups(tags);
  const declaring =
    tags.find(({ name }) => DECLARING.test(name)) ?? tags.find((tag) => declaresByItself(tag, block, context));
  for (const tag of tags) {
    if (tag !== declaring) readTag(tag, result, context);
    else {
      const [name, rest] = opensSentence(tag, context) ? ["", tagText(tag)] : nameAndText(tag);
      Object.assign(result, { kind: tag.name, name: name.replace(/^`(.+)`$/, "$1") || undefined });
      addText(entry, rest.replace(/^\([^()\n]*\)\s*/, ""));
    }
  }
  // LuaDoc's older way: `@class table` with `@name`.
  const [older, base] = result.words.get("class")?.split(/\s*:\s*|\s+/) ?? [];
  result.kind ??= older === undefined || /^(?:module|function|table|field)$/.test(older) ? older : "type";
  result.name ??= result.words.get("name")?.replace(/\s*\(.*/, "") ?? (result.kind === "type" ? older : undefined);
  const parent = result.words.get("inherits") ?? (result.words.get("class")?.includes(":") ? base : undefined);
  if (parent) add(entry, "parents", parseType(parent));
  // Lua Development Tools name an item's owner as `[parent=#type]`.
  const owner = tags.find(({ options }) => options.has("parent"))?.options.get("parent");
  if (owner && owner !== "#global") result.words.set("parent", owner.replace(/.*#/, ""));
  if (entry.params) entry.params = nestValues(entry.params);
  return result;
}
