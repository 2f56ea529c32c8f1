import { describe, expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.ts";
import { collectExamples } from "../../src/doctests/collect.ts";
import { contractChunks } from "../../src/doctests/contracts.ts";
import { libraryOf } from "../../src/doctests/library.ts";
import { Runner } from "../../src/doctests/run.ts";
import { embeddedRuntime } from "../../src/doctests/runtimes.ts";
import { readProject } from "../../src/load-project.ts";
import { failureText } from "../../src/terminal/test-report.ts";
import { folderWith, inModule } from "../support/project.ts";

const sums = inModule(`M.base = 0
--- Adds.
-- @number a
-- @number b the step (default 1)
function M.add(a, b) return M.base + a + (b or 1) end
function M.setup(base) M.base = base end
function M.fail() error("no good", 0) end
function M.notify() vim.notify("hot") end
function M.keys(t) local keys = {} for key in pairs(t) do keys[#keys + 1] = key end return keys end
function M.sorted(t) local keys = M.keys(t) table.sort(keys) return keys end`);

const read = (files) => readProject(loadConfig({ root: folderWith({ "lua/sums.lua": sums, ...files }) }));
const guide = (blocks) => blocks.map((code) => `\`\`\`lua\n${code}\n\`\`\`\n`).join("\n");

async function outcomesOf(files, { isConfined = true } = {}) {
  const loaded = read(files);
  const library = libraryOf(loaded);
  const runtime = embeddedRuntime(library, contractChunks(loaded.project.modules), loaded.config.test);
  const runner = new Runner(loaded, library, { ...runtime, isConfined });
  return Array.fromAsync(runner.run(collectExamples(loaded), false)).finally(runtime.close);
}

/** Each block stands in one guide, in order, beside the verdict that it should get. */
async function expectVerdicts(rows, files = {}, options = {}) {
  const outcomes = await outcomesOf({ "README.md": guide(rows.map(([code]) => code)), ...files }, options);
  const verdicts = outcomes.map(({ status, reason, problems }) => `${status} ${reason ?? problems[0]?.hint ?? ""}`);
  expect(verdicts.map((verdict, at) => [rows[at]?.[0], verdict])).toEqual(
    rows.map(([code, verdict]) => [code, expect.stringMatching(new RegExp(`^${verdict}`))]),
  );
}

describe("a guide's blocks", () => {
  test("see the names that earlier blocks bound, as they left them", () =>
    expectVerdicts([
      ['local S <const> = require("sums")\nlocal list, unused = ({})', "unchecked"],
      ["S.add(1, 2) --> 3", "passed"],
      ["S.add(1, 2) --> 4", "failed"],
      ["local function twice(n) return n * 2 end\ntable.insert(list, twice(2))\nnot lua at all", "unchecked"],
      ["list --> { 4 }", "passed"],
      ["#list --> 0", "failed"],
      ["> a = 2\n> = a\n2", "passed"],
      ["> = a + 1\n3", "passed"],
      ["--! skip\na = 9", "skipped"],
      ["a --> 9", "failed"],
    ]));

  test("see the effects of earlier blocks, but not their troubles", () =>
    expectVerdicts([
      ['local S = require("sums")\nlocal socket = require("socket")\nS.add(unknown)', "unchecked"],
      ["while true do S.add(1) end", "unchecked"],
      ["S.add(1, 1) --> 2", "passed"],
      ["S.add(1, 1) --> 5", "failed"],
      ["socket.gettime() --> 1", "skipped .*module socket"],
      ['require("sums").setup(10)', "unchecked"],
      ["sums.add(1, 1) --> 12", "passed"],
    ]));

  test("inherit what a table lacks, only if they go wrong with it", () =>
    expectVerdicts([
      ["local theme = { size = 1 }", "unchecked"],
      ["theme.colour = Colour.new()", "unchecked"],
      ["theme.colour.red --> 255", "skipped .*`Colour`"],
      ["theme.size --> 1", "passed"],
    ]));

  test("run no more than their bindings in an interpreter that is not confined", () =>
    expectVerdicts(
      [
        ["local list = {}\ntable.insert(list, 1)", "unchecked"],
        ["#list --> 0", "passed"],
        ['os.remove("x") -- true', "unchecked"],
      ],
      {},
      { isConfined: false },
    ));

  test("see nothing of another guide", async () => {
    const outcomes = await outcomesOf({ "docs/a.md": guide(["n = 1"]), "docs/b.md": guide(["n --> 1"]) });
    expect(outcomes.map(({ status }) => status)).toEqual(["unchecked", "skipped"]);
  });
});

test("what needs the world is skipped with its reason", () =>
  expectVerdicts(
    [
      ["sums.notify() --> nil", "skipped .*`vim`"],
      ['require("disk").size() --> 1', "skipped .*module lfs"],
      ['require("codec").name() --> cjson', "skipped .*module cjson"],
      ['require("codec").size() --> 2', "failed"],
      ['io.open("data.txt"):read("a") --> hello', "skipped .*file data.txt"],
      ["io.read() --> hello", "skipped .*input"],
      ['os.getenv("HOME") --> /home/me', "skipped .*HOME"],
      ["local self = self.parent\nself --> 1", "skipped .*`self`"],
      ["os.exit(1) --> 1", "skipped .*os.exit"],
      ["os.time() --> 1700000000", "skipped .*clock"],
      ["math.random(2) --> 1", "skipped .*chance"],
      ["math.random(2) --> 2", "skipped .*chance"],
      [
        "sums.keys({ a = 1, b = 2, c = 3, d = 4, e = 5, f = 6, g = 7, h = 8, i = 9 }) --> { 'c', 'a', 'h', 'f', 'i', 'b', 'e', 'g', 'd' }",
        "skipped .*order",
      ],
      ["> lua -lm\nLua 5.1.4", "skipped .*shell"],
      ['require("typed").one() --> 1', "skipped .*Luau"],
    ],
    {
      "lua/disk.lua": 'assert(pcall(require, "lfs"), "install LuaFileSystem")\nreturn {}',
      "lua/codec.lua": inModule(`pcall(require, "ffi")
function M.name() return pcall(require, "cjson") and "cjson" or "plain" end
function M.size() return 1 end`),
      "lua/typed.luau": "return { one = function(): number return 1 end }",
    },
  ));

test("a wrong example fails, though it touches the world", () =>
  expectVerdicts([
    ["local t, r = os.time(), math.random()\nsums.add(1, 2) --> 4", "failed"],
    ["type(math.random()) --> string", "failed"],
    ["type(os.time()) --> number", "passed"],
    ["sums.add(1, 2) --> 4\nvim.print(1) --> 1", "failed"],
    ['io.open("none") == nil --> true\nnothing --> nil\nsums.add(1, 2) --> 4', "failed"],
    ['pcall(require, "ffi")\nsums.add(1, 2) --> 4', "failed"],
    ["sums.sorted({ a = 1, b = 2 }) --> { 'b', 'a' }", "failed"],
    ["sums.keys({ a = 1, b = 2 }) --> { 'a', 'z' }", "failed"],
    ["found = sums.keys({})[1]\nfound.name --> a", "failed"],
    ["sums.ad(1, 2) --> 3", "failed"],
    ["summs.add(1, 2) --> 3", "failed Did you mean `sums`"],
    ['require("sumz").add(1, 2) --> 3', "failed Did you mean `sums`"],
    ["'colour: 0xff0000' --> colour: 0x00ff00", "failed"],
    ['({ 1, 2 }) --> "{1,2}"', "failed Only the quotes differ"],
  ]));

test("expectations are read as their authors mean them", () =>
  expectVerdicts([
    ["local x = sums.fail() --> error: no good", "passed"],
    ["sums.fail() --> error: something else", "failed"],
    ["sums.add(1) --> error: no good", "failed"],
    ["local text = 'error: x' --> error: x\n#text --> 8", "passed"],
    ["sums.add(1) --> 2", "passed"],
    ['> m = require "sums" --> always needed <---', "unchecked"],
    ["$ lua\nLua 5.4\n> = 1 + 1\n2", "passed"],
    ["> io.write('a')\na>\n> = {}\ntable: 00459AE8", "passed"],
    ["sums.add(1, 2) -- Returns 3\nprint('a')\n-- Output: \"a\"", "passed"],
    ["> io.write('a\\n')\na\ntrue", "passed"],
    ["> print('a')\na\ntrue", "failed"],
    ["> = { [true] = { 'one', 'two' }, n = 1 }\n{true={one,two},n=1}", "passed"],
    ["> = { [true] = { 'one', 'two' }, n = 1 }\n{true={two,one},n=1}", "failed"],
    ["> = { a = { 1 }, b = { 2 }, [true] = 0 }\n{a={2},b={1},true=0}", "failed"],
    ["> = { '1', 'true' }\n{1,true}", "failed"],
    ["sums.add(1, 2) -- Returns 4.", "failed"],
    ["sums.add(1, 2) -- Returns the sum", "unchecked"],
    ["sums.add(1, 2)\n-- Returns 1\nsums.add(0, 1)", "unchecked"],
    ["sums.add(1, 2) -- 3", "passed"],
    ["sums.setup(0) -- 0", "skipped It gives nothing where a comment says 0"],
  ]));

test("a string may stand for a function where the call takes it", () =>
  expectVerdicts(
    [
      ['apply.to("+", 1) --> 2', "passed"],
      ["apply.to(7, 1) --> 2", "failed"],
    ],
    { "lua/apply.lua": inModule("--- Applies.\n-- @func f\n-- @number n\nfunction M.to(f, n) return n + 1 end") },
  ));

test("an example with several wrong lines prints one failure", async () => {
  const [outcome] = await outcomesOf({ "README.md": guide(["1 --> 2\n3 --> 4"]) });
  expect(failureText(outcome, (_, text) => text).match(/^README.md:\d: \w+/gm)).toEqual([
    "README.md:2: failed",
    "README.md:3: also",
  ]);
});

test("a module that is named like a library of Lua's adds to it", async () => {
  const extra = inModule(
    "--- Last.\n-- @usage table.last(table.pack(1, 2)) --> 2\nfunction M.last(t) return t[#t] end",
  );
  expect(await outcomesOf({ "lua/kit/table.lua": extra })).toMatchObject([{ status: "passed" }]);
});

test("an alias does not repeat its target's examples", () => {
  const loaded = read({
    "lua/a.lua": inModule("--- One.\n-- @usage a.one() --> 1\nfunction M.one() return 1 end"),
    "lua/b.lua": inModule('--- Another name.\nM.uno = require("a").one'),
  });
  const [target, alias] = ["a", "b"].map((name) => loaded.project.modules.find((each) => each.name === name).items[0]);
  Object.assign(alias, { aliasOf: target.id, examples: target.examples });
  expect(collectExamples(loaded).map(({ owner }) => owner)).toEqual(["a.one"]);
});
