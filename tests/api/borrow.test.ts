import { describe, expect, test } from "vitest";
import { inModule, load } from "../support/project.ts";

describe("a class that is not exported", () => {
  const classes = `
local Queue = {}
local Queue_mt = { __index = Queue }
function Queue:push(value) end
local Cursor = {}
Cursor.__index = Cursor
function Cursor:next() end
function Queue:cursor() local made = setmetatable({}, Cursor) return made end
local Cell = {}
Cell.__index = Cell
function Cell:clear() end
local function newCell() return setmetatable({}, Cell) end`;

  test("is shown when callers get its objects, from a function or from another such object", async () => {
    const { ids } = await load(
      inModule(`${classes}\nfunction M.new() newCell() return setmetatable({}, Queue_mt) end`),
    );
    expect(ids).toEqual(expect.arrayContaining(["m.Queue:push", "m.Cursor:next"]));
    expect(ids.join()).not.toContain("Cell");
  });

  test("stays hidden otherwise", async () => {
    expect((await load(inModule(`${classes}\nfunction M.count() return 1 end`))).ids).toEqual(["m.count"]);
  });

  test("functions that return each other's results do not hang the search", async () => {
    const cycle = "function M.a() return M.b() end\nfunction M.b() local x = M.a() x = x or x return x end";
    expect((await load(inModule(`${classes}\n${cycle}`))).ids).toEqual(["m.a", "m.b"]);
  });
});

describe("a re-export", () => {
  const text = inModule("--- Shouts.\n---@param words string\nfunction M.shout(words) end");

  test.each(['"kit.text"', '(...) .. ".text"', '"./text"', "script.text", 'script:WaitForChild("text")'])(
    "through require(%s) has the original's signature and summary, and a link to it",
    async (argument) => {
      const init = inModule(`local text = require(${argument})\nM.yell = text.shout`);
      const { item, declared } = await load({ "kit/init.lua": init, "kit/text.lua": text }, { public: ["kit.text"] });
      expect(declared("kit.yell")).toEqual(["kit.yell(words: string)"]);
      expect(item("kit.yell")).toMatchObject({ summary: "Shouts.", see: [{ url: item("kit.text.shout").url }] });
    },
  );

  test("keeps a comment of its own", async () => {
    const init = inModule('-- Louder.\nM.yell = require("kit.text").shout');
    expect((await load({ "kit/init.lua": init, "kit/text.lua": text })).item("kit.yell").summary).toBe("Louder.");
  });
});

test("a function that is added to a required table belongs to that table's module", async () => {
  const { ids } = await load({
    "kit/core.lua": inModule(""),
    "kit/extra.lua": 'local core = require("kit.core")\n-- More.\nfunction core.more() end',
  });
  expect(ids).toEqual(["kit.core.more"]);
});

test("files that return each other are read", async () => {
  const file = (other) => `local other = require("${other}")\nfunction other.from_${other}() end\nreturn other`;
  const { codes, items } = await load({ "a.lua": file("b"), "b.lua": file("a") });
  expect([codes, items.filter(({ aliasOf }) => !aliasOf).map(({ id }) => id)]).toEqual([[], ["a.from_b", "b.from_a"]]);
});

test("a module with no header takes its _DESCRIPTION, and a one-function module's header describes the function", async () => {
  const { modules, item } = await load({
    "a.lua": 'return { _DESCRIPTION = "Sorts *all*", sort = function() end }',
    "b.lua": "-- Doubles a number.\n\nlocal two = 2\nreturn function(n) return n * two end",
  });
  expect([modules[0].summary, item("b").summary]).toEqual(["Sorts \\*all\\*", "Doubles a number."]);
});

test("the comment on an export comes before a remark on its local function", async () => {
  const { item } = await load(
    inModule("-- Hot path.\nlocal function add(a) end\n--- Adds.\n-- @tparam number a\nM.add = add"),
  );
  expect(item("m.add")).toMatchObject({ summary: "Adds.", description: "Hot path.", dialect: "ldoc" });
});
