import { availableParallelism } from "node:os";
import { LIBRARY_FILE, luaEngineFiles } from "../doctests/playground.ts";
import { whole } from "../output/content.ts";
import { madeFiles, type OutputFile } from "../output/publish.ts";
import type { Hosting } from "../site/hosting.ts";
import { keyOf, PreviousSite } from "../site/previous-site.ts";
import { ProseIndex, SEARCH_FOLDER } from "../site/prose-index.ts";
import { overlapped } from "../site/subsites.ts";
import { stockAssets } from "../site/theme-files.ts";
import type { Anchor } from "../site/view.ts";
import type { Catalog, Entry } from "./entries.ts";
import { type Built, type Failed, frontPageFiles } from "./front-page.ts";
import { NameIndex } from "./name-index.ts";
import { ABOUT_FILE } from "./package-site.ts";
import type { Choices } from "./read-package.ts";
import { Workers } from "./workers.ts";

/** Each thread has a heap of its own, and one more writes all the files. */
const MOST_WORKERS = 8;

export interface CatalogJob {
  catalog: Catalog;
  choices: Choices;
  /** Of the whole site. */
  hosting: Hosting & { packages: NonNullable<Hosting["packages"]> };
  /** The previous site, if there is one. */
  out?: string | undefined;
  /** For the front page's header. */
  links: Anchor[];
  /** Hears of each package as it ends. */
  onPackage(outcome: Built | Failed): void;
}

class CatalogWriter {
  readonly #job: CatalogJob;
  readonly #previous: PreviousSite;
  /** Stands for what goes into every package's site. */
  readonly #sharedKey: string;
  readonly #workers = new Workers();
  readonly #names = new NameIndex();
  readonly #outcomes = new Map<Entry, Built | Failed>();
  #needsLua = false;

  constructor(job: CatalogJob) {
    this.#job = job;
    this.#previous = new PreviousSite({ out: job.out });
    this.#sharedKey = keyOf([job.hosting, job.choices]);
  }

  #end(entry: Entry, outcome: Built | Failed): void {
    this.#outcomes.set(entry, outcome);
    this.#job.onPackage(outcome);
  }

  /** Like a release, a package is built whole or not at all, so that an unchanged one need not be parsed. */
  async *#packageFiles(entry: Entry): AsyncGenerator<OutputFile> {
    const { catalog, choices, hosting } = this.#job;
    const { name, version } = entry;
    const url = hosting.packages.url + entry.url;
    const uses = catalog.uses.get(entry) ?? [];
    const key = keyOf([this.#sharedKey, [entry, ...uses].map((each) => [each.url, each.digest])]);
    const kept = this.#previous.takeFolder(url, key);
    const result = kept ? { files: kept } : await this.#workers.build({ entry, uses, choices, hosting, url, key });
    if ("failure" in result) return this.#end(entry, { name, version, failure: result.failure });

    const contents = new Map(result.files.map(({ path, content }) => [path.slice(url.length), content]));
    const json = (path: string) => JSON.parse(Buffer.from(whole(contents.get(path) ?? "")).toString());
    this.#names.add(entry.url, json("assets/symbols.json"));
    this.#needsLua ||= contents.has(LIBRARY_FILE);
    this.#end(entry, { name, version, url: entry.url, ...json(ABOUT_FILE) });
    yield* result.files;
  }

  /** A catalog that is no part of a project's site needs Pagefind's code, which comes only with an index. */
  async #searchEngine(): Promise<Iterable<OutputFile>> {
    const key = this.#sharedKey;
    const kept = this.#previous.takeFolder(SEARCH_FOLDER, key);
    if (kept) return kept;
    const index = new ProseIndex();
    const { title } = this.#job.hosting.packages;
    index.add({ url: "", title }, "Packages");
    return madeFiles(await index.files(), { key });
  }

  async *files(): AsyncGenerator<OutputFile> {
    const { catalog, choices, hosting, links } = this.#job;
    const { title, url } = hosting.packages;
    try {
      // A generator that has ended still holds its files, so no list may keep them.
      const sites = catalog.entries.values().map((entry) => this.#packageFiles(entry));
      yield* overlapped(sites, Math.min(availableParallelism(), MOST_WORKERS));

      const outcomes = catalog.entries.flatMap((entry) => this.#outcomes.get(entry) ?? []);
      const built = outcomes.filter((each): each is Built => "url" in each);
      const failed = outcomes.filter((each): each is Failed => "failure" in each);
      const assets = stockAssets(choices.accent);
      for (const files of [
        await frontPageFiles({ title, url, built, failed, links }, hosting, assets),
        this.#names.files(),
      ])
        for (const file of files) yield { ...file, path: url + file.path };
      yield* madeFiles(assets.files);
      if (url === "") yield* await this.#searchEngine();
      if (this.#needsLua) yield* madeFiles(luaEngineFiles());
    } finally {
      this.#names.close();
      await this.#workers.close();
    }
  }
}

/** A site for each package, their front page, and the one copy of the theme and of Lua that they share. */
export async function* catalogFiles(job: CatalogJob): AsyncGenerator<OutputFile> {
  yield* new CatalogWriter(job).files();
}
