import type { Documented, Item, Module } from "../model/api.ts";
import { localName } from "../model/groups.ts";
import { fullText, hasOwnPage, isCallable, isItem, namesIn } from "../model/walk.ts";
import type { PageContext, RunSetup } from "./context.ts";
import { badgesHtml, documentationHtml, inheritedHtml, internalReason } from "./documentation.ts";
import { type Html, html } from "./html.ts";
import { inlineProse } from "./markdown.ts";
import { callHtml, literalHtml, typeHtml, valueHtml } from "./signature.ts";
import { labelled } from "./values.ts";

export function runSetupFor(subject: Documented, module: Module): RunSetup {
  return {
    module: module.requireName ?? undefined,
    subject: isItem(subject) && module.requireName ? localName(subject, module) : undefined,
  };
}

export function sourceLinks({ source, manual }: Documented, page: PageContext): Html {
  const [own, hosted] = [page.sourceUrl(source), page.repositoryUrl(source.file, source.line)];
  return html`${manual && html`<a class="source" href="${page.href(manual.url)}">manual</a>`}${own && html`<a class="source" href="${page.href(own)}">source</a>`}${hosted && html`<a class="source" href="${hosted}">repo</a>`}`;
}

/** A value that has no more than a type and some text fits in one row. */
function isBrief(item: Item): boolean {
  const extras = [item.signatures, item.examples, item.notes, item.see, item.errors, item.tutorials];
  return (
    !isCallable(item) &&
    !hasOwnPage(item) &&
    !item.deprecated &&
    !item.aliasOf &&
    extras.every((list) => list.length === 0) &&
    item.items.every(isBrief)
  );
}

/** A choice may name a constant, and then links to it. */
function choiceHtml(value: string, { type }: Item, page: PageContext): Html {
  const url = type && namesIn(type.tree).find(({ name }) => name === value)?.url;
  return url ? page.link(url, value) : literalHtml(value);
}

function memberRows(members: Item[], owner: Item, page: PageContext): Html {
  const rows = members.map((member) => {
    const { name, type, value } = member;
    const isChoice = member.kind === "constant" && (owner.kind === "alias" || owner.kind === "field");
    const head =
      isChoice && value !== null
        ? choiceHtml(value, owner, page)
        : html`<b>${name}</b>${type && html` ${typeHtml(type, page)}`}${value !== null && html` = ${literalHtml(value)}`}${member.optional && html` <i>optional</i>`}`;
    return html`<li id="${page.anchorOf(member.url)}">
      <code>${head}</code> <div>${badgesHtml(member)}${inlineProse(fullText(member), page, { links: member.links })}</div>
      ${member.items.length > 0 && memberRows(member.items, member, page)}
    </li>`;
  });
  return html`<ul class="values">${rows}</ul>`;
}

/** An item's whole entry. Members that need entries of their own follow it. */
export function itemHtml(item: Item, module: Module, page: PageContext): Html {
  const [first] = item.kind === "class" ? [] : item.signatures;
  const { true: brief = [], false: full = [] } = Object.groupBy(
    item.items.filter((member) => !hasOwnPage(member)),
    (member) => `${isBrief(member)}` as const,
  );
  const layout = { headingLevel: 4, run: runSetupFor(item, module), showsFirstSignature: first !== undefined };
  const codeParams = first?.params.length === 0 && item.synopsis === null ? (item.definition?.params ?? []) : [];
  const saysNothing = !item.documented && !item.aliasOf && fullText(item) === "";
  const holdsChoices =
    item.kind === "enum" || (item.kind === "alias" && brief.every(({ kind }) => kind === "constant"));
  const isBare = saysNothing && item.items.length === 0 && item.see.length === 0;
  return html`<section class="item${isBare && " bare"}">
    ${page.medium.itemMarker?.(item.kind, item.name)}
    <header class="signature">
      <h3 id="${page.anchorOf(item.url)}"><code>${first ? callHtml(item, first, page) : valueHtml(item, page)}</code></h3>
      <span class="meta" data-pagefind-ignore>${badgesHtml(item)}${saysNothing && html`<span class="badge quiet">undocumented</span>`}${sourceLinks(item, page)}</span>
    </header>
    <div class="body">
      ${item.internal && item.internalBecause && !module.internal && html`<p class="marks">${internalReason(item, page)}</p>`}
      ${documentationHtml(item, page, layout)}
      ${codeParams.length > 0 && labelled("Parameters", html`<p>Its code takes <code>${codeParams.join(", ")}</code>.</p>`)}
      ${brief.length > 0 && labelled(holdsChoices ? "Values" : "Fields", memberRows(brief, item, page))}
      ${inheritedHtml(item, page)}
    </div>
  </section>${full.map((member) => itemHtml(member, module, page))}`;
}
