import { anchorFor, decoded } from "../model/urls.ts";
import { codeSpan } from "./code-spans.ts";
import { headingsOf, parseMarkdown } from "./parse.ts";

/** How the model's Markdown holds the two things that Vim's help has and Markdown lacks: `*tag*` and `|tag|`. */
const SCHEME = "help:";
const ANCHOR = /<a (?:id="[^"<>]+" )?data-tag="([^"<>]+)">/g;
/** The title outlasts the resolving of a link, so that help files can write it as a tag again. */
export const HELP_LINK_TITLE = ":help";

export const HELP_NOTICE = "Written by moonbook. To change it, edit the comments and the guides.";

/** Why a thing is internal, where a plugin's help lists its API. */
export const NO_HELP_TAG = "the plugin's help has no tag for it";
/** Help that replaces such a list says so, and goes on deciding which modules are public. */
export const LISTS_MODULES_NOTICE = "Modules that are not listed here are internal.";

/** Help that `export vimdoc` wrote is output, and must not come back as input. */
export function isExportedHelp(text: string): boolean {
  return text.slice(0, 400).includes(HELP_NOTICE);
}

function encoded(tag: string): string {
  return encodeURIComponent(tag.toWellFormed()).replace(/[()'*~]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);
}

export function anchorOfTag(tag: string): string {
  return anchorFor(tag.replace(/\(\)$/, ""));
}

export function helpAnchor(tag: string): string {
  return `<a id="${anchorOfTag(tag)}" data-tag="${encoded(tag)}"></a>`;
}

/** The tags that some Markdown declares. */
export function helpTagsIn(markdown: string): string[] {
  return markdown.includes("data-tag") ? [...markdown.matchAll(ANCHOR)].map(([, tag = ""]) => decoded(tag)) : [];
}

/** A page may have each id once, and a tag is often spelt like the anchor of its heading. */
export function withUniqueAnchors(markdown: string): string {
  const taken = new Set(headingsOf(parseMarkdown(markdown)).map(({ anchor }) => anchor));
  return markdown.replace(ANCHOR, (whole, tag) => {
    const anchor = anchorOfTag(decoded(tag));
    const isTaken = taken.has(anchor);
    taken.add(anchor);
    return isTaken ? `<a data-tag="${tag}">` : whole;
  });
}

export function helpLink(tag: string): string {
  return `[${codeSpan(tag)}](${SCHEME}${encoded(tag)} "${HELP_LINK_TITLE}")`;
}

/** The tag that the destination of a `helpLink` names. */
export function helpTagOf(destination: string): string | undefined {
  return destination.startsWith(SCHEME) ? decoded(destination.slice(SCHEME.length)) : undefined;
}
