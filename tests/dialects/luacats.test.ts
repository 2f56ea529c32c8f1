import { expect, test } from "vitest";
import { described } from "../support/described.ts";
import { inModule, load } from "../support/project.ts";

test("a file that opens with @class is a class, without its private fields", async () => {
  const { modules } = await load({
    "Cup.lua":
      "---@class Cup\n---@field private x number\n---@field protected y number\n---@field size? number How big.\nlocal Cup = {}\nCup.x = 1\nreturn Cup",
  });
  expect(modules).toMatchObject([
    {
      name: "Cup",
      kind: "class",
      items: [
        { name: "y", badges: ["protected"] },
        { name: "size", optional: true, summary: "How big." },
      ],
    },
  ]);
});

test("a global function declared twice is one item with two signatures", async () => {
  const { ids, declared } = await load(
    "---@meta\n---@param a string\nfunction f(a) end\n---@param a number\n---@param b number\nfunction f(a, b) end",
  );
  expect(ids).toEqual(["f"]);
  expect(declared("f")).toEqual(["f(a: string)", "f(a: number, b: number)"]);
});

test("a class over several files, with parents, operators and inherited members", async () => {
  const { item, declared } = await load({
    "a.lua":
      "---@class (exact) Base<T>\n---@field id integer\n---@field [string] T\n\n---@class Vec: Base<number>\n---@operator add(Vec): Vec\nlocal V = {}\nfunction V:len() end",
    "b.lua": "---@class Vec\n---The x.\n---@field x number",
  });
  expect(item("Vec").items.map(({ name }) => name)).toEqual(["__add", "len", "x"]);
  expect(declared("Vec.__add")).toEqual(["Vec.__add(other: Vec) -> Vec"]);
  expect(item("Vec").inherited).toMatchObject([
    { from: { text: "Base" }, members: [{ text: "id" }, { text: "[string]" }] },
  ]);
  expect(item("Vec").parents[0].tree).toMatchObject({ name: "Base", url: "classes/Base/", args: [{ name: "number" }] });
});

test("enums, aliases with comments, and typed values", async () => {
  const { item } = await load(
    inModule(
      "---@enum Colour\nM.colours = {\n  red = 1, -- Warm.\n  blue = 2,\n}\n---@alias Mode\n---Reads.\n---| 'r'\n---| 'w' # Writes.\n\n---@type table<string, Mode> By name.\nM.modes = {}",
    ),
  );
  expect(item("Colour").items).toMatchObject([
    { name: "red", value: "1", summary: "Warm." },
    { name: "blue", kind: "constant" },
  ]);
  expect(item("Mode").items).toMatchObject([
    { name: "r", summary: "Reads." },
    { name: "w", summary: "Writes." },
  ]);
  expect(item("m.modes")).toMatchObject({
    summary: "By name.",
    type: { tree: { args: [{}, { url: "modules/m/#Mode" }] } },
  });
});

test("results, varargs, types over several lines, flags, and text after the tags", async () => {
  const { item, declared, names } = await load(
    inModule(`---@module 'other'
local other = require("other")
---@async
---@deprecated Use another.
---@since 2.0
---@param opts {
---  a: string,
---}
---@vararg number
---@return boolean ok, string? err # Why not.
---Does it.
---- first
function M.f(opts, ...) end
---@private
function M.hidden() end`),
  );
  expect(names).toEqual(["m"]);
  expect(declared("m.f")).toEqual(["m.f(opts: { a: string }, ...: number) -> boolean, string?"]);
  expect(item("m.f")).toMatchObject({
    summary: "Does it.",
    description: "- first",
    badges: ["async"],
    deprecated: "Use another.",
    since: "2.0",
  });
  expect(item("m.f").signatures[0].returns[0]).toMatchObject([
    { name: "ok" },
    { name: "err", description: "Why not." },
  ]);
  expect(item("m.hidden")).toBeUndefined();
});

test("a cycle of parents is reported, and ends", async () => {
  const { codes, item } = await load("---@class A: B\n---@field a number\n\n---@class B: A\n---@field b number");
  expect(codes).toEqual(["inheritance-cycle", "inheritance-cycle"]);
  expect(item("A").inherited).toHaveLength(1);
});

test("a field's sentence may run on below it, and a remark after # is no type", async () => {
  const { item, declared } = await load(`---@class Door
---@field open async function Opens it, unless
--- it is locked
--- Shuts it
---@field shut function
local Door = {}
---@return Door #Returns the same door
function Door:self() end
return Door`);
  expect(item("Door.open")).toMatchObject({
    summary: "Opens it, unless it is locked",
    type: { text: "async function" },
  });
  expect([item("Door.shut").summary, ...declared("Door:self")]).toEqual(["Shuts it", "Door:self() -> Door"]);
});

test("a long comment directly above annotations is their text", async () => {
  const { item, declared } = await load(
    inModule(
      "local x\n--[[\n    Removes a folder.\n]]\n---@param path string\n---@return boolean _ whether it went\nfunction M.remove(path) end",
    ),
  );
  expect([item("m.remove").summary, ...declared("m.remove")]).toEqual([
    "Removes a folder.",
    "m.remove(path: string) -> boolean",
  ]);
  expect(item("m.remove").signatures[0].returns[0][0]).toMatchObject({ name: null, description: "whether it went" });
});

test("text that an empty line sets apart from the next overload is about the one above", async () => {
  const { item } = await load(
    inModule(
      "---@overload fun(spec: table)\n---Takes a list.\n---\n---@overload fun(name: string)\n---Takes a name.\nfunction M.load(spec) end",
    ),
  );
  const { summary, signatures } = item("m.load");
  expect([summary, signatures.at(-1).description]).toEqual(["Takes a list.", "Takes a name."]);
});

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

test("@internal keeps an item, but out of the public API", async () => {
  const { items } = await load(
    inModule("---Tunes.\n---@internal\nfunction M.tune() end\n---Dials.\nfunction M.dial() end"),
  );
  expect(items).toMatchObject([{ internal: true, notes: [] }, { internal: false }]);
});
