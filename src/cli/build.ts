import { locateProject } from "../config/load.ts";
import { relativePath } from "../files/paths.ts";
import { unlessUpToDate } from "../output/receipt.ts";
import { userShelf } from "../reading/shelf.ts";
import { isFailure, tallyText } from "../terminal/diagnostics.ts";
import { counted, harmlessLine } from "../terminal/style.ts";
import { versionsFlag } from "../versions/flag.ts";
import type { Invocation } from "./arguments.ts";
import { configReader, exitOnSignals, outputFolder, printProblems } from "./project.ts";

export async function run(invocation: Invocation): Promise<number> {
  const config = configReader(invocation, invocation.positionals, {
    route: "",
    versions: versionsFlag(invocation.text("versions")),
  })();
  const out = outputFolder(invocation, config);
  exitOnSignals();
  let wasUpToDate = true;
  const build = async () => {
    wasUpToDate = false;
    return (await import("./build-site.ts")).buildSite(config, out, locateProject(invocation.positionals));
  };
  // What git and a user's own components read cannot be watched.
  const shelf = config.versions === 0 && Object.keys(config.components).length === 0 && userShelf(config);
  const summary = shelf ? await unlessUpToDate(out, config, shelf, build) : (await build()).summary;
  const { pages, modules, items, diagnostics } = summary;
  if (wasUpToDate) printProblems(diagnostics);

  const counts = [counted(modules, "module"), counted(items, "item"), ...tallyText(diagnostics)];
  const shownOut = relativePath(process.cwd(), out);
  const place = harmlessLine(shownOut.startsWith("../") ? out : shownOut);
  const time = `${process.uptime().toFixed(1)} s`;
  console.error(`Built ${counted(pages, "page")} (${counts.join(", ")}) into ${place} in ${time}.`);
  return isFailure(diagnostics, invocation.has("strict")) ? 1 : 0;
}
