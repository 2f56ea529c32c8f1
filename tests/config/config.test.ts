import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.ts";
import { optionsSchema } from "../../src/config/options.ts";
import { checkout, folderWith, inModule, load, read } from "../support/project.ts";

test("config.ld is read without being run", async () => {
  const project = await load({
    "doc/config.ld": `local name = "Pot"
project = name .. "s"
file = { "../code", exclude = { "../code/skip.lua" } }
topics = "topics"
sort = true
custom_tags = { { "remark", title = "Remark" }, { "internal", hidden = true } }
tparam_alias("list", "List")
alias("ret", { "return", modifiers = { type = "$1" } })
new_type("macro", "Macros")
style = os.exit(1)
for i = 1, 2 do os.remove("x") end`,
    "doc/topics/a.md": "# A",
    "code/skip.lua": "return { a = 1 }",
    "code/m.lua": `--- M.\n-- @module m\n${inModule("--- Z.\n-- @list xs them\n-- @ret string out\n-- @remark Mind.\n-- @internal no\nfunction M.z(xs) end\n--- A.\n-- @macro a")}`,
  });
  expect(project).toMatchObject({
    title: "Pots",
    ids: ["m.a", "m.z"],
    guides: [{ title: "A" }],
    modules: [{ sections: [{ title: "Macros" }] }],
  });
  expect(project.declared("m.z")).toEqual(["m.z(xs: List) -> string"]);
  expect(project.item("m.z").notes).toEqual([{ label: "Remark", text: "Mind." }]);
  expect(project.diagnostics).toMatchObject([
    { code: "config-ignored", line: 10, message: expect.stringMatching(/`style`.*line 11/) },
  ]);
});

test("options win over moonbook.toml, which wins over config.ld", () => {
  const root = folderWith({
    "config.ld": "project = 'ld'\ndescription = 'ld'\nall = true",
    "moonbook.toml": 'title = "toml"\ndescription = "toml"',
  });
  expect(loadConfig({ root, title: "flag" })).toMatchObject({ title: "flag", description: "toml", private: true });
});

test.each([
  ['title = "x"\ntitel = 1', "moonbook.toml:2: unknown option `titel`. Did you mean `title`?"],
  [
    '\n[checks]\nbroken-lnk = "off"',
    "moonbook.toml:3: unknown option `checks.broken-lnk`. Did you mean `broken-link`?",
  ],
  ['accent = "red;}"', "moonbook.toml:1: `accent`: expected a colour"],
  ["\ntitle = ", "moonbook.toml:2:"],
])("a mistake in %j is named with its line", (toml, message) => {
  expect(() => loadConfig({ root: folderWith({ "moonbook.toml": toml }) })).toThrow(message);
});

test("the manual describes every option", () => {
  const manual = read(checkout, "docs/configuration.md");
  expect(Object.keys(optionsSchema.shape).filter((key) => !new RegExp(`\`${key}[\`.]`).test(manual))).toEqual([]);
});

test("paths in config.ld may start at the project's folder", async () => {
  const files = { "doc/config.ld": 'file = "./code"', "code/a.lua": "return { a = 1 }", "b.lua": "return { b = 1 }" };
  expect(await load(files)).toMatchObject({ names: ["code.a"], codes: [] });
});

test.each([
  ["under a platform", 'build = { platforms = { unix = { modules = { ["net.url"] = "src/url.lua" } } } }', "net.url"],
  ["from a function", 'local function of()\nreturn {\n  ["net.url"] = "src/url.lua",\n} end\nbuild = of()', "net.url"],
  ["as paths, by mistake", 'build = { modules = { ["src.url.lua"] = "src/url.lua" } }', "url"],
])("a rockspec may list its modules %s", async (_, rockspec, name) => {
  expect((await load({ "a-1.rockspec": rockspec, "src/url.lua": "return { a = 1 }" })).names).toEqual([name]);
});

test("a Wally package is Luau, and C sources beside the Lua are read", async () => {
  const files = { "wally.toml": "", "src/a.lua": "return { a = 1 }", "ext/b.c": "/***\nFast.\n@module b\n*/" };
  expect(await load(files)).toMatchObject({ luaVersion: "luau", names: ["a", "b"] });
});

test("a minified copy is left out, though the rockspec lists it", async () => {
  const rockspec = 'build = { modules = { a = "a.lua", a_min = "a_min.lua" } }';
  const code = "return { b = 1 }";
  expect((await load({ "a-1.rockspec": rockspec, "a.lua": code, "a_min.lua": code })).names).toEqual(["a"]);
});
