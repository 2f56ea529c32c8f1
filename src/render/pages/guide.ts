import { plainText } from "../../markdown/parse.ts";
import { splitSummary } from "../../markdown/summary.ts";
import type { Guide } from "../../model/project.ts";
import type { PageContext } from "../context.ts";
import { Html, html } from "../html.ts";
import { prose } from "../markdown.ts";
import { type ContentsEntry, neighboursHtml, type PageBody, pageHeader } from "../page.ts";

export function firstSentence(markdown: string): string {
  const paragraph = markdown
    .slice(0, 5000)
    .split(/\n\s*\n/)
    .find((text) => /^[\p{L}*`]/u.test(text.trim()) && !/^```|\n[=-]{3}/.test(text.trim()));
  return splitSummary(paragraph?.trim() ?? "").summary;
}

/** A guide's text with exactly one title: its own first heading if it opens with one. */
export function guideText(guide: Guide, page: PageContext): { html: Html; contents: ContentsEntry[] } {
  const { markup } = prose(guide.markdown, page, { links: guide.links, headingLevel: 1, run: {} });
  const opening = /^\s*<h([2-6])\b(.*?)(?:<a class="anchor".*?<\/a>)?<\/h\1>/s.exec(markup);
  const titled = opening ? `<h1${opening[2]}</h1>${markup.slice(opening[0].length)}` : markup;
  const title = !titled.includes("<h1") && pageHeader("", guide.url === "" ? page.medium.project.title : guide.title);
  const headings = guide.headings.slice(opening || guide.headings[0]?.depth === 1 ? 1 : 0);
  const top = headings.reduce((least, { depth }) => Math.min(least, depth), 6);
  const contents = headings
    .filter(({ depth }) => depth <= top + 1)
    .map(({ text, anchor, depth }) => ({ text, anchor, depth: depth - top + 1 }));
  return { html: html`${title}${new Html(titled)}`, contents };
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
