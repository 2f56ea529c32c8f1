// Each folder here holds files as a release wrote or read them. Of a site, the manifest and a few files are kept.
// Two releases called themselves 0.1.0: commits 7973ae9 and 37e5786.
import { cpSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv/dist/2020.js";
import { describe, expect, test } from "vitest";
import * as loaders from "../../integrations/moonbook/loaders.ts";
import { commands } from "../../src/cli/commands.ts";
import { readManifest } from "../../src/files/manifest.ts";
import * as library from "../../src/index.ts";
import { diagnosticCodes } from "../../src/model/diagnostic.ts";
import { inProcess } from "../support/cli.ts";
import { git } from "../support/git.ts";
import { checkout, folderWith, read, snapshot, write } from "../support/project.ts";

const [FIRST, SECOND] = ["0.1.0", "0.1.0-second"].map((name) => join(checkout, "tests/compatibility", name));
const json = (folder, path) => JSON.parse(read(folder, path));
const noWarningOfEdits = [0, expect.not.stringContaining("edited")];

/** A copy of a release's project, with one comment changed since. */
function projectOf(release) {
  const folder = folderWith();
  cpSync(join(release, "project"), folder, { recursive: true });
  return write(folder, { "lua/tally/counter.lua": read(folder, "lua/tally/counter.lua").replace("Adds to", "Raises") });
}

/** Gives a project the history that the second release's site was built from: `total` became `sum`. */
function withTwoTags(folder) {
  const code = read(folder, "lua/tally/init.lua");
  git(folder, "init");
  for (const [tag, name] of [
    ["v1.0.0", "tally.total("],
    ["v2.0.0", "tally.sum("],
  ]) {
    write(folder, { "lua/tally/init.lua": code.replace("tally.sum(", name) });
    git(folder, "add", "lua", "docs", "README.md", "moonbook.toml");
    git(folder, "commit", "-m", tag);
    git(folder, "tag", tag);
  }
  return folder;
}

/** The path of each field, without the positions in lists. */
function fieldsOf(value, above = "") {
  if (Array.isArray(value)) return value.flatMap((each) => fieldsOf(each, above));
  return Object.entries(typeof value === "object" ? (value ?? {}) : {}).flatMap(([key, each]) => [
    above + key,
    ...fieldsOf(each, `${above}${key}.`),
  ]);
}

function lostFields(old, now) {
  const fields = new Set(fieldsOf(now));
  return [...new Set(fieldsOf(old))].filter((field) => !fields.has(field));
}

async function expectSiteReplaced(folder, ...flags) {
  const site = join(folder, "site");
  const pages = [...readManifest(site).keys()].filter((path) => !/(?:^|\/)(?:assets|pagefind)\//.test(path));
  const { code, stderr } = await inProcess(folder, "build", "--out", site, ...flags);
  expect([code, stderr]).toEqual(noWarningOfEdits);
  const files = Object.keys(snapshot(site));
  expect(pages.filter((path) => !files.includes(path))).toEqual([]);
  expect(files.filter((path) => !readManifest(site).has(path))).toEqual([".moonbook-files.json"]);
  expect(read(site, "modules/tally.counter/index.html")).toContain("Raises the count");
}

async function expectExportReplaced(folder, format, out, file, source = "") {
  const { code, stderr } = await inProcess(
    checkout,
    "export",
    format,
    join(folder, source),
    "--out",
    join(folder, out),
  );
  expect([code, stderr]).toEqual(noWarningOfEdits);
  expect(read(folder, file)).toContain("Raises the count");
}

describe.each([
  ["the first release", FIRST],
  ["the second release", SECOND],
])("%s", (_, release) => {
  test("its exports, flags and diagnostic codes all remain", () => {
    const now = {
      paths: Object.keys(json(checkout, "package.json").exports),
      exports: Object.keys(library),
      loaders: Object.keys(loaders),
      flags: Object.entries(commands).flatMap(([name, { flags }]) =>
        Object.keys(flags).map((each) => `${name} --${each}`),
      ),
      diagnosticCodes,
    };
    for (const [kind, names] of Object.entries(json(release, "names.json")))
      expect(names.filter((name) => !now[kind].includes(name))).toEqual([]);
  });

  test("a moonbook.toml with each of its options opens", async () => {
    const root = write(projectOf(release), { "moonbook.toml": read(release, "every-option.toml") });
    expect(await library.loadProject({ root })).toMatchObject({ title: "tally", introduction: "A small library." });
  });

  test("its api.json opens, and a new one has all of its fields", async () => {
    const old = json(release, "project/api.json");
    expect(library.projectSchema.parse(old)).toMatchObject(old);
    const ajv = new Ajv({ strict: false });
    expect(ajv.validate(json(checkout, "docs/api.schema.json"), old), ajv.errorsText()).toBe(true);
    expect(lostFields(old, await library.loadProject({ root: projectOf(release) }))).toEqual([]);
  });

  test("its api.json serves as a side of `diff`", async () => {
    expect(await inProcess(projectOf(release), "diff", "api.json")).toMatchObject({ code: 0, stdout: "" });
  });

  test.each([
    ["json", "api.json", "api.json"],
    ["latex", "tally.tex", "tally.tex"],
    ["luacats", "types", "types/tally/counter.lua"],
    ["markdown", "markdown", "markdown/modules/tally.counter.md"],
    ["markdown", "README.md", "README.md"],
    ["markdown", "API.md", "API.md"],
    ["markdown", "COUNTER.md", "COUNTER.md", "lua/tally/counter.lua"],
  ])("export %s replaces its %s", (...row) => expectExportReplaced(projectOf(release), ...row));
});

test("a build replaces the first release's site, and keeps every page's address", () =>
  expectSiteReplaced(projectOf(FIRST)));

test("the first release's Markdown has no signature, so a copy is kept of a file that only looks like it", async () => {
  const folder = projectOf(FIRST);
  await inProcess(folder, "export", "markdown", "--out", "API.md");
  expect(read(folder, "API.md.orig")).toBe(read(FIRST, "project/API.md"));
});

test("a build replaces the second release's site of versions, with the same list and the same changes", async () => {
  const folder = withTwoTags(projectOf(SECOND));
  await expectSiteReplaced(folder, "--versions", "all");
  const [old, now] = [join(SECOND, "project/site"), join(folder, "site")];
  expect(json(now, "versions.json")).toMatchObject(json(old, "versions.json"));
  const changes = "v/v2.0.0/changes.json";
  const verdicts = (site) => json(site, changes).changes.map(({ id, kind, breaking }) => [id, kind, breaking]);
  expect([verdicts(now), lostFields(json(old, changes), json(now, changes))]).toEqual([verdicts(old), []]);
});

test.each([
  ["vimdoc", "doc", "doc/tally.txt"],
  ["docset", "tally.docset", "tally.docset/Contents/Resources/Documents/modules/tally.counter/index.html"],
])("export %s replaces the second release's %s", (...row) => expectExportReplaced(projectOf(SECOND), ...row));
