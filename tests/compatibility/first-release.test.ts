// 0.1.0/ holds files as the first release wrote or read them. Of its site, the manifest and a few files are kept.
import { cpSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import * as loaders from "../../integrations/moonbook/loaders.ts";
import { commands } from "../../src/cli/commands.ts";
import { readManifest } from "../../src/files/manifest.ts";
import * as library from "../../src/index.ts";
import { diagnosticCodes } from "../../src/model/diagnostic.ts";
import { inProcess } from "../support/cli.ts";
import { checkout, folderWith, read, snapshot, write } from "../support/project.ts";

const release = join(checkout, "tests/compatibility/0.1.0");
const json = (folder, path) => JSON.parse(read(folder, path));

function project() {
  const folder = folderWith();
  cpSync(join(release, "project"), folder, { recursive: true });
  return write(folder, { "lua/tally/counter.lua": read(folder, "lua/tally/counter.lua").replace("Adds to", "Raises") });
}

/** The path of each field, without the positions in lists. */
function fieldsOf(value, above = "") {
  if (Array.isArray(value)) return value.flatMap((each) => fieldsOf(each, above));
  return Object.entries(typeof value === "object" ? (value ?? {}) : {}).flatMap(([key, each]) => [
    above + key,
    ...fieldsOf(each, `${above}${key}.`),
  ]);
}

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
  const root = write(project(), { "moonbook.toml": read(release, "every-option.toml") });
  expect(await library.loadProject({ root })).toMatchObject({ title: "tally", introduction: "A small library." });
});

test("its api.json opens, and a new one has all of its fields", async () => {
  const old = json(release, "project/api.json");
  expect(library.projectSchema.parse(old)).toMatchObject(old);
  const ajv = new Ajv({ strict: false });
  expect(ajv.validate(json(checkout, "docs/api.schema.json"), old), ajv.errorsText()).toBe(true);
  const fields = new Set(fieldsOf(await library.loadProject({ root: project() })));
  expect([...new Set(fieldsOf(old))].filter((field) => !fields.has(field))).toEqual([]);
});

test("a build replaces its site, and keeps every page's address", async () => {
  const folder = project();
  const site = join(folder, "site");
  const pages = [...readManifest(site).keys()].filter((path) => !/^(?:assets|pagefind)\//.test(path));
  const { code, stderr } = await inProcess(folder, "build", "--out", site);
  expect([code, stderr]).toEqual([0, expect.not.stringContaining("edited")]);
  const files = Object.keys(snapshot(site));
  expect(pages.filter((path) => !files.includes(path))).toEqual([]);
  expect(files.filter((path) => !readManifest(site).has(path))).toEqual([".moonbook-files.json"]);
  expect(read(site, "modules/tally.counter/index.html")).toContain("Raises the count");
});

test.each([
  ["json", "api.json", "api.json", ""],
  ["latex", "tally.tex", "tally.tex", ""],
  ["luacats", "types", "types/tally/counter.lua", ""],
  ["markdown", "markdown", "markdown/modules/tally.counter.md", ""],
  ["markdown", "README.md", "README.md", ""],
  ["markdown", "API.md", "API.md", ""],
  ["markdown", "COUNTER.md", "COUNTER.md", "lua/tally/counter.lua"],
])("export %s replaces its %s", async (format, out, file, source) => {
  const folder = project();
  const { code, stderr } = await inProcess(
    checkout,
    "export",
    format,
    join(folder, source),
    "--out",
    join(folder, out),
  );
  expect([code, stderr]).toEqual([0, expect.not.stringContaining("edited")]);
  expect(read(folder, file)).toContain("Raises the count");
});

test("its Markdown has no signature, so a copy is kept of a file that only looks like it", async () => {
  const folder = project();
  await inProcess(folder, "export", "markdown", "--out", "API.md");
  expect(read(folder, "API.md.orig")).toBe(read(release, "project/API.md"));
});
