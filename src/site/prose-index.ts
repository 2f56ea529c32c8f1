import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { UserError } from "../model/diagnostic.ts";
import { type FileSet, filesIn, writeInto } from "../output/publish.ts";
import { remove } from "../output/retry.ts";
import { Html, html } from "../render/html.ts";
import type { Page } from "../render/page.ts";

export const SEARCH_FOLDER = "pagefind/";
/** Pagefind also writes interfaces of its own, which the site does not use. */
const UNUSED = /^pagefind-(?:.*ui|highlight)\./;
/** Pagefind's own code. The indexes of packages have none, and are searched with that of the outermost site. */
const ENGINE = /(?:^|\/)pagefind\/(?:[^/]+\.js|wasm\.[^/]+)$/;
/** As the layout writes it. */
const BODY_START = "<article data-pagefind-body>";

export const isSearchEngineFile = (path: string): boolean => ENGINE.test(path);

let running = 0;

function check<Result extends { errors: string[] }>(result: Result): Result {
  if (result.errors.length > 0) throw new UserError(`Pagefind could not index the site: ${result.errors.join("; ")}`);
  return result;
}

async function indexFolder(folder: string): Promise<FileSet> {
  const pagefind = await import("pagefind");
  running++;
  try {
    const { index } = check(await pagefind.createIndex({ forceLanguage: "en" }));
    if (!index) throw new UserError("Pagefind did not start. Install moonbook again, with its optional dependencies.");
    check(await index.addDirectory({ path: folder }));
    check(await index.writeFiles({ outputPath: join(folder, "index") }));
    await index.deleteIndex();
  } finally {
    if (--running === 0) await pagefind.close();
  }
  const files = [...filesIn(join(folder, "index"))]
    .filter(([path]) => !UNUSED.test(path))
    .map(([path, read]) => [path, read()] as const);
  return new Map(files.map(([path, content]) => [SEARCH_FOLDER + path, () => content]));
}

/** The body of a finished page. */
export function bodyIn(page: Buffer): string {
  return page.toString("utf8", page.indexOf(BODY_START) + BODY_START.length, page.lastIndexOf("</article>"));
}

/** Pagefind's index. It gets the pages' bodies without the layout, which it would only have to skip. */
export class ProseIndex {
  readonly #folder = mkdtempSync(join(tmpdir(), "moonbook-search-"));
  readonly #cleanUp = () => remove(this.#folder, { recursive: true, force: true });

  constructor() {
    process.once("exit", this.#cleanUp);
  }

  add({ url, title }: Pick<Page, "url" | "title">, body: string): void {
    const page = html`<html lang="en"><body><main data-pagefind-body data-pagefind-meta="title:${title}">${new Html(body)}</main></body></html>`;
    writeInto(this.#folder, `${url}index.html`, page.markup);
  }

  /** Pagefind works in its own process, so the caller can do other things before it awaits the files. */
  files(): Promise<FileSet> {
    const files = indexFolder(this.#folder).finally(() => {
      process.off("exit", this.#cleanUp);
      this.#cleanUp();
    });
    // A failure surfaces when the result is awaited.
    files.catch(() => {});
    return files;
  }
}
