import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.ts";
import { Playground } from "../../src/doctests/playground.ts";
import { readProject } from "../../src/load-project.ts";
import { folderWith, inModule } from "../support/project.ts";

const playgroundOf = (files) => new Playground(readProject(loadConfig({ root: folderWith(files) })));
const playground = playgroundOf({
  "lua/kiln/log.lua": inModule("function M.say(text) if text then vim.notify(text) end end"),
  "lua/kiln/init.lua": `local log = require("kiln.log")\n${inModule(`function M.fire() vim.notify("hot") end
function M.report() log.say("done") end
M.load = function(path) return io.open(path):read("a") end
function M.roll() return math.random(6) end
function M.heat(n) if n < 0 then os.exit(1) end return math.floor(n) end
function M.year(time) return os.date("%Y", time) end`)}`,
});

test.each([
  ["kiln.heat(1)", true],
  ["kiln.year(0)", true],
  ['require("kiln").fire()', false],
  ["kiln.report()", false],
  ['kiln.load("a")', false],
  ["kiln.roll()", false],
  ["print(os.time())", false],
  ["print(io.read())", false],
  ["> lua script.lua", false],
])("%s has a Run button: %s", (code, runs) => {
  expect(playground.canRun(code, { module: "kiln" })).toBe(runs);
});

test("a program may use chance, but no input or host", () => {
  const programs = ["print(math.random(6))", "print(io.read())", "function love.draw() end"];
  expect(programs.map((code) => playground.canRun(code, { files: {} }))).toEqual([true, false, false]);
});

test("pages are built again when a function starts to need a host", () => {
  const inputOf = (body) => playgroundOf({ "m.lua": inModule(`function M.f() ${body} end`) }).sharedInput();
  expect(inputOf("print(1)")).toEqual(inputOf("return 2"));
  expect(inputOf("vim.print(1)")).not.toEqual(inputOf("print(1)"));
});
