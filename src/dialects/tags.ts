import type { CommentBlock, CommentLine } from "../lua/comment-blocks.ts";
import { fenceTracker } from "../markdown/code-spans.ts";
import type { EntryBase } from "./dialect.ts";
import { withoutLicence } from "./licence.ts";
import { contentLines, hang, isCommentedOutCode, proseOf, withCallsAsCode } from "./text.ts";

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
const EXAMPLE_WITH_FENCE = /^\s*@(?:usage|example)\s+(?=```)/;
const FENCE_MARK = /^\s*(?:`{3,}|~{3,})/;
/** The name of `@[…]`, which has none. */
export const ATTRIBUTES = "attribute_list";
const taggedBlocks = new WeakMap<CommentBlock, Tagged>();

/** The part of a line that may be a fence. */
function afterExampleTag(text: string): string {
  return text.includes("```") ? text.replace(EXAMPLE_WITH_FENCE, "") : text;
}

/** A fence that the author left open ends at the next tag, which would otherwise be lost in the example. */
function withFenceClosed(lines: CommentLine[]): CommentLine[] {
  const isFenced = fenceTracker();
  const fenced = lines.map(({ text }) => isFenced(afterExampleTag(text)));
  if (!isFenced("")) return lines;
  const opener = lines.findLastIndex(({ text }, at) => fenced[at] && FENCE_MARK.test(afterExampleTag(text)));
  const tag = lines.findIndex(({ text }, at) => at > opener && TAG.test(text));
  const [fence] = FENCE_MARK.exec(afterExampleTag(lines[opener]?.text ?? "")) ?? [];
  return fence && lines[tag] ? lines.toSpliced(tag, 0, { ...lines[tag], text: fence }) : lines;
}

export function splitTags(lines: CommentLine[]): Tagged {
  const result: Tagged = { lead: [], tags: [] };
  const isFenced = fenceTracker();
  for (const each of withFenceClosed(lines)) {
    const { text, marker, line } = each;
    const rest = afterExampleTag(text);
    const isCode = isFenced(rest) && rest === text;
    const match = isCode ? null : TAG.exec(text);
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
  return withCallsAsCode(block.beforeCode ? withoutLicence(proseOf(lead)) : proseOf(lead));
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

export function describesCall({ params, returns }: Pick<EntryBase, "params" | "returns">): boolean {
  return Boolean(params?.length || returns?.length);
}
