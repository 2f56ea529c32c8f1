import { expect, test } from "vitest";
import { described } from "../support/described.ts";
import { inModule, load } from "../support/project.ts";

/** What the code, and the comments within it, say: a title, the source, and all that the model says of it. */
const rows = [
  [
    "comments on the lines that open tables and functions",
    `
M.keys = { -- what to press
  up = "k", -- goes up
  go = function(x) -- starts it
  end,
}`,
    `
table m.keys -- what to press
field m.keys.up = "k" -- goes up
function m.keys.go(x) -- starts it`,
  ],
  [
    "comments above and beside one field",
    `
--- Driving.
M.drive = {
  --- The speed.
  speed = 0, -- metres a second
  -- gear = 1,
  brake = true,
}`,
    `
table m.drive -- Driving.
field m.drive.speed = 0 -- The speed.
  more: metres a second
field m.drive.brake = true`,
  ],
  [
    "comments on entries that have no name",
    `
--- The modes.
M.modes = {
  "r", -- to read
  "w",
  --- Stops.
  [KEY.ESC] = 1,
}`,
    `
table m.modes -- The modes.
  Values: \`"r"\`, \`"w"\`
field m.modes[1] = "r" -- to read
field m.modes[KEY.ESC] = 1 -- Stops.`,
  ],
  [
    "a comment beside code goes on in the line below it",
    `
M.speed = 1 -- metres
            -- a second
M.size = 2`,
    `
field m.speed = 1 -- metres a second
field m.size = 2`,
  ],
  [
    "comments above parameters",
    `
function M.new(
  -- the size
  -- in metres
  size,
  name, --- what it is called
  colour
) end`,
    `
function m.new(size, name, colour)
  size: the size in metres
  name: what it is called`,
  ],
  [
    "annotations beside a declaration",
    `
M.a = 1 ---@type integer The first.
M.b = 2 ---@deprecated
M.c = 3 ---@private
function M.f(a) ---@param a string the text
end`,
    `
field m.a: integer = 1 -- The first.
field m.b = 2 [deprecated]
function m.f(a: string)
  a: the text`,
  ],
  [
    "fields that a constructor describes",
    `
---@class Pot
---@field size integer In litres.
M.Pot = {}
function M.Pot:init(size)
  ---Never negative.
  self.size = size
  ---Whether it is covered.
  ---@type boolean
  self.covered = false
  -- a remark
  self.heat = 0
end
function M.Pot:boil()
  ---A remark too.
  self.steam = true
end`,
    `
class Pot
field Pot.size: integer -- In litres.
  more: Never negative.
method Pot:init(size)
field Pot.covered: boolean = false -- Whether it is covered.
method Pot:boil()`,
  ],
  [
    "a table that describes itself",
    `
M.fire = { desc = "Light the kiln", silent = true }
M.vent = { description = [[
  Opens the flue.
]] }
M.defaults = { description = "No text yet" }`,
    `
table m.fire -- Light the kiln
field m.fire.silent = true
table m.vent -- Opens the flue.
table m.defaults`,
  ],
  [
    "a label over re-exports describes none",
    `
local function box() end
M.all = {
  -- General
  version = 1,
  -- Containers
  Box = box,
  -- Makes a crate.
  Crate = box,
}`,
    `
table m.all
function m.all.Box()
function m.all.Crate() -- Makes a crate.`,
  ],
  [
    "a to-do is no summary",
    `
-- TODO: take a list too
function M.f(a) end`,
    `
function m.f(a)
  To do: take a list too`,
  ],
  [
    "a type that the code has is not repeated in the text",
    `
--- Loads.
-- @tparam int n how many
-- @param name string: its file
-- @return boolean: whether it did
function M.load(n, name: string): boolean end`,
    `
function m.load(n: int, name: string) -> boolean -- Loads.
  n: how many
  name: its file
  boolean: whether it did`,
  ],
  [
    "a table type with methods is an interface",
    `
export type Base = { id: number }
export type Jar = Base & {
	--- Fills it.
	--- @param grams number -- how much
	fill: (self: Jar, grams: number) -> (),
	-- Weighs it.
	weigh: ((Jar) -> number) & ((Jar, unit: string) -> number),
	onFull: (() -> ())?, -- Called when it is full.
}`,
    `
alias m.Base = { id: number }
field m.Base.id: number
interface m.Jar : Base
method m.Jar:fill(grams: number) -- Fills it.
  grams: how much
method m.Jar:weigh() -> number -- Weighs it.
  or m.Jar:weigh(unit: string) -> number
field m.Jar.onFull?: (() -> ())? -- Called when it is full.`,
  ],
  [
    "comments inside a parameter's type",
    `
function M.feed(meal: {
	food: string, -- what to give
}) end`,
    `
function m.feed(meal: { food: string })
  meal
    food: what to give`,
  ],
  [
    "a cast overrules the function's own types",
    `
local function weigh(h: number, unit: number): number return h end
--- Weighs.
M.weigh = (weigh :: any) :: (jar: buffer, string) -> vector`,
    `
function m.weigh(jar: buffer, unit: string) -> vector -- Weighs.`,
  ],
  [
    "results that every return makes certain",
    `
function M.same(a, b) return a == b end
function M.name(a) if a then return "x" .. a end end
function M.pick(a) if a then return 1, "one" else return #a, a and "x" or "y" end end
function M.try(a) if a then return true end error("no") end`,
    `
function m.same(a, b) -> boolean
function m.name(a) -> string?
function m.pick(a) -> number, string
function m.try(a) -> boolean`,
  ],
  [
    "results that the code leaves open",
    `
function M.sum(a, b) return a + b end
function M.either(a) if a then return a end return false end
function M.nothing() return nil end
function M.outer() each(function() return 1 end) end`,
    `
function m.sum(a, b)
function m.either(a)
function m.nothing()
function m.outer()`,
  ],
  [
    "defaults that the code makes certain",
    `
function M.f(a, b, c, d)
  a = a or 1
  if b == nil then b = "x" end
  local c = c or {}
  d = d or compute()
end
function M.g(a)
  if not a then warn() end
  a = a or 1
end`,
    `
function m.f(a?, b?, c?, d)
  a = 1
  b = "x"
  c = {}
function m.g(a)`,
  ],
  [
    "a comment overrules what the code implies",
    `
--- Counts.
-- @tparam[opt=2] int a the step
-- @return how many
function M.f(a) a = a or 1 return 1 end`,
    `
function m.f(a?: int) -- Counts.
  a = 2: the step
  result: how many`,
  ],
];

test.each(rows)("%s", async (_, source, shown) => {
  const { items, diagnostics } = await load({ "m.luau": inModule(source) });
  expect(items.flatMap(described).join("\n")).toBe(shown.trim());
  expect(diagnostics).toEqual([]);
});

test("a header may follow a few plain locals, but not the module's table", async () => {
  const header = "\n--[[\n\tSorts jars by their age.\n]]\n\n";
  const { modules } = await load({
    "a.luau": `--!strict\nlocal wait = nil -- never yield\n${header}local Shelf = require(script.Shelf)\n${inModule("function M.f() end")}`,
    "b.luau": inModule(`${header}function M.f() end`),
  });
  expect(modules.map(({ summary }) => summary)).toEqual(["Sorts jars by their age.", ""]);
});

test("a module may describe itself in `meta`", async () => {
  expect((await load(inModule('M.meta = { desc = "Pottery tools" }'))).modules[0].summary).toBe("Pottery tools");
});

test("a remark over the returned table, far down the file, is no summary of the module", async () => {
  const { modules } = await load(
    "local Clock = {}\nfunction Clock:tick() end\n\n-- copy each method over\nlocal api = { tick = Clock.tick }\nreturn api",
  );
  expect(modules).toMatchObject([{ summary: "", description: "" }]);
});

test("comments attach inside a function that is called at once", async () => {
  const { item } = await load(
    "return (function()\n  local self = {}\n  --- Opens.\n  function self.open() end\n  return self\nend)()",
  );
  expect(item("m.open").summary).toBe("Opens.");
});
