import { isDeepStrictEqual } from "node:util";
import { Dependencies } from "../../src/catalog/dependencies.ts";
import type { Config } from "../../src/config/options.ts";
import { readProject } from "../../src/load-project.ts";
import { errorMessage } from "../../src/model/diagnostic.ts";
import type { FileSet } from "../../src/output/publish.ts";
import { storeInMemory } from "../../src/reading/cache.ts";
import type { Page } from "../../src/render/page.ts";
import { DEPENDENCIES, type Hosting, trimSlashes } from "../../src/site/hosting.ts";
import { ProseIndex } from "../../src/site/prose-index.ts";
import { Site } from "../../src/site/site.ts";
import type { PageView } from "../../src/site/view.ts";
import type { PageSource } from "./handoff.ts";

const BLOCKS_READING = /^(?:syntax-error|file-limit|reader-failed)$/;
/** These are taken once, at the start. */
const FIXED_AT_START = ["base", "site", "route", "components", "deps"] as const;

/** The site that one run of Astro serves or builds. In a preview, it is read again after each change. */
export class Session implements PageSource {
  site: Site;
  hostUrls = new Set<string>();
  /** Why the pages do not show the last change, if they do not. */
  failure: string | undefined;
  readonly route: string;
  readonly hosting: Hosting;
  readonly #readConfig: () => Config;
  readonly #firstConfig: Config;
  readonly #purpose = { isForSite: true, store: storeInMemory() };
  /** Of the pages that the search index and the loaders ask for too. */
  readonly #views = new Map<Page, PageView>();
  readonly #dependencies: Dependencies | undefined;
  #dependencyFiles: Promise<FileSet> | undefined;
  #problems: PageView["problems"] = [];
  #searchFiles: Promise<FileSet> | undefined;

  constructor(readConfig: () => Config, hosting: Hosting, config: Config, warn: (message: string) => void) {
    this.#dependencies = config.deps ? Dependencies.of(config, warn) : undefined;
    this.#readConfig = readConfig;
    this.#firstConfig = config;
    this.route = trimSlashes(config.route);
    this.hosting = { ...hosting, packages: this.#dependencies && DEPENDENCIES };
    this.site = this.#read(config);
  }

  #read(config: Config): Site {
    return new Site(readProject(this.#dependencies?.linkFrom(config) ?? config, this.#purpose), this.hosting);
  }

  /** Puts the faults of the sources on every page, for a preview. */
  showProblems(): void {
    const faults = this.site.loaded.project.diagnostics.filter(({ code }) => BLOCKS_READING.test(code));
    this.#problems = faults
      .slice(0, 5)
      .map(({ file, line, column, message, excerpt }) => ({ where: `${file}:${line}:${column}`, message, excerpt }));
    if (this.failure)
      this.#problems.unshift({ where: "This page is out of date.", message: this.failure, excerpt: "" });
  }

  /** Keeps the last good site, with the reason on its pages, if the project cannot be read. */
  reload(): void {
    try {
      const config = this.#readConfig();
      this.site = this.#read(config);
      this.#views.clear();
      this.#searchFiles = undefined;
      const moved = FIXED_AT_START.find((key) => !isDeepStrictEqual(config[key], this.#firstConfig[key]));
      this.failure = moved && `\`${moved}\` has changed. Restart the preview to follow it.`;
    } catch (error) {
      this.failure = errorMessage(error);
    }
    this.showProblems();
  }

  view(page: Page): PageView {
    const view = this.#views.get(page) ?? this.site.view(page);
    if (this.site.isSearched(page)) this.#views.set(page, view);
    return { ...view, problems: this.#problems };
  }

  /** Everything but the pages and Pagefind's index. */
  files(): FileSet {
    return new Map([...this.site.redirects(), ...this.site.modelFiles(), ...this.site.copiedFiles()]);
  }

  /** The sites of the installed packages, and what they share. They are built once, and not after a change. */
  dependencyFiles(): Promise<FileSet> {
    const build = async () => {
      const files: FileSet = new Map();
      for await (const { path, content } of this.#dependencies?.files(this.hosting) ?? [])
        files.set(path, () => content);
      return files;
    };
    this.#dependencyFiles ??= build();
    return this.#dependencyFiles;
  }

  searchFiles(): Promise<FileSet> {
    if (!this.#searchFiles) {
      const index = new ProseIndex();
      for (const page of this.site.pages.values())
        if (this.site.isSearched(page)) index.add(page, this.view(page).body);
      this.#searchFiles = index.files();
    }
    return this.#searchFiles;
  }
}
