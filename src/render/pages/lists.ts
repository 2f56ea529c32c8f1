import { posix } from "node:path";
import { coverageOf, exportsOf } from "../../checks/coverage.ts";
import type { Documented, Module } from "../../model/api.ts";
import { kindLabel } from "../../model/groups.ts";
import { anchorFor } from "../../model/urls.ts";
import { allSubjects, compareNames, idOf, isItem, lastPart, standsAlone } from "../../model/walk.ts";
import type { PageContext } from "../context.ts";
import { breakable, type Fragment, type Html, html, joinHtml } from "../html.ts";
import { inlineProse } from "../markdown.ts";
import { type PageBody, pageHeader, summaryTable } from "../page.ts";
import { summaryRow } from "../summary-row.ts";
import { firstSentence } from "./guide.ts";
import { INTERNALS_URL } from "./internals.ts";

function listBody(title: string, description: string, content: Fragment): PageBody {
  return { description, html: html`${pageHeader("", title)}${content}` };
}

export function moduleTable(modules: Module[], page: PageContext): Html {
  return summaryTable(modules.map((module) => summaryRow(module, module.name, page)));
}

export function modulesBody(heading: string, page: PageContext): PageBody {
  const { modules, title } = page.medium.project;
  const internal = modules.filter((module) => module.internal);
  const types = internal.flatMap(({ items }) => items.filter((item) => !item.internal));
  const body = html`
    ${moduleTable(
      modules.filter((module) => !module.internal),
      page,
    )}
    ${types.length > 0 && html`<h2 id="types">Types</h2>${summaryTable(types.map((type) => summaryRow(type, type.id, page)))}`}
    ${internal.length > 0 && html`<p class="origin">Internal modules are listed under ${page.link(INTERNALS_URL, "Internals")}.</p>`}`;
  return listBody(heading, `All modules of ${title}.`, body);
}

/** Guides or tutorials, each with its first sentence. */
export function readingListBody(
  heading: string,
  entries: { title: string; url: string; text: string }[],
  page: PageContext,
): PageBody {
  const rows = entries.map(
    ({ title, url, text }) => html`<li>${page.link(url, title)}<p>${inlineProse(firstSentence(text), page)}</p></li>`,
  );
  return listBody(heading, `${heading} of ${page.medium.project.title}.`, html`<ol class="reading">${rows}</ol>`);
}

export function examplesBody(heading: string, page: PageContext): PageBody {
  const { examples, title } = page.medium.project;
  const rows = examples.map(({ file, url }): [Fragment, Fragment] => [
    page.link(url, html`<code>${posix.basename(file)}</code>`),
    posix.dirname(file),
  ]);
  return listBody(heading, `Example programs of ${title}.`, summaryTable(rows));
}

export function indexBody(page: PageContext): PageBody {
  const { modules, title } = page.medium.project;
  const nameOf = (subject: Documented) => (isItem(subject) ? subject.name : lastPart(subject.name));
  const keyOf = (subject: Documented) => nameOf(subject).replace(/^_+(?=.)/, "");
  const subjects = allSubjects(modules)
    .filter((placed) => standsAlone(placed) && !placed.subject.internal)
    .map(({ subject }) => ({ subject, key: keyOf(subject) }))
    .sort((left, right) => compareNames(left.key, right.key) || compareNames(idOf(left.subject), idOf(right.subject)));
  const byLetter = [...Map.groupBy(subjects, ({ key }) => /^[a-z]/i.exec(key)?.[0].toUpperCase() ?? "Other")];
  const row = ({ subject }: { subject: Documented }) => {
    const owner = idOf(subject).slice(0, -nameOf(subject).length - 1);
    return html`<li>${page.link(subject.url, nameOf(subject))} <small>${owner || kindLabel(subject)}</small></li>`;
  };
  const body = html`
    <nav class="letters" aria-label="Letters">${byLetter.map(([letter]) => html`<a href="#${anchorFor(letter)}">${letter}</a>`)}</nav>
    ${byLetter.map(([letter, entries]) => html`<h2 id="${anchorFor(letter)}">${letter}</h2><ul class="columns">${entries.map(row)}</ul>`)}`;
  return listBody("Index", `Every name in ${title}, from A to Z.`, body);
}

export function coverageBody(page: PageContext): PageBody {
  const { modules, title } = page.medium.project;
  const coverage = coverageOf(modules);
  const tallies = new Map(coverage.modules.map((tally) => [tally.name, tally]));
  const rows = modules.map((module) => {
    const { documented = 0, total = 0, percent = 0 } = tallies.get(module.name) ?? {};
    if (module.internal && total === 0) return false;
    const missing = exportsOf(module)
      .filter((item) => !item.documented)
      .map((item) => page.link(item.url, html`<code>${item.name}</code>`));
    return html`<tr>
      <th scope="row">${page.link(module.url, html`<code>${breakable(module.name)}</code>`)}</th>
      <td><meter value="${percent}" max="100" aria-label="${module.name}"></meter> ${documented}/${total}</td>
      <td>${joinHtml(missing, ", ")}</td>
    </tr>`;
  });
  const body = html`
    <p class="lead">${coverage.documented} of ${coverage.total} exports are documented: ${coverage.percent}%.</p>
    <p><img src="${page.href("coverage.svg")}" alt="Badge: ${coverage.percent}% documented" height="20"> Link to <code>coverage.svg</code> to show this badge in a README.</p>
    <div class="scroll" tabindex="0"><table class="coverage"><thead><tr><th>Module</th><th>Documented</th><th>Undocumented</th></tr></thead><tbody>${rows}</tbody></table></div>`;
  return listBody("Coverage", `How much of ${title} is documented.`, body);
}

export function missingBody(page: PageContext): PageBody {
  const advice = html`<p class="lead" data-missing-page>There is no page at this address. Search for it above, look in the ${page.link("a-z/", "index")}, or start from the ${page.link("", "home page")}.</p>`;
  return listBody("Page not found", "There is no page at this address.", advice);
}
