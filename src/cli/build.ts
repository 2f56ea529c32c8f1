import { PageBuilder } from "../../integrations/moonbook/page-builder.ts";
import { relativePath } from "../files/paths.ts";
import { readProject } from "../load-project.ts";
import { allItems } from "../model/walk.ts";
import { type FileSet, publish } from "../output/publish.ts";
import { MISSING_URL } from "../render/pages/all.ts";
import { hostingOf } from "../site/hosting.ts";
import { Reuse } from "../site/reuse.ts";
import { Site } from "../site/site.ts";
import { isFailure, tallyText } from "../terminal/diagnostics.ts";
import { Progress } from "../terminal/progress.ts";
import { counted, harmless } from "../terminal/style.ts";
import type { Invocation } from "./arguments.ts";
import { configReader, exitOnSignals, outputFolder, printProblems } from "./project.ts";

/** The files of the last build that are still right. A user's own components may read anything, so then none are. */
function unchangedFiles(site: Site, reuse: Reuse): FileSet {
  const kept: FileSet = new Map();
  if (Object.keys(site.loaded.config.components).length > 0) return kept;
  for (const page of site.pages.values().filter(({ input }) => input !== undefined)) {
    const key = reuse.keyFor(page.input);
    for (const path of [`${page.url}index.html`, `${page.url}index.md`]) {
      const content = reuse.take(path, key);
      if (content) kept.set(path, () => content);
      if (content && path.endsWith(".html")) site.adopt(page, content);
    }
  }
  return kept;
}

async function makeFiles(site: Site, builder: PageBuilder, reuse: Reuse, progress: Progress): Promise<FileSet> {
  const kept = unchangedFiles(site, reuse);
  const changed = [...site.pages.values()].filter(({ url }) => !kept.has(`${url}index.html`));
  builder.send({ urls: changed.map(({ url }) => url).filter((url) => url !== MISSING_URL) });
  let sent = 0;
  const send = (searched: boolean) => {
    for (const page of changed.filter((each) => site.isSearched(each) === searched)) {
      progress.show(`Writing page ${++sent} of ${changed.length}`);
      builder.send({ url: page.url, view: site.view(page) });
    }
  };
  send(true);
  // Pagefind works in its own process while the other pages and files are made.
  const { finished: searchFiles } = await site.startSearchIndex();
  site.forgetBodies();
  send(false);
  const others = [...(await site.files())]
    .filter(([path]) => !kept.has(path))
    .map(([path, make]) => [path, Buffer.from(make())] as const);
  progress.show("Indexing for search", true);
  const [pages, search] = await Promise.all([builder.pages(), searchFiles]);
  return new Map([...kept, ...pages, ...others.map(([path, content]) => [path, () => content] as const), ...search]);
}

export async function run(invocation: Invocation): Promise<number> {
  const config = configReader(invocation, invocation.positionals, { route: "" })();
  const [out, hosting, progress] = [outputFolder(invocation, config), hostingOf(config), new Progress()];
  const shownOut = relativePath(process.cwd(), out);
  exitOnSignals();
  const builder = new PageBuilder(hosting.root, config);
  try {
    progress.show("Reading the sources", true);
    const site = new Site(readProject(config), hosting);
    const { modules, diagnostics } = site.loaded.project;
    progress.clear();
    printProblems(diagnostics);

    const reuse = new Reuse(out, site.sharedInput());
    const files = await makeFiles(site, builder, reuse, progress);
    progress.show("Saving", true);
    await publish(
      out,
      files.set(".nojekyll", () => ""),
      "build",
      reuse.keys,
    );

    const counts = [
      counted(modules.length, "module"),
      counted(allItems(modules).length, "item"),
      ...tallyText(diagnostics),
    ];
    const place = harmless(shownOut.startsWith("../") ? out : shownOut);
    progress.clear();
    console.error(
      `Built ${counted(site.pages.size, "page")} (${counts.join(", ")}) into ${place} in ${process.uptime().toFixed(1)} s.`,
    );
    return isFailure(diagnostics, invocation.has("strict")) ? 1 : 0;
  } finally {
    progress.clear();
    builder.stop();
  }
}
