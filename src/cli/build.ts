import { locateProject } from "../config/load.ts";
import { unlessUpToDate } from "../output/receipt.ts";
import { userShelf } from "../reading/shelf.ts";
import { isFailure, tallyText } from "../terminal/diagnostics.ts";
import { counted } from "../terminal/style.ts";
import { versionsFlag } from "../versions/flag.ts";
import type { Invocation } from "./arguments.ts";
import { configReader, exitOnSignals, outputFolder, printBuilt, printProblems, warner } from "./project.ts";

async function warnOfTrees(paths: string[]): Promise<void> {
  if (paths.length === 0) return;
  const { packagesInTree } = await import("../catalog/find.ts");
  for (const path of paths.filter((each) => packagesInTree(each).length > 0))
    warner()(`${path} holds installed packages. \`moonbook catalog\` gives each of them a site of its own.`);
}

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
  // What git, other threads and a user's own components read cannot be watched.
  const isWatchable = config.versions === 0 && !config.deps && Object.keys(config.components).length === 0;
  const shelf = isWatchable && userShelf(config);
  const summary = shelf ? await unlessUpToDate(out, config, shelf, build) : (await build()).summary;
  const { pages, modules, items, diagnostics } = summary;
  if (wasUpToDate) printProblems(diagnostics);

  await warnOfTrees(invocation.positionals);
  const counts = [counted(modules, "module"), counted(items, "item"), ...tallyText(diagnostics)];
  printBuilt(`${counted(pages, "page")} (${counts.join(", ")})`, out);
  return isFailure(diagnostics, invocation.has("strict")) ? 1 : 0;
}
