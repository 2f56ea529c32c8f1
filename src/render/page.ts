import type { Link } from "../model/api.ts";
import type { PageContext } from "./context.ts";
import { type Fragment, type Html, html } from "./html.ts";

export interface ContentsEntry {
  text: string;
  anchor: string;
  /** 1 for a section, 2 for what is in it. */
  depth: number;
  isCode?: boolean;
}

export interface PageBody {
  /** One line of plain text, for search engines. */
  description: string;
  html: Html;
  contents?: ContentsEntry[];
}

export type PageKind = "home" | "module" | "guide" | "tutorial" | "example" | "source" | "list" | "missing";

/** A page of the site. Its body is made only when it is asked for. */
export interface Page {
  url: string;
  kind: PageKind;
  title: string;
  /** The pages above it, outermost first. */
  trail: Link[];
  /** Its own part of the model. A page that has one is built again only when that changes. */
  input?: unknown;
  render(page: PageContext): PageBody;
}

export function pageHeader(label: string, title: Fragment, meta?: Fragment): Html {
  return html`<header class="title"><h1>${label && html`<span class="kind" data-pagefind-ignore>${label}</span> `}${title}</h1>${meta && html`<span class="meta" data-pagefind-ignore>${meta}</span>`}</header>`;
}

/** Names beside their summaries. */
export function summaryTable(rows: [name: Fragment, summary: Fragment][]): Html {
  return html`<table class="overview"><tbody>${rows.map(([name, summary]) => html`<tr><th scope="row">${name}</th><td>${summary}</td></tr>`)}</tbody></table>`;
}

export function neighboursHtml<Entry extends { title: string; url: string }>(
  entries: Entry[],
  current: Entry,
  page: PageContext,
): Html | false {
  const at = entries.indexOf(current);
  const link = (entry: Entry | undefined, rel: string, label: string) =>
    entry && html`<a rel="${rel}" href="${page.href(entry.url)}"><small>${label}</small> ${entry.title}</a>`;
  return (
    at >= 0 &&
    entries.length > 1 &&
    html`<nav class="neighbours" aria-label="Previous and next" data-pagefind-ignore>${link(entries[at - 1], "prev", "Previous")}${link(entries[at + 1], "next", "Next")}</nav>`
  );
}
