import { expect, test } from "vitest";
import { outlineOf } from "../support/outline.ts";
import { inModule, load } from "../support/project.ts";

const outline = async (files) => outlineOf(await load(files));

test("what an __index function hands out from an internal module is its own, and public by its help tag", async () => {
  const lines = await outline({
    "lua/kit.lua": inModule(`function M.setup() end
setmetatable(M, { __index = function(_, key) return require("kit.moves")[key] end })`),
    "lua/kit/moves.lua": inModule("--- Jumps.\nfunction M.jump(height) end"),
    "doc/kit.txt": "*kit.setup()*\n*kit.jump()*\n",
  });
  expect(lines).toContain("kit.jump(height) = kit.moves.jump");
});

test("a package that loads its modules on first use lists those that it would give", async () => {
  const lines = await outline({
    "kit/init.lua": `return setmetatable({}, { __index = function(_, key)
  if key ~= "secret" then return require("kit." .. key) end
end })`,
    "kit/text.lua": inModule("function M.trim(s) end"),
    "kit/secret.lua": inModule("function M.hide() end"),
  });
  expect(lines.filter((line) => line.includes("->"))).toEqual(["kit.text -> kit.text"]);
});

test.each([
  [
    "local function new(x, y) end\nsetmetatable(M, { __call = function(_, ...) return new(...) end })",
    "m:__call(x, y)",
  ],
  ["function M.new(size) end\nsetmetatable(M, { __call = function(t, ...) return t.new(...) end })", "m:__call(size)"],
  ["local one = {}\nfunction one:say(text, ...) end\nfunction M.say(...) one:say(...) end", "m.say(text, ...)"],
  ["local function log(level, text) end\nfunction M.warn(...) return log(2, ...) end", "m.warn(text)"],
  ["local function f(a) end\nfunction M.run(f, ...) return f(...) end", "m.run(f, ...)"],
  [
    "local function lazily(make) return function(...) return make()(...) end end\nM.f = lazily(function() return function(a) end end)",
    "m.f(...)",
  ],
])("a function that only passes its arguments on takes what its target takes: %s", async (code, line) => {
  expect(await outline(inModule(code))).toContain(line);
});

test("a local function's self does not make it a method of the plain module that exports it", async () => {
  expect(await outline("local function new(self) end\nreturn { new = new }")).toContain("m.new(self)");
  expect(await outline({ "net/dial.lua": "local function dial(self, host) end\nreturn dial" })).toContain(
    "net.dial(self, host)",
  );
});

test("a class whose call is documented has no item for __call as well", async () => {
  const { ids } = await load(
    inModule(`---@class Box
---@overload fun(size: number): Box
M.Box = setmetatable({}, { __call = function(_, size) end })
function M.Box:open() end`),
  );
  expect(ids).toEqual(["Box", "Box:open"]);
});

test("a class tag that stands apart from the module's table still names it", async () => {
  const { codes, modules } = await load(`local Stack = {}

---@class Stack

--- Adds.
---@see Stack.pop
function Stack:push() end

--- Takes.
function Stack:pop() end
return Stack`);
  expect(codes).toEqual([]);
  expect(modules[0].items.map(({ name }) => name)).toEqual(["push", "pop"]);
});

test("a comment over the one value that a file returns describes the file", async () => {
  const { modules } = await load('local kind = "mark"\n\n-- Stands for nothing.\nlocal None = make(kind)\nreturn None');
  expect(modules[0].summary).toBe("Stands for nothing.");
});

test("machinery is internal by two underscores or by its own word, and metamethods are not", async () => {
  const lines = await outline(
    inModule(`--- Mounts.\nfunction M.__mount() end
--- Prints.\nfunction M.__tostring() end
--- (internal) Frees.\nfunction M.free() end
--- Internal buffer size.\nfunction M.size() end`),
  );
  expect(lines.filter((line) => line.endsWith("[internal]"))).toEqual([
    "m.__mount() [internal]",
    "m.free() [internal]",
  ]);
});

test("LDoc's stated names hold after a class, and over the code that makes the function", async () => {
  const lines = await outline(`--- Traces.
-- @module app.trace

--- A span.
-- @type span

--- Starts one.
-- @function app.trace.start_span
-- @tparam array of strings names what to call it

--- Logs.
-- @function app.trace.log
-- @param text what to say
local function make_logger(level) end`);
  expect(lines).toEqual(expect.arrayContaining(["app.trace.start_span(names)", "app.trace.log(text)"]));
});

test("a short title that stands apart is no lost comment", async () => {
  const { codes } = await load(
    "local Bag = {}\nBag.__index = Bag\n\n--- Query methods\n\nfunction Bag:has() end\nreturn { new = function() return setmetatable({}, Bag) end }",
  );
  expect(codes).toEqual([]);
});

test("a module that wraps a local table's functions in its __index has those functions", async () => {
  const lines = await outline(`local Is, checks = {}, {}
--- Tells an even number.
function checks.even(n) end
return setmetatable(Is, { __index = function(_, key)
  return checks[key] and function(n) return checks[key](n) end or nil
end })`);
  expect(lines).toEqual(["m", "m.even(n)"]);
});

test("a class takes its summary from its own header, not from a file that adds to it", async () => {
  const { modules } = await load({
    "a.lua": "function helper() end\n\n--- Colour methods.\n-- @classmod Lamp\n",
    "b.lua": "--- A light.\n-- $Id: b.lua,v 1.2 $\n-- @classmod Lamp\n",
  });
  expect(modules.find(({ name }) => name === "Lamp")).toMatchObject({
    summary: "A light.",
    description: "Colour methods.",
  });
});

test("a README in a package's folder makes what it requires public", async () => {
  const lines = await outline({
    "lua/kit/init.lua": '--- A kit.\nreturn { make = function() return require("kit.line") end }',
    "lua/kit/line/init.lua": inModule("function M.new() end"),
    "lua/kit/line/README.md": '```lua\nlocal line = require("kit.line")\n```',
  });
  expect(lines).toContain("kit.line");
});

test("an unknown tag with a parameter's name describes that parameter", async () => {
  const { item, codes } = await load(
    inModule("--- Finds.\n-- @limit: how many\n-- @return a list\nfunction M.find(limit) return {} end"),
  );
  expect([item("m.find").signatures[0].params[0].description, codes]).toEqual(["how many", []]);
});

test("a field whose table a comment gives a class of another name is listed under its own too", async () => {
  const { item } = await load(inModule("--- Where it stands.\n---@class JumpState\nM.state = { count = 1 }"));
  expect(item("m.state")).toMatchObject({ aliasOf: "JumpState", summary: "Where it stands." });
});

test("of the modules that tests of the host choose among, the first is shown, unless there is a fallback", async () => {
  const engine = (name) => ({ [`${name}.lua`]: inModule(`function M.${name}() end`) });
  const choice = (last) => `if host.a then return require("a") elseif host.b then return require("b") else ${last} end`;
  const { ids } = await load({
    ...engine("a"),
    ...engine("b"),
    ...engine("c"),
    "picky.lua": choice('return error("none")'),
    "easy.lua": choice('return require("c")'),
  });
  expect(ids.filter((id) => /^(?:picky|easy)/.test(id))).toEqual(["easy.c", "picky.a"]);
});

test("a table of functions that a helper makes holds its members", async () => {
  const { item } = await load(
    inModule("local function preset() return { run = function() end } end\n--- Quick.\nM.quick = preset()"),
  );
  expect(item("m.quick")).toMatchObject({ kind: "table", items: [{ id: "m.quick.run" }] });
});

test("a module that a helper requires is an alias, though it has a comment", async () => {
  const { item } = await load({
    "kit.lua": 'local function part(name) return require(name) end\nreturn {\n-- does sums\nsums = part("sums") }',
    "sums.lua": inModule("function M.add() end"),
  });
  expect(item("kit.sums").aliasOf).toBe("sums");
});

test("what a class library gives every class is internal, though it has types", async () => {
  const { item } = await load({
    "class.lua":
      "return function()\n  local C = {}\n  C.__index = C\n  ---@param name string\n  function C:extend(name) end\n  return C\nend",
    "pot.lua": 'local Pot = require("class")()\nfunction Pot:fill() end\nreturn Pot',
  });
  expect([item("pot:extend").internal, item("pot:fill").internal]).toEqual([true, false]);
});

test("a wrapper that a loop puts around each function adds no signature", async () => {
  const { declared } = await load(`--- Tools.
-- @module m
local M, wrapped = {}, {}
--- Clears.
-- @name clear
-- @param t a table
function M.clear(t) end
for name, f in pairs(M) do wrapped[name] = function(v, ...) return f(v, ...) end end
return wrapped`);
  expect(declared("m.clear")).toEqual(["m.clear(t)"]);
});

test("a require with stray capitals finds its file, but a file's capitals do not catch another's name", async () => {
  const { ids, item } = await load({
    "pot.lua": "local Pot = {}\nPot.__index = Pot\nreturn Pot",
    "more.lua": 'local Pot = require("Pot")\nfunction Pot:fill() end',
    "Socket.lua": inModule("function M.open() end"),
    "net.lua": 'return { open = require("socket").open }',
  });
  expect(ids).toContain("pot:fill");
  expect(item("net.open").aliasOf).toBeUndefined();
});

test("fields that a comment lists as a table of the module's name stand once, with their values", async () => {
  const { items } = await load(
    "--- Sizes.\n-- @module m\n\n--- All of them.\n-- @table m\n-- @field SMALL the least\nlocal m = {}\nm.SMALL = 1\nreturn m",
  );
  expect(items.filter(({ name }) => name === "SMALL")).toMatchObject([{ summary: "the least", value: "1" }]);
});

test("a help tag may spell its module's path in its own way, and a function's tag is not a module's", async () => {
  const { modules } = await load({
    "lua/kit/init.lua": inModule("function M.attach() end"),
    "lua/kit/attach.lua": inModule("--- Hooks.\nfunction M.hook() end"),
    "lua/kit/moves/set.lua": inModule("function M.jump() end"),
    "doc/kit.txt": "*kit.attach()*\n*kit.moves_set.jump()*\n",
  });
  expect(modules.filter(({ internal }) => !internal).map(({ name }) => name)).toEqual(["kit", "kit.moves.set"]);
});

test("a package's top module is public, though LDoc finds nothing in it", async () => {
  const { modules } = await load({
    "config.ld": 'file = "kit"',
    "kit/init.lua": 'return { sums = require("kit.sums") }',
    "kit/sums.lua": `--- Sums.\n-- @module kit.sums\n${inModule("")}`,
  });
  expect(modules.map(({ name, internal }) => [name, internal])).toEqual([
    ["kit", false],
    ["kit.sums", false],
  ]);
});
