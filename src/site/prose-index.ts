import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { PagefindIndex } from "pagefind";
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

async function finish(index: PagefindIndex, folder: string): Promise<FileSet> {
  // Pagefind takes requests in order. Asked for both at once, it need not wait for this thread between them.
  const [added, written] = await Promise.all([
    index.addDirectory({ path: folder }),
    index.writeFiles({ outputPath: join(folder, "index") }),
  ]);
  check(added);
  check(written);
  await index.deleteIndex();
  const files = [...filesIn(join(folder, "index"))]
    .filter(([path]) => !UNUSED.test(path))
    .map(([path, read]) => [path, read()] as const);
  return new Map(files.map(([path, content]) => [`pagefind/${path}`, () => content]));
}

/**
 * Hands the pages' bodies to Pagefind, and returns once it is at work in its own process. It gets them without the
 * layout, so that it need not wait for Astro.
 */
export async function startProseIndex(
  pages: Iterable<{ url: string; title: string; body: Html }>,
): Promise<{ finished: Promise<FileSet> }> {
  const folder = mkdtempSync(join(tmpdir(), "moonbook-search-"));
  const cleanUp = () => rmSync(folder, { recursive: true, force: true });
  process.once("exit", cleanUp);
  const pagefind = await import("pagefind");
  running++;
  const creating = pagefind.createIndex({ forceLanguage: "en" });
  for (const { url, title, body } of pages) {
    const page = html`<html lang="en"><body><main data-pagefind-body data-pagefind-meta="title:${title}">${body}</main></body></html>`;
    writeInto(folder, `${url}index.html`, page.markup);
  }
  const { index } = check(await creating);
  if (!index) throw new UserError("Pagefind did not start. Install moonbook again, with its optional dependencies.");
  const finished = finish(index, folder).finally(async () => {
    if (--running === 0) await pagefind.close();
    process.off("exit", cleanUp);
    cleanUp();
  });
  // A failure surfaces when the result is awaited.
  finished.catch(() => {});
  await new Promise(setImmediate);
  return { finished };
}
