import { expect, test } from "vitest";
import { described } from "../support/described.ts";
import { inModule, load } from "../support/project.ts";

test("classes of one name stay apart in their namespaces, and are found from there and through @using", async () => {
  const { item, codes } = await load({
    "a.lua": `---@namespace audio\n\n---@class Buffer\n---@field rate integer\n\n${inModule("---@param b Buffer\nfunction M.play(b) end")}`,
    "b.lua": "---@namespace video\n\n---@class Buffer\n---@field width integer",
    "c.lua": `---@using video\n\n${inModule("---@param b Buffer\nfunction M.show(b) end")}`,
  });
  const linked = (id) => item(id).signatures[0].params[0].type.tree.url;
  expect([item("audio.Buffer").items.length, item("video.Buffer").items.length, codes]).toEqual([1, 1, []]);
  expect([linked("a.play"), linked("c.show")]).toEqual([item("audio.Buffer").url, item("video.Buffer").url]);
});

test("with `private`, a private overload shows with its badge", async () => {
  const source = inModule("---Open.\nfunction M.put(a) end\n---Inside.\n---@private\nfunction M.put(a, b) end");
  const { item } = await load(source, { private: true });
  expect(described(item("m.put"))).toEqual([
    "function m.put(a) -- Open.",
    "  or m.put(a, b)",
    "  here: [private] Inside.",
  ]);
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

test("members of a table type have anchors", async () => {
  const { item } = await load({
    "m.luau": inModule("export type Jar = {\n\tfill: (self: Jar) -> (),\n\tsize: number,\n}"),
  });
  expect(item("m.Jar").items.map(({ url }) => url)).toEqual(["modules/m/#Jar.fill", "modules/m/#Jar.size"]);
});

test("what the code implies is marked as inferred", async () => {
  const { item } = await load(inModule("function M.f(n) n = n or 1 return n > 0 end"));
  expect(item("m.f").signatures).toMatchObject([
    { params: [{ default: "1", defaultInferred: true }], returns: [[{ type: { inferred: true }, documented: false }]] },
  ]);
});

test("@internal keeps an item, but out of the public API", async () => {
  const { items } = await load(
    inModule("---Tunes.\n---@internal\nfunction M.tune() end\n---Dials.\nfunction M.dial() end"),
  );
  expect(items).toMatchObject([{ internal: true, notes: [] }, { internal: false }]);
});

test("Moonwave: @__index names the table of methods, and @external links throughout the project", async () => {
  const { ids, item } = await load({
    "Pump.luau": `--- @class Pump
--- @__index proto
local Pump = {}
Pump.proto = {}
Pump.__index = Pump.proto

--[=[
	Starts, and gives a [Promise].
	@external Promise https://example.com/Promise
]=]
function Pump.proto:start() end

--- @prop job Promise
--- @within Pump
return Pump`,
  });
  expect(ids).toEqual(["Pump:start", "Pump.job"]);
  expect(item("Pump:start").summary).toContain("(https://example.com/Promise)");
  expect(item("Pump.job").type.tree.url).toBe("https://example.com/Promise");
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

test("a function's type is its own file's alias, and no other's of that name", async () => {
  const file = (param) =>
    inModule(`export type Handler = (${param}) -> ()\nlocal f: Handler = function(a) end\nM.f = f`);
  const { declared } = await load({
    "a.luau": file("a: string"),
    "b.luau": file("a: number"),
    "c.lua": inModule("---@type host.Handler\nfunction M.f(a) end"),
  });
  expect(["a.f", "b.f", "c.f"].flatMap(declared)).toEqual(["a.f(a: string)", "b.f(a: number)", "c.f(a)"]);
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

test.each([
  ["dial({area, number}|alias[, done])", "area"],
  ["dial(area, number | alias [, done])", "`area`"],
])("Hammerspoon: the bullets name the alternatives of %s", async (call, first) => {
  const bullets = [first, "number", "alias", "done"].map((name, index) => `---  * ${name} - Text ${index}`);
  const { item, codes } = await load(
    `--- === desk ===\n\n--- desk:${call}\n--- Method\n--- Rings.\n---\n--- Parameters:\n${bullets.join("\n")}`,
  );
  expect([...described(item("desk:dial")), ...codes]).toEqual([
    "method desk:dial(area, number, alias, done?) -- Rings.",
    ...["area", "number", "alias", "done"].map((name, index) => `  ${name}: Text ${index}`),
  ]);
  expect(item("desk:dial").synopsis).toBe(`desk:${call}`);
});

test("Discordia: the class, its constructor, methods, statics and properties", async () => {
  const { modules, items, codes } = await load({
    "Pot.lua": `--[=[
@c Pot x Vessel x Heater
@t abc
@mt mem
@op litres number
@d Holds
water.
]=]
local Pot, get = class("Pot")
function Pot:__init(litres) end
--[=[
@m fill
@t http?
@p with string/table
@r nil
@d Fills it.
]=]
function Pot:fill(with) end
--[=[
@m of
@t static
@p ... *
@r Pot
@r string
@d Makes one.
]=]
function Pot.of(...) end
--[=[@p level number/nil How full
@here is.]=]
function get.level(self) end
return Pot`,
  });
  expect([...[...modules, ...items].flatMap(described), ...codes]).toEqual([
    "class Pot(litres?: number) : Vessel : Heater [abstract] -- Holds water.",
    "method Pot:fill(with: string|table) [http?, mem] -- Fills it.",
    "function Pot.of(...: any) -> Pot, string [mem] -- Makes one.",
    "field Pot.level: number|nil -- How full @here is.",
  ]);
});
