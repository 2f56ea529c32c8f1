import { describe, expect, test } from "vitest";
import { outlineOf } from "../support/outline.ts";
import { inModule, load } from "../support/project.ts";

async function itemsOf(files) {
  const project = await load(files);
  expect(project.codes.filter((code) => code !== "evaluation-limit")).toEqual([]);
  return outlineOf(project).filter((line) => !project.names.includes(line));
}

test.each([
  ["a branch that is surely not taken", "local debug = false\nif debug then function M.dump() end end", []],
  [
    "both branches of an unknown test",
    "if jit then function M.a() end else function M.b() end end",
    ["m.a()", "m.b()"],
  ],
  ["a fallback for what the host may lack", "M.pack = table.pack or function(...) end", ["m.pack(...)"]],
  ["a field that is taken away again", "function M.setup() end\nM.setup = nil", []],
  ["a wrapper from outside", "function M.f(a) end\nM.f = vim.schedule_wrap(M.f)", ["m.f(a)"]],
  [
    "a wrapper of the file's own",
    "local function cached(f) return function(...) return f(...) end end\nM.f = cached(function(a, b) end)",
    ["m.f(a, b)"],
  ],
  [
    "names from patterns and formats",
    'for word in ("aB cD"):gmatch("%a+") do M[("is_%s"):format(word:gsub("%u", "_%0"):lower())] = function(x) end end',
    ["m.is_a_b(x)", "m.is_c_d(x)"],
  ],
  ["a counted loop", 'for n = 1, 4, 2 do M["get" .. 3 * n - 1] = function() end end', ["m.get2()", "m.get8()"]],
  [
    "a skipped turn",
    'for _, k in ipairs({"a", "b"}) do if k == "a" then goto next end M[k] = function() end ::next:: end',
    ["m.b()"],
  ],
  ["a shadowed local", "do local M = {}\nfunction M.hidden() end end", []],
  ["a protected call", "pcall(function() rawset(M, 'f', function(x) end) end)", ["m.f(x)"]],
  [
    "a call's effects, and not a function's that is never called",
    "local function add() M.a = function() end end\nlocal function never() M.b = function() end end\nadd()",
    ["m.a()"],
  ],
])("%s", async (_, body, expected) => {
  expect(await itemsOf(inModule(body))).toEqual(expected);
});

test.each([
  [
    "a proxy",
    "local real = {}\nfunction real.f(x) end\nreturn setmetatable({}, { __index = function(_, k) return real[k] end })",
  ],
  ["a sealed table", "local M = {}\nfunction M.f(x) end\nreturn require('strict').seal(M)"],
  ["package.loaded", "local M = {}\npackage.loaded[...] = M\nfunction M.f(x) end"],
  ["a C module that is extended", "local M = require('m.core')\nfunction M.f(x) end\nreturn M"],
  ["an if-expression", "local M = if jit then { f = function(x) end } else nil\nreturn M"],
])("a module that is %s", async (_, source) => {
  expect(await itemsOf(source)).toEqual(["m.f(x)"]);
});

test("a class library of the project's own needs no rule", async () => {
  const { modules, item } = await load({
    "oop.lua": `return function(base)
      local made = {}
      for key, value in pairs(base or {}) do made[key] = value end
      made.__index = made
      function made.is_a(self, other) end
      return made
    end`,
    "shape.lua": 'local Shape = require("oop")()\nfunction Shape:area() end\nreturn Shape',
    "square.lua": 'local Square = require("oop")(require("shape"))\nfunction Square:side() end\nreturn Square',
  });
  expect(modules[2]).toMatchObject({
    kind: "class",
    inherited: [{ from: { text: "shape" }, members: [{ text: "area" }] }],
  });
  expect([item("square:side").internal, item("square:is_a").internal, item("square:area")]).toEqual([
    false,
    true,
    undefined,
  ]);
});

test("files may add to a global table before the one that defines it is read", async () => {
  const files = { "a.lua": "function game.map.load(name) end", "game.lua": "game = { map = {} }" };
  expect(await itemsOf(files)).toEqual(["game.map", "game.map.load(name)"]);
});

test("stubs of the standard library do not disturb it", async () => {
  const files = {
    "a.lua": "function pairs(t) end",
    "m.lua": inModule("for k in pairs({ f = 1 }) do M[k] = function() end end"),
  };
  expect(await itemsOf(files)).toEqual(["pairs(t)", "m.f()"]);
});

test("functions that a file only registers are commands", async () => {
  const { items } = await load(
    '-- Is equal.\nlocal function same(state) end\nrequire("kit"):register("assertion", "same", same)',
  );
  expect(items).toMatchObject([{ id: "m.same", kind: "command", summary: "Is equal.", signatures: [] }]);
});

test("an object that a function makes whole is a class, if it has documentation", async () => {
  const body =
    "function M.open()\n  local file = {}\n  --- Closes it.\n  function file:close() end\n  return file\nend";
  expect(await itemsOf(inModule(body))).toEqual(["m.file", "m.file:close()", "m.open()"]);
});

test("a class whose variable says nothing is named by its module, and its old page leads on", async () => {
  const body =
    "local mt = {}\nmt.__index = mt\nfunction mt:pop() end\nfunction M.new() return setmetatable({}, mt) end";
  const { item } = await load({ "stack.lua": inModule(body) });
  expect(item("stack.Stack")).toMatchObject({ formerUrls: ["classes/stack.mt/"], items: [{ id: "stack.Stack:pop" }] });
});

describe("the budget loses no item that the syntax shows", () => {
  test.each([
    ["an endless loop", "while true do end"],
    [
      "endless loops in one another",
      "for a = 1, 1e9 do for b = 1, 1e9 do for c = 1, 1e9 do repeat until false end end end",
    ],
    ["endless recursion", "local function f(n) return f(n + 1) + f(n + 2) end\nf(1)"],
    ["a string that doubles", 'local s = "x"\nwhile true do s = s .. s end'],
    ["a list that doubles", "local function f(...) return f(1, ...), f(2, ...) end\nf(table.unpack({ 1, 2, 3 }))"],
    ["a table that holds itself", "local t = {}\nt.t = t\nsetmetatable(t, { __index = t })\nlocal x = t.missing"],
    [
      "metamethods that call each other",
      "local t = setmetatable({}, { __index = function(t, k) return t[k .. k] end })\nlocal x = t.a",
    ],
    ["a table that is its own call", "local t = {}\nsetmetatable(t, { __call = t })\nt()\npcall(pcall, pcall, t)"],
    ["a pattern that backtracks", `local x = ("${"a".repeat(60)}"):match("${"a-".repeat(30)}b")`],
    ["a long chain of operators", `local x = ${"1 + ".repeat(20_000)}1`],
    [
      "a huge table",
      `local data = { ${"{ 1, 2 }, ".repeat(50_000)} }\nfor _, row in pairs(data) do data[row] = row end`,
    ],
  ])("%s", async (_, body) => {
    const source = inModule(`function M.before() end\n${body}\nM.after = setmetatable({ f = function() end }, {})`);
    expect(await itemsOf(source)).toEqual(["m.before()", "m.after", "m.after.f()"]);
  });

  test("a long chain of requires that comes back to its start", async () => {
    const count = 1500;
    const file = (index) => [
      `m${index}.lua`,
      inModule(`local next = require("m${(index + 1) % count}")\nfunction M.f() end`),
    ];
    expect(await itemsOf(Object.fromEntries(Array.from({ length: count }, (_, index) => file(index))))).toHaveLength(
      count,
    );
  });
});
