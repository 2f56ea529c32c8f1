import { plainText } from "../../markdown/parse.ts";
import type { Guide } from "../../model/project.ts";
import { ownFirst } from "../../sources/module-names.ts";
import type { PackageRelease, Release } from "../../sources/release.ts";
import type { PageContext } from "../context.ts";
import { type Html, html } from "../html.ts";
import { prose } from "../markdown.ts";
import type { PageBody } from "../page.ts";
import { fullerTitle, guideText } from "./guide.ts";
import { moduleTable } from "./lists.ts";
import { installsHtml, packageTable, versionHtml } from "./packages.ts";

const MODULES_ON_HOME = 60;
/** How far into the README its own tagline is looked for. */
const OPENING_LENGTH = 2000;
const STOP_OR_VERSION = /\.$| v?\d+(?:\.\d+)+$/;

function openingHtml({ version, installs }: Release, readme: Guide | undefined, page: PageContext): Html {
  const { title, description, introduction } = page.medium.project;
  const isRepeated = [readme?.markdown.slice(0, OPENING_LENGTH) ?? "", introduction].some((text) =>
    plainText(text).toLowerCase().includes(description.toLowerCase().replace(STOP_OR_VERSION, "")),
  );
  return html`<header class="opening">
    <div class="title"><h1>${(readme && fullerTitle(readme, title)) ?? title}</h1>${versionHtml(version)}</div>
    ${!isRepeated && html`<p class="lead">${description}</p>`}
    ${installsHtml(installs, page)}
    ${prose(introduction, page, { headingLevel: 2 })}
  </header>`;
}

export function homeBody(heading: string, release: Release, packages: PackageRelease[], page: PageContext): PageBody {
  const { title, description, guides } = page.medium.project;
  const modules = ownFirst(page.medium.project.modules, title).filter(({ internal }) => !internal);
  const readme = guides.find(({ url }) => url === "");
  const opening = openingHtml(release, readme, page);
  const text = readme ? guideText(readme, page, opening) : { html: opening, contents: [] };
  const more =
    modules.length > MODULES_ON_HOME && html`<p>${page.link("modules/", `All ${modules.length} modules`)}</p>`;
  // Where each package is one module, a list of modules would say the same again.
  const listsModules = modules.some(({ url }) => !packages.some(({ moduleUrls }) => moduleUrls[0] === url));
  const body = html`
    ${text.html}
    ${packages.length > 0 && html`<section data-pagefind-ignore><h2 id="page-packages">Packages</h2>${packageTable(packages, page)}</section>`}
    ${listsModules && html`<section data-pagefind-ignore><h2 id="page-modules">${heading}</h2>${moduleTable(modules.slice(0, MODULES_ON_HOME), page)}${more}</section>`}`;
  const contents = [
    ...text.contents,
    ...(packages.length > 0 ? [{ text: "Packages", anchor: "page-packages", depth: 1 }] : []),
    ...(listsModules ? [{ text: heading, anchor: "page-modules", depth: 1 }] : []),
  ];
  return { description: description || `Documentation of ${title}.`, html: body, contents };
}
