import { describe, expect, test } from "vitest";
import { inModule, load } from "../support/project.ts";

const RULE = "-".repeat(40);
const banner = (title) => `${RULE}\n-- ${title}\n${RULE}`;
const itemBelow = async (comment, code = "function M.bake(dough) end") =>
  (await load(inModule(`${comment}\n${code}`))).item("m.bake");

describe("a summary", () => {
  test.each([
    [banner("Exported convenience routines"), ""],
    [`${banner("Oven stuff")}\n-- makes a loaf`, "makes a loaf"],
    [banner("Heats dough"), "Heats dough"],
    [banner("Bake dough"), "Bake dough"],
    [banner("Turn it into a loaf"), "Turn it into a loaf"],
    ["---@desc\n--- Makes a loaf", "Makes a loaf"],
    ["--- {yields}\n--- Makes a loaf.", "Makes a loaf."],
  ])("of %j is %j", async (comment, summary) => {
    expect((await itemBelow(comment)).summary).toBe(summary);
  });

  test("stays between rules in a file that frames every function", async () => {
    const framed = ["bake", "cool", "slice"].map((name) => `${banner("Loaf maker")}\nfunction M.${name}() end`);
    expect((await load(inModule(framed.join("\n")))).item("m.bake").summary).toBe("Loaf maker");
  });

  test.each(["--", "---"])("is no to-do after %s", async (marker) => {
    const lines = ["TODO: make it", "faster", "FIXME(ann) burns", "Makes a loaf."];
    expect(await itemBelow(lines.map((line) => `${marker} ${line}`).join("\n"))).toMatchObject({
      summary: "Makes a loaf.",
      notes: [
        { label: "To do", text: "make it\nfaster" },
        { label: "To do", text: "burns" },
      ],
    });
  });

  test("does not repeat the value", async () => {
    expect((await itemBelow("", "M.bake = 10 -- 10")).summary).toBe("");
  });
});

test("a legend of tags documents nothing", async () => {
  const { names, ids, codes } = await load({
    "Pot.lua": "--[=[\n@c Pot\n@d Holds tea.\n]=]\nlocal Pot = {}\nreturn Pot",
    "makedocs.lua": "--[=[\n@c Name [x base]\n@d some more words\n]=]\n\n--[=[\n@m method\n]=]\nprint(1)",
  });
  expect({ names, ids, codes }).toEqual({ names: ["Pot"], ids: [], codes: [] });
});

test("a fence that is left open ends at the next tag", async () => {
  const { ids, modules } = await load(
    "--- Probes.\n--- ```lua\n--- m.each()\n---@class m\n---@field each fun()\nlocal m = {}\nreturn m",
  );
  expect(ids).toEqual(["m.each"]);
  expect(modules[0].description).toBe("```lua\nm.each()\n```");
});

test.each([
  ["@{m.spin|spinning}", "spinning", ""],
  ["@{m.spin|the first one} for more", "the first one", "for more"],
  ["{@link m.spin}", "m.spin", ""],
])("`@see %s` is a link", async (see, text, description) => {
  const { item, codes } = await load(inModule(`function M.spin() end\n--- Mends.\n-- @see ${see}\nfunction M.f() end`));
  expect(item("m.f").see).toEqual([{ text, url: "modules/m/#spin", description }]);
  expect(codes).toEqual([]);
});

test("the markup of sphinx-lua-ls becomes links, alerts, code and marks", async () => {
  const { item, modules } = await load(`--- Herbs.
---
--- !doctype module
--- @class m
local m = {}
--- Dries.
function m.dry() end
--- Chops after :lua:func:\`m.dry\`, or {lua:obj}\`drying <m.dry>\`.
---
--- .. note::
---
---    Mind your fingers.
---
--- .. code-block:: lua
---
---    m.chop()
--- !doc private
function m.chop() end
return m`);
  expect(modules[0].description).toBe("");
  expect(item("m.chop")).toMatchObject({
    summary: "Chops after [`m.dry`](modules/m/#dry), or [drying](modules/m/#dry).",
    description: expect.stringMatching(/^> \[!NOTE\]\n> Mind your fingers.\n+```lua\nm.chop\(\)\n```$/),
    internal: true,
  });
});

test.each([
  ["-- Public API", ""],
  ["-- helper functions", ""],
  ["--[[ THE POT METHODS ]]--", ""],
  ["--#if not SMALL then", ""],
  ["-- Lists functions", "Lists functions"],
  ["--- Helper functions", "Helper functions"],
])("%s over a function gives the summary %j", async (comment, summary) => {
  expect((await load(inModule(`${comment}\nfunction M.f() end`))).item("m.f").summary).toBe(summary);
});

test("a licence whose paragraphs are separate comments is no summary, but what follows it is", async () => {
  const licence =
    "-- Copyright (c) 2020 The authors\n\n-- Keep the above copyright notice.\n\n-- THERE IS NO WARRANTY.\n\n";
  const summaryOf = async (head) => (await load(head + inModule("function M.f() end"))).modules[0].summary;
  expect([await summaryOf(licence), await summaryOf(`${licence}-- Sorts things.\n\n`)]).toEqual(["", "Sorts things."]);
});

test("a few words in lower case are labels only where they head several runs of re-exports", async () => {
  const summaryOf = async (fields) =>
    (await load(`local function f() end\nlocal function g() end\nreturn {\n${fields}\n}`)).item("m.add").summary;
  expect(await summaryOf("-- arithmetic\nadd = f,\nsub = g,\n-- relation\neq = f,\nlt = g,")).toBe("");
  expect(await summaryOf("-- adds up\nadd = f,\nsub = g,")).toBe("adds up");
});

test.each([
  ["ex: [abc] for three letters", true],
  ["vim only, for now", true],
  ["ex: set ts=2:", false],
  ["vim: noet ts=4", false],
  ["vim:noexpandtab", false],
  ["LuaFormatter off", false],
])("the line %j is text: %s", async (line, isText) => {
  const { item } = await load(inModule(`--- Filters.\n---\n--- ${line}\nfunction M.f() end`));
  expect(item("m.f").description).toBe(isText ? line : "");
});

test.each(["A reliable queue.", "Checks permissions."])("%s is no part of the licence above it", async (summary) => {
  for (const gap of ["--\n", "\n"]) {
    const { modules } = await load(`-- Copyright (c) 2020 The authors\n${gap}-- ${summary}\n\n${inModule("")}`);
    expect(modules).toMatchObject([{ summary }]);
  }
});

test.each(["--", "---"])("calls that are listed below a colon are code, after %s", async (marker) => {
  const lines = ["Bakes. Can be called as:", "m.bake(plan)", "m.bake(heat, hours)"];
  const { description } = await itemBelow(lines.map((line) => `${marker} ${line}`).join("\n"));
  expect(description).toBe("Can be called as:\n```lua\nm.bake(plan)\nm.bake(heat, hours)\n```");
});

test.each([
  ["License\nCopyright 2020 Ann Lee", "", []],
  ["Public domain:\n\nCopyright 2020 Ann Lee", "", []],
  ["M.LUA\nDescription: Bakes bread.", "Bakes bread.", []],
  ["m\nAnn Lee\nMay 4, 2021", "", ["Ann Lee, May 4, 2021"]],
  ["OVEN WORKS (by ann)\n\n-[m]------\n\nBakes bread.", "Bakes bread.", ["OVEN WORKS (by ann)"]],
  ["Bread Oven\nBakes bread.", "Bread Oven", []],
  ["m.lua v1.0.1", "", []],
  ["m 0.2 - Bakes bread.", "Bakes bread.", []],
])("the header %j has the summary %j", async (header, summary, credits) => {
  const { modules } = await load(`--[[\n${header}\n]]\n\n${inModule("function M.bake() end")}`);
  expect([modules[0].summary, modules[0].notes.map(({ text }) => text)]).toEqual([summary, credits]);
});

test("a title with a rule and a fold mark describes nothing", async () => {
  expect((await itemBelow("-- Oven stuff ---------- {{{")).summary).toBe("");
});
