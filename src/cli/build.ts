import { Session } from "../../integrations/moonbook/session.ts";
import { scratchProject } from "../../integrations/moonbook/standalone.ts";
import { allItems } from "../model/walk.ts";
import { filesIn, publish } from "../output/publish.ts";
import { hostingOf } from "../site/hosting.ts";
import { relativePath } from "../sources/paths.ts";
import { isFailure, tallyText } from "../terminal/diagnostics.ts";
import { Progress } from "../terminal/progress.ts";
import { counted, harmless } from "../terminal/style.ts";
import type { Invocation } from "./arguments.ts";
import { configReader, exitOnSignals, outputFolder, printProblems } from "./project.ts";

export async function run(invocation: Invocation): Promise<number> {
  const progress = new Progress();
  const readConfig = configReader(invocation, invocation.positionals, { route: "" });
  const config = readConfig();
  const out = outputFolder(invocation, config);
  const shownOut = relativePath(process.cwd(), out);
  exitOnSignals();
  try {
    progress.show("Reading the sources", true);
    const session = new Session(readConfig, hostingOf(config), config);
    const { site } = session;
    const { modules, diagnostics } = site.loaded.project;
    progress.clear();
    printProblems(diagnostics);

    progress.show("Preparing the pages", true);
    let pages = 0;
    session.onPage = () => progress.show(`Writing page ${++pages} of ${site.pages.size}`);
    const astroConfig = scratchProject(session, () => {});
    const { build } = await import("astro");
    await build(astroConfig);
    progress.show("Indexing for search", true);
    const files = new Map([...filesIn(astroConfig.outDir), ...(await site.files()), ...(await site.searchFiles())]);
    progress.show("Saving", true);
    await publish(
      out,
      files.set(".nojekyll", () => ""),
      "build",
    );

    const counts = [
      counted(modules.length, "module"),
      counted(allItems(modules).length, "item"),
      ...tallyText(diagnostics),
    ];
    progress.clear();
    console.error(
      `Built ${counted(site.pages.size, "page")} (${counts.join(", ")}) into ${harmless(shownOut.startsWith("../") ? out : shownOut)} in ${process.uptime().toFixed(1)} s.`,
    );
    return isFailure(diagnostics, invocation.has("strict")) ? 1 : 0;
  } finally {
    progress.clear();
  }
}
