import { expect, test } from "vitest";
import { outlineOf } from "../support/outline.ts";
import { load } from "../support/project.ts";

test.each([
  [
    "a class that a global also holds keeps its methods",
    {
      "core.lua": `--- The game.
-- @module game
game = {}
game.kinds = {}
`,
      "crate.lua": `--- Holds things.
-- @classmod Crate
local C = game.kinds.crate or {}

--- Opens it.
function C:Open() end

game.kinds.crate = C
`,
    },
    ["Crate", "Crate:Open()", "game", "game.kinds"],
  ],
  [
    "a local's name does not leak into a class",
    {
      "lamp.lua": `--- A lamp in the world.
-- @classmod Lamp
local mt = LookupMeta("Lamp")

--- Lights it.
function mt:Light() end
`,
    },
    ["Lamp", "Lamp:Light()"],
  ],
  [
    "a table that is called as its module is the module",
    {
      "ext/tide.c": `/***
Tides.
@module sea.tide
*/

/***
Constants.
@table sea.tide
@int HIGH high water
*/
`,
    },
    ["sea.tide", "sea.tide.HIGH"],
  ],
  [
    "a second name is an alias",
    {
      "src/init.luau": `--[=[
	@class Pantry
	Keeps food.
]=]
local Pantry = {
	open = require(script.open),
}
Pantry.unlock = Pantry.open
return Pantry
`,
      "src/open.luau": `--[=[
	@function open
	@within Pantry
	@param key string -- Which key.

	Opens the door.
]=]
local function open(key: string) end
return open
`,
      "wally.toml": `[package]
name = "me/pantry"
version = "1.0.0"
`,
    },
    ["Pantry", "Pantry.open(key)", "Pantry.unlock(key) -> Pantry.open"],
  ],
  [
    "a re-export adds no signature",
    {
      "src/init.luau": `--[=[
	@class Pantry
	Keeps food.
]=]
local Pantry = {
	stock = require(script.stock),
}
return Pantry
`,
      "src/stock.luau": `--[=[
	@function stock
	@within Pantry
	@param shelf string -- Where to look.
	@return number -- How many jars.

	Counts the jars.
]=]
local function stock(shelf: string): number
	return #shelf
end
return stock
`,
      "wally.toml": `[package]
name = "me/pantry"
version = "1.0.0"
`,
    },
    ["Pantry", "Pantry.stock(shelf)"],
  ],
  [
    "a hidden helper does not hide its namesake",
    {
      "safe.lua": `--- A safe.
-- @module bank.safe

--- Tells whether it is open.
-- @local
-- @function is_open
-- @tparam string door which door
local function is_open(door) end

local function new()
  local SAFE = {}

  --- Tells whether the safe is open.
  -- @function bank.safe.is_open
  -- @tparam string door which door
  function SAFE.is_open(door)
    return is_open(door)
  end

  return SAFE
end

return { new = new, is_open = is_open }
`,
    },
    ["bank.safe", "bank.safe.is_open(door)", "bank.safe.new()"],
  ],
  [
    "a hidden implementation does not hide its stub",
    {
      "lua/kiln.lua": `local kiln = {}

--- Asks the potter.
---@param question string
function kiln.ask(question) end

kiln = {
  ---@nodoc
  ask = vim.schedule_wrap(print),
}
return kiln
`,
    },
    ["kiln", "kiln.ask(question)"],
  ],
  [
    "locals that no caller reaches are left out",
    {
      "pump.lua": `local pump = {}

local function newbag()
  local bag = {}
  -- Puts a thing in.
  -- @return the thing
  function bag:put(x) return x end
  return bag
end

local _idle = {}
-- @param n how many
function _idle:wake(n) end

-- Runs the pump.
function pump.run(n)
  local label
  if n > 1 then
    -- @translators strokes per minute
    label = tr("strokes")
  end
  return newbag() and label
end

return pump
`,
    },
    ["pump", "pump.run(n)"],
  ],
  [
    "a type and a function can have one name",
    {
      "src/Box.luau": `local function Box(size: number)
	return { size = size }
end
return Box
`,
      "src/Jar.luau": `-- Makes a jar.
local function Jar(size: number)
	return { size = size }
end
return Jar
`,
      "src/init.luau": `export type Jar = { size: number }

return table.freeze({
	-- Containers
	Box = require(script.Box),
	Jar = require(script.Jar),
})
`,
      "wally.toml": `[package]
name = "me/pantry"
version = "1.0.0"
`,
    },
    [
      "Box [internal]",
      "Box(size) [internal]",
      "demo",
      "demo.Jar",
      "demo.Jar.size",
      "demo.Box(size) = Box",
      "demo.Jar(size) = Jar",
      "Jar [internal]",
      "Jar(size) [internal]",
    ],
  ],
  [
    "factories, loops and builders make functions",
    {
      "lua/shed/hooks.lua": `local function build(M)
  --- Hangs a tool up.
  function M.hang(tool, hook) end
  return M
end
return build({})
`,
      "lua/shed/init.lua": `local shed = {}

local function sorter(order)
  return function(tools, key) end
end
--- Sorts from light to heavy.
shed.ascending = sorter(1)

for _, side in ipairs({ "left", "right" }) do
  shed["open_" .. side] = function(force) end
end

for name, value in pairs(require("shed.hooks")) do
  shed[name] = value
end

return shed
`,
    },
    [
      "shed",
      "shed.ascending(tools, key)",
      "shed.open_left(force)",
      "shed.open_right(force)",
      "shed.hang(tool, hook) -> shed.hooks.hang",
      "shed.hooks",
      "shed.hooks.hang(tool, hook)",
    ],
  ],
  [
    "a table that is copied into the result has the result's name",
    {
      "kit.lua": `--- Small tools.
-- @module kit
local M = {}

--- Doubles.
-- @name twice
-- @param n a number
function M.twice(n) return n * 2 end

--- Halves.
-- @param n a number
function M.half(n) return n / 2 end

do
  local Kit = {}
  for k, v in pairs(M) do Kit[k] = v end
  return Kit
end
`,
    },
    ["kit", "kit.twice(n)", "kit.half(n)"],
  ],
  [
    "locals of one name in two blocks are two tables",
    {
      "zoo.lua": `local Cage
do
  local _class_0
  local _base_0 = { lock = function(self) end }
  _base_0.__index = _base_0
  _class_0 = setmetatable({ __base = _base_0, __name = "Cage" }, { __index = _base_0 })
  _base_0.__class = _class_0
  local self = _class_0
  self.size = 1
  Cage = _class_0
end
local Keeper
do
  local _class_0
  local _base_0 = { feed = function(self) end }
  _base_0.__index = _base_0
  _class_0 = setmetatable({ __base = _base_0, __name = "Keeper" }, { __index = _base_0 })
  _base_0.__class = _class_0
  local self = _class_0
  self.hire = function(self, name) end
  Keeper = _class_0
end
return { Cage = Cage, Keeper = Keeper }
`,
    },
    ["zoo", "zoo.Cage", "zoo.Cage:lock()", "zoo.Cage.size", "zoo.Keeper", "zoo.Keeper:feed()", "zoo.Keeper:hire(name)"],
  ],
  [
    "a prototype's methods are its class's",
    {
      "src/Card.luau": `--[=[
	@class Kit.Card
	@__index Prototype
]=]
local Card = {}
Card.Prototype = {}
Card.Interface = {}
--[=[
	Flips it.
	@within Kit.Card
	@method flip
	@param fast boolean
]=]
function Card.Prototype.flip(self: Card, fast: boolean) end
--[=[
	Tears it.
]=]
function Card.Prototype:tear() end
--[=[
	Makes one.
	@within Kit.Card
]=]
function Card.Interface.new() return setmetatable({}, { __index = Card.Prototype }) end
return Card.Interface
`,
      "src/Heap.luau": `--[=[
	@class Heap
	@__index proto
]=]
local Heap = {}
Heap.proto = {}
--[=[
	Takes the least.
]=]
function Heap.proto:least(): number return 1 end
return Heap
`,
      "src/Queue.luau": `--[=[
	@class Queue
	Waits in line.
]=]
local Queue = {}
Queue.prototype = {}
Queue.__index = Queue.prototype

--[=[
	Makes one.
]=]
function Queue.new() return setmetatable({}, Queue) end

--[=[
	Adds to the end.
]=]
function Queue.prototype:push(x: number) end
return Queue
`,
      "src/Ring.luau": `--[=[
	@class Ring
	@__index methods
]=]
local Ring = {}
local methods = {}
Ring.methods = methods
--[=[
	Turns it.
	@within Ring
]=]
function Ring.methods:turn() end
return Ring
`,
      "src/Stack.luau": `--[=[
	@class Stack
]=]
local Stack = {}
Stack.__index = {}
--[=[
	Takes the top.
]=]
function Stack.__index:pop(): number return 1 end
return Stack
`,
      "src/Tree.luau": `--[=[
	@class Tree
	@__index proto
]=]
local Tree = {}
Tree.proto = {}
Tree.__index = Tree.proto
--[=[
	Grows it. See [Tree:grow] and [Heap:least].
]=]
function Tree.proto:grow() end
return Tree
`,
    },
    [
      "Heap",
      "Heap:least()",
      "Kit.Card",
      "Kit.Card:flip(fast)",
      "Kit.Card:tear()",
      "Kit.Card.new()",
      "Queue",
      "Queue.new()",
      "Queue:push(x)",
      "Ring",
      "Ring:turn()",
      "Stack",
      "Stack:pop()",
      "Tree",
      "Tree:grow()",
    ],
  ],
  [
    "an unused first parameter in a class is the object",
    {
      "README.md": `# web

## split_url

\`syntax: parts = client:split_url(url)\`

Splits a URL.

\`\`\`lua
client:split_url("/a")
\`\`\`
`,
      "lib/web.lua": `local _M = {}
local mt = { __index = _M }
function _M.new(_) return setmetatable({}, mt) end
function _M.close(self) end
function _M.split_url(_, url) end
return _M
`,
    },
    ["web", "web:new()", "web:close()", "web:split_url(url)"],
  ],
  [
    "a table's name in a comment links to the module that it is",
    {
      "shapes/box.lua": `--- Boxes.
-- @module shapes.box

--- A rectangle.
-- @table Box
local Box = { w = 0 }

--- Grows it.
function Box:grow() end

return Box
`,
      "shapes/draw.lua": `--- Drawing.
-- @module shapes.draw
local M = {}
--- Draws a @{shapes.box.Box|Box}.
function M.box(b) end
return M
`,
    },
    ["shapes.box", "shapes.box.w", "shapes.box:grow()", "shapes.draw", "shapes.draw.box(b)"],
  ],
])("%s", async (_, files, expected) => {
  const project = await load(files);
  expect([outlineOf(project), project.diagnostics.filter(({ severity }) => severity !== "info")]).toEqual([
    expected,
    [],
  ]);
});

test("a merged module has the summary and the require line of the file that require loads", async () => {
  const { modules, codes } = await load({
    "lib/oven/compat.lua": `--- Old names, kept for old callers.
-- @module oven
local M = {}
--- Cooks.
function M.cook() end
return M
`,
    "lib/oven/init.lua": `--- Bakes things.
-- @module oven
local M = {}
--- Bakes.
function M.bake() end
return M
`,
  });
  expect([modules, codes]).toMatchObject([[{ requireName: "oven", summary: "Bakes things." }], []]);
});

test("unrelated files that claim one name get a warning", async () => {
  const { diagnostics } = await load({
    "lib/shop/sdk/till.lua": `--- What plugins may ask of the till.
-- @module shop.till
local M = {}
--- The total.
function M.total() end
return M
`,
    "lib/shop/till.lua": `local Till = {}
function Till.internal_reset() end
return Till
`,
  });
  expect(diagnostics).toMatchObject([{ code: "module-clash", file: "lib/shop/sdk/till.lua", line: 2 }]);
});

test("a rockspec's paths count from its source folder, and its range can pin a version", async () => {
  expect(
    await load({
      "kit-1.0-1.rockspec": `package = "kit"
version = "1.0-1"
source = { url = "https://example.com/kit.tgz", dir = "kit-1.0/lua-binding" }
dependencies = { "lua >= 5.1, < 5.2" }
build = { type = "builtin", modules = { ["kit.core"] = "impl/core.lua" } }
`,
      "lua-binding/impl/core.lua": `--- Core. See \`string.format\`.
local M = {}
--- Goes.
function M.go() end
return M
`,
    }),
  ).toMatchObject({ names: ["kit.core"], luaVersion: "5.1" });
});

test("a remark far down a file is not the module's summary", async () => {
  const { modules } = await load({
    "clock.lua": `local Clock = {}
Clock.__index = Clock
function Clock:tick(dt) end
function Clock.new() return setmetatable({}, Clock) end

local shared = Clock.new()

-- copy each method over, bound to the shared one
local api = {}
for k in pairs(Clock) do api[k] = function(...) return shared[k](shared, ...) end end
return api
`,
  });
  expect(modules).toMatchObject([{ name: "clock", summary: "" }]);
});
