import { expect, test } from "vitest";
import { load } from "../support/project.ts";

test("a merged module has the summary and the require line of the file that require loads", async () => {
  const { modules, codes } = await load({
    "lib/oven/compat.lua": `--- Old names, kept for old callers.
-- @module oven
local M = {}
--- Cooks.
function M.cook() end
return M
`,
    "lib/oven/init.lua": `--- Bakes things.
-- @module oven
local M = {}
--- Bakes.
function M.bake() end
return M
`,
  });
  expect([modules, codes]).toMatchObject([[{ requireName: "oven", summary: "Bakes things." }], []]);
});

test("unrelated files that claim one name get a warning", async () => {
  const { diagnostics } = await load({
    "lib/shop/sdk/till.lua": `--- What plugins may ask of the till.
-- @module shop.till
local M = {}
--- The total.
function M.total() end
return M
`,
    "lib/shop/till.lua": `local Till = {}
function Till.internal_reset() end
return Till
`,
  });
  expect(diagnostics).toMatchObject([{ code: "module-clash", file: "lib/shop/sdk/till.lua", line: 2 }]);
});

test("a rockspec's paths count from its source folder, and its range can pin a version", async () => {
  expect(
    await load({
      "kit-1.0-1.rockspec": `package = "kit"
version = "1.0-1"
source = { url = "https://example.com/kit.tgz", dir = "kit-1.0/lua-binding" }
dependencies = { "lua >= 5.1, < 5.2" }
build = { type = "builtin", modules = { ["kit.core"] = "impl/core.lua" } }
`,
      "lua-binding/impl/core.lua": `--- Core. See \`string.format\`.
local M = {}
--- Goes.
function M.go() end
return M
`,
    }),
  ).toMatchObject({ names: ["kit.core"], luaVersion: "5.1" });
});

test("a remark far down a file is not the module's summary", async () => {
  const { modules } = await load({
    "clock.lua": `local Clock = {}
Clock.__index = Clock
function Clock:tick(dt) end
function Clock.new() return setmetatable({}, Clock) end

local shared = Clock.new()

-- copy each method over, bound to the shared one
local api = {}
for k in pairs(Clock) do api[k] = function(...) return shared[k](shared, ...) end end
return api
`,
  });
  expect(modules).toMatchObject([{ name: "clock", summary: "" }]);
});
