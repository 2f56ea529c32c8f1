import { expect, test } from "vitest";
import { defaultSeverities } from "../../src/model/diagnostic.ts";
import { moonbook } from "../support/cli.ts";
import { checkout, folderWith, inModule, read } from "../support/project.ts";

const drifted = inModule(`---@class Shape

---@param widht number
function M.renamed(width) end
---@param a number
function M.missing(a, b) end
---@param b number
---@param a number
function M.swapped(a, b) end
---@param a number
---@param a number
function M.twice(a) end
---@return number
function M.silent() print(1) end
---@param s Shpae
---@param o Elsewhere
function M.typed(s, o) end
function M.bare() end`);

const check = async (files, ...flags) =>
  JSON.parse((await moonbook(folderWith(files), "check", "--format", "json", ...flags)).stdout);

test("each kind of drift is found, at its word", async () => {
  const { diagnostics, coverage } = await check({ "m.lua": drifted });
  expect(
    diagnostics.map(({ code, line, excerpt, column, length }) => [code, line, excerpt.substr(column - 1, length)]),
  ).toEqual([
    ["unknown-parameter", 4, "widht"],
    ["undocumented-parameter", 7, "b"],
    ["parameter-order", 8, "b"],
    ["duplicate-parameter", 11, "a"],
    ["result-never-returned", 14, "return"],
    ["misspelt-type", 16, "Shpae"],
    ["unknown-type", 17, "Elsewhere"],
  ]);
  expect(coverage).toMatchObject({
    documented: 7,
    total: 8,
    percent: 87.5,
    modules: [{ name: "m", undocumented: ["m.bare"] }],
  });
});

test("what is right raises no alarm", async () => {
  const source = inModule(`---@generic T
---@param list T[]
---@param unused uv.uv_timer_t
---@return T
function M.stub(list, _unused, _private) end
--- Varargs.
-- @param first a
-- @param second b
-- @return nothing
function M.many(...) print(...) end
--- Abstract.
-- @treturn string a name
function M:name() error("override me") end
---@private
---@class Secret

---@param secret Secret
function M.reveal(secret) end
--- Compares two.
-- @function comparator

--- Sorts.
-- @tparam comparator by the order
function M.sort(by) end
-- Coarse.
M.now = os.time
if love then
  -- Fine.
  M.now = love.timer.getTime
end`);
  expect((await check({ "m.lua": source })).diagnostics).toEqual([]);
});

test("severities and known types can be set", async () => {
  const toml = 'knownTypes = ["Else*"]\n[checks]\nunknown-parameter = "error"\nparameter-order = "off"';
  const { code, stdout } = await moonbook(folderWith({ "m.lua": drifted, "moonbook.toml": toml }), "check");
  expect(code).toBe(1);
  expect(stdout).toContain(
    "m.lua:4:11: error: `m.renamed` has no parameter `widht`. [unknown-parameter]\n  4 | ---@param widht number\n    |           ^^^^^\n  Did you mean `width`?",
  );
  expect(stdout).not.toMatch(/parameter-order|Elsewhere/);
});

test("warnings and low coverage fail only when asked to", async () => {
  const folder = folderWith({ "m.lua": drifted });
  const runs = await Promise.all(
    [[], ["--strict"], ["--min-coverage", "87.5"], ["--min-coverage", "88"]].map((flags) =>
      moonbook(folder, "check", ...flags),
    ),
  );
  expect(runs.map(({ code }) => code)).toEqual([0, 1, 0, 1]);
});

test("GitHub annotations escape what they quote", async () => {
  const { stdout } = await moonbook(
    folderWith({ "a,b.lua": inModule("--- See @{100%}.\nfunction M.f() end") }),
    "check",
    "--format",
    "github",
  );
  expect(stdout).toMatch(
    /^::warning file=a%2Cb\.lua,line=2,col=11,endColumn=14,title=broken-reference::The reference `100%25`/,
  );
});

test("the manual explains every code, with its severity", () => {
  const manual = read(checkout, "docs/checks.md");
  expect(
    Object.entries(defaultSeverities).filter(([code, severity]) => !manual.includes(`| \`${code}\` | ${severity} |`)),
  ).toEqual([]);
});

test("the manual and the showcase pass", async () => {
  expect(await moonbook(checkout, "check", "--strict")).toMatchObject({
    code: 0,
    stderr: "No warnings; 100% documented.\n",
  });
});
