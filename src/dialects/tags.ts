import type { CommentBlock, CommentLine } from "../lua/comment-blocks.ts";
import { fenceTracker } from "../markdown/code-spans.ts";
import { createValue } from "../model/create.ts";
import { nearNames } from "../model/nearest.ts";
import type { EntryBase, ReadContext } from "./dialect.ts";
import { contentLines, dedent, hang, isCommentedOutCode, proseOf, withoutLicence } from "./text.ts";

export interface Tag {
  name: string;
  /** The inside of `[…]` directly after the name. */
  modifiers: string | null;
  /** The rest of the tag's line. */
  value: string;
  /** The lines up to the next tag. */
  more: string[];
  marker: string;
  /** No blank stands between the marker and the `@`. */
  tight: boolean;
  line: number;
}

export interface Tagged {
  /** The lines before the first tag. */
  lead: CommentLine[];
  tags: Tag[];
}

/** Inside a long comment, some people still start each line with dashes. */
const TAG = /^(\s*|-- ?)@([a-zA-Z_]\w*|(?=\[[a-z]))(?:\[((?:[^[\]]|\[[^[\]]*\])*)\])?(?::?(?:\s|$)|(?=[({[]))/;
/** The name of `@[…]`, which has none. */
export const ATTRIBUTES = "attributes";
const taggedBlocks = new WeakMap<CommentBlock, Tagged>();

export function splitTags(lines: CommentLine[]): Tagged {
  const result: Tagged = { lead: [], tags: [] };
  const isFenced = fenceTracker();
  for (const each of lines) {
    const { text, marker, line } = each;
    // A fence may open on the line of `@usage`.
    const match =
      isFenced(text.replace(/^\s*@(?:usage|example)\s+(?=```)/, "")) && !/^\s*@(?:usage|example)\s+```/.test(text)
        ? null
        : TAG.exec(text);
    const open = result.tags.at(-1);
    if (match) {
      const [whole, indent, name = "", modifiers = null] = match;
      result.tags.push({
        name: name || ATTRIBUTES,
        modifiers,
        value: text.slice(whole.length).trim(),
        more: [],
        marker,
        tight: indent === "",
        line,
      });
    } else if (open) open.more.push(text);
    else result.lead.push(each);
  }
  return result;
}

/** A block cut at its `@` tags. Those inside a fenced example are text. */
export function tagged(block: CommentBlock): Tagged {
  let result = taggedBlocks.get(block);
  if (!result) {
    result = splitTags(contentLines(block));
    taggedBlocks.set(block, result);
  }
  return result;
}

export function hasTag(block: CommentBlock, names: RegExp): boolean {
  return tagged(block).tags.some(({ name }) => names.test(name));
}

export function leadText(block: CommentBlock, lead = tagged(block).lead): string {
  return block.beforeCode ? withoutLicence(proseOf(lead)) : proseOf(lead);
}

export function tagText({ value, more }: Tag): string {
  return hang(value, more);
}

/** The first word, and the rest. */
export function firstWord(text: string): [string, string] {
  const [, word = "", rest = ""] = /^\s*(\S*)[ \t]*\n?([\s\S]*)$/.exec(text) ?? [];
  return [word, rest];
}

/** Adds to one of an entry's lists. */
export function add<
  Key extends
    | "examples"
    | "see"
    | "errors"
    | "notes"
    | "badges"
    | "params"
    | "overloads"
    | "members"
    | "generics"
    | "externals"
    | "helpTags"
    | "parents",
>(entry: EntryBase, key: Key, element: NonNullable<EntryBase[Key]>[number]): void {
  entry[key] ??= [] as NonNullable<EntryBase[Key]>;
  (entry[key] as unknown[]).push(element);
}

export function addText(entry: EntryBase, text: string): void {
  if (text) entry.text = entry.text ? `${entry.text}\n\n${text}` : text;
}

/** An ordinary comment on top of the documentation is about the code. It is kept apart, unless it is a mere title. */
export function addAside(entry: EntryBase, text: string): void {
  if (/^(?:\S+\s+){3}\S/.test(text) && !isCommentedOutCode(text)) add(entry, "notes", { label: "In the source", text });
}

/** Code, or Markdown with fenced code in it, whose prose goes to the description. */
export function addExample(entry: EntryBase, text: string): void {
  const parts = text.split(/^ *`{3,}([\w-]*).*\n([\s\S]*?)(?:^ *`{3,} *$|(?![\s\S]))/m);
  if (parts.length === 1) {
    const code = text.replace(/^`([^`]+)`$/, "$1");
    if (code.trim()) add(entry, "examples", { code, language: "lua" });
    return;
  }
  for (let at = 0; at < parts.length; at += 3) {
    addText(entry, parts[at]?.trim() ?? "");
    const code = dedent(parts[at + 2]?.split("\n") ?? []);
    if (code) add(entry, "examples", { code, language: parts[at + 1] || "lua" });
  }
}

/** Later lines are indented from the comment's margin, or lined up under the first. */
function exampleText({ value, more }: Tag): string {
  const closesBlock = more.some((line) => /^\s*(?:end|until|\}|\))/.test(line));
  const opensBlock = /(?:\b(?:do|then|repeat)|[{(,]|function.*\))$/.test(value);
  return opensBlock && !closesBlock ? dedent([` ${value}`, ...more]) : hang(value, more);
}

export function addSee(entry: EntryBase, text: string): void {
  const isList = /^[\w.:]+(?:\s*,\s*[\w.:]+)+$/.test(text);
  for (const each of isList ? text.split(",") : [text]) {
    const [target, description] = each.startsWith("[") ? ["", each] : firstWord(each);
    const name = target.replace(/^@\{|\}$|^[`|<]|[`|>]$|[,.]$/g, "");
    if (name || description) add(entry, "see", { text: name, url: null, description });
  }
}

const NOTE_LABELS: Record<string, string> = {
  author: "Author",
  copyright: "Copyright",
  license: "License",
  release: "Release",
  version: "Version",
  todo: "To do",
  fixme: "Fix me",
  warning: "Warning",
  note: "Note",
};
export const COMMON_TAGS = [
  ...Object.keys(NOTE_LABELS),
  "brief",
  "description",
  "usage",
  "example",
  "see",
  "since",
  "deprecated",
  "raise",
  "throws",
  "helptag",
  "readonly",
  "internal",
  "nodoc",
];

/** Reads a tag that means the same in every style. False if it is not one. */
export function readCommonTag(tag: Tag, entry: EntryBase): boolean {
  const name = tag.name.toLowerCase();
  if (name === "usage" || name === "example") addExample(entry, exampleText(tag));
  else if (name === "brief" || name === "description") addText(entry, tagText(tag).replace(/^(?:\[\[|\]\])\s*/, ""));
  else if (name === "see") addSee(entry, tagText(tag));
  else if (name === "deprecated") entry.deprecated = tagText(tag).replace(/^(?:--|#)\s*/, "");
  else if (name === "raise" || name === "throws")
    add(entry, "errors", createValue(null, { description: tagText(tag) }));
  else if (name === "helptag" || name === "since") {
    if (name === "helptag") add(entry, "helpTags", tag.value);
    else entry.since = tag.value;
    addText(entry, dedent(tag.more));
  } else if (name === "readonly" || name === "internal" || name === "nodoc") {
    if (name === "readonly") add(entry, "badges", name);
    else entry.visibility = name === "nodoc" ? "private" : name;
    addText(entry, tagText(tag));
  } else if (Object.hasOwn(NOTE_LABELS, name))
    add(entry, "notes", { label: NOTE_LABELS[name] ?? name, text: tagText(tag) });
  else return false;
  return true;
}

const reportedTags = new WeakMap<ReadContext["report"], Set<string>>();

/** A tag that the style lacks keeps its text, as a note. It is reported once in a file. */
export function keepUnknownTag(tag: Tag, entry: EntryBase, known: Iterable<string>, { report }: ReadContext): void {
  add(entry, "notes", {
    label: tag.name,
    text: [tag.modifiers && `[${tag.modifiers}]`, tagText(tag)].filter(Boolean).join(" "),
  });
  const reported = reportedTags.get(report) ?? new Set();
  if (reported.has(tag.name)) return;
  reportedTags.set(report, reported.add(tag.name));
  const [near] = nearNames(tag.name, [...known, ...COMMON_TAGS]);
  report({
    code: near ? "misspelt-tag" : "unknown-tag",
    message: `Unknown tag \`@${tag.name}\`; its text is shown as a note.`,
    remedy: near ? `Did you mean \`@${near}\`?` : "If it is your own, list it under `ldoc.customTags`.",
    line: tag.line,
    word: `@${tag.name}`,
  });
}

export function describesCall({ params, returns }: Pick<EntryBase, "params" | "returns">): boolean {
  return Boolean(params?.length || returns?.length);
}
