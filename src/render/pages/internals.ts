import type { Documented, Item, Module } from "../../model/api.ts";
import { localName } from "../../model/groups.ts";
import { allSubjects, hasOwnPage, isItem, type Placed } from "../../model/walk.ts";
import type { PageContext } from "../context.ts";
import { internalReason } from "../documentation.ts";
import { breakable, type Fragment, type Html, html, joinHtml } from "../html.ts";
import { itemHtml } from "../item.ts";
import { prose } from "../markdown.ts";
import { type PageBody, pageHeader, summaryTable } from "../page.ts";
import { memberRow, summaryRow } from "../summary-row.ts";

export const INTERNALS_URL = "internals/";

/** The internal things that stand in no other internal thing. */
export function outermostInternals(modules: Module[]): Placed[] {
  return allSubjects(modules).filter(
    ({ subject, owners }) => subject.internal && !owners.some((each) => each.internal),
  );
}

/** A page's subject without its internal items, and those items. An internal page hides nothing. */
export function withoutInternals(subject: Documented): { shown: Documented; hidden: Item[] } {
  const hidden: Item[] = [];
  const keep = (items: Item[]): Item[] =>
    items.flatMap((item) => {
      if (item.internal) hidden.push(item);
      return item.internal ? [] : hasOwnPage(item) ? item : { ...item, items: keep(item.items) };
    });
  return { shown: subject.internal ? subject : { ...subject, items: keep(subject.items) }, hidden };
}

export function internalNotice(subject: Documented, page: PageContext): Html {
  return html`<div class="alert" role="note" data-pagefind-ignore>
    <p class="label">${page.link(INTERNALS_URL, "Internal")}</p><p>${internalReason(subject, page)}</p>
  </div>`;
}

/** The end of a public page. `anchors` are those of the sections that have nothing public left. */
export function foldedInternals(hidden: Documented[], anchors: string[], module: Module, page: PageContext): Html {
  const elsewhere = hidden
    .filter(hasOwnPage)
    .map((each) => memberRow(each, isItem(each) ? localName(each, module) : each.name, page));
  const here = hidden.filter(isItem).filter((item) => !hasOwnPage(item));
  return html`<details class="internals" data-pagefind-ignore>
    <summary id="page-internal">Internal <small>${hidden.length}</small></summary>
    ${anchors.map((anchor) => html`<span id="${anchor}"></span>`)}
    ${elsewhere.length > 0 && summaryTable(elsewhere)}
    ${here.map((item) => itemHtml(item, module, page))}
  </details>`;
}

export function internalsBody(page: PageContext): PageBody {
  const { modules, title } = page.medium.project;
  const found = outermostInternals(modules);
  const linkTo = (subject: Documented, name: string) => page.link(subject.url, html`<code>${breakable(name)}</code>`);
  const byReason = Map.groupBy(
    found.map(({ subject }) => subject).filter((subject) => !isItem(subject)),
    ({ internalBecause }) => internalBecause,
  );
  const whole = [...byReason].map(([because, same]) => {
    const table = summaryTable(same.map((module) => summaryRow(module, module.name, page)));
    return html`${because && prose(`Internal because ${because}:`, page)}${table}`;
  });
  const byModule = Map.groupBy(
    found.filter(({ subject }) => isItem(subject)),
    ({ module }) => module,
  );
  const parts = [...byModule].map(([module, items]): [Fragment, Fragment] => {
    const links = items.map(({ subject }) => linkTo(subject, localName(subject as Item, module)));
    return [linkTo(module, module.name), joinHtml(links, ", ")];
  });
  const sections = [
    { text: "Modules", anchor: "modules", depth: 1, tables: whole },
    { text: "In public modules", anchor: "items", depth: 1, tables: parts.length > 0 ? [summaryTable(parts)] : [] },
  ].filter(({ tables }) => tables.length > 0);
  const body = html`
    ${pageHeader("", "Internals")}
    <p class="lead">These parts of ${title} are not meant for its users, and may change without notice.</p>
    ${sections.map(({ text, anchor, tables }) => html`<h2 id="${anchor}">${text}</h2>${tables}`)}`;
  const contents = sections.map(({ tables, ...entry }) => entry);
  return { description: `The internal parts of ${title}.`, html: body, contents };
}
