import * as fc from "fast-check";
import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.ts";
import { builtInDialects } from "../../src/dialects/table.ts";
import { readApi } from "../../src/read-api.ts";
import { folderWith, inModule, load } from "../support/project.ts";
import { seeded } from "../support/seeded.ts";

test("styles mix in one file", async () => {
  const { items } = await load(
    inModule(`
--- A.
-- @tparam string x text
function M.a(x) end
---B.
---@param x string text
function M.b(x) end
--[=[
  C.
  @param x string -- text
]=]
function M.c(x) end
--% D.
--@ x (string) text
function M.d(x) end
-- E.
function M.e(x) end`),
  );
  expect(items.map(({ dialect }) => dialect)).toEqual(["ldoc", "luacats", "moonwave", "explua", "plain"]);
  for (const { signatures } of items.slice(0, 4))
    expect(signatures[0].params[0]).toMatchObject({ type: { text: "string" }, description: "text" });
});

test.each(["--", "---"])("`%s @param x number of items` is a description in an LDoc file", async (marker) => {
  const { item } = await load(
    inModule(
      `--- A.\n-- @treturn int n\nfunction M.a() end\n--- B.\n${marker} @param x number of items\nfunction M.b(x) end`,
    ),
  );
  expect(item("m.b").signatures[0].params[0]).toMatchObject({ type: null, description: "number of items" });
});

test("a length in an LDoc comment is not a markdown-lua type", async () => {
  const { items } = await load(inModule("--- Counts.\n-- @param t a table\n-- @return #t\nfunction M.size(t) end"));
  expect(items).toMatchObject([{ dialect: "ldoc", signatures: [{ returns: [[{ description: "#t" }]] }] }]);
});

test("the configuration decides first", async () => {
  const { item } = await load(inModule("---B.\n---@param x string text\nfunction M.b(x) end"), {
    dialects: { "*.lua": "ldoc" },
  });
  expect(item("m.b").signatures[0].params[0].description).toBe("string text");
  await expect(load("return {}", { dialects: { "*": "nope" } })).rejects.toThrow(/unknown style "nope".*ldoc/);
});

test("noise is never documentation", async () => {
  const { modules, items, diagnostics } = await load(`--!strict
-- Copyright (c) 2020 The authors
-- Permission is hereby granted, free of charge, to any person.

-- Real text.

local M = {}
------------------------------
function M.ruled() end
-- luacheck: ignore
---@diagnostic disable-next-line
function M.directed() end
-- function M.old(a)
--   return a
-- end
function M.replaced() end
local s = [[
--- Not a comment.
-- @function fake
]]
return M`);
  expect(modules[0].summary).toBe("Real text.");
  expect(items.map(({ name, documented }) => [name, documented])).toEqual([
    ["ruled", false],
    ["directed", false],
    ["replaced", false],
  ]);
  expect(diagnostics).toEqual([]);
});

test("tags inside a fence are text, and ordinary comments are not ExpLua", async () => {
  const { item } = await load(
    inModule("--- A.\n-- ```\n-- @param fake x\n-- ```\nfunction M.a() end\n--by default it waits\nfunction M.b() end"),
  );
  expect(item("m.a")).toMatchObject({
    signatures: [{ params: [] }],
    description: expect.stringContaining("@param fake"),
  });
  expect(item("m.b")).toMatchObject({ dialect: "plain", summary: "by default it waits", notes: [] });
});

test("a user's style is tried first, and its failure costs only its file", async () => {
  const shout = {
    name: "shout",
    recognise: (block) => (block.lines[0].text.startsWith("!!") ? "sure" : "no"),
    read: (blocks, { file }) => {
      if (file.path === "bad.lua") throw new Error("boom");
      return blocks.map(({ line, lines, declaration }) => ({
        role: "item",
        line,
        declaration,
        text: lines[0].text.slice(2),
      }));
    },
  };
  const source = inModule("--!!Loud.\nfunction M.f(x) end");
  const { item, diagnostics } = await load({ "m.lua": source, "bad.lua": source }, { customDialects: [shout] });
  expect(item("m.f")).toMatchObject({ dialect: "shout", summary: "Loud." });
  expect(diagnostics).toMatchObject([{ code: "reader-failed", file: "bad.lua" }]);
});

test("no comment makes any style throw", async () => {
  const tags =
    "module class field alias enum type param tparam return treturn error overload generic operator within prop interface function table section usage see desc fields export factory submodule constructor arg returns brief mod text namespace return_overload deprecated internal c m p op d".split(
      " ",
    );
  const marks =
    '@ | % & : . # <*> [ ] ( ) { } < > , ? ... === ==> -- ``` fun( x M.f a.b:c __proto__ constructor toString " Function Parameters: * [opt] [2] -> Examples: >lua ~ |a| *a.b* [[ ]] {a=1} vim.api'.split(
      " ",
    );
  const line = fc
    .array(fc.constantFrom(...tags.map((tag) => `@${tag} `), ...marks, ...marks.map((mark) => ` ${mark} `)), {
      maxLength: 6,
    })
    .map((parts) => parts.join(""));
  const forms = [
    (lines) => `${lines.map((text) => `---${text}`).join("\n")}\nfunction M.f(x, ...) end`,
    (lines) => `${lines.map((text) => `--${text}`).join("\n")}\nM.t = { a = 1 }`,
    (lines) => `--- M.g(${lines[0]})\n--- Function\n${lines.map((text) => `--- ${text}`).join("\n")}\n`,
    (lines) => `--[=[\n${lines.join("\n")}\n]=]\nlocal C = {}`,
    (lines) =>
      `__doc.f = [==[function(${lines.join("\n")}]==]\nM.h = annotate[==[h(${lines.join("\n")}]==] .. function() end`,
    (lines) => `function r(a,  b) -->${lines[0]};x\nend`,
  ];
  const block = fc
    .tuple(fc.constantFrom(...forms), fc.array(line, { minLength: 1, maxLength: 5 }))
    .map(([form, lines]) => form(lines));
  const config = loadConfig({ root: folderWith() });
  const holds = (blocks, style) => {
    const text = inModule(blocks.join("\n"));
    const own = { ...config, dialects: style ? { "*": style.name } : {} };
    const findings = [];
    const report = (finding) => findings.push(finding);
    readApi([{ path: "m.lua", text, moduleName: "m" }], own, report, {});
    expect(findings.filter(({ code }) => code === "reader-failed")).toEqual([]);
  };
  await fc.assert(
    fc.property(fc.array(block, { maxLength: 4 }), fc.option(fc.constantFrom(...builtInDialects), { freq: 2 }), holds),
    seeded(1500),
  );
});

test("a user's own style sees what a declaration calls", async () => {
  const text = ({ declaration: { shape } }) => `${shape.callee.join(".")} of ${shape.references.join()}`;
  const style = {
    name: "own",
    recognise: () => "sure",
    read: (blocks) => blocks.map((block) => ({ role: "item", ...block, text: text(block) })),
  };
  const { item } = await load("local M = {}\n-- !\nM.f = kit.wrap(print, 1)\nreturn M", { customDialects: [style] });
  expect(item("m.f").summary).toBe("kit.wrap of print");
});
