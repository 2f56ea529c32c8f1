import type { Install } from "../../config/manifests/package.ts";
import type { PackageRelease } from "../../sources/release.ts";
import { codeExample } from "../code.ts";
import type { PageContext } from "../context.ts";
import { breakable, type Html, html } from "../html.ts";
import { inlineProse } from "../markdown.ts";
import { summaryTable } from "../page.ts";

export function versionHtml(version: string | undefined): Html | false {
  return version !== undefined && html`<span class="version">${version}</span>`;
}

export function installsHtml(installs: Install[], page: PageContext): Html | false {
  const rows = installs.map(
    ({ tool, language, code }) => html`<dt>${tool}</dt><dd>${codeExample(code, language, page)}</dd>`,
  );
  return rows.length > 0 && html`<dl class="install" data-pagefind-ignore>${rows}</dl>`;
}

/** On a module's page, where the repository has several packages. */
export function packageHtml({ name, version, installs }: PackageRelease, page: PageContext): Html {
  return html`<p class="extends" data-pagefind-ignore>Package <code>${name}</code> ${versionHtml(version)}</p>${installsHtml(installs, page)}`;
}

/** A row for each package, which leads to its main module. */
export function packageTable(packages: PackageRelease[], page: PageContext): Html {
  const summaries = new Map(page.medium.project.modules.map(({ url, summary }) => [url, summary]));
  return summaryTable(
    packages.map(({ name, version, summary, installs, moduleUrls: [url] }) => {
      const label = html`<code>${breakable(name)}</code>`;
      // Wally's usual heading would stand in every row, so only another one is shown.
      const lines = installs.flatMap(({ code }) => code.split("\n")).filter((line) => line !== "[dependencies]");
      return [
        html`${url ? page.link(url, label) : label}<div>${versionHtml(version)}</div>`,
        html`${summary ?? inlineProse(summaries.get(url ?? "") ?? "", page)}${lines.map((line) => html`<div><code>${line}</code></div>`)}`,
      ];
    }),
  );
}
