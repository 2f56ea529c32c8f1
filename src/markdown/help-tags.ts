import { anchorFor } from "../model/urls.ts";
import { codeSpan } from "./code-spans.ts";

/** How the model's Markdown holds the two things that Vim's help has and Markdown lacks: `*tag*` and `|tag|`. */
const SCHEME = "help:";
const ANCHOR = /<a id="([^"<>]+)" data-tag="([^"<>]+)">/g;
/** The title outlasts the resolving of a link, so that help files can write it as a tag again. */
export const HELP_LINK_TITLE = ":help";

function encoded(tag: string): string {
  return encodeURIComponent(tag.toWellFormed()).replace(/[()'*~]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function helpAnchor(tag: string): string {
  return `<a id="${anchorFor(tag.replace(/\(\)$/, ""))}" data-tag="${encoded(tag)}"></a>`;
}

export function helpAnchorsIn(markdown: string): { tag: string; anchor: string }[] {
  if (!markdown.includes("data-tag")) return [];
  return [...markdown.matchAll(ANCHOR)].map(([, anchor = "", tag = ""]) => ({ tag: decoded(tag), anchor }));
}

export function helpLink(tag: string): string {
  return `[${codeSpan(tag)}](${SCHEME}${encoded(tag)} "${HELP_LINK_TITLE}")`;
}

/** The tag that the destination of a `helpLink` names. */
export function helpTagOf(destination: string): string | undefined {
  return destination.startsWith(SCHEME) ? decoded(destination.slice(SCHEME.length)) : undefined;
}
