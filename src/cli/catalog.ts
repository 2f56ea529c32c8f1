import { resolve } from "node:path";
import { catalogFiles } from "../catalog/build.ts";
import { catalogOf } from "../catalog/entries.ts";
import { findPackages } from "../catalog/find.ts";
import { failureText } from "../catalog/front-page.ts";
import { choicesOf } from "../catalog/read-package.ts";
import { optionsSchema } from "../config/options.ts";
import { validateOptions } from "../config/validate.ts";
import { type OutputFile, publish } from "../output/publish.ts";
import { hostingOf } from "../site/hosting.ts";
import { Progress } from "../terminal/progress.ts";
import { counted } from "../terminal/style.ts";
import type { Invocation } from "./arguments.ts";
import { exitOnSignals, flagOptions, printBuilt, printEdited, warner } from "./project.ts";

export async function run(invocation: Invocation): Promise<number> {
  // No moonbook.toml is read here: one in the current folder describes a project, and not its packages.
  const options = optionsSchema.parse(validateOptions(flagOptions(invocation), () => "the command line"));
  const hosting = { ...hostingOf(options), packages: { title: options.title ?? "Packages", url: "" } };
  const out = resolve(invocation.text("out") ?? "catalog");
  const progress = new Progress();
  const warn = warner(progress);
  exitOnSignals();
  progress.show("Finding the packages", true);
  const catalog = catalogOf(findPackages(invocation.positionals));
  let [built, failed] = [0, 0];

  async function* files(): AsyncGenerator<OutputFile> {
    yield* catalogFiles({
      catalog,
      choices: choicesOf(options),
      hosting,
      out,
      links: [],
      onPackage(outcome) {
        if ("failure" in outcome) {
          failed++;
          warn(failureText(outcome));
        } else built++;
        progress.show(`Package ${built + failed} of ${catalog.entries.length}`);
      },
    });
    yield { path: ".nojekyll", content: "" };
    progress.show("Saving", true);
  }
  const { edited } = await publish(out, files(), "catalog").finally(() => progress.clear());
  printEdited(edited);
  printBuilt(counted(built, "package") + (failed > 0 ? ` (${failed} left out)` : ""), out);
  return built === 0 || (failed > 0 && invocation.has("strict")) ? 1 : 0;
}
