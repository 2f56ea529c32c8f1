import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { UserError } from "../model/diagnostic.ts";
import { type FileSet, filesIn, writeInto } from "../output/publish.ts";
import { type Html, html } from "../render/html.ts";

/** Pagefind also writes interfaces of its own, which the site does not use. */
const UNUSED = /^pagefind-(?:.*ui|highlight)\./;

let running = 0;

function check<Result extends { errors: string[] }>(result: Result): Result {
  if (result.errors.length > 0) throw new UserError(`Pagefind could not index the site: ${result.errors.join("; ")}`);
  return result;
}

/** Pagefind's index of the pages' bodies. It works in its own process, while Astro puts the bodies into pages. */
export async function indexProse(pages: Iterable<{ url: string; title: string; body: Html }>): Promise<FileSet> {
  const folder = mkdtempSync(join(tmpdir(), "moonbook-search-"));
  const cleanUp = () => rmSync(folder, { recursive: true, force: true });
  process.once("exit", cleanUp);
  const pagefind = await import("pagefind");
  running++;
  try {
    const { index } = check(
      await pagefind.createIndex({ forceLanguage: "en", excludeSelectors: [".signature .meta"] }),
    );
    for (const { url, title, body } of pages) {
      const page = html`<html lang="en"><body><main data-pagefind-body data-pagefind-meta="title:${title}">${body}</main></body></html>`;
      writeInto(join(folder, "pages"), `${url}index.html`, page.markup);
    }
    if (!index) throw new UserError("Pagefind did not start. Install moonbook again, with its optional dependencies.");
    check(await index.addDirectory({ path: join(folder, "pages") }));
    check(await index.writeFiles({ outputPath: join(folder, "index") }));
    await index.deleteIndex();
    const files = [...filesIn(join(folder, "index"))]
      .filter(([path]) => !UNUSED.test(path))
      .map(([path, read]) => [path, read()] as const);
    return new Map(files.map(([path, content]) => [`pagefind/${path}`, () => content]));
  } finally {
    if (--running === 0) await pagefind.close();
    process.off("exit", cleanUp);
    cleanUp();
  }
}
