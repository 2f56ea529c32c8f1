import type { OutputFile } from "../output/publish.ts";
import { encodePath } from "../render/context.ts";
import { breakable, type Html, html } from "../render/html.ts";
import { pageHeader } from "../render/page.ts";
import type { Hosting } from "../site/hosting.ts";
import { Sidebar } from "../site/navigation.ts";
import { renderStockPage } from "../site/site-files.ts";
import type { SymbolRow } from "../site/symbols.ts";
import type { StockAssets } from "../site/theme-files.ts";
import type { Anchor, PageView } from "../site/view.ts";
import type { Entry } from "./entries.ts";
import type { About } from "./package-site.ts";

export type Built = Pick<Entry, "name" | "version" | "url"> & About;
export type Failed = Pick<Entry, "name" | "version"> & { failure: string };

export interface FrontPage {
  title: string;
  /** The folder of the catalog in the site. */
  url: string;
  built: Built[];
  failed: Failed[];
  links: Anchor[];
}

function descriptionOf({ length }: Built[]): string {
  return `The documentation of ${length === 1 ? "one Lua package" : `${length} Lua packages`}.`;
}

function bodyOf({ title, built, failed }: FrontPage, href: (url: string) => string): Html {
  const rows = built.map(
    ({ name, version, summary, licence, url }) =>
      html`<tr><th scope="row"><a href="${href(url)}">${breakable(name)}</a></th><td class="number">${version}</td><td class="summary">${summary}</td><td class="licence">${licence}</td></tr>`,
  );
  const failures = failed.map(
    ({ name, version, failure }) => html`<li><b>${[name, version].filter(Boolean).join(" ")}</b>: ${failure}</li>`,
  );
  return html`${pageHeader("", title)}
    <p class="lead">${descriptionOf(built)}</p>
    ${rows.length > 0 && html`<table class="overview packages"><thead><tr><th>Package</th><th>Version</th><th>Summary</th><th>Licence</th></tr></thead><tbody>${rows}</tbody></table>`}
    ${failures.length > 0 && html`<h2 id="not-built">Not built</h2><ul>${failures}</ul>`}`;
}

/** The page that lists the packages, with the data of its sidebar and search, and `packages.json`. */
export async function frontPageFiles(page: FrontPage, hosting: Hosting, assets: StockAssets): Promise<OutputFile[]> {
  const { title, built, failed, links } = page;
  const root = hosting.root + page.url;
  const href = (url: string) => root + encodePath(url);
  const children = built.map(({ name, url }) => ({ label: name, url, children: [] }));
  const sidebar = new Sidebar([{ key: "packages", label: title, url: "", children }]);
  const view: PageView = {
    kind: "home",
    title,
    description: descriptionOf(built),
    canonical: hosting.origin ? hosting.origin + root : null,
    markdownHref: null,
    body: bodyOf(page, href).markup,
    breadcrumbs: [],
    contents: failed.length > 0 ? [{ text: "Not built", anchor: "not-built", depth: 1 }] : [],
    sidebar: sidebar.seenFrom("", href),
    problems: [],
    site: {
      title,
      root,
      logo: null,
      icon: hosting.root + assets.icon,
      links,
      stylesheets: [hosting.root + assets.stylesheet],
      script: hosting.root + assets.script,
      packagesRoot: root,
    },
  };
  const symbols = built.map(({ name, url, summary }): SymbolRow => [name, "package", encodePath(url), "", summary]);
  const listed = built.map(({ name, version, summary, url }) => ({ name, version, summary, url }));
  return [
    { path: "index.html", content: await renderStockPage(view) },
    { path: "packages.json", content: `${JSON.stringify(listed, null, 1)}\n` },
    { path: "assets/symbols.json", content: JSON.stringify(symbols) },
    { path: "assets/navigation.json", content: JSON.stringify(sidebar.groups) },
  ];
}

export function failureText({ name, failure }: Failed): string {
  return `The package ${name} is left out. ${failure}`;
}
