import { spawnSync } from "node:child_process";
import { lstatSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { stringify } from "smol-toml";
import type { Config } from "../config/options.ts";
import { CONFIG_FILE, readToml } from "../config/toml.ts";
import { findTestPaths } from "../examples/test-files.ts";
import { relativePath } from "../files/paths.ts";
import { ProjectFiles } from "../files/project-files.ts";
import { gitRoot } from "../sources/repository.ts";
import { harmlessLine } from "../terminal/style.ts";
import { type Invocation, usageError } from "./arguments.ts";
import { PACKED_COPY, packedCopy, WORKFLOW, workflowText } from "./pages-workflow.ts";
import { configReader, outputFolder } from "./project.ts";

function examplesSetting(config: Config): string {
  const named = config.examplesFrom;
  const examplesFrom = named.length > 0 ? named : findTestPaths(new ProjectFiles(config.root), config);
  if (examplesFrom.length === 0) return "";
  return `
# Functions with no example get some from these tests. A file that gives one is published with the source.
${stringify({ examplesFrom }).trim()}
`;
}

function configText(config: Config): string {
  const { title } = config;
  return `# Settings for moonbook. Each is optional: remove the # before those that you want.
${stringify({ title }).trim()}
# description = "One line about the project"
${examplesSetting(config)}
# sources = ["src"]
# exclude = ["src/internal"]
# guides = ["docs"]
# tutorials = ["tutorials"]
# luaVersion = "5.4"

# logo = "docs/logo.svg"
# accent = "#3b46b8"
# links = [{ label = "Releases", url = "https://example.com/releases" }]

# minCoverage = 80
`;
}

const shown = (path: string) => harmlessLine(relativePath(process.cwd(), path));

function create(path: string, make: () => string | Buffer): void {
  if (lstatSync(path, { throwIfNoEntry: false })) {
    console.error(`${shown(path)} exists already, and is left as it is.`);
    return;
  }
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, make(), { flag: "wx" });
  console.error(`Wrote ${shown(path)}.`);
}

/** The workflow runs in the current folder, where moonbook.toml lies, whatever `root` that names. */
function setUpPages(out: string): void {
  const checkout = gitRoot(process.cwd()) ?? process.cwd();
  const [workflow, copy] = [join(checkout, WORKFLOW), join(checkout, PACKED_COPY)];
  const setsVersions = "versions" in readToml(readFileSync(CONFIG_FILE, "utf8"));
  create(workflow, () => workflowText(checkout, process.cwd(), out, setsVersions));
  const present = readFileSync(workflow, "utf8");
  if (/npx .*moonbook@/.test(present))
    console.error("It runs a package from npm that is not ours. Delete it, and run `moonbook init --pages` again.");
  if (!present.includes(PACKED_COPY)) return;

  create(copy, packedCopy);
  console.error("The workflow runs that packed copy of moonbook. To update it, delete it and run this again.");
  if (spawnSync("git", ["check-ignore", "--quiet", PACKED_COPY], { cwd: checkout }).status === 0)
    console.error(`Git ignores it, so add it with \`git add --force ${shown(copy)}\`.`);
  console.error("On GitHub, set Settings > Pages > Source to GitHub Actions. Then commit these files, and push.");
}

export async function run(invocation: Invocation): Promise<number> {
  if (invocation.positionals.length > 0)
    throw usageError("`moonbook init` takes no paths. Run it in the project's folder.");
  const config = configReader(invocation, [])();
  create(join(process.cwd(), CONFIG_FILE), () => configText(config));
  if (invocation.has("pages")) setUpPages(outputFolder(invocation, config));
  return 0;
}
