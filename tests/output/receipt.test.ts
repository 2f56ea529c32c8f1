import { readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { buildSite } from "../../src/cli/build-site.ts";
import { loadConfig } from "../../src/config/load.ts";
import { unlessUpToDate } from "../../src/output/receipt.ts";
import { Shelf } from "../../src/reading/shelf.ts";
import { spawned } from "../support/cli.ts";
import { folderWith, inModule, write } from "../support/project.ts";

const START = {
  "m.lua": inModule("--- Runs.\nfunction M.f() end"),
  "README.md": "# Demo\n\n![a](a.png) ![b](pictures/b.png)",
  "a.png": "first",
  ".git/HEAD": "ref: refs/heads/main",
  ".git/config": '[remote "origin"]\nurl = https://example.com/me/demo',
};
const remove = (path) => (root) => rmSync(join(root, path), { recursive: true });
const save = (files) => (root) => write(root, files);

/** Gives a function that builds, and tells whether that took any work. */
function builderOf(root) {
  const [shelf, out] = [new Shelf(folderWith()), join(root, "site")];
  return async () => {
    const config = loadConfig({ root, checks: { "broken-link": "off", "link-left-out": "off" } });
    let hasWorked = false;
    await unlessUpToDate(out, config, shelf, () => {
      hasWorked = true;
      return buildSite(config, out, { root });
    });
    return hasWorked;
  };
}

test("a build is left out until something that it read or wrote has changed", async () => {
  const root = folderWith(START);
  const build = builderOf(root);
  onTestFinished(vi.unstubAllEnvs);
  const changes = {
    "nothing built yet": () => {},
    "a source of the same size": save({ "m.lua": START["m.lua"].replace("Runs", "Ends") }),
    "a new source": save({ "lib/n.lua": "return {}" }),
    "an image": save({ "a.png": "other" }),
    "a link's missing target": save({ "pictures/b.png": "new" }),
    "what git ignores": save({ ".gitignore": "lib" }),
    "what the clone ignores": save({ ".git/info/exclude": "a.png" }),
    "the user's ignore file, by name": save({ ".git/config": `${START[".git/config"]}\n[core]\nexcludesFile = .mine` }),
    "the user's ignore file": save({ ".mine": "b.png" }),
    "what git tracks": save({ ".git/index": "DIRC" }),
    "where git's settings are": () => vi.stubEnv("GIT_CONFIG_GLOBAL", join(root, "none")),
    "the branch": save({ ".git/HEAD": "ref: refs/heads/next" }),
    "the configuration": save({ "moonbook.toml": 'title = "Other"' }),
    "a deleted page": remove("site/index.html"),
    "a damaged file": save({ "site/assets/symbols.json": "[" }),
    "a deleted site": remove("site"),
  };
  for (const [name, change] of Object.entries(changes)) {
    change(root);
    expect([name, await build(), await build()]).toEqual([name, true, false]);
  }
});

test("a link in the place of a page is noticed, though it leads to the same text", async () => {
  const root = folderWith(START);
  const build = builderOf(root);
  await build();
  const [page, elsewhere] = [join(root, "site/modules/m/index.html"), folderWith()];
  write(elsewhere, { page: readFileSync(page) });
  rmSync(page);
  symlinkSync(join(elsewhere, "page"), page);
  expect(await build()).toBe(true);
});

test("a user's file in the output folder is an input like any other", async () => {
  const root = folderWith({ ...START, "README.md": "[notes](site/notes.md)", "site/notes.md": "# Old" });
  const build = builderOf(root);
  await build();
  await build();
  write(root, { "site/notes.md": "# New" });
  expect(await build()).toBe(true);
});

test("a build that is left out still tells its warnings, and fails with --strict", async () => {
  const root = folderWith({ "m.lua": inModule("--- See @{M.gone}.\nfunction M.f() end") });
  const [first, manifest] = [await spawned(root, "build"), join(root, "site/.moonbook-files.json")];
  const { ino, mtimeMs } = statSync(manifest);
  const second = await spawned(root, "build", "--strict");
  const untimed = ({ stderr }) => stderr.replace(/[\d.]+ s\./, "");
  expect([first.code, second.code, untimed(second)]).toEqual([0, 1, untimed(first)]);
  expect(second.stderr).toContain("broken-reference");
  expect(statSync(manifest)).toMatchObject({ ino, mtimeMs });
});
