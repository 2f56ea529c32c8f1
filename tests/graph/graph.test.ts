import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.ts";
import { allFields, calledFunction, lookUp, nodeAt } from "../../src/graph/query.ts";
import { readProject } from "../../src/load-project.ts";
import { folderWith, inModule, load } from "../support/project.ts";
import { seeded } from "../support/seeded.ts";

const graphOf = (files, more = {}) => readProject({ ...loadConfig({ root: folderWith(files) }), ...more }).graph;
const chunkNamed = ({ chunks }, name) => chunks.findLast(({ moduleName }) => moduleName === name);
const resultOf = (graph, name) => nodeAt(graph, chunkNamed(graph, name).result);
const follow = (graph, name, ...keys) => keys.reduce((node, key) => lookUp(graph, node, key), resultOf(graph, name));

const KIT = {
  "lua/kit/base.lua": `local Base = {}
Base.__index = Base
function Base:close() end
return Base
`,
  "lua/kit/init.lua": `local Base = require("kit.base")
local Box = setmetatable({}, { __index = Base, __call = function(_, width) end })
Box.__index = Box
function Box:open(lid) end
local function fill(box, amount) end
local M = { Box = Box, LIMIT = 3, json = require("cjson"), lazy = setmetatable({}, { __index = function() end }) }
function M.new() return setmetatable({}, Box) end
function M.pour(...) return fill(...) end
function announce(news) end
return M
`,
  "src/fast.c": `static int spin(lua_State *L) { lua_Integer turns = luaL_checkinteger(L, 1); return 0; }
static const luaL_Reg functions[] = { {"spin", spin}, {NULL, NULL} };
int luaopen_fast(lua_State *L) { luaL_newlib(L, functions); return 1; }
`,
};

describe("the graph of a project", () => {
  const graph = graphOf(KIT);
  const box = follow(graph, "kit", "Box");

  test("is plain data", () => {
    expect(JSON.parse(JSON.stringify(graph))).toStrictEqual(graph);
  });

  test("has a table's inherited fields, and its call", () => {
    expect([...allFields(graph, box).keys()]).toEqual(expect.arrayContaining(["open", "close"]));
    expect(calledFunction(graph, box).params).toEqual(["_", "width"]);
  });

  test("has what a function returns, and the parameters that it passes on", () => {
    expect(follow(graph, "kit", "new").returns).toEqual([box.id]);
    expect(follow(graph, "kit", "pour").params).toEqual(["box", "amount"]);
  });

  test("has constants, globals, and where an unknown value came from", () => {
    expect(follow(graph, "kit", "LIMIT")).toMatchObject({ kind: "constant", text: "3" });
    expect(lookUp(graph, nodeAt(graph, graph.globals), "announce").params).toEqual(["news"]);
    expect(follow(graph, "kit", "json").origin).toEqual({ module: "cjson", path: [] });
  });

  test("tells a field that is absent from one that an open table may have", () => {
    const answers = [["kit"], ["kit", "lazy"], ["kit", "json"], ["fast"]].map((path) => follow(graph, ...path, "x"));
    expect(answers).toEqual(["absent", "unsure", "unsure", "unsure"]);
    expect(follow(graph, "fast", "spin").native.params).toMatchObject([{ name: "turns", type: "integer" }]);
  });

  test("stays equal when comments are added to its Lua", () => {
    const commented = (text) => text.replace(/^/gm, '--- Says `require("kit.base")` and setmetatable.\n\n');
    const files = Object.entries(KIT).map(([path, text]) => [path, path.endsWith(".c") ? text : commented(text)]);
    expect(graphOf(Object.fromEntries(files))).toEqual(graph);
  });
});

test("a comment between any two tokens leaves the graph equal", () => {
  const files = {
    "lua/kit/base.lua": "return { }",
    "lua/kit/init.luau": `local M = { count = 1 }
M.count += 1
M.pick = if M.count then function ( a ) end else nil
function M.new ( ) return { stop = function ( ) end } end
function M.open ( ) local box = { } function box.close ( ) end return box end
function M.base ( ) return require "kit.base" end
return M`,
  };
  const commented = Object.entries(files).map(([path, text]) => [path, text.replaceAll(" ", " --[[ ) ]] ")]);
  expect(graphOf(Object.fromEntries(commented))).toEqual(graphOf(files));
});

test("a module that is only a binary is an open table", () => {
  expect(follow(graphOf(KIT, { binaryModules: ["kit.core"] }), "kit.core", "anything")).toBe("unsure");
});

/** What a file may do, given the name by which it requires an earlier one. */
const ACTIONS = [
  (other) => `require("${other}").mode = "fancy"`,
  (other) => `require("${other}").enable()`,
  (other) => `if require("${other}").mode == "plain" then function M.bare() end else function M.fancy() end end`,
  (other) => `if require("${other}").isOn() then function M.on() end else function M.off() end end`,
  (other) => `M["as_" .. require("${other}").mode] = function() end`,
  (other) => `for key, value in pairs(require("${other}")) do M["copy_" .. key] = value end`,
  (other) => `require("${other}").added = function() end`,
  () => "FLAG = true",
  () => "FLAG = false",
  () => "if FLAG then function M.flagged() end else function M.unflagged() end end",
];
const STATE = `M.mode = "plain"
local isOn = false
function M.enable() isOn = true end
function M.isOn() return isOn end`;

test("no module's exports depend on the order of the files' names", async () => {
  const action = fc.tuple(fc.constantFrom(...ACTIONS), fc.nat(3));
  const scripts = fc.array(fc.array(action, { maxLength: 3 }), { minLength: 5, maxLength: 5 });
  const inOrder = ["a", "b", "c", "d", "e"];
  const exportsOf = (actions, names) => {
    const bodyOf = (at) => (at === 0 ? [] : actions[at].map(([act, other]) => act(names[other % at]))).join("\n");
    const graph = graphOf(
      Object.fromEntries(names.map((name, at) => [`lua/${name}.lua`, inModule(`${STATE}\n${bodyOf(at)}`)])),
    );
    return names.map((name) => [...allFields(graph, resultOf(graph, name)).keys()].sort());
  };
  const property = fc.property(scripts, fc.shuffledSubarray(inOrder, { minLength: 5 }), (actions, shuffled) => {
    expect(exportsOf(actions, shuffled)).toEqual(exportsOf(actions, inOrder));
  });
  await fc.assert(property, seeded(150));
});

test("a loop makes as many functions as its limit allows, and a notice tells of the rest", async () => {
  const looping = (count) => {
    const names = Array.from({ length: count }, (_, at) => `"f${at}"`);
    return load(inModule(`local names = { ${names} }\nfor _, name in ipairs(names) do M[name] = function() end end`));
  };
  const [within, beyond] = [await looping(600), await looping(1200)];
  expect([within.ids.length, within.codes]).toEqual([600, []]);
  expect([beyond.ids.length, beyond.diagnostics]).toMatchObject([1000, [{ code: "evaluation-limit", line: 3 }]]);
});
