import { lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { stringify } from "smol-toml";
import type { Config } from "../config/options.ts";
import { CONFIG_FILE } from "../config/toml.ts";
import { relativePath } from "../files/paths.ts";
import { packageVersion } from "../package-files.ts";
import { gitRoot, mainBranch } from "../sources/repository.ts";
import { harmless } from "../terminal/style.ts";
import { type Invocation, usageError } from "./arguments.ts";
import { configReader } from "./project.ts";

function configText({ title }: Config): string {
  return `# Settings for moonbook. Each is optional: remove the # before those that you want.
${stringify({ title }).trim()}
# description = "One line about the project"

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

/** The Pages action tells the address, so the workflow suits a project site, a user site and a custom domain alike. */
function workflowText({ root, out }: Config, checkout: string): string {
  const folder = relativePath(checkout, root);
  const expression = (name: string) => `\${{ ${name} }}`;
  return `name: Documentation

on:
  push:
    branches: [${JSON.stringify(mainBranch(checkout) ?? "main")}]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${expression("steps.deploy.outputs.page_url")}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - uses: actions/configure-pages@v5
        id: pages
      - run: npx --yes moonbook@${packageVersion()} build --site "${expression("steps.pages.outputs.origin")}" --base "${expression("steps.pages.outputs.base_path")}/"
        working-directory: ${JSON.stringify(folder)}
      - uses: actions/upload-pages-artifact@v4
        with:
          path: ${JSON.stringify(posix.join(folder, out))}
      - uses: actions/deploy-pages@v4
        id: deploy
`;
}

function create(path: string, text: string): void {
  const shown = harmless(relativePath(process.cwd(), path));
  if (lstatSync(path, { throwIfNoEntry: false })) {
    console.error(`${shown} exists already, and is left as it is.`);
    return;
  }
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { flag: "wx" });
  console.error(`Wrote ${shown}.`);
}

export async function run(invocation: Invocation): Promise<number> {
  if (invocation.positionals.length > 0)
    throw usageError("`moonbook init` takes no paths. Run it in the project's folder.");
  const config = configReader(invocation, [])();
  create(join(process.cwd(), CONFIG_FILE), configText(config));
  if (invocation.has("pages")) {
    const checkout = gitRoot(config.root) ?? config.root;
    create(join(checkout, ".github/workflows/moonbook.yml"), workflowText(config, checkout));
    console.error("On GitHub, set Settings > Pages > Source to GitHub Actions, then push.");
  }
  return 0;
}
