import { expect, test } from "vitest";
import { checkProject } from "../../src/checks/check.ts";
import { coverageOf, internalsOf } from "../../src/checks/coverage.ts";
import { loadConfig } from "../../src/config/load.ts";
import { readProject } from "../../src/load-project.ts";
import { folderWith, inModule } from "../support/project.ts";

function check(files, options = {}) {
  const root = folderWith(typeof files === "string" ? { "m.lua": inModule(files) } : files);
  const loaded = readProject(loadConfig({ root, ...options }));
  const diagnostics = checkProject(loaded);
  return { ...loaded.project, diagnostics, told: diagnostics.map(({ code, severity }) => `${severity} ${code}`) };
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("\n");

test.each(["Nothing; raises on bad input.", "No return values", "nil", "none", "void", "does not return"])(
  "`@return %s` promises nothing",
  (text) => {
    expect(check(`--- Rings.\n-- @return ${text}\nfunction M.ring() print(1) end`).told).toEqual([]);
    expect(check(`--- Rings.\n---@return ${text}\nfunction M.ring() print(1) end`).told).not.toContain(
      "warning result-never-returned",
    );
  },
);

test.each(["nil on success, or a message", "nodes that were visited", "the number"])("`@return %s` does", (text) => {
  const { told } = check(`--- Rings.\n-- @return ${text}\nfunction M.ring() print(1) end`);
  expect(told).toEqual(["warning result-never-returned"]);
});

test("a result that only a type in the code promises is a notice", () => {
  const { told } = check({ "m.luau": inModule("--- Rings.\nfunction M.ring(): string print(1) end") });
  expect(told).toEqual(["info result-never-returned"]);
});

test("a finding points at the word in its tag, and not at the same word in prose", () => {
  const { diagnostics } = check(`--- A dog.
-- @type Hound

--- Finds a hound or a lair, and will return it.
-- @string name what the hound answers to, in its lair
-- @treturn hound the animal
-- @see lair
function M.find(name) print(name) end`);
  expect(diagnostics.map(({ code, line, column }) => `${code} ${line}:${column}`)).toEqual([
    "result-never-returned 7:5",
    "misspelt-type 7:13",
    "broken-reference 8:9",
  ]);
});

test("names of the host are not misspelt", () => {
  const source = `---@alias lsp_position { line: integer }

--- Marks.
---@param at lsp.Position
---@param options vim.api.keyset.set_extmark
---@see vim.api.nvim_buf_set_extmark
function M.mark(at, options) vim.print(at) end`;
  expect(check(source).told).toEqual([]);
});

test("better names for parameters are a notice where the project makes a habit of them, but a slip never is", () => {
  const renamed = (index) => `--- Does.\n-- @tparam table list\nfunction M.f${index}(t) end`;
  const slip = "--- Pads.\n-- @int widht\nfunction M.pad(width) end";
  expect(check(renamed(0)).told).toEqual(["warning unknown-parameter"]);
  expect(check(`${times(4, renamed)}\n${slip}`).told).toEqual([
    ...Array(4).fill("info unknown-parameter"),
    "warning unknown-parameter",
  ]);
});

test.each([
  ["--- Does.\n-- @param filename it\nfunction M.f(file) end", "info unknown-parameter"],
  ["---@param filename string\nfunction M.f(file) end", "warning unknown-parameter"],
  ["--- Does.\n-- @int b\n-- @int a\nfunction M.f(a, b) end", "warning parameter-order"],
  ["---@param b number\n---@param a number\nfunction M.f(a, b) end", "info parameter-order"],
])("what matters depends on whether the style binds by name or by position: %j", (source, expected) => {
  expect(check(source).told).toEqual([expected]);
});

test("a word that only resembles a module, and a link above the project, are notices", () => {
  const files = {
    "Event.lua": inModule("--- Fires.\nfunction M.fire() end"),
    "m.lua": inModule("--- Handles.\n-- @tparam event e\nfunction M.f(e) end"),
    "README.md": "# Home\n[paper](../paper.pdf)",
  };
  expect(check(files).told).toEqual(["info broken-link", "info misspelt-type"]);
});

test("a comment may give `self` a name, and let `...` stand for the parameter before it", () => {
  const source = inModule("--- Loads.\n-- @param surface it\n-- @static_function load\nfunction M.load(self) end");
  expect(check({ "m.lua": source, "config.ld": 'new_type("static_function", "Static")' }).told).toEqual([]);
  expect(
    check("--- Lays out.\n-- @int size\n-- @param ... widgets\nfunction M.row(size, first, ...) end").told,
  ).toEqual(["info undocumented-parameter"]);
});

test("the severity that the configuration sets holds for doubtful findings too", () => {
  const source = times(4, (index) => `---@param b number\nfunction M.f${index}(a, b) end`);
  expect(check(source).told).toEqual(Array(4).fill("info undocumented-parameter"));
  expect(check(source, { checks: { "undocumented-parameter": "error" } }).told).toEqual(
    Array(4).fill("error undocumented-parameter"),
  );
});

test("an unknown type is told once", () => {
  const { diagnostics } = check(times(3, (index) => `---@param a Elsewhere\nfunction M.f${index}(a) end`));
  expect(diagnostics).toMatchObject([{ line: 2, message: expect.stringContaining("used in 3 places") }]);
});

const drifted = inModule(
  "--- See @{gone}.\n-- @int widht\n-- @retrun x\nfunction M.pad(width) end\nfunction M.bare() end",
);

test.each([
  ["a header", { "m.lua": `-- This file was generated by a script. Do not edit.\n\n${drifted}` }],
  ["its source", { "m.lua": drifted, "m.moon": "x = 1" }],
])("a file that %s shows to be generated does not warn", (_, files) => {
  expect(check({ "m.lua": drifted }).told).toHaveLength(3);
  expect(check(files).told.filter((each) => each.startsWith("warning"))).toEqual([]);
});

test.each([
  "Auto-generated ids for rows.",
  "Keeps ids that are\n-- generated by the server.",
  "Do not modify the result.",
])("a file whose header says %j is written by hand", (header) =>
  expect(check({ "m.lua": `--- ${header}\n\n${drifted}` }).told).toHaveLength(3),
);

test("internals do not warn and leave coverage, with their reason", () => {
  const files = { "a.lua": inModule("--- Does.\nfunction M.f() end"), "b.lua": drifted };
  const { told, modules } = check(files, { internal: ["b"] });
  expect(told).toEqual([]);
  expect(coverageOf(modules)).toMatchObject({ documented: 1, total: 1, modules: [{ name: "a" }] });
  expect(internalsOf(modules)).toMatchObject([
    { id: "b", file: "b.lua", because: expect.stringContaining("internal") },
  ]);
});

test("a function with an alias is checked once, even if only the alias is public", () => {
  const files = {
    "a.lua": inModule('M.pad = require("b").pad'),
    "b.lua": inModule("--- Pads.\n-- @int widht\n-- @see gone\nfunction M.pad(width) end"),
  };
  const expected = ["warning unknown-parameter", "warning broken-reference"];
  expect([check(files).told, check(files, { internal: ["b"] }).told]).toEqual([expected, expected]);
});
