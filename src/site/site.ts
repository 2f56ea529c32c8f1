import { posix } from "node:path";
import { coverageOf } from "../checks/coverage.ts";
import type { Config } from "../config/options.ts";
import { luaEngineFiles, Playground } from "../doctests/playground.ts";
import { markdownCopies } from "../exports/markdown/site-copies.ts";
import { publishedBytes } from "../files/svg.ts";
import type { Loaded } from "../load-project.ts";
import { UserError } from "../model/diagnostic.ts";
import { jsonInPieces } from "../output/json.ts";
import type { FileSet } from "../output/publish.ts";
import { encodePath, type Medium, PageContext, sourcePagesOf } from "../render/context.ts";
import { linkedFiles } from "../render/linked-files.ts";
import type { Page } from "../render/page.ts";
import { listPages } from "../render/pages/all.ts";
import { coverageBadge, sitemap } from "./extras.ts";
import type { Hosting } from "./hosting.ts";
import { navigationOf, Sidebar } from "./navigation.ts";
import { redirectFiles } from "./old-addresses/redirects.ts";
import { symbolIndex } from "./symbols.ts";
import { assetPath, type StockAssets, stockAssets } from "./theme-files.ts";
import { versionView } from "./version-view.ts";
import type { PageView } from "./view.ts";

const SEARCHED = new Set(["home", "module", "guide", "tutorial", "example"]);

/** Those that can show in a page. */
const settingsOf = ({ root, cache, ...settings }: Config) => settings;

/** A link into another package starts with `../`. */
const addressIn = (root: string, path: string) => (path.startsWith("../") ? posix.join(root, path) : root + path);

/** A project's pages and files. It knows nothing of Astro, which asks it for each page's view. */
export class Site {
  readonly loaded: Loaded;
  readonly pages: Map<string, Page>;
  readonly #hosting: Hosting;
  readonly #medium: Medium;
  readonly #sidebar: Sidebar;
  readonly #playground: Playground | null;
  readonly #chrome: PageView["site"];
  readonly #stock: StockAssets;
  /** The user's logo and stylesheets. */
  readonly #themeFiles: FileSet = new Map();

  constructor(loaded: Loaded, hosting: Hosting, morePages: Page[] = []) {
    const { project, config } = loaded;
    this.loaded = loaded;
    this.#hosting = hosting;
    this.#playground = config.run ? new Playground(loaded) : null;
    this.#medium = {
      project,
      address: (path) => addressIn(hosting.root, path),
      remoteImages: config.remoteImages,
      sourcePages: sourcePagesOf(project),
      canRun: (code, setup) => this.#playground?.canRun(code, setup) ?? false,
    };
    const pages = [...listPages(loaded), ...morePages];
    this.pages = new Map(pages.map((page) => [page.url, page]));
    this.#sidebar = new Sidebar(navigationOf(project, config));
    this.#stock = stockAssets(config.accent);
    this.#chrome = this.#createChrome();
  }

  #themeFile(name: string, content: string | Uint8Array): string {
    const path = assetPath(name, content);
    this.#themeFiles.set(path, () => content);
    return this.#hosting.root + path;
  }

  #createChrome(): PageView["site"] {
    const { project, config, files } = this.loaded;
    const userFile = (option: string, file: string) => {
      const path = files.stat(file)?.isFile() ? files.realPath(file) : null;
      if (!path)
        throw new UserError(`\`${option}\` names ${file}, which is not a file of the project. Correct the path.`, 2);
      return this.#themeFile(`${option}${posix.extname(file) || ".css"}`, publishedBytes(path, file));
    };
    const logo = config.logo ? userFile("logo", config.logo) : null;
    const page = new PageContext(this.#medium, "");
    const hosted =
      project.repository && !config.links.some(({ url }) => url === project.repository?.url)
        ? [{ label: "Repository", url: project.repository.url }]
        : [];
    const { root, themeRoot = root, packages } = this.#hosting;
    const toPackages = packages && { text: packages.title, href: themeRoot + packages.url };
    const links = [...config.links, ...hosted].map(({ label, url }) => ({
      text: label,
      href: url.startsWith("/") ? url : (page.href(url) ?? root),
    }));
    return {
      title: project.title,
      root,
      logo,
      icon: logo ?? themeRoot + this.#stock.icon,
      links: toPackages ? [toPackages, ...links] : links,
      stylesheets: [themeRoot + this.#stock.stylesheet, ...config.css.map((file) => userFile("css", file))],
      script: themeRoot + this.#stock.script,
      packagesRoot: toPackages?.href,
    };
  }

  #absolute(url: string): string {
    return `${this.#hosting.origin ?? ""}${addressIn(this.#hosting.root, encodePath(url))}`;
  }

  view(page: Page): PageView {
    const { title, description } = this.loaded.project;
    const body = page.render(new PageContext(this.#medium, page.url));
    const href = (url: string) => this.#hosting.root + encodePath(url);
    const { origin, root, versions } = this.#hosting;
    const version = versions && versionView(versions, root, page.url);
    const hasCanonical = Boolean(origin || version?.isOld) && page.kind !== "missing";
    return {
      kind: page.kind,
      title: page.title,
      description: body.description || description || `${page.title}, in the documentation of ${title}.`,
      canonical: hasCanonical ? (origin ?? "") + (version?.newest ?? href(page.url)) : null,
      version,
      markdownHref: page.url.startsWith("modules/") && page.kind === "module" ? href(`${page.url}index.md`) : null,
      body: body.html.markup,
      breadcrumbs:
        page.kind === "home"
          ? []
          : [{ text: title, url: "" }, ...page.trail].map(({ text, url }) => ({ text, href: href(url) })),
      contents: (body.contents ?? []).map((entry) => ({ ...entry, anchor: encodePath(entry.anchor) })),
      sidebar: this.#sidebar.seenFrom(page.url, href),
      problems: [],
      site: this.#chrome,
    };
  }

  isSearched({ kind }: Page): boolean {
    return SEARCHED.has(kind);
  }

  /** What goes into every page, beside the page's own `input`. */
  sharedInput(): unknown {
    const { project, config } = this.loaded;
    const { repository, description, files } = project;
    const [settings, buttons] = [settingsOf(config), this.#playground?.sharedInput()];
    return [
      this.#hosting,
      this.#chrome,
      this.#sidebar.groups,
      repository,
      description,
      files,
      // A page names the one before it and the one after.
      [...project.guides, ...project.tutorials].map(({ title, url }) => [title, url]),
      project.examples.map(({ file, url }) => [file, url]),
      settings,
      buttons,
    ];
  }

  /** Takes note of a finished page of an earlier build, which is not rendered again. */
  adopt(finished: Buffer): void {
    if (finished.includes(' data-run="')) this.#playground?.markUsed();
  }

  /** The files that are made from the model. */
  modelFiles(): FileSet {
    const { project } = this.loaded;
    const listed = [...this.pages.values()].filter(({ kind }) => kind !== "missing" && kind !== "source");
    const set = markdownCopies(project, (url) => this.#absolute(url));
    set.set("api.json", () => jsonInPieces(project));
    set.set("assets/symbols.json", () => JSON.stringify(symbolIndex(project)));
    set.set("assets/navigation.json", () => JSON.stringify(this.#sidebar.groups));
    set.set("coverage.svg", () => coverageBadge(coverageOf(project.modules).percent));
    if (this.#hosting.origin) set.set("sitemap.xml", () => sitemap(listed.map(({ url }) => this.#absolute(url))));
    return set;
  }

  /** What keeps an earlier site's addresses working. Each gives way to any other file. */
  redirects(): FileSet {
    const files = redirectFiles(this.loaded, (url) => this.#hosting.root + encodePath(url));
    // `a.html` and `a.html/index.html` cannot both be, and a disk may ignore case.
    const placeOf = (path: string) => path.toLowerCase().replace(/\/?(?:(?<![^/])index\.html)?$/, "");
    const taken = new Set([...this.pages.keys(), ...linkedFiles(this.loaded).keys()].map(placeOf));
    return new Map(files.entries().filter(([path]) => !taken.has(placeOf(path))));
  }

  /** The files that are copied from the project or from moonbook. The pages decide whether Lua is among them. */
  copiedFiles(): FileSet {
    const library = this.#playground?.files() ?? new Map();
    const shared = [...this.#stock.files, ...(library.size > 0 ? luaEngineFiles() : [])];
    return new Map([
      ...this.#themeFiles,
      ...(this.#hosting.themeRoot === undefined ? shared : []),
      ...library,
      ...linkedFiles(this.loaded),
    ]);
  }
}
