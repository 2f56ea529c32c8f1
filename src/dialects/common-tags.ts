import { createValue } from "../model/create.ts";
import { nearNames } from "../model/nearest.ts";
import type { EntryBase, ReadContext } from "./dialect.ts";
import { add, addText, firstWord, type Tag, tagText } from "./tags.ts";
import { dedent, hang } from "./text.ts";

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

/** `@{name|label}` or `{@link name label}`, and the text after it. */
const LABELLED_REFERENCE = /^(?:@\{([^{}|]+)\||\{@link +([^\s{}|]+)[ |]?)([^{}]*)\}\s*(.*)$/s;

/** A label follows its name after a `|`, until the name is linked. */
export function addSee(entry: EntryBase, text: string): void {
  const [, ldocName, name = ldocName, label = "", rest = ""] = LABELLED_REFERENCE.exec(text) ?? [];
  if (name) {
    const labelled = [name.trim(), label.trim()].filter(Boolean).join("|");
    add(entry, "see", { text: labelled, url: null, description: rest });
    return;
  }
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
const PROSE_TAGS = ["brief", "description", "desc", "details"];
export const COMMON_TAGS = [
  ...Object.keys(NOTE_LABELS),
  ...PROSE_TAGS,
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
  else if (PROSE_TAGS.includes(name)) addText(entry, tagText(tag).replace(/^(?:\[\[|\]\])\s*/, ""));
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
