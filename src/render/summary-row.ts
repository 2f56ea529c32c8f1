import type { Documented } from "../model/api.ts";
import { declarationLines } from "../model/signature-text.ts";
import { anchorFor } from "../model/urls.ts";
import { hasOwnPage, isItem } from "../model/walk.ts";
import type { PageContext } from "./context.ts";
import { breakable, type Html, html } from "./html.ts";
import { inlineProse } from "./markdown.ts";

const LONGEST_SHAPE = 70;

/** With no summary, an alias's target, the parameters, the type or the members still say something. */
function gistOf(subject: Documented, page: PageContext): Html {
  if (subject.summary !== "" || !isItem(subject)) return inlineProse(subject.summary, page);
  if (subject.aliasOf) return html`Alias of <code>${subject.aliasOf}</code>.`;
  const declared = (declarationLines(subject, "")[0] ?? "").replace(/^\??(?::| =) /, "").replace(" -> ", " → ");
  const members = subject.items.filter(({ internal }) => subject.internal || !internal).map(({ name }) => name);
  const listed = members.length > 0 ? `{ ${members.join(", ")} }` : "";
  const shape = subject.kind === "class" ? listed || declared : declared || listed;
  const clipped = shape.length > LONGEST_SHAPE ? `${shape.slice(0, LONGEST_SHAPE)}…` : shape;
  return html`${clipped && html`<code class="shape">${clipped}</code>`}`;
}

export function summaryRow(subject: Documented, name: string, page: PageContext): [Html, Html] {
  const label = subject.deprecated === null ? breakable(name) : html`<del>${breakable(name)}</del>`;
  return [page.link(subject.url, html`<code>${label}</code>`), gistOf(subject, page)];
}

/** A row on its owner's page. A class has a page of its own, but a link to its name on this one lands here. */
export function memberRow(member: Documented, name: string, page: PageContext): [Html, Html] {
  const [label, gist] = summaryRow(member, name, page);
  const anchor = anchorFor(name);
  const isFree = isItem(member) && hasOwnPage(member) && page.showsFirst(`${page.url}#${anchor}`);
  return [isFree ? html`<span id="${anchor}">${label}</span>` : label, gist];
}
