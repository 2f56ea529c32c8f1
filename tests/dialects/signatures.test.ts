import { describe, expect, test } from "vitest";
import { stubFiles } from "../../src/exports/luacats/stubs.ts";
import { described } from "../support/described.ts";
import { inModule, load } from "../support/project.ts";

const stubsOf = async (files) => [...stubFiles(await load(files)).values()].join("");
const declared = async (body) => (await load(inModule(body))).declared("m.f");

describe("a signature shows what the author meant", () => {
  test.each([
    ["--- F.\n-- @param[type=?string] a text", "m.f(a?: string)"],
    ["--- F.\n-- @tparam ?|string|number a text", "m.f(a?: string|number)"],
    ["--- F.\n-- @tparam @{Queue|a queue} a text\n-- @treturn `string` it", "m.f(a: Queue) -> string"],
    ["--- F.\n-- @treturn[1] int it\n-- @return[2] nil\n-- @treturn[2] string why", "m.f(a) -> int or nil, string"],
    ["--- F.\n-- @treturn[1] int it\n-- @return[2] `false` when dry", "m.f(a) -> int or false"],
    ["--- F.\n-- @treturn int it\n-- @return nil or a message", "m.f(a) -> int, any"],
    ["---@return integer, string ...", "m.f(a) -> integer, string"],
    ["---@return boolean ok, any ... # The rest.", "m.f(a) -> boolean, any"],
    ["---@return integer count, string ... The rest.", "m.f(a) -> integer, string"],
  ])("%j", async (comment, line) => {
    expect(await declared(`${comment}\nfunction M.f(a) end`)).toEqual([line]);
  });

  test("each variable of an assignment can have a default", async () => {
    expect(await declared("function M.f(a, b, c)\n  b, c = b or 0, c or 1\nend")).toEqual(["m.f(a, b?, c?)"]);
  });

  test("a parameter that the code lacks is one of a like name, or else a note", async () => {
    const { item } = await load(
      inModule(`--- F.
-- @string label Its name
-- @tparam table specification The rule
-- @bool strict No longer read
function M.f(depth, label, spec) end`),
    );
    expect(described(item("m.f"))).toEqual([
      "function m.f(depth, label: string, spec: table) -- F.",
      "  label: Its name",
      "  spec: The rule",
      "  Not among its parameters: - `strict: boolean`: No longer read",
    ]);
  });

  test("an empty placeholder takes the parameters of its comment", async () => {
    expect(await declared("--- F.\n-- @string a text\nfunction M.f() end")).toEqual(["m.f(a: string)"]);
  });

  test("a file that returns a function is called as that function", async () => {
    const comment =
      "---\n-- @function m\n-- @string[opt] title A closing ] is dropped\n-- @int[opt=40] width as in t[1]";
    const { items, declared } = await load(`--- Slugs.\n-- @module m\n\n${comment}\nreturn function(title, width) end`);
    expect(items.flatMap(({ id }) => declared(id))).toEqual(["m(title?: string, width?: integer)"]);
  });

  test("a record's function and its body are one signature, with the types of both", async () => {
    const { declared } = await load({
      "stack.tl": `local record stack
  record Pile<T>
    --- Puts one on top.
    -- @param item the thing
    push: function(self, item: T)
  end
  --- Counts the things.
  count: function(pile: Pile<string>): integer
end
---
function stack.Pile:push(item: T) end
--- Takes no time.
function stack.count(pile: stack.Pile<string>): integer return 0 end
return stack`,
    });
    expect(declared("stack.Pile:push")).toEqual(["stack.Pile:push(item: T)"]);
    expect(declared("stack.count")).toEqual(["stack.count(pile: Pile<string>) -> integer"]);
  });
});

describe("the values of a type", () => {
  test.each(["`mine.DRY`", "mine.DRY"])("%s links to its constant", async (choice) => {
    const files = { "mine.lua": `mine = {}\n---No water.\nmine.DRY = 0\n\n---@alias state\n---| ${choice} # dry\n` };
    const { item } = await load(files);
    expect(item("state").type).toMatchObject({ text: "mine.DRY", tree: { url: item("mine.DRY").url } });
    expect(await stubsOf(files)).toContain("`mine.DRY`");
  });

  test("those of `@enum (key)` are its keys", async () => {
    const files = { "m.lua": inModule("---@enum (key) Brush\nlocal brushes = {\n  ---Wide.\n  flat = 1, round = 2 }") };
    const { items } = (await load(files)).item("Brush");
    expect(items.map(({ value, summary }) => [value, summary])).toEqual([
      ['"flat"', "Wide."],
      ['"round"', ""],
    ]);
    expect(await stubsOf(files)).toContain("---@enum (key) Brush");
  });

  test("the table of an `@enum (key)` keeps its own values", async () => {
    const source = "---Brushes.\n---@enum (key) Brush\nM.brushes = { flat = 1, fan = function(width) end }";
    const { item, declared } = await load(inModule(source));
    expect(item("Brush").items.map(({ value }) => value)).toEqual(['"flat"', '"fan"']);
    expect(item("m.brushes").summary).toBe("Brushes.");
    expect(item("m.brushes.flat").value).toBe("1");
    expect(declared("m.brushes.fan")).toEqual(["m.brushes.fan(width)"]);
  });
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
