import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkoutAt, mainBranch } from "../files/git/checkout.ts";
import { relativePath } from "../files/paths.ts";
import { UserError } from "../model/diagnostic.ts";
import { packagePath } from "../package-files.ts";

export const WORKFLOW = ".github/workflows/moonbook.yml";
export const PACKED_COPY = ".github/workflows/moonbook.tgz";

/** What a build reads of moonbook's own. */
const NEEDED = ["package.json", "LICENSE", "bin", "lib", "src", "integrations", "public", "docs/api.schema.json"];

/** This very moonbook with its lock file, since no registry has a name that is ours. */
export function packedCopy(): Buffer {
  const scratch = mkdtempSync(join(tmpdir(), "moonbook-"));
  try {
    for (const path of NEEDED) cpSync(packagePath(path), join(scratch, "package", path), { recursive: true });
    cpSync(packagePath("lib/lock.json"), join(scratch, "package/package-lock.json"));
    for (const path of ["lib/lock.json", "lib/types"])
      rmSync(join(scratch, "package", path), { recursive: true, force: true });
    const { status, stdout, stderr, error } = spawnSync("tar", ["-czf", "-", "package"], {
      cwd: scratch,
      // macOS would add a file of attributes for each file.
      env: { ...process.env, COPYFILE_DISABLE: "1" },
      maxBuffer: 1 << 28,
    });
    if (status !== 0) throw new UserError(`\`init --pages\` needs \`tar\`, which failed: ${error?.message ?? stderr}`);
    return stdout;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/**
 * Builds in `folder` into `out`. The Pages action tells the address, so the workflow suits a project site, a user site
 * and a custom domain alike. Only the job that runs none of moonbook's code may write.
 */
export function workflowText(checkout: string, folder: string, out: string, setsVersions: boolean): string {
  const expression = (name: string) => `\${{ ${name} }}`;
  const quotedPath = (from: string, to: string) => JSON.stringify(relativePath(from, to));
  const repository = checkoutAt(checkout);
  const branch = (repository && mainBranch(repository)) ?? "main";
  return `name: Documentation

on:
  push:
    branches: [${JSON.stringify(branch)}]
  workflow_dispatch:

permissions: {}

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: read
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # the tags, for earlier versions
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      - uses: actions/configure-pages@v6
        id: pages
      - name: Build the site
        env:
          FOLDER: ${quotedPath(checkout, folder)}
          OUT: ${quotedPath(folder, out)}
          ORIGIN: ${expression("steps.pages.outputs.origin")}
          BASE: ${expression("steps.pages.outputs.base_path")}
        run: |
          moonbook=$(mktemp -d)
          tar -xzf ${PACKED_COPY} -C "$moonbook" --strip-components=1
          (cd "$moonbook" && npm ci --omit=dev --ignore-scripts --no-audit --no-fund)
          cd -- "$FOLDER"
          node "$moonbook/bin/moonbook.js" build --out="$OUT" --site="$ORIGIN" --base="$BASE/"${setsVersions ? "" : " --versions=10"}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${quotedPath(checkout, out)}

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${expression("steps.deploy.outputs.page_url")}
    steps:
      - uses: actions/deploy-pages@v5
        id: deploy
`;
}
