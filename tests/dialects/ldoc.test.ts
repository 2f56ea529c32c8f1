import { describe, expect, test } from "vitest";
import { inModule, load } from "../support/project.ts";

const sectionOf = ({ modules, item }, id) =>
  modules[0].sections.find(({ anchor }) => anchor === item(id).section)?.title;

describe("inputs that broke other tools", () => {
  test("@module with no name takes the file's", async () => {
    expect((await load({ "lua/a/b.lua": "--- Text.\n-- @module\nreturn {}" })).modules).toMatchObject([
      { name: "a.b", summary: "Text." },
    ]);
  });

  test("@within Functions after a @type joins the default section", async () => {
    const { modules } = await load(
      inModule(
        "--- C.\n-- @type C\n\n--- In.\nfunction C:inside() end\n--- Out.\n-- @within Functions\nfunction M.out() end",
      ),
    );
    expect(modules[0].items).toMatchObject([
      { id: "m.C", items: [{ id: "m.C:inside" }] },
      { id: "m.out", section: null },
    ]);
  });

  test("a section in a submodule is kept, and one opened twice is merged", async () => {
    const section = (name) => `--- Tools.\n-- @section tools\n\n--- Does.\nfunction M.${name}() end\n`;
    const project = await load({
      "a/main.lua": `--- Main.\n-- @module main\n${inModule(`${section("one")}--- Rest.\n-- @section rest\n\n--- R.\nfunction M.r() end\n${section("two")}`)}`,
      "b/more.lua": `--- More.\n-- @submodule main\n${inModule("--- Extra.\n-- @section extra\n\n--- Three.\nfunction M.three() end")}`,
    });
    expect(project.names).toEqual(["main"]);
    expect(["one", "two", "three"].map((name) => sectionOf(project, `main.${name}`))).toEqual([
      "Tools",
      "Tools",
      "Extra",
    ]);
    expect(project.modules[0].sections.filter(({ title }) => title === "Tools")).toHaveLength(1);
  });

  test("a table with positional values, a nested table and a leading comment has its real fields", async () => {
    const { item, ids } = await load(
      inModule('--- T.\nM.t = {\n  -- First.\n  a = 1,\n  "x", "y",\n  inner = { b = 2 }, -- Nested.\n}'),
    );
    expect(ids).toEqual(["m.t", "m.t.a", "m.t.inner", "m.t.inner.b"]);
    expect([item("m.t.a").summary, item("m.t.inner").summary]).toEqual(["First.", "Nested."]);
  });

  test("a parameter tagged twice leaves the later ones alone", async () => {
    const { item } = await load(
      inModule("--- F.\n-- @param a one\n-- @string a again\n-- @int b two\nfunction M.f(a, b) end"),
    );
    expect(item("m.f").signatures[0].params).toMatchObject([
      { name: "a", type: { text: "string" }, description: "one\n\nagain" },
      { name: "b", description: "two" },
    ]);
  });

  test("references reach another file's method, with either separator, and a table's field", async () => {
    const { item, diagnostics } = await load({
      "a.lua": `--- A.\n-- @module a\n${inModule("--- T.\n-- @field size big\n-- @table t\n\n--- C.\n-- @type C\n\n--- Go.\nfunction C:go() end")}`,
      "b.lua": inModule("--- See @{a.C:go}, @{a.C.go} and @{a.t.size}.\nfunction M.f() end"),
    });
    expect(item("b.f").summary.match(/\]\(.*?\)/g)).toEqual([
      "](classes/a.C/#go)",
      "](classes/a.C/#go)",
      "](modules/a/#t.size)",
    ]);
    expect(diagnostics).toEqual([]);
  });

  test("usage loses its common indent", async () => {
    const { item } = await load(
      inModule("--- F.\n-- @usage\n--     if a then\n--       f(<name>)\n--     end\nfunction M.f() end"),
    );
    expect(item("m.f").examples[0].code).toBe("if a then\n  f(<name>)\nend");
  });

  test("a C file's Doxygen header is skipped", async () => {
    const source =
      '/**\n * @file c.c\n * @brief Header.\n */\n/// Clock.\n// @module clock\n\n/***\n * Sleeps.\n * @function sleep\n * @tparam number s time\n */\nchar *s = "/*** @function fake */";';
    const { modules, declared } = await load({ "c.c": source });
    expect(modules).toMatchObject([{ name: "clock", summary: "Clock.", items: [{ summary: "Sleeps." }] }]);
    expect(declared("clock.sleep")).toEqual(["clock.sleep(s: number)"]);
  });

  test("a class named like its file has one name", async () => {
    const { modules } = await load({
      "Pot.lua": "--- A pot.\n-- @type Pot\nlocal Pot = {}\n--- Boils.\nfunction Pot:boil() end\nreturn Pot",
    });
    expect(modules).toMatchObject([{ name: "Pot", kind: "class", items: [{ id: "Pot:boil" }] }]);
  });
});

test("modifiers, sub-parameters, groups and errors", async () => {
  const { item, declared } = await load(
    inModule(`--[[-- Opens.
@tparam[opt="r"] string mode how
@param[type=table] opts settings
@int[optchain] opts.deep.level how deep
@treturn file the file
@error why not
@raise on a bad mode
@see m.other
@author The team
]]
function M.open(mode, opts) end
function M.other() end`),
  );
  expect(declared("m.open")).toEqual(["m.open(mode?: string, opts: table) -> file or nil, string"]);
  expect(item("m.open")).toMatchObject({
    signatures: [
      { params: [{ default: '"r"' }, { fields: [{ name: "deep", fields: [{ name: "level", optional: true }] }] }] },
    ],
    errors: [{ description: "on a bad mode" }],
    see: [{ url: "modules/m/#other" }],
    notes: [{ label: "Author", text: "The team" }],
  });
});

test("comments beside arguments, the colon style and LuaDoc's @class with @name", async () => {
  const { declared, item } = await load(
    `--- M.\n-- module: m\n${inModule("--- A.\nfunction M.a(\n  x, -- string: the text\n  y -- how many\n) end\n--- B.\n-- int: n count\n-- treturn: string\nfunction M.b(n) end\n--- C.\n-- @class function\n-- @name c\n-- @param z")}`,
  );
  expect(["a", "b", "c"].flatMap((name) => declared(`m.${name}`))).toEqual([
    "m.a(x: string, y)",
    "m.b(n: integer) -> string",
    "m.c(z)",
  ]);
  expect(item("m.a").signatures[0].params[1].description).toBe("how many");
});

test("classmod, static, factory, alias and local", async () => {
  const files = {
    "k.lua":
      "--- K.\n-- @classmod k\n-- @alias T\nlocal T = {}\n--- Implied.\n-- @function go\n\n--- Static.\n-- @function make\n-- @static\n\n--- Hidden.\n-- @local\nfunction T:hide() end\n--- Own.\nlocal function own() end\nreturn wrap(T)",
    "f.lua":
      "--- F.\n-- @module f\n\n--- Obj.\n-- @factory Obj\nlocal make\ndo\n  --- Pokes.\n  local poke = function(self, x) end\n  --- Makes.\n  -- @constructor\n  make = function() return { poke = poke } end\nend\nreturn { make = make }",
  };
  expect((await load(files)).items.map(({ kind, id }) => `${kind} ${id}`)).toEqual([
    "class f.Obj",
    "method f.Obj:poke",
    "constructor f.make",
    "method k:go",
    "function k.make",
  ]);
  expect((await load(files, { private: true })).ids).toEqual(expect.arrayContaining(["k:hide", "k.own"]));
});

test("an unknown tag keeps its text, and may declare an item", async () => {
  const { item, diagnostics } = await load(
    `--- M.\n-- @module m\n${inModule("--- Wide.\n-- @property width\n-- @tparam integer width\n-- @unit pixels wide\n\n--- F.\n-- @retrun nothing\nfunction M.f() end")}`,
  );
  expect(item("m.width")).toMatchObject({
    kind: "field",
    type: { text: "integer" },
    notes: [{ label: "unit", text: "pixels wide" }],
  });
  expect(diagnostics).toMatchObject([
    { code: "unknown-tag" },
    { code: "misspelt-tag", remedy: "Did you mean `@return`?", column: 4, length: 7 },
  ]);
});

test("JSDoc's braces give types and defaults, but a lone `@return {T}` keeps its braces", async () => {
  const { item, declared, codes } = await load(
    inModule(`--- Takes some, as {@link M.all the other one} does. Never @{nil}; see @{read(2)}.
-- @arg {number=1} count - How many.
-- @arg {*} filler
-- @returns {string}
function M.take(count, filler) end
--- Takes all.
-- @return {string} the lines
function M.all() end`),
  );
  expect([declared("m.take"), codes]).toEqual([["m.take(count?: number, filler: any) -> string"], []]);
  expect(item("m.take").summary).toContain("[the other one](modules/m/#all)");
  expect(item("m.take").signatures[0].params[0]).toMatchObject({ default: "1", description: "How many." });
  expect(item("m.all").signatures[0].returns[0][0].description).toBe("{string} the lines");
});

test.each([
  ["Tools for sorting things.", "m", "Tools for sorting things."],
  ["Sorter", "Sorter", ""],
  ["Sorter a tool for lists", "Sorter", "a tool for lists"],
  ["M sorts all things.", "M", "sorts all things."],
])("`@module %s` gives the module %s", async (words, name, summary) => {
  const { modules } = await load(
    `--- @module ${words}\n\n${inModule("--- Sorts.\n-- @tparam table t\nfunction M.f(t) end")}`,
  );
  expect(modules).toMatchObject([{ name, summary }]);
});

test("a name may stand in backticks", async () => {
  expect(
    (await load(`--- M.\n-- @module m\n\n--- Options.\n-- @field a one\n-- @table \`options\`\n\nreturn {}`)).ids,
  ).toEqual(["m.options", "m.options.a"]);
});

test("LDoc: a hidden tag of one word is a badge, a string may be the usage, and @set is reported", async () => {
  const { modules, item, diagnostics } = await load({
    "config.ld": 'file = "m.lua"\ncustom_tags = { { "realm", hidden = true }, { "emits", hidden = true } }',
    "m.lua": `--- M.\n-- @module m\n-- @set sort=true\n${inModule("--- F.\n-- @realm server\n-- @emits true false\nfunction M.f() end\n--- @usage\nlocal usage = [[\nm FILE\n]]")}`,
  });
  expect(item("m.f")).toMatchObject({ badges: ["server"], notes: [] });
  expect(modules[0].examples).toEqual([{ code: "m FILE", language: "text" }]);
  expect(diagnostics).toMatchObject([{ code: "config-ignored", file: "m.lua", line: 3 }]);
});
