import { describe, expect, test } from "vitest";
import { described } from "../support/described.ts";
import { inModule, load } from "../support/project.ts";

test("moonwave: props, types, errors, badges, links and admonitions", async () => {
  const { item, modules, ids, diagnostics } = await load(`--- @class Bag
--- Holds things: see [Bag:Put] and [Instance].
--- :::caution Mind
--- It tears.
--- :::
local Bag = {}

--- @prop Items Map<string, Item>
--- @within Bag
--- @readonly

--- @type Item { name: string }
--- @within Bag

--- Puts.
--- @server
--- @deprecated v2 -- Too slow.
--- @param thing Item -- What.
--- @error "full" -- No room.
function Bag:Put(thing) end

--- @ignore
function Bag:Secret() end
return Bag`);
  expect(ids).toEqual(["Bag.Items", "Bag.Item", "Bag.Item.name", "Bag:Put"]);
  expect(item("Bag.Items")).toMatchObject({ type: { text: "Map<string, Item>" }, badges: ["readonly"] });
  expect(item("Bag:Put")).toMatchObject({
    badges: ["server"],
    deprecated: "Since v2. Too slow.",
    errors: [{ type: { text: '"full"' } }],
  });
  expect(modules[0]).toMatchObject({
    summary: "Holds things: see [`Bag:Put`](modules/Bag/#Put) and `Instance`.",
    description: "> [!WARNING] **Mind**\n> It tears.",
  });
  expect(diagnostics).toEqual([]);
});

test("hammerspoon: items find their modules across files, and four markers are ignored", async () => {
  const { modules, item, diagnostics } = await load({
    "a.lua":
      "--- === hs ===\n--- Root.\n\n--- === hs.win ===\n--- Windows.\n\n---- hs.win.old()\n---- Function\n\n--- === hs.win.tab ===\n--- Tabs.\nlocal M = {}\nfunction M.bare() end\nreturn M",
    "b.m": `/// hs.win.tab:pick(fn(int) -> int[, at]) -> hs.win object
/// Deprecated
/// Picks, unlike [close](#close).
///
/// Parameters:
///  * fn - Chooses
///    * by number
///  * at - Where
///
/// Notes:
///  * Slow

/// hs.win.tab.close(x)
/// Function
/// Closes.
///
/// Parameters:
///  * None

/// hs.win.sizes = {}
/// Variable
/// Sizes.`,
  });
  expect(modules.map(({ name, items }) => [name, items.map(({ kind, name }) => `${kind} ${name}`)])).toEqual([
    ["hs", []],
    ["hs.win", ["variable sizes"]],
    ["hs.win.tab", ["method pick", "function close"]],
  ]);
  expect(item("hs.win.tab:pick")).toMatchObject({
    deprecated: "",
    summary: "Picks, unlike [close](modules/hs.win.tab/#close).",
    notes: [{ text: "* Slow" }],
    signatures: [
      {
        params: [{ description: "Chooses\n* by number" }, { name: "at", optional: true }],
        returns: [[{ type: { tree: { url: "modules/hs.win/" } } }]],
      },
    ],
  });
  expect(diagnostics).toMatchObject([{ code: "signature-mismatch", file: "b.m", line: 13 }]);
});

test("markdown-lua: prose keeps its place, with fields and no result", async () => {
  const { modules, items } = await load(
    "-- Intro.\n\n--- One.\n-- @return none\nlocal function one() end\n\n-- ## Data\n-- Between.\n--- Table.\n-- @fields\n-- @field size #number [how big]\nlocal t = {}",
  );
  expect(modules[0]).toMatchObject({
    summary: "Intro.",
    literate: true,
    sections: [{ title: "Data", description: "Between." }],
  });
  expect(items).toMatchObject([
    { name: "one", section: null, signatures: [{ returns: [] }] },
    { name: "t", section: "section-data" },
    { name: "size", summary: "how big" },
  ]);
});

test("doc-lua: repeats join, and a bare @ keeps its indent", async () => {
  const { item } = await load(
    "-- @module m\n\n-- [...]\n-- @function m.f\n-- @desc One.\n-- @desc Two.\n-- @param a First.\n-- @ b Second.\n-- @usage if x then\n-- @   f()\n-- @usage end\n-- @see m",
  );
  expect(item("m.f")).toMatchObject({
    summary: "One.",
    description: "Two.",
    examples: [{ code: "if x then\n  f()\nend" }],
    see: [{ url: "modules/m/" }],
  });
  expect(item("m.f").signatures[0].params.map(({ name }) => name)).toEqual(["a", "b"]);
});

test("readme-lua: types come from names, in this style only", async () => {
  const { declared, item } = await load({
    "r.lua": "local DATA = {}\nfunction f(n, isOk, t, sortfun, cmpfun, data, datas, sFiles, xs, x) --> nil; does\nend",
    "m.lua": inModule("-- Does.\nfunction M.f(sName) end"),
  });
  expect(declared("f")).toEqual([
    "f(n: num, isOk: bool, t: tab, sortfun: str, cmpfun: fun, data: DATA, datas: [DATA], sFiles: [str], xs: tab, x) -> nil",
  ]);
  expect(item("f").signatures[0].params[0].type.inferred).toBe(true);
  expect(declared("m.f")).toEqual(["m.f(sName)"]);
});

test("explua: the file's glyphs, varargs and several results", async () => {
  const { modules, declared } = await load(
    "--| Does this.\n--b The team\n--$Id: m.lua,v 1.2 $\n--T more\n\n--% Runs.\n--@ [...] (any) Rest\n--: (number|nil) Count\n--: (string) Why\nfunction Mod:Run(...) end",
  );
  expect(modules[0]).toMatchObject({
    summary: "Does this.",
    notes: [{ label: "Author", text: "The team" }, { label: "Revision", text: "m.lua,v 1.2" }, { label: "To do" }],
  });
  expect(declared("Mod:Run")).toEqual(["Mod:Run(...: any) -> number|nil, string"]);
});

test("doc-table: constructors, keys, concatenation, order and privacy", async () => {
  const { ids, item, modules } = await load(`module(...)
local unit = "bytes"
__doc = { size = "The size in " .. unit .. " of " .. owner() .. ".", __private = { secret = true } }
__doc["go-on"] = ([[function(T) returns string or calls error
Goes.]])
__doc.secret = "Hidden."
__doc.__overview = "All about it."
__doc.__order = { "go-on" }
function secret() end`);
  expect(ids).toEqual(["m.go-on", "m.size"]);
  expect(item("m.size").summary).toBe("The size in bytes of owner().");
  expect(item("m.go-on")).toMatchObject({
    summary: "Goes.",
    errors: [{ description: "calls error" }],
    synopsis: "function(T) returns string or calls error",
  });
  expect(modules[0].summary).toBe("All about it.");
});

describe("annotate", () => {
  test.each([
    [
      "f( g [, a, ...] ) ==> boolean, any*\n g: function -- called\n ... : any*",
      "m.f(g: function, a?, ...: any*) -> boolean, any*",
    ],
    ["f( any [, number] ) => nil/number", "m.f(any: any, number?: number) -> nil/number"],
    ["f( a [, b [, c]] )\n ==> file -- good\n ==> nil,string", "m.f(a, b?, c?) -> file or nil, string"],
    [
      "obj:f( [a [, b] [, c],] [d,] ... )\n self: file\n a: string/function\n -- a remark\n ...: ((table, string) / boolean)*",
      "m:f(a?: string/function, b?, c?, d?, ...: ((table, string) / boolean)*)",
    ],
    ["f( a b ) ==> (string/nil)?", "m.f(a, b) -> (string/nil)?"],
  ])("reads %j", async (signature, expected) => {
    const { items, declared } = await load(
      `local doc = require "annotate"\nreturn { f = doc[=[\nText (not a signature).\n\n${signature}\n]=] .. function() end }`,
    );
    expect(declared(items[0].id)).toEqual([expected]);
    expect(items[0].summary).toBe("Text (not a signature).");
  });

  test("reads values that are not functions, and long comments", async () => {
    const { items } = await load(
      inModule(
        "M.t = annotate[[A table.]] .. {}\n--[[---\nHalves.\n\n    half( n ) ==> number\n]]\nfunction M.half(n) end",
      ),
    );
    expect(items).toMatchObject([
      { kind: "table", summary: "A table." },
      { dialect: "annotate", summary: "Halves." },
    ]);
  });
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
