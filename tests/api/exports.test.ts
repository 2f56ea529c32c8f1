import { expect, test } from "vitest";
import { inModule, load } from "../support/project.ts";

const forms = {
  "a table under any name": "local api = {}\n-- Does.\nfunction api.f(x) end\nlocal function private() end\nreturn api",
  "a returned constructor": "-- Header.\n\n-- Does.\nlocal function g(x) end\nreturn { f = g }",
  "an assigned function": inModule("-- Does.\nM.f = function(x) end"),
  "an assigned local": inModule("-- Does.\nlocal function g(x) end\nM.f = g"),
  "a forward declaration": inModule("local g\n-- Does.\nfunction g(x) end\nM.f = g"),
  setmetatable: "local M = {}\n-- Does.\nfunction M.f(x) end\nreturn setmetatable(M, { __index = error })",
  "module(...)": "module(..., package.seeall)\n-- Does.\nfunction f(x) end\nlocal function private() end",
  _ENV: "local M = {}\n_ENV = M\n-- Does.\nfunction f(x) end\nreturn M",
  "a global table": "m = m or {}\n-- Does.\nfunction m.f(x) end",
  "a block": inModule("do\n  -- Does.\n  function M.f(x) end\nend\nfunction M._private() end"),
};

test.each(Object.entries(forms))("exports through %s", async (_, source) => {
  expect((await load(source)).items).toMatchObject([
    { id: "m.f", summary: "Does.", signatures: [{ params: [{ name: "x" }] }] },
  ]);
});

test("a returned function, a global, and a second name", async () => {
  const { items } = await load({
    "a/run.lua": "local x = 1\n-- Runs.\nreturn function(job) end",
    "b.lua": "function shout() end\npackage.path = ''",
    "m.lua": inModule("-- Does.\nfunction M.f() end\nM.g = M.f"),
  });
  expect(items.map(({ id, summary, documented }) => [id, summary, documented])).toEqual([
    ["a.run", "Runs.", true],
    ["shout", "", false],
    ["m.f", "Does.", true],
    ["m.g", "Does.", true],
  ]);
});

test.each([
  "local C = setmetatable({}, { __index = Base })\nC.__index = C",
  "local C = Base:extend()",
  "local C = class(Base)",
  "local C = {}\nsetmetatable(C, Base)\nfunction C:new() self.__index = self end",
])("the code shows a class and its parent: %j", async (head) => {
  const { modules } = await load({
    "base.lua": "local B = {}\nB.__index = B\nfunction B:shared() end\nreturn B",
    "c.lua": `local Base = require("base")\n${head}\nfunction C:own() end\nreturn C`,
  });
  expect(modules[1]).toMatchObject({
    kind: "class",
    inherited: [{ from: { text: "base" }, members: [{ url: "modules/base/#shared" }] }],
  });
});

test("a class that is not exported shows when its methods have comments", async () => {
  const { ids } = await load(
    inModule(
      "local Job = {}\nJob.__index = Job\n-- Stops.\nfunction Job:stop() end\nlocal Inner = {}\nInner.__index = Inner\nfunction Inner:x() end",
    ),
  );
  expect(ids).toEqual(["m.Job", "m.Job:stop"]);
});

test("a name that is documented twice is reported, and keeps both texts", async () => {
  const { items, diagnostics } = await load(inModule("-- One.\nfunction M.f(a) end\n-- Two.\nfunction M.f(a) end"));
  expect(items).toMatchObject([{ summary: "One.", description: "Two." }]);
  expect(diagnostics).toMatchObject([{ code: "duplicate-item", line: 5 }]);
});

test("a field's tag and its function are one item", async () => {
  const { items, codes } = await load(
    "---@class C\n---@field go fun(self: C) Goes.\nlocal C = {}\n---Really goes.\nfunction C:go(far) end",
  );
  expect(items[1]).toMatchObject({ id: "C:go", kind: "method", signatures: [{ params: [{ name: "far" }] }] });
  expect([items.length, codes]).toEqual([2, []]);
});

test("a large table is data", async () => {
  const fields = Array.from({ length: 600 }, (_, index) => `k${index} = { v = ${index} },`).join("\n");
  expect((await load(`return {\n${fields}\nf = function() end }`)).ids).toEqual(["m.f"]);
});

test.each([
  ["Adds, e.g. numbers. Then more.", "Adds, e.g. numbers.", "Then more."],
  ["Calls `a. b` twice\n-- over two lines.", "Calls `a. b` twice over two lines.", ""],
  ["Short title\n-- Another thought.", "Short title", "Another thought."],
  ["Takes:\n-- - one\n-- - two", "Takes:", "- one\n- two"],
])("the summary of %j", async (text, summary, description) => {
  expect((await load(inModule(`-- ${text}\nfunction M.f() end`))).items[0]).toMatchObject({ summary, description });
});

test("a field shows a value only if it surely has it", async () => {
  const { modules } = await load({
    "path.lua": `local M = {}
local sep = "/"
if jit then sep = "\\\\" end
M.sep = sep
if jit then M.eol = "a" elseif vim then M.eol = "b" else M.eol = "c" end
local step = 1
M.first = step
step = 2
M.second = step
return M`,
  });
  const values = modules[0].items.map(({ name, value }) => [name, value]);
  expect(Object.fromEntries(values)).toEqual({ sep: null, eol: null, first: "1", second: "2" });
});
