import type { LdocSettings } from "../../config/options.ts";
import type { CommentBlock, CommentLine } from "../../lua/comment-blocks.ts";
import { COMMON_TAGS } from "../common-tags.ts";
import { splitTags, type Tag, tagged, tagText } from "../tags.ts";
import { contentLines, hang } from "../text.ts";
import { takeType } from "../types/parse.ts";
import { splitOutside } from "../types/values.ts";

/** A tag with aliases and shorthands spelled out: `@string[opt] s` is a `param` with a type, and optional. */
export interface LdocTag extends Tag {
  options: Map<string, string>;
}

/** Where a tag's type stands: in a modifier or `@tparam`, in JSDoc's braces, or after the `#` of Lua Development Tools. */
type Notation = "ldoc" | "jsdoc" | "ldt";

/** After a blank, only these are modifiers: `@param [x]` is an optional `x`. */
const SPACED_MODIFIERS = /^\[((?:parent *=|type *=|opt(?:chain)?(?==|\] +\w))[^\]]*)\]\s*/;
/** In `@tparam array of strings names`, the parameter is not called `of`. */
const LIST_IN_WORDS = /^((?:array|list|table) of \S+)\s+(\S.*)$/s;

export function isLdtTag({ modifiers, value }: Tag): boolean {
  return (modifiers !== null && /^parent *=/.test(modifiers)) || (value[0] === "[" && /^\[parent *=/.test(value));
}

export const SHORTHANDS = new Map(
  Object.entries({
    string: "string",
    number: "number",
    int: "integer",
    integer: "integer",
    bool: "boolean",
    boolean: "boolean",
    func: "function",
    tab: "table",
    thread: "thread",
  }),
);
const SYNONYMS = new Map(Object.entries({ returns: "return", arg: "param", argument: "param" }));
const TYPED = new Map(Object.entries({ tparam: "param", treturn: "return", tfield: "field" }));
export const LDOC_TAGS = [
  ..."module classmod script submodule section type within function lfunction table field factory constructor".split(
    " ",
  ),
  ..."static local private export alias name class param return error summary lookup pragma".split(" "),
  ..."method classmethod comment inherits charset set include".split(" "),
  ...SYNONYMS.keys(),
  ...TYPED.keys(),
  ...SHORTHANDS.keys(),
];
const KNOWN = new Set([...LDOC_TAGS, ...COMMON_TAGS]);

export function isOwnTag(name: string, { aliases, newTypes, customTags }: LdocSettings): boolean {
  return Object.hasOwn(aliases, name) || Object.hasOwn(newTypes, name) || Object.hasOwn(customTags, name);
}

export function isKnownTag(name: string, settings: LdocSettings): boolean {
  return KNOWN.has(name) || isOwnTag(name, settings);
}

/** The type that starts a tag's text. Where the grammar fails or stops mid-word, the first word is the type. */
export function cutType(text: string): [type: string, rest: string] {
  const taken = takeType(text);
  if (taken && /^(?:\s|$)/.test(taken.rest)) return [taken.type.text, taken.rest.trimStart()];
  const [, word = "", rest = ""] = /^((?:@\{[^{}]*\}|\S)*)\s*([\s\S]*)$/.exec(text) ?? [];
  return [word, rest];
}

function optionsIn(modifiers: string | undefined): Map<string, string> {
  if (!modifiers) return new Map();
  const pairs = splitOutside(modifiers).map((modifier) => modifier.split(/=(.*)/s).map((part) => part.trim()));
  return new Map(pairs.map(([key = "", value = ""]) => [key, value]));
}

function expand(tag: Tag, settings: LdocSettings, notation: Notation): LdocTag {
  const spaced = tag.modifiers === null ? SPACED_MODIFIERS.exec(tag.value) : null;
  const options = optionsIn(tag.modifiers ?? spaced?.[1]);
  const { modifiers, more, marker, tight, line } = tag;
  const spelt = (name: string, value: string) => ({ name, modifiers, value, more, marker, tight, line, options });
  let { name, value } = tag;
  if (spaced) value = value.slice(spaced[0].length);
  const alias = Object.hasOwn(settings.aliases, name) ? settings.aliases[name] : undefined;
  if (alias) {
    name = alias.tag;
    for (const [key, preset] of Object.entries(alias.modifiers)) {
      const [word, rest] = preset === "$1" ? cutType(value) : [preset, value];
      options.set(key, word);
      value = rest;
    }
  }
  if (TYPED.has(name)) {
    const [, list, after = ""] = (name === "treturn" ? null : LIST_IN_WORDS.exec(value)) ?? [];
    const [type, rest] = list ? [list, after] : cutType(value);
    options.set("type", type);
    return spelt(TYPED.get(name) ?? name, rest);
  }
  const shorthand = SHORTHANDS.get(name);
  if (shorthand) {
    options.set("type", shorthand);
    return spelt("param", value);
  }
  name = SYNONYMS.get(name) ?? name;
  if (notation !== "ldoc" && /^(?:param|return|field)$/.test(name))
    value = notation === "jsdoc" ? takeBraced(name, value, options) : takeHashed(value, options);
  return spelt(name, value);
}

/** Moves JSDoc's `{type}`, `{type=default}` or `{...type}` from the start of a tag's text to its options. */
function takeBraced(name: string, value: string, options: Map<string, string>): string {
  const [, type, fallback, rest = ""] =
    /^\{(?:\.\.\.)?([\w*.|?<>[\]]{1,200}?)(?:\.\.\.)?(?:=([^{}]*))?\}(?:\s+(.*)|$)/.exec(value) ?? [];
  if (!type || options.has("type") || (name !== "return" && rest === "")) return value;
  options.set("type", type.replaceAll("*", "any"));
  if (fallback !== undefined) options.set("opt", fallback);
  return rest.replace(/^- +/, "");
}

/** Moves `#type` or `module#type` from the start of a tag's text to its options. */
function takeHashed(value: string, options: Map<string, string>): string {
  const [typed = "", type] = /^([\w.]*#[\w.<>#,]+)\s*/.exec(value) ?? [];
  if (type) options.set("type", type.replace(/(?<=\w)#/g, ".").replaceAll("#", ""));
  return value.slice(typed.length);
}

/** `string: name` and `?Point: at` as `@` tags. */
function fromColonStyle(line: CommentLine, settings: LdocSettings): CommentLine {
  const [, word = "", rest] = /^\s*(\S+):(?:\s+(.*)|$)/.exec(line.text) ?? [];
  if (/^[?!]/.test(word)) return { ...line, text: ` @tparam ${word.replace(/^!/, "")} ${rest ?? ""}` };
  return isKnownTag(word, settings) ? { ...line, text: ` @${word} ${rest ?? ""}` } : line;
}

/** Without the setting, only a line such as `module: name` or `treturn: T` tells of the colon style. */
export function usesColonStyle(blocks: CommentBlock[]): boolean {
  return blocks.some(({ lines }) =>
    lines.some(({ text }) => /^\s*(?:(?:module|classmod): [\w.]+\s*$|t(?:param|return): )/.test(text)),
  );
}

/** Over `function f(limit)`, `@limit: text` describes the parameter. */
function asParam(tag: Tag, { declaration }: CommentBlock, settings: LdocSettings): Tag {
  const params = declaration?.shape.kind === "function" ? declaration.shape.params : [];
  const namesParam = !isKnownTag(tag.name, settings) && params.some(({ name }) => name === tag.name);
  return namesParam ? { ...tag, name: "param", value: `${tag.name} ${tag.value}` } : tag;
}

/** A block's tags, the lines before them, and the ordinary comments that run into its `---` line. */
export function readTags(block: CommentBlock, settings: LdocSettings) {
  const colon = settings.colon && tagged(block).tags.length === 0;
  const { lead, tags } = colon
    ? splitTags(contentLines(block).map((line) => fromColonStyle(line, settings)))
    : tagged(block);
  const opening = lead.findIndex(({ marker, text }) => marker.length > 2 && text.trim() !== "");
  const start = block.beforeCode ? 0 : Math.max(opening, 0);
  // Alone, `@return {T}` is LDoc's way to say a list, and `@return #t` a length.
  const isJsdoc = tags.some(
    ({ name, value }) => /^(?:param|arg|argument|returns)$/.test(name) && value.startsWith("{"),
  );
  const notation = isJsdoc ? "jsdoc" : tags.some(isLdtTag) ? "ldt" : "ldoc";
  return {
    aside: lead.slice(0, start),
    lead: lead.slice(start),
    tags: tags.map((tag) => expand(asParam(tag, block, settings), settings, notation)),
  };
}

/** The word that a tag names, and the text after it. */
export function nameAndText(tag: Tag): [string, string] {
  if (tag.value === "") return ["", tagText(tag)];
  const [, name = "", rest = ""] = /^(\.\.\.|[^\s(,]*)[,]?(.*)$/.exec(tag.value) ?? [];
  return [name.replace(/(?<=\w):$/, ""), hang(rest, tag.more)];
}
