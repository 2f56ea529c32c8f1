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
