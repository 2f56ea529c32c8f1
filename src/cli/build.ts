import { locateProject } from "../config/load.ts";
import { relativePath } from "../files/paths.ts";
import { readProject } from "../load-project.ts";
import { allItems } from "../model/walk.ts";
import { type OutputFile, publish } from "../output/publish.ts";
import { hostingOf } from "../site/hosting.ts";
import { siteFiles } from "../site/site-files.ts";
import { isFailure, tallyText } from "../terminal/diagnostics.ts";
import { Progress } from "../terminal/progress.ts";
import { counted, harmlessLine } from "../terminal/style.ts";
import { versionsFlag } from "../versions/flag.ts";
import type { Invocation } from "./arguments.ts";
import { configReader, exitOnSignals, outputFolder, printEdited, printProblems } from "./project.ts";

const PAGE_FILE = /(?:^|\/)index\.html$|^404\.html$/;

export async function run(invocation: Invocation): Promise<number> {
  const config = configReader(invocation, invocation.positionals, {
    route: "",
    versions: versionsFlag(invocation.text("versions")),
  })();
  const [out, hosting, progress] = [outputFolder(invocation, config), hostingOf(config), new Progress()];
  exitOnSignals();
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
    const job = { out, location: locateProject(invocation.positionals), warn };
    const write = config.versions === 0 ? siteFiles : (await import("../versions/build.ts")).versionedFiles;
    let pages = 0;
    async function* files(): AsyncGenerator<OutputFile> {
      for await (const file of write(loaded, hosting, job)) {
        if (PAGE_FILE.test(file.path) && !file.givesWay) progress.show(`Writing page ${++pages}`);
        yield file;
      }
      yield { path: ".nojekyll", content: "" };
      progress.show("Saving", true);
    }
    const edited = await publish(out, files(), "build");
    progress.clear();
    printEdited(edited);

    const counts = [
      counted(modules.length, "module"),
      counted(allItems(modules).length, "item"),
      ...tallyText(diagnostics),
    ];
    const shownOut = relativePath(process.cwd(), out);
    const place = harmlessLine(shownOut.startsWith("../") ? out : shownOut);
    console.error(
      `Built ${counted(pages, "page")} (${counts.join(", ")}) into ${place} in ${process.uptime().toFixed(1)} s.`,
    );
    return isFailure(diagnostics, invocation.has("strict")) ? 1 : 0;
  } finally {
    progress.clear();
  }
}
