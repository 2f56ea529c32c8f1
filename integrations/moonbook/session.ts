import type { Config } from "../../src/config/options.ts";
import { readProject } from "../../src/load-project.ts";
import { errorMessage } from "../../src/model/diagnostic.ts";
import type { Project } from "../../src/model/project.ts";
import { MISSING_URL } from "../../src/render/pages/all.ts";
import type { Hosting } from "../../src/site/hosting.ts";
import { Site } from "../../src/site/site.ts";
import type { PageView } from "../../src/site/view.ts";
import type { SourceCache } from "../../src/sources/source-file.ts";
import type { PageSource } from "./handoff.ts";

const BLOCKS_READING = /^(?:syntax-error|file-limit|reader-failed)$/;

/** The site that one run of Astro serves or builds. In a preview, it is read again after each change. */
export class Session implements PageSource {
  site: Site;
  /** Paths below the documentation's root for which the host site has pages of its own. */
  hostUrls = new Set<string>();
  /** Why the last reload failed, if it did. */
  failure: string | undefined;
  readonly hosting: Hosting;
  readonly #readConfig: () => Config;
  readonly #cache: SourceCache = new Map();
  #configText: string;

  constructor(readConfig: () => Config, hosting: Hosting, config: Config) {
    this.#readConfig = readConfig;
    this.hosting = hosting;
    this.#configText = JSON.stringify(config);
    this.site = new Site(readProject(config, this.#cache), hosting);
  }

  /** Puts the faults of the sources on every page, for a preview. */
  showProblems(): void {
    const faults = this.site.loaded.project.diagnostics.filter(({ code }) => BLOCKS_READING.test(code));
    this.site.problems = faults
      .slice(0, 5)
      .map(({ file, line, column, message, excerpt }) => ({ where: `${file}:${line}:${column}`, message, excerpt }));
  }

  /** Keeps the last good site, with the reason on its pages, if the project cannot be read. */
  reload(): void {
    try {
      const config = this.#readConfig();
      const configText = JSON.stringify(config);
      if (configText !== this.#configText) this.#cache.clear();
      this.#configText = configText;
      this.site = new Site(readProject(config, this.#cache), this.hosting);
      this.failure = undefined;
      this.showProblems();
    } catch (error) {
      this.failure = errorMessage(error);
      this.site.problems = [{ where: "This page is out of date.", message: this.failure, excerpt: "" }];
    }
  }

  project(): Project {
    return this.site.loaded.project;
  }

  urls(): string[] {
    return [...this.site.pages.keys()].filter((url) => url !== MISSING_URL && !this.hostUrls.has(url));
  }

  view(url: string): PageView {
    const page = this.site.pages.get(url) ?? this.site.pages.get(MISSING_URL);
    if (!page) throw new Error(`There is no page at ${url}.`);
    return this.site.view(page);
  }
}
