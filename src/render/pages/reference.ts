import { canonicalModuleName, requiresIn } from "../../lua/requires.ts";
import { plainText } from "../../markdown/parse.ts";
import type { Documented, Item, Module } from "../../model/api.ts";
import { type Group, groupsOf, kindLabel, localName } from "../../model/groups.ts";
import { genericsText } from "../../model/signature-text.ts";
import { splitUrl } from "../../model/urls.ts";
import { hasOwnPage, idOf, isCallable, isItem, lastPart } from "../../model/walk.ts";
import type { PackageRelease } from "../../sources/release.ts";
import { codeExample } from "../code.ts";
import type { PageContext } from "../context.ts";
import { badgesHtml, documentationHtml, inheritedHtml } from "../documentation.ts";
import { breakable, type Html, html } from "../html.ts";
import { itemHtml, runSetupFor, sourceLinks } from "../item.ts";
import { inlineProse, prose } from "../markdown.ts";
import { type ContentsEntry, type PageBody, pageHeader, summaryTable } from "../page.ts";
import { parentsHtml } from "../signature.ts";
import { memberRow, summaryRow } from "../summary-row.ts";
import { foldedInternals, internalNotice, withoutInternals } from "./internals.ts";
import { packageHtml } from "./packages.ts";

/** With fewer items than this, a summary would only repeat the page. */
const SUMMARY_FROM = 2;

/** An item, and those of its members that readers look up by themselves. */
function listed(item: Item, owner: Documented): { item: Item; name: string }[] {
  const name = localName(item, owner);
  const members = hasOwnPage(item) ? [] : item.items.filter((member) => isCallable(member) || member.kind === "class");
  // A described table with one bare function, such as an action with its callback, is one thing.
  const isOneThing = item.kind === "table" && item.summary !== "" && members.length === 1 && members[0]?.summary === "";
  return [
    { item, name },
    ...(isOneThing ? [] : members).map((member) => ({
      item: member,
      name: member.id.startsWith(item.id) ? name + member.id.slice(item.id.length) : member.name,
    })),
  ];
}

function overview(groups: Group[], owner: Documented, page: PageContext): Html {
  const tables = groups
    .filter(({ items }) => items.length > 0)
    .map(({ title, anchor, items }) => {
      const rows = items.flatMap((item) => listed(item, owner)).map(({ item, name }) => memberRow(item, name, page));
      const isOnlyHere = items.every(hasOwnPage);
      return html`${title && html`<h3${isOnlyHere && html` id="${anchor}"`}>${inlineProse(title, page)}</h3>`}${summaryTable(rows)}`;
    });
  return html`<section class="summary-tables" data-pagefind-ignore><h2 id="page-summary">Summary</h2>${tables}</section>`;
}

/**
 * Luau and Roblox require by path or by instance, which depends on where the user has put the library. An example that
 * requires the module knows its host's spelling best.
 */
function requireLine({ requireName, name, examples }: Module, page: PageContext): Html | false {
  const { luaVersion, host } = page.medium.project;
  const variable = lastPart(name).replace(/\W/g, "_").replace(/^\d/, "_$&");
  const required = examples.flatMap(({ code }) =>
    requiresIn(code).map(({ module }) => lastPart(canonicalModuleName(module))),
  );
  return (
    requireName !== null &&
    !required.includes(lastPart(requireName)) &&
    luaVersion !== "luau" &&
    host !== "roblox" &&
    html`<div class="require" data-pagefind-ignore>${codeExample(`local ${variable} = require(${JSON.stringify(requireName)})`, "lua", page)}</div>`
  );
}

function contentsOf(groups: Group[], owner: Documented): ContentsEntry[] {
  return groups.flatMap(({ title, anchor, items }) => {
    const entries = items.flatMap((item) => listed(item, owner)).filter(({ item }) => !hasOwnPage(item));
    const heading = title ? [{ text: plainText(title), anchor, depth: 1 }] : [];
    return [
      ...heading,
      ...entries.map(({ item, name }) => ({ text: name, anchor: splitUrl(item.url)[1], depth: 2, isCode: true })),
    ];
  });
}

/** The page of a module, or of a class in one. `submodules` are the modules directly below it. */
export function referenceBody(
  whole: Documented,
  module: Module,
  submodules: Module[],
  release: PackageRelease | undefined,
  page: PageContext,
): PageBody {
  const { shown: subject, hidden } = withoutInternals(whole);
  // The entries' own anchors are taken before any row can claim one.
  for (const { url } of whole.items) if (url.includes("#")) page.showsFirst(url);
  const sectionsOfHidden = new Set(hidden.map(({ section }) => section));
  const isEmptied = ({ anchor, items }: Group) => items.length === 0 && sectionsOfHidden.has(anchor);
  const { true: emptied = [], false: groups = [] } = Object.groupBy(
    groupsOf(subject),
    (group) => `${isEmptied(group) && group.description === ""}` as const,
  );
  const isListed = (each: Module) => subject.internal || !each.internal;
  const folded = [...submodules.filter((each) => !isListed(each)), ...hidden];
  const isLiterate = !isItem(subject) && subject.literate && subject.sections.length > 0;
  const hasSummary =
    subject.items.some(hasOwnPage) || subject.items.flatMap((item) => listed(item, subject)).length >= SUMMARY_FROM;
  const run = runSetupFor(subject, module);
  const details = groups.map(({ title, anchor, description, items }) => {
    const entries = items.filter((item) => !hasOwnPage(item));
    if (entries.length === 0 && items.length > 0)
      return prose(description, page, { links: subject.links, headingLevel: 3 });
    const heading = title && html`<h2 id="${anchor}">${inlineProse(title, page)}</h2>`;
    return html`${heading}${prose(description, page, { links: subject.links, headingLevel: 3, run })}${entries.map((item) => itemHtml(item, module, page))}`;
  });
  const parents = parentsHtml(subject, page);
  const below = submodules.filter(isListed).map((each) => summaryRow(each, each.name, page));
  const inherited = inheritedHtml(subject, page);
  const ownHeadings: ContentsEntry[] = [];
  const summary = hasSummary && overview(groups, subject, page);

  const body = html`
    ${pageHeader(kindLabel(subject), html`${breakable(idOf(subject))}${genericsText(subject)}`, html`${badgesHtml(subject)}${sourceLinks(subject, page)}`)}
    ${subject.internal && internalNotice(subject, page)}
    <div class="lead">
      ${parents && html`<p class="extends">Extends <code>${parents}</code></p>`}
      ${documentationHtml(subject, page, { headingLevel: 2, run, showsFirstSignature: false, contents: ownHeadings })}
      ${release && packageHtml(release, page)}
      ${!isItem(subject) && requireLine(subject, page)}
    </div>
    ${below.length > 0 && html`<section data-pagefind-ignore><h2 id="page-submodules">Submodules</h2>${summaryTable(below)}</section>`}
    ${!isLiterate && summary}
    ${details}
    ${inherited.length > 0 && html`<h2 id="page-inherited">Inherited</h2>${inherited}`}
    ${isLiterate && summary}
    ${
      folded.length > 0 &&
      foldedInternals(
        folded,
        emptied.map(({ anchor }) => anchor),
        module,
        page,
      )
    }`;

  const section = (text: string, isPresent: boolean) =>
    isPresent ? [{ text, anchor: `page-${text.toLowerCase()}`, depth: 1 }] : [];
  const contents = [
    ...ownHeadings,
    ...section("Submodules", below.length > 0),
    ...section("Summary", hasSummary && !isLiterate),
    ...contentsOf(groups, subject),
    ...section("Inherited", inherited.length > 0),
    ...section("Summary", hasSummary && isLiterate),
    ...section("Internal", folded.length > 0),
  ];
  const weighted = subject.internal ? html`<div data-pagefind-weight="0.1">${body}</div>` : body;
  return { description: plainText(subject.summary), html: weighted, contents };
}
