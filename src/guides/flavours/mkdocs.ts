import { replaceInProse } from "../../markdown/code-spans.ts";
import { blanked } from "./source.ts";

const ICON = /:(?:material|octicons|fontawesome|simple)-[a-z\d-]+:/g;
/** `{ .md-button }` or `{: width="300" }` after a link or an image, and Jekyll's `{: .note }` on its own line. */
const ATTRIBUTE = String.raw`(?:[.#][\w-]+|[\w-]+=(?:"[^"\n]*"|[\w%-]+))`;
const ATTRIBUTE_LIST = new RegExp(String.raw`(?:(?<=\))\{:?|^\{:) ?${ATTRIBUTE}(?: ${ATTRIBUTE}){0,20} ?\}`, "gm");
const CONTENTS_MARK = /^\[TOC\]$/gm;
/** Breadcrumbs that a theme draws. The page has its own. */
const NAVIGATION_WITHOUT_LINKS = /<nav\b[^<>]*>(?:[^<[]|<\/?span>){0,1000}<\/nav>/g;
const HEADING = /<h([1-6])\b(?=[^<>]*\smarkdown\b)([^<>]*)>((?:(?!<\/?h[1-6]\b)[\s\S]){0,2000})<\/h\1>/g;
/** A link that a theme draws as a card. */
const CARD =
  /^<a\s(?=[^<>]*\smarkdown\b)[^<>]*?\bhref="([^"<>\s]+)"[^<>]*>\n((?:[^<]|<\/?span\b[^<>]*>){0,1000})<\/a>$/gm;
const WRAPPER = /[ \t]{0,40}<(\/?)(div|section|article|aside|figure|center)\b([^<>]*)>/g;
const HAS_MARKDOWN = /\smarkdown(?:=["']?\w+["']?)?(?=\s|$)/;

function anchorFor(attributes: string): string {
  const id = /\sid=["']([^"'<>]+)/.exec(attributes)?.[1];
  return id ? `<a id="${id}"></a>` : "";
}

function oneLine(content: string): string {
  return content
    .replace(/<\/?span\b[^<>]*>/g, "")
    .replace(/\s+/g, " ")
    .trim();
}

/** The `markdown` attribute asks for a block's content to be read as Markdown, which it is once the tags are gone. */
function withoutMarkdownWrappers(markdown: string): string {
  const carded = replaceInProse(
    markdown,
    CARD,
    ([whole, url, content = ""]) => `- [${oneLine(content)}](${url})${blanked(whole)}`,
  );
  const headed = replaceInProse(carded, HEADING, ([whole, level, attributes = "", content = ""]) => {
    return `${"#".repeat(Number(level))} ${oneLine(content)}${anchorFor(attributes)}${blanked(whole)}`;
  });
  const isDropped: boolean[] = [];
  return replaceInProse(headed, WRAPPER, ([whole, slash, , attributes = ""]) => {
    if (!slash) isDropped.push(HAS_MARKDOWN.test(attributes));
    return (slash ? isDropped.pop() : isDropped.at(-1)) ? anchorFor(attributes) + blanked(whole) : whole;
  });
}

/** The extensions of Python-Markdown and Material that only style a page, or that let HTML hold Markdown. */
export function fromMkdocs(markdown: string): string {
  const plain = [ICON, ATTRIBUTE_LIST, CONTENTS_MARK, NAVIGATION_WITHOUT_LINKS].reduce(
    (text, pattern) => (text.search(pattern) < 0 ? text : replaceInProse(text, pattern, ([whole]) => blanked(whole))),
    markdown,
  );
  return /\smarkdown[\s=>]/.test(plain) ? withoutMarkdownWrappers(plain) : plain;
}
