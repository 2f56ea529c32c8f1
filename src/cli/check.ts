import { stringify } from "smol-toml";
import { checkProject } from "../checks/check.ts";
import { type Coverage, coverageOf, internalsOf } from "../checks/coverage.ts";
import { gainFromTests } from "../examples/add.ts";
import { relativePath } from "../files/paths.ts";
import { type Loaded, readProject } from "../load-project.ts";
import { gitRoot } from "../sources/repository.ts";
import { formatDiagnostic, githubAnnotation, isFailure, tallyText } from "../terminal/diagnostics.ts";
import { counted, harmlessLine, terminalWidth, wantsColour, wrap } from "../terminal/style.ts";
import { type Invocation, numberFlag, oneOf } from "./arguments.ts";
import { configReader } from "./project.ts";

function coverageText({ modules, ...total }: Coverage): string {
  const rows = [...modules, { name: "Total", undocumented: [], ...total }];
  const width = Math.max(...rows.map(({ name }) => name.length));
  const lines = rows.map(({ name, documented, total: count, percent, undocumented }) => {
    const row = `  ${harmlessLine(name).padEnd(width)}  ${`${documented}/${count}`.padStart(9)}  ${`${percent}%`.padStart(6)}`;
    return undocumented.length > 0
      ? `${row}\n${wrap(harmlessLine(undocumented.join(", ")), terminalWidth(process.stdout), "      undocumented: ")}`
      : row;
  });
  return `Coverage:\n${lines.join("\n")}`;
}

function printGainFromTests(loaded: Loaded): void {
  const { paths, functions } = gainFromTests(loaded);
  if (functions === 0) return;
  const setting = harmlessLine(stringify({ examplesFrom: paths }).trim());
  console.error(
    `${counted(functions, "function")} would gain an example from the tests, with \`${setting}\` in moonbook.toml.`,
  );
}

export async function run(invocation: Invocation): Promise<number> {
  const format = oneOf("format", invocation.text("format") ?? "text", ["text", "json", "github"]);
  const config = configReader(invocation, invocation.positionals, {
    minCoverage: numberFlag(invocation, "min-coverage", 100),
  })();
  const loaded = readProject(config);
  const [diagnostics, coverage] = [checkProject(loaded), coverageOf(loaded.project.modules)];
  const internals = internalsOf(loaded.project.modules);
  const { minCoverage = 0 } = config;
  const isTooLow = coverage.documented * 100 < minCoverage * coverage.total;
  const shortfall = `Coverage is ${coverage.percent}%, below the minimum of ${minCoverage}%. Document more exports, or lower the minimum.`;

  if (format === "json") console.log(JSON.stringify({ diagnostics, coverage, internals }, null, 2));
  else if (format === "text")
    console.log(
      [...diagnostics.map((each) => formatDiagnostic(each, wantsColour(process.stdout))), coverageText(coverage)].join(
        "\n\n",
      ),
    );
  else {
    const folder = `${relativePath(gitRoot(config.root) ?? config.root, config.root)}/`.replace(/^\.\//, "");
    for (const diagnostic of diagnostics) console.log(githubAnnotation(diagnostic, folder));
    if (isTooLow) console.log(`::error title=coverage::${shortfall.replaceAll("%", "%25")}`);
  }
  console.error(`${tallyText(diagnostics).join(", ") || "No warnings"}; ${coverage.percent}% documented.`);
  if (isTooLow) console.error(shortfall);
  if (format === "text" && config.examplesFrom.length === 0) printGainFromTests(loaded);
  return isTooLow || isFailure(diagnostics, invocation.has("strict")) ? 1 : 0;
}
