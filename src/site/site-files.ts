import { pathToFileURL } from "node:url";
import type { Loaded } from "../load-project.ts";
import { type FileSet, madeFiles, type OutputFile } from "../output/publish.ts";
import { packagePath } from "../package-files.ts";
import type { Page } from "../render/page.ts";
import type { Hosting } from "./hosting.ts";
import { bodyIn, ProseIndex, SEARCH_FOLDER } from "./prose-index.ts";
import { type Place, Reuse } from "./reuse.ts";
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
  readonly #reuse: Reuse;
  #index: ProseIndex | undefined;

  constructor(loaded: Loaded, hosting: Hosting, place: Place, morePages: Page[]) {
    this.#site = new Site(loaded, hosting, morePages);
    this.#hosting = hosting;
    this.#reuse = new Reuse(this.#site, place);
  }

  #keyOf(page: Page): string {
    return this.#reuse.keyFor(fileOf(page), () => page.input);
  }

  /** The index holds while no searched page changes. The home page has no input of its own, so its body stands in. */
  #indexKey(): string {
    const searched = this.#site.pages.values().filter((page) => this.#site.isSearched(page));
    return this.#reuse.keyFor(`${SEARCH_FOLDER}pagefind.js`, () =>
      [...searched].map((page) => [
        page.url,
        page.input === undefined ? this.#site.view(page).body : this.#keyOf(page),
      ]),
    );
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
    const key = this.#keyOf(page);
    const kept = this.#reuse.take(fileOf(page), key);
    if (kept) {
      this.#site.adopt(kept.content);
      if (this.#site.isSearched(page)) this.#index?.add(page, bodyIn(kept.content));
      return kept;
    }
    return { path: fileOf(page), content: await renderStockPage(this.#view(page)), key };
  }

  async *files(): AsyncGenerator<OutputFile> {
    const [site, reuse] = [this.#site, this.#reuse];
    const indexKey = this.#indexKey();
    const keptIndex = reuse.takeFolder(SEARCH_FOLDER, indexKey);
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
      const key = page ? this.#keyOf(page) : reuse.wholeKey;
      yield reuse.take(path, key) ?? { path, content: make(), key };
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
