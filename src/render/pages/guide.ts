import { withEmoji } from "../../markdown/emoji.ts";
import { plainText } from "../../markdown/parse.ts";
import { splitSummary, withoutReferenceLinks } from "../../markdown/summary.ts";
import type { Guide } from "../../model/project.ts";
import type { PageContext } from "../context.ts";
import { embeddedHtml } from "../embedded.ts";
import { Html, html } from "../html.ts";
import { prose } from "../markdown.ts";
import { type ContentsEntry, neighboursHtml, type PageBody, pageHeader } from "../page.ts";

export function firstSentence(markdown: string): string {
  const paragraph = markdown
    .slice(0, 5000)
    .split(/\n\s*\n/)
    .find((text) => /^[\p{L}*`]/u.test(text.trim()) && !/^```|\n[=-]{3}/.test(text.trim()));
  return withEmoji(withoutReferenceLinks(splitSummary(paragraph?.trim() ?? "").summary));
}

const TITLE = /<h1\b([^<>]*)>(.*?)<\/h1>/gs;
const OPENING_HEADING = /^\s*<h([2-6])\b(.*?)(?:<a class="anchor".*?<\/a>)?<\/h\1>/s;
const IMAGE = /<a\b[^<>]*>\s*<img\b[^<>]*>\s*<\/a>|<picture>.*?<\/picture>|<img\b[^<>]*>/gs;

const lettersOf = (markup: string) => markup.toLowerCase().replace(/<[^<>]*>|&\w+;|[^\p{L}\d]/gu, "");

const LONGEST_HOME_TITLE = 60;
const ONLY_A_VERSION = /^ v?\d+(?:\.\d+)+$/;

/** A README's title that opens with the project's name, as "Kiln for Lua" does, and so can stand in its place. */
export function fullerTitle({ title, headings }: Guide, name: string): string | undefined {
  const opensWithName = title.toLowerCase().startsWith(name.toLowerCase()) && /^[ :,]/.test(title.slice(name.length));
  return opensWithName && title.length <= LONGEST_HOME_TITLE && headings[0]?.depth === 1 && headings[0].text === title
    ? title.slice(0, name.length) + title.slice(name.length).replace(ONLY_A_VERSION, "")
    : undefined;
}

/** Below a header that has one of these names, a title that repeats it keeps only its images. */
function belowHeader(markup: string, names: string[]): string {
  return markup.replace(TITLE, (_, attributes: string, content: string) =>
    ["", ...names].map(lettersOf).includes(lettersOf(content))
      ? `<div${attributes}>${content.match(IMAGE)?.join(" ") ?? ""}</div>`
      : `<h2${attributes}>${content}</h2>`,
  );
}

/** A guide's text with one title: `header` if given, else its own first heading if it opens with one. */
export function guideText(guide: Guide, page: PageContext, header?: Html): { html: Html; contents: ContentsEntry[] } {
  const embeds = new Map(guide.embeds.map(({ anchor, url }) => [anchor, () => embeddedHtml(url, anchor, page)]));
  const hasChapters = guide.headings.filter(({ depth }) => depth === 1).length > 1;
  const { markup } = prose(guide.markdown, page, {
    links: guide.links,
    headingLevel: 1,
    run: {},
    emoji: true,
    hasChapters,
    embeds,
    entries: page.around.entries,
  });
  const opening = OPENING_HEADING.exec(markup);
  const titled = opening ? `<h1${opening[2]}</h1>${markup.slice(opening[0].length)}` : markup;
  const { title: name } = page.medium.project;
  const title = header ?? (!titled.includes("<h1") && pageHeader("", guide.url === "" ? name : guide.title));
  const headings = guide.headings.slice(opening || guide.headings[0]?.depth === 1 ? 1 : 0);
  const top = headings.reduce((least, { depth }) => Math.min(least, depth), 6);
  const contents = headings
    .filter(({ depth }) => depth <= top + 1)
    .map(({ text, anchor, depth }) => ({ text, anchor, depth: depth - top + 1 }));
  const names = fullerTitle(guide, name) ? [name, guide.title] : [name];
  return { html: html`${title}${new Html(header ? belowHeader(titled, names) : titled)}`, contents };
}

export function guideBody(guide: Guide, series: Guide[], page: PageContext): PageBody {
  const text = guideText(guide, page);
  const hosted = page.repositoryUrl(guide.file);
  const footer =
    hosted && html`<p class="origin" data-pagefind-ignore><a href="${hosted}">View this page's source</a></p>`;
  return {
    description: plainText(firstSentence(guide.markdown)),
    html: html`${text.html}${footer}${neighboursHtml(series, guide, page)}`,
    contents: text.contents,
  };
}
