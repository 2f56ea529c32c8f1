import { expect, test } from "vitest";
import { described } from "../support/described.ts";
import { inModule, load } from "../support/project.ts";

/** LDoc: a title, the source, and all that the model says of it. */
const rows = [
  [
    "a block comment and the tags below it are one",
    `
--[[--
Counts.

Empty ones too.
]]
---- @tparam table rack the rack
function M.count(rack) end
--[[--
Takes.
@param rack the rack
]]--
--- @todo say more
function M.take(rack) end`,
    `
function m.count(rack: table) -- Counts.
  more: Empty ones too.
  rack: the rack
function m.take(rack) -- Takes.
  rack: the rack
  To do: say more`,
  ],
  [
    "a comment after the last parameter's bracket describes it",
    `
--- Sends.
function M.send(
  to, -- string: who gets it
  kilos) -- number: its weight
end
--- One.
function M.one(x) -- the only one
end`,
    `
function m.send(to: string, kilos: number) -- Sends.
  to: who gets it
  kilos: its weight
function m.one(x) -- One.
  x: the only one`,
  ],
  [
    "a comment after a bracket on its own line is the result",
    `
--- Sends.
function M.card(to -- string: who gets it
  ) -- bool: whether it left
end`,
    `
function m.card(to: string) -> bool -- Sends.
  to: who gets it
  bool: whether it left`,
  ],
  [
    "@table for a parameter is that parameter",
    `
--- Fires.
-- @table plan
-- @table plan.ramp
--  How the heat climbs
-- @number[opt=2] plan.ramp.rate degrees an hour
function M.fire(plan) end`,
    `
function m.fire(plan: table) -- Fires.
  plan
    ramp: How the heat climbs
      rate = 2: degrees an hour`,
  ],
  [
    "the fields of a list's records",
    `
--- Loads.
-- @tab pots the pots
-- @string pots[].name its name
-- @int pots[1].size its size
function M.load(pots) end`,
    `
function m.load(pots: table) -- Loads.
  pots: the pots
    name: its name
    size: its size`,
  ],
  [
    "the forms of Lua Development Tools",
    `
--- Strikes.
-- @function [parent=#m] strike
-- @param #number force how hard
-- @return #boolean whether it rang

--- The pitch.
-- @field[parent=#m] #number pitch`,
    `
function m.strike(force: number) -> boolean -- Strikes.
  force: how hard
  boolean: whether it rang
field m.pitch: number -- The pitch.`,
  ],
  [
    "modifiers after a blank, and a name in brackets",
    `
--- Dings.
-- @param [opt] a first
-- @tparam [opt=2] int b second
-- @param [c] third
function M.ding(a, b, c) end`,
    `
function m.ding(a?, b?: int, c?) -- Dings.
  a: first
  b = 2: second
  c: third`,
  ],
  [
    "a class with a parent after a colon owns no function of the module",
    `
-- @class leg : table
--
--- One leg.
local leg = {}

--- Starts.
-- @function m.start`,
    `
class m.leg : table -- One leg.
function m.start() -- Starts.`,
  ],
  [
    "to-dos inside a function are its notes",
    `
--- Sorts.
-- @classmethod
-- @comment In place.
function M.sort()
  --- @todo make this quicker
  go()
end
function M.other()
  --- @fixme not sort's
  go()
end`,
    `
function m.sort() -- Sorts.
  more: In place.
  To do: make this quicker
function m.other()`,
  ],
  [
    "a method's object keeps its text, under any name",
    `
--- Prints.
-- @param query the query to print
-- @param width columns
function M.show(self, width) end`,
    `
method m:show(width) -- Prints.
  width: columns
  query: the query to print`,
  ],
  [
    "a field that a parameter gives a default",
    `
--- The most that are kept.
-- @tfield integer limit
-- @tparam[opt=20] integer limit`,
    `
field m.limit: integer = 20 -- The most that are kept.`,
  ],
  [
    "an ordinary comment that runs into the documentation is kept apart",
    `
local x
-- This one is slow on big bags.
--- Lists the bags.
function M.bags() end`,
    `
function m.bags() -- Lists the bags.
  In the source: This one is slow on big bags.`,
  ],
];

test.each(rows)("%s", async (_, source, shown) => {
  const { items, diagnostics } = await load({ "m.lua": `--- M.\n-- @module m\n${inModule(source)}` });
  expect(items.flatMap(described).join("\n")).toBe(shown.trim());
  expect(diagnostics).toEqual([]);
});
