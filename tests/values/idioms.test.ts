import * as fc from "fast-check";
import { expect, test } from "vitest";
import { LuaFactory } from "wasmoon";
import { load } from "../support/project.ts";
import { seeded } from "../support/seeded.ts";

/** Ways to give the table `M` a function called `name`. Each may leave a decoy that no caller reaches. */
const DEFINITIONS = [
  (name, params) => `function M.${name}(${params}) end`,
  (name, params) => `M["${name}"] = function(${params}) end`,
  (name, params) => `local function helper(${params}) end\nM.${name} = helper`,
  (name, params) => `local later\nlater = function(${params}) end\nlocal same = later\nM.${name} = same`,
  (name, params) => `do local alias = M\nfunction alias.${name}(${params}) end end`,
  (name, params) => `do local M = {}\nfunction M.decoy_${name}() end end\nfunction M.${name}(${params}) end`,
  (name, params) => `local function make() return function(${params}) end end\nM.${name} = make()`,
  (name, params) => `local function add(t, key, f) t[key] = f end\nadd(M, "${name}", function(${params}) end)`,
  (name, params) => `for _, side in ipairs({ "l", "r" }) do M["${name}_" .. side] = function(${params}) end end`,
  (name, params) => `for n = 1, 2 do rawset(M, string.format("%s%d", "${name}", n), function(${params}) end) end`,
  (name, params) => `for key, f in pairs({ ${name} = function(${params}) end }) do M[key:upper()] = f end`,
  (name, params) =>
    `local on = true\nif on then function M.${name}(${params}) end else function M.off_${name}() end end`,
  (name, params) => `function M.old_${name}(${params}) end\nM.${name}, M.old_${name} = M.old_${name}, nil`,
  (name, params) => `local function mix(t) function t.${name}(${params}) end return t end\nM = mix(M)`,
  (name, params) => `function M.${name}(${params}) end\nM.also_${name} = M.${name}`,
  (name, params) => `M.${name} = M.${name} or function(${params}) end`,
  (name, params) => `local ok, f = pcall(function() return function(${params}) end end)\nif ok then M.${name} = f end`,
  (name, params) =>
    `do local n = 0\nrepeat n = n + 1 local isLast = n == 3\nif isLast then M.${name} = function(${params}) end end until isLast end`,
  (name, params) =>
    `do goto ${name}_end\nM.skipped = function() end\n::${name}_end:: end\nfunction M.${name}(${params}) end`,
  (name, params) =>
    `local keys = {}\ntable.insert(keys, (("${name}.lua"):gsub("%.lua$", "")))\nM[keys[1]] = function(${params}) end`,
  (name, params) =>
    `for _, key in ipairs({ (("${name}-x"):match("(.*)%-(.*)")) }) do M[key] = function(${params}) end end`,
  (name) => `M.${name} = require("kit.other").shared`,
  () => 'for key, value in pairs(require("kit.other")) do M[key] = value end',
];

const ENDINGS = [
  "return M",
  "return setmetatable(M, { __tostring = tostring })",
  "local copy = {}\nfor key, value in pairs(M) do copy[key] = value end\nreturn copy",
  "local function finish(t) return t end\nreturn finish(M)",
  "package.loaded[...] = M",
];

const OTHER = "local O = {}\nfunction O.shared(p, q) end\nreturn O";

const REFLECT = `
package.loaded["kit.m"] = nil
package.preload["kit.m"], package.preload["kit.other"] = assert(load(source)), assert(load(other))
local found = {}
for name, f in pairs((require("kit.m"))) do
  local params = {}
  for index = 1, debug.getinfo(f, "u").nparams do params[index] = debug.getlocal(f, index) end
  found[#found + 1] = name .. "(" .. table.concat(params, ",") .. ")"
end
return table.concat(found, " ")`;

test("a module in any mix of idioms has the functions that real Lua finds in it", async () => {
  const lua = await new LuaFactory().createEngine();
  lua.global.set("other", OTHER);
  const definition = fc.tuple(fc.constantFrom(...DEFINITIONS), fc.subarray(["a", "b", "c"]));
  const property = fc.asyncProperty(
    fc.array(definition, { minLength: 1, maxLength: 8 }),
    fc.constantFrom(...ENDINGS),
    async (definitions, ending) => {
      const parts = definitions.map(([define, params], index) => define(`f${index}x`, params.join(", ")));
      const source = ["local M = {}", ...parts, ending].join("\n");
      lua.global.set("source", source);
      const real = lua.doStringSync(REFLECT).split(" ");
      lua.global.setTop(0);
      const { modules } = await load({ "lua/kit/m.lua": source, "lua/kit/other.lua": OTHER });
      const shown = modules[0].items.map(
        ({ name, signatures }) => name + signatures.map(({ params }) => `(${params.map((param) => param.name)})`),
      );
      expect(shown.sort(), source).toEqual(real.sort());
    },
  );
  await fc.assert(property, seeded(150));
  lua.global.close();
});
