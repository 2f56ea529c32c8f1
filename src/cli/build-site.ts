import type { Config } from "../config/options.ts";
import type { Location } from "../diff/history.ts";
import { readProject } from "../load-project.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { allItems } from "../model/walk.ts";
import { type OutputFile, publish } from "../output/publish.ts";
import type { Published } from "../output/receipt.ts";
import { DEPENDENCIES, hostingOf } from "../site/hosting.ts";
import { siteFiles } from "../site/site-files.ts";
import { Progress } from "../terminal/progress.ts";
import { printEdited, printProblems, warner } from "./project.ts";

interface Built {
  pages: number;
  modules: number;
  items: number;
  diagnostics: Diagnostic[];
}

const PAGE_FILE = /(?:^|\/)index\.html$|^404\.html$/;

/** Reads a project and writes its site, with progress and problems on the terminal. */
export async function buildSite(config: Config, out: string, location: Location): Promise<Published<Built>> {
  const progress = new Progress();
  const warn = warner(progress);
  try {
    progress.show("Reading the sources", true);
    const dependencies = config.deps
      ? (await import("../catalog/dependencies.ts")).Dependencies.of(config, warn)
      : undefined;
    const hosting = { ...hostingOf(config), packages: dependencies && DEPENDENCIES };
    const loaded = readProject(dependencies?.linkFrom(config) ?? config, { isForSite: true });
    const { modules, diagnostics } = loaded.project;
    progress.clear();
    printProblems(diagnostics);

    const write = config.versions === 0 ? siteFiles : (await import("../versions/build.ts")).versionedFiles;
    let pages = 0;
    async function* files(): AsyncGenerator<OutputFile> {
      const own = write(loaded, hosting, { out, location, warn });
      for await (const file of dependencies?.after(own, hosting, out) ?? own) {
        if (PAGE_FILE.test(file.path) && !file.givesWay) progress.show(`Writing page ${++pages}`);
        yield file;
      }
      yield { path: ".nojekyll", content: "" };
      progress.show("Saving", true);
    }
    const { edited, manifest } = await publish(out, files(), "build");
    progress.clear();
    printEdited(edited);
    return { manifest, summary: { pages, modules: modules.length, items: allItems(modules).length, diagnostics } };
  } finally {
    progress.clear();
  }
}
