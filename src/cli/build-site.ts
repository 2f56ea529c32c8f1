import type { Config } from "../config/options.ts";
import type { Location } from "../diff/history.ts";
import { readProject } from "../load-project.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { allItems } from "../model/walk.ts";
import { type OutputFile, publish } from "../output/publish.ts";
import type { Published } from "../output/receipt.ts";
import { hostingOf } from "../site/hosting.ts";
import { siteFiles } from "../site/site-files.ts";
import { Progress } from "../terminal/progress.ts";
import { harmlessLine } from "../terminal/style.ts";
import { printEdited, printProblems } from "./project.ts";

interface Built {
  pages: number;
  modules: number;
  items: number;
  diagnostics: Diagnostic[];
}

const PAGE_FILE = /(?:^|\/)index\.html$|^404\.html$/;

/** Reads a project and writes its site, with progress and problems on the terminal. */
export async function buildSite(config: Config, out: string, location: Location): Promise<Published<Built>> {
  const [hosting, progress] = [hostingOf(config), new Progress()];
  try {
    progress.show("Reading the sources", true);
    const loaded = readProject(config, { isForSite: true });
    const { modules, diagnostics } = loaded.project;
    progress.clear();
    printProblems(diagnostics);

    const warn = (message: string) => {
      progress.clear();
      console.error(`warning: ${harmlessLine(message)}`);
    };
    const write = config.versions === 0 ? siteFiles : (await import("../versions/build.ts")).versionedFiles;
    let pages = 0;
    async function* files(): AsyncGenerator<OutputFile> {
      for await (const file of write(loaded, hosting, { out, location, warn })) {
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
