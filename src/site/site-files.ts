import { pathToFileURL } from "node:url";
import type { Loaded } from "../load-project.ts";
import { type FileSet, madeFiles, type OutputFile } from "../output/publish.ts";
import { packagePath } from "../package-files.ts";
import type { Page } from "../render/page.ts";
import type { Hosting } from "./hosting.ts";
import { keyOf, type Place, PreviousSite } from "./previous-site.ts";
import { bodyIn, ProseIndex, SEARCH_FOLDER } from "./prose-index.ts";
import { Site } from "./site.ts";
import type { PageView } from "./view.ts";

type StockTheme = typeof import("../../integrations/moonbook/stock-theme.ts");

const fileOf = ({ url, kind }: Page) => (kind === "missing" ? url : `${url}index.html`);

export async function renderStockPage(view: PageView): Promise<Uint8Array> {
  const theme: StockTheme = await import(pathToFileURL(packagePath("lib/stock-theme.js")).href);
  return theme.renderPage(view);
}

/** Makes the files of a site one by one, or takes them from the previous site. */
class SiteWriter {
  readonly #site: Site;
  readonly #hosting: Hosting;
  readonly #previous: PreviousSite;
  /** Only the pages that state their input have a key. The others, such as lists, are made anew each time. */
  readonly #keys: Map<Page, string>;
  #index: ProseIndex | undefined;

  constructor(loaded: Loaded, hosting: Hosting, place: Place, morePages: Page[]) {
    this.#site = new Site(loaded, hosting, morePages);
    this.#hosting = hosting;
    this.#previous = new PreviousSite(place);
    const sharedKey = keyOf(this.#site.sharedInput());
    const keyed = this.#site.pages.values().filter(({ input }) => input !== undefined);
    this.#keys = new Map(keyed.map((page) => [page, keyOf([sharedKey, page.input])]));
  }

  /** The index holds while no searched page changes. The home page has no key, so its body stands in. */
  #indexKey(): string {
    const searched = [...this.#site.pages.values()].filter((page) => this.#site.isSearched(page));
    return keyOf(searched.map((page) => [page.url, page.title, this.#keys.get(page) ?? this.#site.view(page).body]));
  }

  #view(page: Page): PageView {
    const view = this.#site.view(page);
    if (this.#site.isSearched(page)) this.#index?.add(page, view.body);
    return view;
  }

  /** A user's own components may read anything, so their pages are never reused. */
  async #pagesByAstro(): Promise<FileSet> {
    const { buildWithAstro } = await import("../../integrations/moonbook/astro-build.ts");
    return buildWithAstro(this.#site, this.#hosting.root, (page) => this.#view(page));
  }

  async #stockPage(page: Page): Promise<OutputFile> {
    const key = this.#keys.get(page);
    const kept = this.#previous.take(fileOf(page), key);
    if (kept) {
      this.#site.adopt(kept.content);
      if (this.#site.isSearched(page)) this.#index?.add(page, bodyIn(kept.content));
      return kept;
    }
    return { path: fileOf(page), content: await renderStockPage(this.#view(page)), key };
  }

  async *files(): AsyncGenerator<OutputFile> {
    const [site, previous] = [this.#site, this.#previous];
    const indexKey = this.#indexKey();
    const keptIndex = previous.takeFolder(SEARCH_FOLDER, indexKey);
    this.#index = keptIndex ? undefined : new ProseIndex();
    const hasOwnComponents = Object.keys(site.loaded.config.components).length > 0;
    if (hasOwnComponents) yield* madeFiles(await this.#pagesByAstro());

    const stockPages = hasOwnComponents ? [] : [...site.pages.values()];
    for (const page of stockPages) if (site.isSearched(page)) yield this.#stockPage(page);
    // Pagefind works while the other pages and files are made.
    const newIndex = this.#index?.files();
    for (const page of stockPages) if (!site.isSearched(page)) yield this.#stockPage(page);

    for (const [path, make] of site.modelFiles()) {
      // A page's Markdown copy shows what the page does.
      const page = site.pages.get(path.replace(/index\.md$/, ""));
      const key = page && this.#keys.get(page);
      yield previous.take(path, key) ?? { path, content: make(), key };
    }
    yield* madeFiles(site.copiedFiles());
    yield* madeFiles(site.redirects(), { givesWay: true });
    yield* newIndex ? madeFiles(await newIndex, { key: indexKey }) : (keptIndex ?? []);
  }
}

/** Every file of one site, each as it is made. What is still right in `place` is taken from there. */
export async function* siteFiles(
  loaded: Loaded,
  hosting: Hosting,
  place: Place,
  morePages: Page[] = [],
): AsyncGenerator<OutputFile> {
  for await (const file of new SiteWriter(loaded, hosting, place, morePages).files())
    yield { ...file, path: (place.prefix ?? "") + file.path };
}
