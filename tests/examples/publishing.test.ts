import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { moonbook } from "../support/cli.ts";
import { requireList, withSpec } from "../support/examples.ts";
import { brokenLinks } from "../support/links.ts";
import { folderWith, inModule, load, read, snapshot } from "../support/project.ts";

const spec = "assert.are.same({1, 2}, list.sort({2, 1}))";
const fromSpec = ["--examples-from", "spec"];
const withExamples = ({ items }) => items.filter(({ examples }) => examples.length > 0).map(({ id }) => id);

test("example files serve by default, and tests only when asked", async () => {
  const files = withSpec(spec, { "examples/sum.lua": `${requireList}\nprint(list.sum(1, 2))` });
  expect(withExamples(await load(files))).toEqual(["list.sum"]);
  expect((await load(files, { examplesFrom: ["spec"] })).item("list.sort").examples).toEqual([
    {
      code: `${requireList}\nlist.sort({2, 1}) --> {1, 2}`,
      language: "lua",
      source: { file: "spec/list_spec.lua", line: 2 },
    },
  ]);
});

test("an author's own example stays the only one", async () => {
  const own = inModule(
    "--- One.\n-- @usage list.one()\nfunction M.one() end\n--- Two.\n-- ```lua\n-- list.two()\n-- ```\nfunction M.two() end",
  );
  const files = withSpec("assert(list.one() == nil)\nassert(list.two() == nil)", { "list.lua": own });
  const { items } = await load(files, { examplesFrom: ["spec"] });
  expect(items.map(({ examples }) => examples.map(({ code }) => code))).toEqual([["list.one()"], []]);
});

test("a test that does not parse gives a notice, and what is ignored or excluded is not read", async () => {
  const unread = `${requireList}\nassert(list.sum(1, 2) == 3)`;
  const files = withSpec(spec, {
    ".gitignore": "spec/secret*\n",
    "spec/broken_spec.lua": "it(",
    "spec/secret_spec.lua": unread,
    "spec/secret_broken_spec.lua": "it(",
    "spec/old/sum_spec.lua": unread,
  });
  const project = await load(files, { examplesFrom: ["spec", "spec/secret_spec.lua"], exclude: ["spec/old"] });
  expect(withExamples(project)).toEqual(["list.sort"]);
  expect(project.diagnostics.filter(({ code }) => code === "file-skipped")).toMatchObject([
    { file: "spec/broken_spec.lua", severity: "info" },
  ]);
});

test("the page has the example, a Run button and a link to its place; other tests stay unpublished", async () => {
  const root = folderWith(withSpec(spec, { "spec/other_spec.lua": "assert(1 == 1)" }));
  expect((await moonbook(root, "build", "--out", "out", ...fromSpec)).code).toBe(0);
  const page = read(root, "out/modules/list/index.html");
  expect(page).toMatch(/From <a href="[^"]*source\/spec\/list_spec[^"]*#L2">spec\/list_spec\.lua:2</);
  expect(page).toContain("data-run");
  expect(existsSync(join(root, "out/source/spec/list_spec.lua"))).toBe(true);
  expect(existsSync(join(root, "out/source/spec/other_spec.lua"))).toBe(false);
  expect(brokenLinks(join(root, "out"))).toEqual([]);
});

test("show and the exports for readers say where an example is from, and stubs leave it out", async () => {
  const root = folderWith(withSpec(spec));
  const exported = async (format) => {
    expect((await moonbook(root, "export", format, "--out", `out/${format}`, ...fromSpec)).code).toBe(0);
    return Object.values(snapshot(join(root, "out", format))).join("\n");
  };
  const { stdout } = await moonbook(root, "show", "list.sort", ...fromSpec);
  for (const text of [stdout, await exported("markdown"), await exported("vimdoc")])
    expect(text).toMatch(/-- From spec\/list_spec\.lua:2\n.*\n *list\.sort\(\{2, 1\}\) --> \{1, 2\}/);
  expect(await exported("luacats")).not.toContain("{2, 1}");
});

test("check says what the tests would give, and coverage does not count it", async () => {
  const root = folderWith(
    withSpec("assert(list.one() == 1)", { "list.lua": inModule("function M.one() return 1 end") }),
  );
  const [without, asked] = [await moonbook(root, "check"), await moonbook(root, "check", ...fromSpec)];
  expect(without.stderr).toContain('1 function would gain an example from the tests, with `examplesFrom = [ "spec" ]`');
  expect(asked.stderr).toContain(" 0% documented");
  expect(asked.stderr).not.toContain("would gain");
});

test.each([
  ["spec/list_spec.lua", "spec"],
  ["test.lua", "test.lua"],
  ["src/list.spec.lua", "src/**/*.spec.lua"],
])("init finds %s", async (file, path) => {
  const library = inModule("--- One.\nfunction M.one() return 1 end");
  const root = folderWith({ "src/list.lua": library, [file]: `${requireList}\nassert(list.one() == 1)` });
  await moonbook(root, "init");
  expect(read(root, "moonbook.toml")).toContain(`\nexamplesFrom = [ "${path}" ]`);
  expect((await moonbook(root, "show", "list.one")).stdout).toContain("list.one() --> 1");
});

test("test runs them, and skips one that does not pass", async () => {
  const root = folderWith(withSpec(`${spec}\nassert.same(4, list.sum(1, 2))`));
  const { code, stdout } = await moonbook(root, "test", ...fromSpec);
  expect(stdout).toContain("1 passed, 0 failed, 1 skipped");
  expect(code).toBe(0);
});
