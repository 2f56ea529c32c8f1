import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { moonbook } from "../support/cli.ts";
import { git, repositoryWith } from "../support/git.ts";
import { folderWith, inModule, read, snapshot } from "../support/project.ts";

const functions = (...names) => inModule(names.map((name) => `--- Does ${name}.\nfunction M.${name}() end`).join("\n"));
const repository = repositoryWith(
  {
    "v0.1.0": { "notes.txt": "No code yet." },
    "v1.0.0": {
      "m.lua": functions("first", "gone"),
      "secret.lua": functions("hidden"),
      "Footer.astro": '---\nthrow new Error("A tag\'s component was run.");\n---',
      "moonbook.toml": 'components = { Footer = "Footer.astro" }',
    },
    "v1.1.0": { "src/m.lua": functions("first", "second"), "src/extra.lua": functions("f") },
  },
  { "src/m.lua": functions("first", "second", "third"), "moonbook.toml": 'exclude = ["secret.lua"]' },
);
const out = join(folderWith(), "site");
const build = () =>
  moonbook(repository, "build", "--versions", "all", "--out", out, "--site", "https://example.com/demo/");
const built = await build();

test("each release that can be read gets a site with its own search, and the other is reported", () => {
  expect(built).toMatchObject({ code: 0, stderr: expect.stringContaining("v0.1.0 is left out. It has no Lua files.") });
  expect(JSON.parse(read(out, "versions.json")).map(({ url }) => url)).toEqual(["", "v/v1.1.0/", "v/v1.0.0/"]);
  expect(existsSync(join(out, "v/v1.0.0/pagefind/pagefind.js"))).toBe(true);
  expect(read(out, "v/v1.0.0/assets/symbols.json")).toContain("gone");
  expect(git(repository, "status", "--short")).toBe(" M src/m.lua\n?? moonbook.toml\n");
});

test("a build that fails leaves no empty folder", async () => {
  const folder = folderWith({ "m.lua": functions("f") });
  expect((await moonbook(folder, "build", "--versions", "2")).code).not.toBe(0);
  expect(existsSync(join(folder, "site"))).toBe(false);
});

test("what today's configuration leaves out is left out of old releases too", () => {
  expect(JSON.parse(read(out, "v/v1.0.0/api.json")).modules.map(({ name }) => name)).toEqual(["m"]);
});

test("an old page says so, and its canonical link leads to the newest", () => {
  const page = read(out, "v/v1.0.0/modules/m/index.html");
  expect(page).toMatch(/This page is for 1.0.0, an older version/);
  expect(page).toContain('<link rel="canonical" href="https://example.com/demo/modules/m/"');
  expect(read(out, "modules/m/index.html")).not.toContain("older version");
});

test("items are marked with the release that brought them, where that is known", () => {
  const { items } = JSON.parse(read(out, "api.json")).modules.find(({ name }) => name === "m");
  expect(items.map(({ since }) => since)).toEqual([null, "1.1.0", null]);
  expect(read(out, "modules/m/index.html")).toContain("since 1.1.0");
});

test("the Changes page links each change to a version that has its subject", () => {
  const links = [...read(out, "changes/index.html").matchAll(/<li><a href="([^"]*)"><code>/g)].map(([, href]) => href);
  expect(links).toEqual([
    "/demo/modules/m/#third",
    "/demo/v/v1.0.0/modules/m/#gone",
    "/demo/v/v1.1.0/modules/extra/",
    "/demo/v/v1.1.0/modules/m/#second",
  ]);
});

test("building again gives the same site, and mends a release that lost a file", async () => {
  const before = snapshot(out);
  rmSync(join(out, "v/v1.0.0/modules/m/index.html"));
  expect(await build()).toMatchObject({
    code: 0,
    stderr: expect.stringContaining(/Built \d+ pages/.exec(built.stderr)[0]),
  });
  expect(snapshot(out)).toEqual(before);
}, 120_000);
