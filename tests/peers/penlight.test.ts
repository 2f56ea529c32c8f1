import { readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { penlightCopies } from "../../scripts/bench/projects.js";
import { symbolFinder } from "../../src/client/rank.ts";
import { loadProject } from "../../src/load-project.ts";
import { allItems, lastPart } from "../../src/model/walk.ts";
import { symbolIndex } from "../../src/site/symbols.ts";
import { execute, moonbook } from "../support/cli.ts";
import { brokenLinks } from "../support/links.ts";
import { brokenMarkdownLinks } from "../support/markdown-links.ts";
import { folderWith, read, snapshot, write } from "../support/project.ts";
import { functionsLost } from "../support/stubs.ts";
import { expectFaithful } from "../support/tutorial.ts";

const root = penlightCopies(folderWith(), 1);
const project = await loadProject({ root });

test("every item that LDoc finds is documented here too", async () => {
  const filter =
    "return { filter = function(all) for _, m in ipairs(all) do for _, i in ipairs(m.items) do print(m.name, i.name, i.type) end end end }";
  const { stdout } = await execute("ldoc", ["--quiet", "--filter", "list.filter", "."], {
    cwd: write(root, { "list.lua": filter }),
  });
  const theirs = stdout
    .split("\n")
    .map((line) => line.split("\t"))
    .filter(([, , kind]) => /^(?:function|table|field)$/.test(kind));
  const ours = new Set(
    allItems(project.modules)
      .filter(({ subject }) => subject.documented)
      .map(({ subject, module }) => `${module.name} ${subject.name}`),
  );
  expect(theirs.length).toBeGreaterThan(500);
  expect(theirs.filter(([module, name]) => !ours.has(`${module} ${lastPart(name)}`))).toEqual([]);
});

test("its site has no broken link, and its largest module page is small", async () => {
  expect((await moonbook(root, "build", "--base", "/Penlight/")).code).toBe(0);
  expect(brokenLinks(join(root, "site"), "/Penlight/")).toEqual([]);
  expect(gzipSync(read(root, "site/modules/pl.tablex/index.html")).length).toBeLessThanOrEqual(20_000);
});

test("each qualified name comes first in search, and nine in ten survive a typo", () => {
  const rows = symbolIndex(project);
  const find = symbolFinder(rows);
  const names = rows.map(([name]) => name);
  expect(names.filter((name) => find(name, 1)[0][0] !== name)).toEqual([]);
  const survivors = names.filter((name, index) =>
    find(
      name
        .split("")
        .with(index % name.length, "q")
        .join(""),
      5,
    ).some(([found]) => found === name),
  );
  expect(survivors.length / names.length).toBeGreaterThanOrEqual(0.9);
});

test.each(readdirSync(join(root, "lua/pl")))("%s makes a faithful tutorial", (file) => {
  expectFaithful(read(root, `lua/pl/${file}`));
});

test("its Markdown links resolve, and its stubs read back", async () => {
  await Promise.all(["markdown", "luacats"].map((format) => moonbook(root, "export", format)));
  expect(brokenMarkdownLinks(snapshot(join(root, "markdown")))).toEqual([]);
  expect(await functionsLost(project, join(root, "types"))).toEqual([]);
});
