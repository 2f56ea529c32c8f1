import { expect, test } from "vitest";
import { described } from "../support/described.ts";
import { inModule, load } from "../support/project.ts";

/** LuaCATS, as the Lua language server and emmylua define it: a title, the source, and all that the model says of it. */
const rows = [
  [
    "each redeclaration keeps its text and marks",
    `
---Finds by number.
---@deprecated
---@param key integer
function M.find(key) end
---Finds by name.
---@async
---@param key string
function M.find(key) end`,
    `
function m.find(key: integer) -- Finds by number.
  here: [deprecated]
  or m.find(key: string)
  here: [async] Finds by name.`,
  ],
  [
    "marks that all overloads have are the function's",
    `
---@deprecated Use seek.
---@param key integer
function M.find(key) end
---@deprecated Use seek.
---@param key string
function M.find(key) end`,
    `
function m.find(key: integer) [deprecated Use seek.]
  or m.find(key: string)`,
  ],
  [
    "a private overload hides only itself, first or last",
    `
---Inside way.
---@private
function M.put(a, b) end
---Open way.
---@param a string
function M.put(a) end
---@package
function M.put(a, b, c) end`,
    `
function m.put(a: string) -- Open way.`,
  ],
  [
    "an overload's text stands beside, above or below it",
    `
---Cuts.
---@param at string
---@overload fun(n: integer) # By number.
---By a list.
---@overload async fun(list: integer[])
---@overload fun()
---  In half.
function M.cut(at) end`,
    `
function m.cut(at: string) -- Cuts.
  or m.cut(n: integer)
  here: By number.
  or m.cut(list: integer[])
  here: [async] By a list.
  or m.cut()
  here: In half.`,
  ],
  [
    "a repeated field is overloaded",
    `
---@class Bus
---@field on fun(self: Bus, event: "stop") When it stops.
---@field on fun(self: Bus, event: "go", speed: number) When it leaves.`,
    `
class Bus
method Bus:on(event: "stop") -- When it stops.
  or Bus:on(event: "go", speed: number)
  here: When it leaves.`,
  ],
  [
    "a function typed by an alias takes its parameters and their text",
    `
---@param peer integer who sent it
---@alias Handler fun(peer: integer, body?: string): boolean

---Takes a packet.
---@type Handler
function M.take(from, body) end`,
    `
alias Handler(peer: integer, body?: string) -> boolean
  peer: who sent it
function m.take(from: integer, body?: string) -> boolean -- Takes a packet.
  from: who sent it`,
  ],
  [
    "a parameter's own tag overrules the alias",
    `
---@alias Step fun(opts: table, hot: boolean): boolean

---@param opts { heat: integer }
---@type Step
M.fire = function(opts, hot) return hot end`,
    `
alias Step = fun(opts: table, hot: boolean): boolean
function m.fire(opts: { heat: integer }, hot: boolean) -> boolean`,
  ],
  [
    "a union of function types is overloaded",
    `
---@type (fun(a: string)) | (fun(a: integer, b: integer))
function M.f(a, b) end`,
    `
function m.f(a: string)
  or m.f(a: integer, b: integer)`,
  ],
  [
    "a type from elsewhere is named, and raises no alarm",
    `
---@param err string
---@type host.Handler
function M.f(err, result) end`,
    `
function m.f(err: string, result)
  Type: \`host.Handler\``,
  ],
  [
    "results: lists, names and alternatives",
    `
---@return integer Count how many
---@return boolean ok?, string err # why not
function M.a() end
---@return_overload true, integer
---@return_overload false, string
function M.b() end
---@return string The name
---@return_cast v string
function M.c(v) end`,
    `
function m.a() -> integer, boolean?, string
  Count: how many
  err: why not
function m.b() -> true, integer or false, string
function m.c(v) -> string
  string: The name`,
  ],
  [
    "a list of results with text after the last",
    `
---@return nil|string, string? err the message
function M.a() end
---@return string name, nil otherwise
function M.b() end`,
    `
function m.a() -> nil|string, string?
  err: the message
function m.b() -> string
  name: nil otherwise`,
  ],
  [
    "a deprecation's sentence goes on below it",
    `
---@deprecated This will go in the
---next release.
---Counts.
---@return integer
function M.count() end`,
    `
function m.count() -> integer [deprecated This will go in the
next release.] -- Counts.`,
  ],
  [
    "marks and attributes",
    `
---@readonly
---@type integer
M.port = 80
---@[lsp_optimization("x"), deprecated("use dial")]
function M.connect() end
---@nodoc
function M.hack() end
---@nodiscard
---@since 1.2
function M.read() end`,
    `
field m.port: integer = 80 [readonly]
function m.connect() [deprecated use dial]
function m.read() [nodiscard, since 1.2]`,
  ],
  [
    "marks between fields are the next field's",
    `
---@class Box
---@field readonly size integer
---@deprecated Use size.
---@field width integer
---@private
---@field secret string`,
    `
class Box
field Box.size: integer [readonly]
field Box.width: integer [deprecated Use size.]`,
  ],
  [
    "constraints, keyof, indexed and conditional types",
    `
---@class Map<K, V: table<string, integer>>

---@generic T extends Map # the map
---@param t T
---@param k keyof T the key
---@return T[K]
function M.pick(t, k) end
---@alias Element<T> T extends (infer U)[] and U or never`,
    `
class Map<K, V: table<string, integer>>
function m.pick<T: Map>(t: T, k: keyof T) -> T[K]
  k: the key
  T: the map
alias Element<T> = T extends (infer U)[] and U or never`,
  ],
  [
    "an interface",
    `
---Closes.
---@interface Closer
---@field close fun()`,
    `
interface Closer -- Closes.
field Closer.close: fun()`,
  ],
  [
    "a type among the choices is no constant",
    `
---@alias Key
---| string # Any name.
---| fun(): string # Made late.
---| "auto" # Chosen for you.`,
    `
alias Key = string|(fun(): string)|"auto"
  Types: - \`string\`: Any name.
- \`fun(): string\`: Made late.
constant Key.auto = "auto" -- Chosen for you.`,
  ],
  [
    "an alias in parts",
    `
---@alias (partial) Side "left"
---@alias (partial) Side "right"`,
    `
alias Side = "left"|"right"`,
  ],
  [
    "a type for each variable",
    `
---@type integer, string
M.count, M.label = 1, "x"`,
    `
field m.count: integer = 1
field m.label: string = "x"`,
  ],
  [
    "defaults, and a long comment as text",
    `
---@param secs? number = 5 How long.
---@param unit? string (default: "s") The unit.
---@param loud boolean --[[ with a bell ]]
function M.wait(secs, unit, loud) end`,
    `
function m.wait(secs?: number, unit?: string, loud: boolean)
  secs = 5: How long.
  unit = "s": The unit.
  loud: with a bell`,
  ],
  [
    "indented paragraphs below a field are its own",
    `
---@class Text
---@field trim function Trims.
---   Both ends.
---
---   Never fails.
---
---Pads.
---@field pad function`,
    `
class Text
field Text.trim: function -- Trims.
  more: Both ends.

Never fails.
field Text.pad: function -- Pads.`,
  ],
  [
    "text above the first field is the field's",
    `
---@class Opts
---
---Degrees to reach.
---@field heat? integer
---
---How long.
---@field hours? integer`,
    `
class Opts
field Opts.heat?: integer -- Degrees to reach.
field Opts.hours?: integer -- How long.`,
  ],
  [
    "text below a class is the class's, where fields have theirs beside them",
    `
---@class Opts
---How to fire.
---@field heat integer Degrees.
---@field hours integer`,
    `
class Opts -- How to fire.
field Opts.heat: integer -- Degrees.
field Opts.hours: integer`,
  ],
  [
    "comments inside table types",
    `
---@class Pen
---@field bat {
---  name: string, # what it answers to
---} The bat.

---@alias Meal {
---  --- How much.
---  grams: integer,
---  food?: string,
---}

---@param meal { -- (for two)
---  food: string, -- what to give :)
---}
---@return {
---  total: integer, # all of them
---} tally
function M.feed(meal) end`,
    `
class Pen
field Pen.bat: { name: string } -- The bat.
field Pen.bat.name: string -- what it answers to
alias Meal = { grams: integer, food?: string }
field Meal.grams: integer -- How much.
field Meal.food?: string
function m.feed(meal: { food: string }) -> { total: integer }
  meal
    food: what to give :)
  tally
    total: all of them`,
  ],
];

test.each(rows)("%s", async (_, source, shown) => {
  const { items, diagnostics } = await load({ "m.lua": inModule(source) });
  expect(items.flatMap(described).join("\n")).toBe(shown.trim());
  expect(diagnostics).toEqual([]);
});
