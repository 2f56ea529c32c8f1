import { expect, test } from "vitest";
import { described } from "../support/described.ts";
import { inModule, load } from "../support/project.ts";

/** Moonwave: a title, the source, and all that the model says of it. */
const rows = [
  [
    "functions and methods that the comment names",
    `
--- Makes one.
--- @function make
--- @within M
--- @param size number --how big
--- @return M, boolean -- whether it is new

--- @method drop
--- @within M
--- @error "Full" -- When it is full.`,
    `
function M.make(size: number) -> M, boolean -- Makes one.
  size: how big
  boolean: whether it is new
method M:drop()
  raises "Full": When it is full.`,
  ],
  [
    "properties, types and interfaces, with defaults",
    `
--- @prop level number = 2 -- How high.
--- @within M
--- @readonly

--- @type Id<T> string | T
--- @within M

--[=[
	@interface Opts
	@within M
	.size number = 3 -- How big.
	@field name string? -- What it is called.
]=]`,
    `
field M.level: number = 2 [readonly] -- How high.
alias M.Id<T> = string | T
interface M.Opts
field M.Opts.size: number = 3 -- How big.
field M.Opts.name?: string? -- What it is called.`,
  ],
  [
    "a tag's text goes on in a line that is indented further",
    `
--[=[
	Waits.
	@param secs number -- How long,
		at the least.
	Never fails.
]=]
function M.wait(secs) end`,
    `
function M.wait(secs: number) -- Waits.
  more: Never fails.
  secs: How long, at the least.`,
  ],
  [
    "a parameter's default",
    `
--[=[
	@param room string = "lobby" -- Where.
	@param pick (n: number) -> boolean -- Which.
]=]
function M.say(room, pick) end`,
    `
function M.say(room?: string, pick: (n: number) -> boolean)
  room = "lobby": Where.
  pick: Which.`,
  ],
  [
    "badges and versions",
    `
--[=[
	@yields
	@server
	@client
	@plugin
	@unreleased
	@tag Fast
	@since 1.2
	@deprecated v2 -- Use another.
]=]
function M.go() end`,
    `
function M.go() [deprecated Since v2. Use another., yields, server, client, plugin, unreleased, Fast, since 1.2]`,
  ],
  [
    "private and ignored",
    `
--[=[
	@private
]=]
function M.a() end
--[=[
	@ignore
]=]
function M.b() end
function M.c() end`,
    `
function M.c()`,
  ],
  [
    "results that the tags leave out come from the code",
    `
--[=[
	@return number -- the first
]=]
function M.two(): (number, string) end`,
    `
function M.two() -> number, string
  number: the first`,
  ],
  [
    "the summary follows an admonition",
    `
--[=[
	:::note
	Servers only.
	:::

	Opens the door.
]=]
function M.open() end`,
    `
function M.open() -- Opens the door.
  more: > [!NOTE]
> Servers only.`,
  ],
  [
    "a note on top, and a directive below, leave the comment in place",
    `
local x
-- Clears the head of the linked list.
--[=[
	Disconnects all.
	@yields
]=]
-- selene: allow(unused_variable)
function M.clear() end`,
    `
function M.clear() [yields] -- Disconnects all.
  In the source: Clears the head of the linked list.`,
  ],
];

test.each(rows)("%s", async (_, source, shown) => {
  const { items, diagnostics } = await load({ "M.luau": `--- @class M\n${inModule(source)}` });
  expect(items.flatMap(described).join("\n")).toBe(shown.trim());
  expect(diagnostics).toEqual([]);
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
