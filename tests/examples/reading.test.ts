import { expect, test } from "vitest";
import { requireList, taken } from "../support/examples.ts";
import { inModule, load } from "../support/project.ts";

const it = (body, title = "works") => `it("${title}", function()\n${body}\nend)`;

test.each([
  "assert.are.same(3, list.sum(1, 2))",
  "assert.are.equal(list.sum(1, 2), 3)",
  'assert.equals(3, list.sum(1, 2), "a message")',
  'local lu = require("luaunit")\nlu.assertEquals(list.sum(1, 2), 3)',
  'local same = require("luaunit").assertEquals\nsame(3, list.sum(1, 2))',
  "assert(list.sum(1, 2) == 3)",
  "assert(3 == list.sum(1, 2))",
  "expect(list.sum(1, 2)).to.equal(3)",
  "expect(list.sum(1, 2)).toBe(3)",
  "expect(list.sum(1, 2)).toEqual(3)",
  "local total = list.sum(1, 2)\nassert.same(3, total)",
  "local expected = 3\nassert.same(expected, list.sum(1, 2))",
  "local add = list.sum\nassert.same(3, add(1, 2))",
])("%s states its result", async (assertion) => {
  expect(await taken(it(assertion))).toEqual({ sum: ["list.sum(1, 2) --> 3"] });
});

test.each([
  ["assert.is_false(list.is_empty({ 1 }))", "list.is_empty({ 1 }) --> false"],
  ["assert(list.is_empty({}))", "list.is_empty({}) --> true"],
  ["assert.same({ 1, 3 }, { list.ends({ 1, 2, 3 }) })", "list.ends({ 1, 2, 3 }) --> 1, 3"],
  ["assert.same(1, list.ends({ 1, 2, 3 }))", "local result = list.ends({ 1, 2, 3 })\nresult --> 1"],
  ["assert.truthy(list.sum(1, 2))", "list.sum(1, 2)"],
  ["assert.near(3.1, list.sum(1, 2), 0.5)", "list.sum(1, 2)"],
  ["asserteq(list.sum(1, 2), 3.1, 0.5)", "list.sum(1, 2)"],
])("%s says no more than is so", async (assertion, example) => {
  expect(Object.values(await taken(it(assertion)))).toEqual([[example]]);
});

test.each([
  ["is negated", it("assert.are_not.same(4, list.sum(1, 2))\nexpect(list.sum(1, 2)).never.to.equal(4)")],
  ["must raise an error", it('assert.has_error(function() list.sum("a") end)')],
  ["has its error caught", it('assert.is_false(pcall(list.sum, "a"))')],
  ["gives a message", it('local total, err = list.sum("a")\nassert.is_nil(total)\nassert.same("no", err)')],
  ["is in a test of failure", it('assert.is_nil(list.sum("a"))', "fails on text")],
  ["is not run", 'describe("sum", function() pending("later", function() assert.same(4, list.sum(1, 2)) end) end)'],
  ["has a mock", it('stub(list, "sort")\nassert.same(3, list.sum(1, 2))')],
  ["needs a helper module", it('local data = require("spec.data")\nassert.same(3, list.sum(data.a, 2))')],
  ["needs a helper function", `local function odd(n) return n % 2 == 1 end\n${it("assert(odd(list.sum(1, 2)))")}`],
  ["needs a global of the tests", it("assert.same(3, list.sum(ONE, 2))")],
  ["names a file of the project", it('assert.is_false(list.is_empty("list.lua"))')],
  ["names a file beside the test", it('local path = "./data/a.txt"\nassert.is_false(list.is_empty(path))')],
  ["works on a temporary file", it("local name = io.tmpfile()\nassert.is_false(list.is_empty(name))")],
  ["would join the line before", it('assert.same("3", ("%d"):format(list.sum(1, 2)))')],
  ["takes too many lines", it(`local t = {}\n${"t[#t + 1] = 1\n".repeat(7)}assert.is_false(list.is_empty(t))`)],
])("a call that %s is no example", async (_, spec) => {
  expect(await taken(spec, { "spec/data/a.txt": "" })).toEqual({});
});

const pushed = 'local stack = list.stack()\nstack:push("a")\nstack:size() --> 1';

test("an example brings what it needs from busted's hooks, and nothing from other tests", async () => {
  const { size, push } = await taken(`describe("a stack", function()
    local stack, unused
    before_each(function() stack = list.stack(); unused = 1 end)
    ${it('stack:push("other")\nassert.is_not.same(0, #stack)')}
    ${it('stack:push("a")\nassert.same(1, stack:size())')}
  end)`);
  expect(size).toEqual([pushed]);
  expect(push).toEqual([pushed]);
});

test("what LuaUnit keeps in self becomes a variable", async () => {
  const { size } = await taken(`local lu = require("luaunit")
    TestStack = {}
    function TestStack:setUp() self.stack = list.stack() end
    function TestStack:testSize()
      self.stack:push("a")
      lu.assertEquals(self.stack:size(), 1)
    end`);
  expect(size).toEqual([pushed]);
});

test("a result shows the effect of a call only if it is checked next", async () => {
  const { push } = await taken(
    it('local stack = list.stack()\nstack:push("a")\nassert.is_not.same({}, stack)\nassert.same(1, stack:size())'),
  );
  expect(push).toEqual(['local stack = list.stack()\nstack:push("a")']);
});

test("a check of something else is not shown as a call's result", async () => {
  const { sort } = await taken(it("local t = { 2, 1 }\nlocal sorted = list.sort(t)\nassert.same(2, #t)"));
  expect(sort).toEqual(["local t = { 2, 1 }\nlocal sorted = list.sort(t)"]);
});

test("much preparation and no result make no example", async () => {
  const spec = it("local stack = list.stack()\nstack:push(1)\nstack:push(2)\nlist.sort(stack)");
  expect(Object.keys(await taken(`describe("a stack", function() ${spec} end)`)).sort()).toEqual(["push", "stack"]);
});

test("there are at most three, short and called in different ways", async () => {
  const checks = ["3000003, list.sum(1000001, 2000002)", "3, list.sum(1, 2)", "4, list.sum(2, 2)", "5, list.sum(3, 2)"];
  const spec = it([...checks, "1, list.sum(-1, 2)"].map((check) => `assert.same(${check})`).join("\n"), "sum");
  expect(await taken(spec)).toEqual({ sum: ["list.sum(1, 2) --> 3", "list.sum(-1, 2) --> 1", "list.sum(2, 2) --> 4"] });
});

test("a call belongs to the function that it reaches, whatever others have its name", async () => {
  const { items } = await load(
    {
      "a.lua": inModule("--- One.\nfunction M.get() return 1 end"),
      "b.lua": inModule("--- Two.\nfunction M.get() return 2 end"),
      "spec/a_spec.lua": 'local a = require("b")\nassert(a.get() == 2)\nassert(require("elsewhere").get() == 1)',
    },
    { examplesFrom: ["spec"] },
  );
  expect(items.map(({ id, examples }) => [id, examples.length])).toEqual([
    ["a.get", 0],
    ["b.get", 1],
  ]);
});

test("a function that is also a method is shown where it is called in that way", async () => {
  const { item } = await load(
    {
      "a.lua": inModule("--- Counts.\nfunction M.size(t) return #t end"),
      "box.lua": inModule(`M.__index = M
        --- Makes one.
        function M.new() return setmetatable({}, M) end
        --- Counts.
        -- @function M:size
        M.size = require("a").size`),
      "spec/a_spec.lua": 'local box = require("box").new()\nassert(box:size() == 0)',
    },
    { examplesFrom: ["spec"] },
  );
  expect([item("a.size").examples.length, item("box:size").examples.length]).toEqual([0, 1]);
});

test("a module is required as its users would", async () => {
  const { item } = await load(
    {
      "src/list.lua": inModule("--- One.\nfunction M.one() return 1 end"),
      "spec/a_spec.lua": 'local list = require "src.list"\nassert(list.one() == 1)',
    },
    { examplesFrom: ["spec"] },
  );
  expect(item("list.one").examples[0].code).toBe(`${requireList}\nlist.one() --> 1`);
});
