import { CODE_SPAN, codeSpan, escapeMarkdown } from "../../markdown/code-spans.ts";
import { helpAnchor, helpLink } from "../../markdown/help-tags.ts";

import { indentOf } from "../text.ts";

/** A help file holds nothing but help markup. A comment mixes it with Markdown, which must stay as it is. */
export type Origin = "file" | "comment";

const LONGEST_LINE = 1000;
/** Unlike a word in `*emphasis*`, it has a dot, colon or hyphen, or a capital inside. */
const LOOKS_LIKE_TAG = /^\*(?=.*[a-zA-Z])(?:.*[.:-].*[\w)>]|.*[a-z][A-Z].*)\*$/;
const TAG = /^\*[^\s*|]{1,100}\*$/;

const MARKUP = new RegExp(
  [
    String.raw`(?<!\[)\x60:h(?:elp)? (?<quotedTopic>[^\s\x60]{1,100})\x60`,
    CODE_SPAN.source.replace("(`{1,8})", "(?<ticks>`{1,8})").replace("\\1", "\\k<ticks>"),
    String.raw`<?(?<url>https?://[^\s<>|\x60]*[^\s<>|\x60.,;:)'"])>?`,
    String.raw`(?<![\w|\\'"\]}>)?])\|(?![-=:]{2,}\||-\|-)(?<topic>[^\s|*"\x60]{1,100})\|(?=s\b|'s\b|[^\w|"'{]|$)`,
    String.raw`(?<!\S)\[\[(?<wikiTopic>[a-zA-Z_]\w*(?:(?:[.:-]\w+)+(?:\(\))?|\(\)))\]\]`,
    String.raw`(?<=(?:^|[\s(]):h(?:elp)? )(?<askedTopic>[\w:'<][^\s\x60,]{0,100}(?:[\w'>]|\(\)))(?![\w-])`,
    String.raw`(?<![\w'])'(?=:\w|_'|[^'\x60]{0,80}[<*\\])(?<literal>[^'\s\x60](?:[^'\x60]{0,80}[^'\s\x60])?)'(?!\w)`,
    String.raw`(?<=^|\w |[-.,] |\()\{(?<argument>[a-z_][\w.-]*\??|\.\.\.)\}`,
    String.raw`(?<![\w\\])(?<keys><Plug>\w+|(?:<(?!br>)(?:[SCMA]-.|[a-zA-Z][\w-]{0,40})>)+(?:\([\w-]+\))?)`,
    String.raw`(?<![\w'])(?<special>'[a-z]{2,40}'|CTRL-(?:SHIFT-)?(?:\w+|\S))(?![\w'])`,
    String.raw`(?<!\S)\*(?<tag>[^\s*|]{1,100})\*(?!\S)`,
    String.raw`(?<![\w*])\*\*(?<bold>[^\s*][^*]{0,200})\*\*`,
  ].join("|"),
  "g",
);

function asText(text: string, origin: Origin): string {
  return origin === "file" ? escapeMarkdown(text).replace(/(?<=@)\{|(?<=\])\(/g, "\\$&") : text;
}

function converted({ 0: whole, groups = {}, input }: RegExpExecArray, origin: Origin): string {
  const { quotedTopic, url, literal, argument, keys, special, tag, bold } = groups;
  const topic = groups.topic ?? groups.wikiTopic ?? groups.askedTopic;
  if (topic) return helpLink(topic);
  if (quotedTopic) return `\`:help\` ${helpLink(quotedTopic)}`;
  if (bold) return `**${inlineMarkdown(bold, origin)}**`;
  if (origin === "file" && url) return `<${url}>`;
  if (special) return origin === "file" ? codeSpan(special) : whole;
  if (tag && (origin === "file" || LOOKS_LIKE_TAG.test(whole))) return codeSpan(tag) + helpAnchor(tag);
  const isHtml = origin === "comment" && keys !== undefined && input.includes(`</${keys.slice(1)}`);
  const code = literal ?? argument ?? (isHtml ? undefined : keys);
  return code ? codeSpan(code) : whole;
}

/** One line of prose as Markdown. */
export function inlineMarkdown(text: string, origin: Origin): string {
  // In a comment, a lone backtick may belong to a span that goes on in another line.
  const hasOpenSpan = origin === "comment" && text.includes("`") && text.replace(CODE_SPAN, "").includes("`");
  if (text.length > LONGEST_LINE || hasOpenSpan) return asText(text, origin);
  let [result, copied] = ["", 0];
  for (const match of text.matchAll(MARKUP)) {
    result += asText(text.slice(copied, match.index), origin) + converted(match, origin);
    copied = match.index + match[0].length;
  }
  return result + asText(text.slice(copied), origin);
}

/**
 * Takes the tags that stand alone on a line, or apart at its end. Others are words of its text, but for those that
 * `open` a file or a comment.
 */
export function splitTags(line: string, origin: Origin, opens = false): { text: string; tags: string[] } {
  if (!line.includes("*") || line.length > LONGEST_LINE) return { text: line, tags: [] };
  const isTag = (word = "") => TAG.test(word.trim()) && (origin === "file" || LOOKS_LIKE_TAG.test(word.trim()));
  const words = line.trim().split(/(?<=\s)(?=\S)/);
  let [start, end] = [0, words.length];
  while (opens && isTag(words[start])) start++;
  while (end > start && isTag(words[end - 1])) end--;
  const standsApart = end === start || /\s\s$/.test(words[end - 1] ?? "") || /^[\w.:]+\(/.test(line);
  if (!standsApart) end = words.length;
  const tags = [...words.slice(0, start), ...words.slice(end)].map((word) => word.trim().slice(1, -1));
  const text = words.slice(start, end).join("").trimEnd();
  return { text: tags.length === 0 ? line : text && " ".repeat(indentOf(line)) + text, tags };
}
