import * as fc from "fast-check";
import { expect, test } from "vitest";
import { inModule, load } from "../support/project.ts";
import { seeded } from "../support/seeded.ts";

/** Ways to write documentation. Each call of `say` gives a sentence that stands nowhere else. */
const comments = [
  (say) => `--- ${say()}`,
  (say) => `--- ${say()}\n-- ${say()}\n--\n-- ${say()}`,
  (say) => `--[[--\n${say()}\n\n${say()}\n]]`,
  (say) => `--[=[\n\t${say()}\n]=]`,
  (say) => `--- ${say()}\n-- @tparam string a ${say()}\n-- ${say()}\n-- @treturn table ${say()}\n-- @todo ${say()}`,
  (say) => `---${say()}\n---@param a string ${say()}\n---${say()}\n---@return integer n # ${say()}\n---${say()}`,
  (say) => `---${say()}\n---@deprecated ${say()}\n---@async\n---${say()}\n---@overload fun(a: table) # ${say()}`,
  (say) => `---${say()}\n---@param a {\n---  size: number, # ${say()}\n---} ${say()}`,
  (say) => `--[=[\n\t${say()}\n\t@param a string -- ${say()}\n\t${say()}\n\t@error string -- ${say()}\n]=]`,
  (say) => `--[[--\n${say()}\n]]\n---- @tparam string a ${say()}`,
  (say) => `--[[--\n${say()}\n@param a ${say()}\n]]--\n--- @todo ${say()}`,
  (say) => `--[=[\n\t${say()}\n]=]\n-- selene: allow(unused_variable)`,
  (say) => `--- ${say()}\n-- @ownTag ${say()}`,
];

/** Places for a comment, among them some that hold no declaration. */
const places = [
  (comment, name) => `${comment}\nfunction M.${name}(a) end`,
  (comment, name) => `${comment}\nfunction M:${name}(a) end`,
  (comment, name) => `${comment}\nM.${name} = function(a) end`,
  (comment, name) => `${comment}\nM.${name} = wrap(1)`,
  (comment, name) => `${comment}\nM.${name} = { size = 1 }`,
  (comment, name) => `${comment}\n\nM.${name} = 1`,
  (comment, name) => `${comment}\nfunction ${name}(a) end`,
  (comment, name) => `${comment}\nlocal function ${name}(a) end\nM.${name} = ${name}`,
  (comment, name) => `if jit then\n${comment}\nfunction M.${name}(a) end\nend`,
  (comment, name) => `M.${name} = {\n${comment}\nrun = function(a) end,\n}`,
  (comment, name) => `M.${name} = {\n${comment}\n"first",\n"second",\n}`,
  (comment, name) => `M.${name} = {\n${comment}\n[KEY] = 1,\n}`,
  (comment, name) => `M.${name} = {\nsize = 1,\n${comment}\n}`,
  (comment, name) => `export type ${name} = {\n${comment}\nrun: (self: ${name}, a: string) -> (),\n}`,
  (comment, name) => `${comment}\nexport type ${name} = string`,
  (comment, name) => `${comment}\nM[key] = ${name}`,
  (comment, name) => `${comment}\nregister("${name}", function(a) end)`,
  (comment) => `${comment}\ndo end`,
];

/** Comments that are bound to one kind of code. */
const others = [
  (say, name) => `function M.${name}(\n  --- ${say()}\n  a, -- ${say()}\n     -- ${say()}\n  b\n) end`,
  (say, name) => `--- ${say()}\nfunction M.${name}(\n  a, -- ${say()}\n  b) -- ${say()}\nend`,
  (say, name) => `M.${name} = { -- ${say()}\n  size = 1, -- ${say()}\n  go = function() -- ${say()}\n  end,\n}`,
  (say, name) => `--- ${say()}\nM.${name} = {\n  "first", -- ${say()}\n  --- ${say()}\n  size = 1, -- ${say()}\n}`,
  (say, name) => `M.${name} = { desc = "${say()}" }`,
  (say, name) =>
    `---@class ${name}\n---${say()}\n---@field a string\n---${say()}\n---@field b string ${say()}\n---${say()}`,
  (say, name) => `---${say()}\n---@alias ${name}\n---| string # ${say()}\n---${say()}\n---| "a" # ${say()}`,
  (say, name) => `export type ${name} = {\n  a: string, -- ${say()}\n  b: {\n    --- ${say()}\n    c: number,\n  },\n}`,
  (say, name) => `-- ${say()}\n--[=[\n\t${say()}\n]=]\nfunction M.${name}() end`,
  (say, name) => `---${say()}\nfunction M.${name}(a) end\n---${say()}\nfunction M.${name}(a, b) end`,
];

const piece = fc.oneof(
  fc
    .tuple(fc.constantFrom(...comments), fc.constantFrom(...places))
    .map(([comment, place]) =>
      Object.assign((say, name) => place(comment(say), name), { toString: () => `${place} ${comment}` }),
    ),
  fc.constantFrom(...others),
);

test("a comment is named by a diagnostic if, and only if, a sentence of it is not in the model", async () => {
  const holds = async (pieces) => {
    let count = 0;
    const say = () => `Mark${++count}a mark${count}b mark${count}c mark${count}d.`;
    const sources = pieces.map((write, index) => write(say, `name${index}`));
    const { modules, diagnostics } = await load({ "m.luau": inModule(sources.join("\n\n")) });
    const model = JSON.stringify(modules);
    const named = diagnostics.filter(({ code }) => code === "unattached-comment").map(({ line }) => line);
    let end = 0;
    for (const source of sources) {
      const start = end + 2;
      end = start + source.split("\n").length - 1;
      const lost = source.match(/mark\d+c/g).filter((word) => !model.includes(word));
      const isNamed = named.some((line) => line >= start && line <= end);
      expect(isNamed, `${source}\nlost: ${lost}`).toBe(lost.length > 0);
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(piece, { minLength: 1, maxLength: 6 }), holds), seeded(200));
});

test.each([
  ["above a call", "--- Starts the engine.\nstart()"],
  ["with tags, above nothing", "-- Starts it.\n-- @param a the key\nstart()"],
  ["at the end of a table", "M.t = {\n  a = 1,\n--- Was here once.\n}"],
  ["on a field of another's global", "--- Adds our folder.\npackage.path = path"],
])("a comment %s is named", async (_, source) => {
  const { diagnostics } = await load(inModule(source));
  const line =
    inModule(source)
      .split("\n")
      .findIndex((each) => each.startsWith("--")) + 1;
  expect(diagnostics).toMatchObject([{ code: "unattached-comment", severity: "info", file: "m.lua", line }]);
});

test.each([
  ["on a local", "--- Counts the calls.\nlocal function count() end"],
  ["marked private", "--- Not for callers.\n---@private\nfunction M.f() end"],
  ["inside a function", "function M.f()\n  --- Now for the hard part.\n  g()\nend"],
  ["that is a title", "----------\n-- Sockets and timers.\n----------\n\nstart()"],
  ["that only gives types", "---@param a { [string]: integer } | nil\nregister(function(a) end)"],
  ["that is switched-off code", "--- start(1)\nstart()"],
])("a comment %s is not missed", async (_, source) => {
  expect((await load(inModule(source))).diagnostics).toEqual([]);
});
