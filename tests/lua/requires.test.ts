import { describe, expect, test } from "vitest";
import { requiresIn } from "../../src/lua/requires.ts";
import { RequiredFiles } from "../../src/values/required-files.ts";

const found = (code, options?) => requiresIn(code, options).map(({ form, written }) => `${form} ${written}`);

describe("finding calls of require", () => {
  test.each([
    ['require("a.b") require "c" require[[d]]', ["name a.b", "name c", "name d"]],
    ['local function f() if x then return require("late") end end', ["name late"]],
    ['-- require("a")\n--[==[\nrequire("b") ]==] require( --[[ why ]] "c")', ["name c"]],
    [`print("require('a')", [[ require("b") ]], "--") require("c")`, ["name c"]],
    ['local ok, json = pcall(require, "cjson")', ["name cjson"]],
    ['require("./a") require("@self/b")', ["path ./a", "path @self/b"]],
    ['require(script.Parent["a"]:WaitForChild("b", 5).c :: any)', ["instance script/Parent/a/b/c"]],
    ['require(game:GetService("ReplicatedStorage").Kit)', ["instance game/ReplicatedStorage/Kit"]],
    ['require((...):gsub("%.init$", "") .. ".a") require(("%s.b"):format(base))', ["ending .a", "ending .b"]],
    ['require("kit.plugins." .. name) require(("kit.%s"):format(name))', ["prefix kit.plugins.", "prefix kit."]],
    ['require(name) required("a") local require = require; f(require, "b") require(', []],
  ])("%s", (code, calls) => expect(found(code)).toEqual(calls));

  test("strings count only when asked for", () => {
    const mapping = `map("x", "<cmd>lua require('kit').go()<cr>") -- require("other")`;
    expect(found(mapping)).toEqual([]);
    expect(found(mapping, { inStrings: true })).toEqual(["name kit"]);
  });

  test("a call says what is taken from the module, and where it goes", () => {
    expect(requiresIn('local go = require("a").go; x = require "b".c; pcall(require, "d")')).toMatchObject([
      { variable: "go", field: "go", isOptional: false },
      { variable: "x", field: "c" },
      { variable: undefined, field: undefined, isOptional: true },
    ]);
  });
});

describe("the file behind a call", () => {
  const paths =
    "a.luau fs.luau kit/init.luau kit/a.luau kit/b.luau kit/b/a.luau old/init.lua old/a.lua src/shared/c.luau";
  const all = paths
    .split(" ")
    .map((path) => ({ path, moduleName: path.replace(/(?:\/init)?\..*/, "").replaceAll("/", ".") }));
  const files = new RequiredFiles(all, [
    { folder: ".", alias: "@Lib", target: "old" },
    { folder: "kit", alias: "@lib", target: "kit/b" },
    { folder: ".", alias: "@away", target: undefined },
    { folder: ".", alias: "@game/ReplicatedStorage/Common", target: "src/shared" },
  ]);

  test.each([
    ["kit/init.luau", '"./a"', "a.luau"],
    ["kit/init.luau", '"./b"', "kit/b.luau"],
    ["kit/init.luau", '"@self/a"', "kit/a.luau"],
    ["kit/b.luau", '"@self/a"', "kit/b/a.luau"],
    ["kit/b.luau", '"./a"', "kit/a.luau"],
    ["old/init.lua", '"./a.lua"', "old/a.lua"],
    ["a.luau", '"@lib"', "old/init.lua"],
    ["kit/a.luau", '"@LIB/a"', "kit/b/a.luau"],
    ["kit/a.luau", '"@away/fs"', ""],
    ["kit/a.luau", '"@lune/fs"', ""],
    ["kit/a.luau", "script.Parent", "kit/init.luau"],
    ["kit/init.server.luau", "script.a", "kit/a.luau"],
    ["a.luau", "ReplicatedStorage.Common.c", "src/shared/c.luau"],
    ["a.luau", '"@game/ReplicatedStorage/Common/c"', "src/shared/c.luau"],
    ["a.luau", '"kit." .. name', "kit/a.luau kit/b.luau"],
  ])("in %s, require(%s)", (path, argument, wanted) => {
    const from = all.find((file) => file.path === path) ?? { path, moduleName: "" };
    const loaded = requiresIn(`require(${argument})`).flatMap((call) => files.forCall(call, from));
    expect(loaded.map((file) => file.path).join(" ")).toBe(wanted);
  });
});
