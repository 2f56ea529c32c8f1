import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { moonbook } from "../support/cli.ts";
import { checkout, folderWith, inModule } from "../support/project.ts";

const library = inModule(`--- Adds.
-- @number a
-- @number b
-- @treturn number
function M.add(a, b) return a + b end`);
const guide = (...blocks) => blocks.map((code) => `\`\`\`lua\n${code}\n\`\`\`\n`).join("\n");
const run = (files, ...flags) => moonbook(folderWith({ "m.lua": library, ...files }), "test", ...flags);

test("the showcase's and the manual's examples pass", async () => {
  const { code, stdout } = await moonbook(checkout, "test");
  expect(stdout).toMatch(/^1\d passed, 0 failed/m);
  expect(code).toBe(0);
});

test("every form of expectation can pass", async () => {
  const blocks = [
    'local m = require("m")\nm.add(1,\n  2) --> 3\nlocal x = m.add(1, 1) -- => 2\nx\n--> 2',
    "return { b = { 2 }, 1 }, nil --> { 1, b = { 2 } }, nil",
    "t = { a = 1 }\nt -- => {\n--   a = 1\n-- }",
    'print("a --> b", 1) --> a --> b 1\nfor i = 1, 2 do\n  print(i) --> 1 2\nend',
    'error("it broke badly") --# broke\nmath.pi --> /^3%.14/ pi\n0.1 + 0.2 --> 0.3',
    '> x = 1 -- set\n> for i = 1, 2 do\n>> print(i)\n>> end\n1\n2\n> = x, {}\n1  table: ...\n> error("no")\nstdin:1: no',
    "--! setup local base = 40\nlocal n = base + 1\nn --> 41",
    "--! continue\nn + 1 --> 42",
    "n, x --> nil, nil\n= 1 + 1 --> 2",
    "--! skip\n1 --> 2",
    "error('never run')",
  ];
  const { stdout } = await run({
    "docs/g.md": guide(...blocks),
    "f.lua": inModule(
      "--- Halves.\n-- @usage\n-- > F(4), half(2), f.half(8)\n-- 2.0 1.0 4.0\nfunction M.half(n) return n / 2 end",
    ),
  });
  expect(stdout).toMatch(/^10 passed, 0 failed, 2 skipped$/m);
});

test.each([
  ["m.add(1, 2) --> 4", "4", "3"],
  ["({ 1, 2 }) --> { 1 }", "{ 1 }", "{ 1, 2 }"],
  ["nil --> hello", "hello", "nil"],
  ["1 --# boom", "error: boom", "1"],
  ["error('boom') --> 1", "1", "error: boom"],
  ["if false then\n  print(1) --> 1\nend", "1", "this line never ran"],
])("%j fails, with both sides", async (code, expected, actual) => {
  const result = await run({ "README.md": `# T\n\n${guide(code)}` });
  expect(result.stdout).toContain(
    `README.md:${code.includes("\n") ? 5 : 4}: failed: The example of T gives something else.\n  expected: ${expected}\n  actual:   ${actual}\n`,
  );
  expect(result.code).toBe(1);
});

test("a wrong documented type fails at the comment's line", async () => {
  const wrong = inModule(
    "---Counts.\n---```lua\n---w.count('abc') --> 3\n---```\n---@param s string\n---@return string\nfunction M.count(s) return #s end",
  );
  const { code, stdout } = await run({ "w.lua": wrong, "README.md": guide("m.add('1', 2) --> 3") });
  expect(stdout).toMatch(/w\.lua:7: failed: `w.count` returned.*w\.lua:4.*\n {2}expected: string\n {2}actual: {3}3/);
  expect(stdout).toMatch(/m\.lua:3: failed: `m.add` was given a `a`/);
  expect(code).toBe(1);
});

test("optional arguments in the middle and alternative results are understood", async () => {
  const source = (calls) =>
    `local annotate = require("annotate")\n${inModule(`M.put = annotate[[
    put( list, [at,] value ) ==> integer
                             ==> nil, string
      list: table
      at: integer
      value: string

Examples:

${calls}]] .. function(list, at) if at == 9 then return nil, "full" end return 1 end`)}`;
  expect(
    (await run({ "a.lua": source('    > F({}, "x"), F({}, 2, "x"), F({}, 9, "x")\n    1 1 nil full\n') })).stdout,
  ).toContain("1 passed, 0 failed");
  expect((await run({ "a.lua": source("    > F({}, 2, true)\n    1\n") })).stdout).toContain("was given a `value`");
});

test("an endless loop and a memory hog each fail alone", async () => {
  const blocks = [
    "while true do pcall(function() while true do end end) end\n1 --> 1",
    "local s = ('x'):rep(1 << 28)\n1 --> 1",
    "1 --> 1",
  ];
  const { stdout } = await run({
    "moonbook.toml": "[test]\nseconds = 3\nmegabytes = 16",
    "README.md": guide(...blocks),
  });
  expect(stdout).toMatch(/time limit of 3 seconds[\s\S]*not enough memory[\s\S]*1 passed, 2 failed/);
});

test("the embedded Lua reaches no host file, process or variable", async () => {
  const folder = folderWith({ "m.lua": library });
  const [secret, made] = [join(folder, "m.lua"), join(folder, "made")];
  const code = `io.open("${secret}") == nil --> true\nos.getenv("PATH") --> nil\nos.execute("touch ${made}") --# not available\nio.popen("ls") --# not available\n(load(string.dump(function() end))) --> nil`;
  expect((await run({ "README.md": guide(code) })).stdout).toContain("1 passed, 0 failed");
  expect(existsSync(made)).toBe(false);
});

test("a module that is broken fails each of its examples, and --all never counts a pass", async () => {
  const { stdout } = await run(
    {
      "c.lua": `error("oops")\n${inModule("--- A.\n-- @usage 1 --> 1\nfunction M.a() end\n--- B.\n-- @usage 2 --> 2\nfunction M.b() end")}`,
      "README.md": guide("print(1)"),
    },
    "--all",
  );
  expect(stdout.match(/: failed: .*c cannot load: c.lua:1: oops/g)).toHaveLength(2);
  expect(stdout).toMatch(/1 example with no expectation ran without error.\n0 passed, 2 failed/);
});

test("a project for Lua 5.1 gets its functions in the embedded Lua, and others do not", async () => {
  const old = 'module("old", package.seeall)\nfunction first(list) return (unpack(list)) end';
  const code =
    'require("old").first({ 7 }) --> 7\nfirst --> nil\nprint(4 / 2) --> 2\nsetfenv(loadstring("return x"), { x = 1 })() --> 1';
  expect((await run({ "old.lua": old, "README.md": guide(code) })).stdout).toContain("1 passed, 0 failed");
  expect((await run({ "README.md": guide("setfenv --> nil") })).stdout).toContain("1 passed, 0 failed");
});
