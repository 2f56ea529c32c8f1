import { existsSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import Ajv from "ajv/dist/2020.js";
import { describe, expect, test } from "vitest";
import { loadProject } from "../../src/load-project.ts";
import { descendants, parseMarkdown, textOf } from "../../src/markdown/parse.ts";
import { moonbook } from "../support/cli.ts";
import { brokenLinks } from "../support/links.ts";
import { brokenMarkdownLinks } from "../support/markdown-links.ts";
import { checkout, folderWith, load, read, snapshot } from "../support/project.ts";
import { richProject } from "../support/rich-project.ts";
import { functionsLost } from "../support/stubs.ts";

async function exported(more, ...args) {
  const folder = folderWith({ ...richProject, ...more });
  const result = await moonbook(folder, "export", ...args);
  return { folder, ...result };
}

const rowsOf = (markdown) =>
  descendants(parseMarkdown(markdown))
    .filter(({ type }) => type === "tableRow")
    .map((row) => row.children.map(textOf));

test("JSON is the same every time, and fits the published schema, which is current", async () => {
  const [first, second, schema] = await Promise.all([
    exported({}, "json"),
    exported({}, "json"),
    exported({}, "schema"),
  ]);
  expect(first.stdout).toBe(second.stdout);
  expect(schema.stdout).toBe(read(checkout, "docs/api.schema.json"));
  const validate = new Ajv({ strict: false }).compile(JSON.parse(schema.stdout));
  expect(validate(JSON.parse(first.stdout)), JSON.stringify(validate.errors)).toBe(true);
  expect(validate(JSON.parse(first.stdout.replace('"kind":"function"', '"kind":1')))).toBe(false);
});

describe("Markdown", () => {
  test("a folder has tables that survive pipes, links that resolve, and no live HTML", async () => {
    const files = snapshot(join((await exported({}, "markdown", "--out", "md")).folder, "md"));
    expect(Object.keys(files)).toEqual(
      expect.arrayContaining(["README.md", "modules/kit.box.md", "guides/guide.md", "tutorials/first.md"]),
    );
    const box = Buffer.from(files["modules/kit.box.md"], "latin1").toString();
    expect(rowsOf(box)).toEqual(
      expect.arrayContaining([
        ["Parameter", "Type", "Required", "Description"],
        ["name", "string|number", "✓", "which one, a | b"],
        ["opts.gently", "boolean", "", "with care (default: true)"],
      ]),
    );
    expect(box).not.toMatch(/<script|<name>|javascript:/);
    expect(brokenMarkdownLinks(files)).toEqual([]);
  });

  test.each([[[]], [["--compact"]]])("one file's links resolve, with %j", async (flags) => {
    const { folder } = await exported({}, "markdown", "--out", "api.md", ...flags);
    const files = snapshot(folder);
    expect(brokenMarkdownLinks({ "api.md": files["api.md"], "docs/plan.svg": "" })).toEqual([]);
    expect(rowsOf(read(folder, "api.md")).some((row) => row.join() === "What,Notes")).toBe(flags.length > 0);
  });

  test("a marked region is refreshed, and every other byte stays", async () => {
    const [before, after] = [
      "\xef\xbb\xbf# kit.box \xe9\r\n<!-- moonbook:start -->\r\n",
      "<!-- moonbook:end -->\r\nBye",
    ];
    const { folder } = await exported(
      { "README.md": Buffer.from(`${before}stale\r\n${after}`, "latin1") },
      "markdown",
      "--out",
      "README.md",
    );
    const first = snapshot(folder)["README.md"];
    expect([
      first.startsWith(before),
      first.endsWith(after),
      first.includes("stale"),
      first.includes("kit.box.open"),
    ]).toEqual([true, true, false, true]);
    await moonbook(folder, "export", "markdown", "--out", "README.md");
    expect(snapshot(folder)["README.md"]).toBe(first);
  });

  test("a lone marker changes nothing", async () => {
    const { folder, code, stderr } = await exported(
      { "README.md": "a\n<!-- moonbook:start -->\nb" },
      "markdown",
      "--out",
      "README.md",
    );
    expect([code, read(folder, "README.md")]).toEqual([1, "a\n<!-- moonbook:start -->\nb"]);
    expect(stderr).toContain("README.md:2: the markers do not pair up");
  });
});

test("every row of a docset's index leads to a page and an anchor", async () => {
  const contents = join((await exported({}, "docset")).folder, "demo.docset/Contents");
  const documents = join(contents, "Resources/Documents");
  const rows = new DatabaseSync(join(contents, "Resources/docSet.dsidx"))
    .prepare("SELECT name, type, path FROM searchIndex")
    .all();
  expect(rows.map(({ name, type }) => `${type} ${name}`)).toEqual(
    expect.arrayContaining([
      "Module kit.box",
      "Method kit.Shape:grow",
      "Guide Guide",
      "Function kit.box.x'); DROP TABLE searchIndex; --",
    ]),
  );
  for (const [page, anchor] of rows.map(({ path }) => path.split("#")))
    expect(read(documents, page)).toContain(anchor ? ` id="${anchor}"` : "<h1");
  expect(brokenLinks(documents, "/any/where/")).toEqual([]);
  expect(read(documents, "modules/kit.box/index.html")).toContain(
    '<a name="//apple_ref/cpp/Function/open" class="dashAnchor">',
  );
  expect(read(contents, "Info.plist")).toContain("<key>isDashDocset</key><true/>");
});

test("LaTeX escapes comments, has a fragment form, and spares a file that it did not write", async () => {
  const { folder } = await exported({}, "latex", "--fragment", "--out", "part.tex");
  expect(read(folder, "part.tex")).toContain("100\\% of a\\_b \\& \\#1, \\textbackslash{}input\\{");
  expect(read(folder, "part.tex")).not.toMatch(/\\documentclass|\\input\{|javascript/);
  const refused = await exported({ "demo.tex": "mine" }, "latex");
  expect([refused.code, read(refused.folder, "demo.tex")]).toEqual([1, "mine"]);
});

test("LuaCATS stubs read back with the same names, parameters and types", async () => {
  const { folder } = await exported({}, "luacats");
  expect(existsSync(join(folder, "types/kit/box.lua"))).toBe(true);
  expect(await functionsLost(await loadProject({ root: folder }), join(folder, "types"))).toEqual([]);
  const [original, stubs] = await Promise.all([
    load(richProject),
    load({ "kit/shape.lua": read(folder, "types/kit/shape.lua"), "kit/box.lua": read(folder, "types/kit/box.lua") }),
  ]);
  const ids = original.ids.filter((id) => !id.startsWith("kit.box"));
  expect(ids.map(stubs.declared)).toEqual(ids.map(original.declared));
  expect(stubs.declared("kit.box.open")).toEqual([
    "kit.box.open(name: string|number, opts?: { gently?: boolean }) -> string[]",
  ]);
});
