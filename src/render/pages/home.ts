import { plainText } from "../../markdown/parse.ts";
import type { Guide } from "../../model/project.ts";
import type { Release } from "../../sources/release.ts";
import { codeExample } from "../code.ts";
import type { PageContext } from "../context.ts";
import { type Html, html } from "../html.ts";
import { prose } from "../markdown.ts";
import type { PageBody } from "../page.ts";
import { fullerTitle, guideText } from "./guide.ts";
import { moduleTable } from "./lists.ts";

const MODULES_ON_HOME = 60;
/** How far into the README its own tagline is looked for. */
const OPENING_LENGTH = 2000;
const STOP_OR_VERSION = /\.$| v?\d+(?:\.\d+)+$/;

function openingHtml({ version, installs }: Release, readme: Guide | undefined, page: PageContext): Html {
  const { title, description, introduction } = page.medium.project;
  const isRepeated = [readme?.markdown.slice(0, OPENING_LENGTH) ?? "", introduction].some((text) =>
    plainText(text).toLowerCase().includes(description.toLowerCase().replace(STOP_OR_VERSION, "")),
  );
  const rows = installs.map(
    ({ tool, language, code }) => html`<dt>${tool}</dt><dd>${codeExample(code, language, page)}</dd>`,
  );
  return html`<header class="opening">
    <div class="title"><h1>${(readme && fullerTitle(readme, title)) ?? title}</h1>${version && html`<span class="version">${version}</span>`}</div>
    ${!isRepeated && html`<p class="lead">${description}</p>`}
    ${rows.length > 0 && html`<dl class="install" data-pagefind-ignore>${rows}</dl>`}
    ${prose(introduction, page, { headingLevel: 2 })}
  </header>`;
}

export function homeBody(heading: string, release: Release, page: PageContext): PageBody {
  const { title, description, guides } = page.medium.project;
  const modules = page.medium.project.modules.filter(({ internal }) => !internal);
  const readme = guides.find(({ url }) => url === "");
  const opening = openingHtml(release, readme, page);
  const text = readme ? guideText(readme, page, opening) : { html: opening, contents: [] };
  const more =
    modules.length > MODULES_ON_HOME && html`<p>${page.link("modules/", `All ${modules.length} modules`)}</p>`;
  const body = html`
    ${text.html}
    ${modules.length > 0 && html`<section data-pagefind-ignore><h2 id="page-modules">${heading}</h2>${moduleTable(modules.slice(0, MODULES_ON_HOME), page)}${more}</section>`}`;
  const contents = [
    ...text.contents,
    ...(modules.length > 0 ? [{ text: heading, anchor: "page-modules", depth: 1 }] : []),
  ];
  return { description: description || `Documentation of ${title}.`, html: body, contents };
}
