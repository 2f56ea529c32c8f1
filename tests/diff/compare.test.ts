import { expect, test } from "vitest";
import { compare } from "../../src/diff/compare.ts";
import { changesMarkdown } from "../../src/diff/notes.ts";
import { surfaceOf, surfaceOfModules } from "../../src/diff/surface/read.ts";
import { diff, version } from "../support/diff.ts";
import { inModule } from "../support/project.ts";

const typed = (tags, params = "a", body = "") =>
  `${tags.map((tag) => `---@${tag}\n`).join("")}function M.f(${params}) ${body} end`;
const classes = (rest) =>
  `---@class A\nlocal A = {}\nM.A = A\nfunction A:m() end\n${rest}\nlocal B = {}\nM.B = B\nfunction B:n() end`;
const maker = (name) => `function M.new() return setmetatable({}, { __index = ${name} }) end`;
const heir = `${classes("---@class B: A")} setmetatable(B, { __index = A })`;

test.each([
  ["a name is gone", "function M.f() end function M.g() end", "function M.g() end", "`m.f` was removed."],
  [
    "a function turns local",
    "--- F.\nfunction M.f() end M.n = 1",
    "--- F.\nlocal function f() end M.n = 1",
    "`m.f` was removed.",
  ],
  ["a new parameter has a type", typed([]), typed(["param b string"], "a, b"), "new required parameter `b`"],
  ["the code needs a new parameter", typed([]), typed([], "a, b", "return a + b"), "new required parameter `b`"],
  ["the code refuses its absence", typed([]), typed([], "a, b", "if not b then error('b') end"), "required parameter"],
  ["a parameter is no longer optional", typed(["param a? string"]), typed(["param a string"]), "now requires `a`"],
  ["parameters change places", typed([], "a, b"), typed([], "b, a"), "changed places: `(b, a)`, not `(a, b)`"],
  ["a dot turns to a colon", typed([]), "function M:f(a) end", "is now called with `:`"],
  ["a parameter's type narrows", typed(["param a string|number"]), typed(["param a string"]), "takes less for `a`"],
  [
    "an alias loses a choice",
    typed(["alias K 'x'|'y'\n", "param a K"]),
    typed(["alias K 'x'\n", "param a K"]),
    "takes less",
  ],
  [
    "an option becomes needed",
    typed(["param a { x: string }"]),
    typed(["param a { x: string, y: string }"]),
    "required option `a.y`",
  ],
  ["the result is gone", typed([], "a", "return 1"), typed([], "a", "print(a)"), "no longer returns a value"],
  [
    "one result is gone",
    typed(["return string", "return number"]),
    typed(["return string"]),
    "returns 1 of its 2 results",
  ],
  ["a result may be nil", typed(["return string"]), typed(["return string?"]), "returns `string?`, not `string`"],
  [
    "an overload is gone",
    typed(["param a string", "overload fun(a: number)"]),
    typed(["param a string"]),
    "takes less",
  ],
  [
    "a guard refuses what was only stored",
    typed([], "a", "return { a = a }"),
    typed([], "a", "assert(a) return { a = a }"),
    "now requires `a`",
  ],
  ["a function turns into a table", typed([]), "M.f = {}", "is now a table, not a function"],
  [
    "an alias leads to another function",
    `${typed([])} M.h = M.f`,
    `${typed([])} function M.h(a, b) return a + b end`,
    "`m.h` has a new required",
  ],
  [
    "a call gives another class",
    `${classes("")} ${maker("A")}`,
    `${classes("")} ${maker("B")}`,
    "`m.new():m` was removed",
  ],
  [
    "an object with no class loses a method",
    typed([], "", "local o = {} function o.a() end function o.b() end return o"),
    typed([], "", "local o = {} function o.a() end return o"),
    "`m.f().b` was removed",
  ],
  [
    "a documented method of a closure is gone",
    typed([], "", "local o = {}\n--- A.\nfunction o.a() end\n--- B.\nfunction o.b() end return o"),
    typed([], "", "local o = {}\n--- A.\nfunction o.a() end return o"),
    ".b` was removed",
  ],
  ["a parent is lost", classes("---@class B: A"), classes("---@class B"), "no longer inherits from `A`"],
])("it is breaking when %s", (_, before, after, message) => {
  const { changes: found, bump } = diff(before, after);
  expect(found.filter(({ breaking }) => breaking).map((change) => change.message)).toEqual([
    expect.stringContaining(message),
  ]);
  expect(bump).toBe("major");
});

test.each([
  ["a function is added", typed([]), `${typed([])} function M.g() end`, "added"],
  ["a function is deprecated", typed([]), typed(["deprecated Use g."]), "deprecated"],
  ["a new parameter is optional", typed([]), typed(["param b? string"], "a, b"), "changed"],
  ["nothing is known of a new parameter", typed([]), typed([], "a, b", "print(b)"), "changed"],
  [
    "the code copes without a new parameter",
    typed([]),
    typed(["param b number"], "a, b", "if b then print(b + 1) end"),
    "changed",
  ],
  ["a parameter's type widens", typed(["param a integer"]), typed(["param a number|string"]), "changed"],
  ["a result's type narrows", typed(["return string?"]), typed(["return string"]), "changed"],
  ["a default changes", typed([], "a", "a = a or 1 return a"), typed([], "a", "a = a or 2 return a"), "changed"],
  [
    "a named default changes",
    ...[1, 2].map((n) => `local USUAL = ${n} ${typed([], "a", "return a or USUAL")}`),
    "changed",
  ],
  ["an early return spares a new parameter", typed([]), typed([], "a, b", "if not b then return end b()"), "changed"],
  [
    "an LDoc comment owns up to nil, over the same code",
    ...["string", "?string"].map((type) => `--- F.\n-- @treturn ${type} text\nfunction M.f() return g() end`),
    "changed",
  ],
  ["a type of comments alone is gone", `---@alias K string\n\n${typed([])}`, typed([]), "changed"],
])("it is a minor change when %s", (_, before, after, kind) => {
  expect(diff(before, after)).toMatchObject({ changes: [{ kind, breaking: false }], bump: "minor" });
});

test.each([
  ["a parameter is renamed", typed(["param a string"]), typed(["param text string"], "text")],
  ["a comment is reworded", "--- Old.\nfunction M.f() end", "--- New.\nfunction M.f() end"],
  ["a type is stated for the first time", typed([]), typed(["param a string", "return number"])],
  ["a type is not known", typed(["param a host.Thing"]), typed(["param a host.Other"])],
  ["self is written another way", "function M.f(self, a) end", "function M:f(a) end"],
  ["a method starts to use self", "function M:f() return self end", "function M:f() self.n = 1 return self end"],
  [
    "parameters that came from `...` get their names",
    "--- F.\n-- @param[opt] a one\n-- @param[opt] b two\nfunction M.f(...) return g(...) end",
    "--- F.\n-- @param[opt] a one\n-- @param[opt] b two\nfunction M.f(a, b) if b then return a + b end end",
  ],
  ["a name becomes internal", typed([]), typed(["internal"])],
  ["a name is hidden but still there", `${typed([])} M.n = 1`, `${typed(["private"])} M.n = 1`],
  ["an internal name is gone", `${typed(["internal"])} M.n = 1`, "M.n = 1"],
  ["a method moves to a parent", `${heir} function B:m() end`, heir],
  [
    "a mistaken LDoc type is mended",
    "--- F.\n-- @string a\nfunction M.f(a) g(a) end",
    "--- F.\n-- @tab a\nfunction M.f(a) g(a) end",
  ],
  [
    "a comment stops listing a result",
    typed(["return string", "return number"], "", "return 'a', 1"),
    typed(["return string"], "", "return 'a', 1"),
  ],
])("nothing has changed when %s", (_, before, after) => {
  expect(diff(before, after)).toEqual({ changes: [], unsure: [], bump: "patch" });
});

test.each([
  [
    "a table is filled from outside",
    `${typed([])} M.n = 1`,
    "M.n = 1 for k, v in pairs(require('x')) do M[k] = v end",
    "does not name",
  ],
  [
    "a table inherits from outside",
    `${typed([])} M.n = 1`,
    "M.n = 1 setmetatable(M, { __index = require('x') })",
    "may come from `x`",
  ],
  ["a function comes from outside", typed([]), "M.f = require('x').f", "now comes from `x.f`"],
  ["a guard refuses what was handed on", typed([], "a", "g(a)"), typed([], "a", "assert(a) g(a)"), "fails without `a`"],
])("it cannot be told when %s", (_, before, after, reason) => {
  expect(diff(before, after)).toEqual({
    changes: [],
    unsure: [{ id: "m.f", reason: expect.stringContaining(reason) }],
    bump: "patch",
  });
});

test("a C parameter whose use is not seen is not taken for an optional one", () => {
  const checking = (first) => ({
    "m.c": `static int f(lua_State *L) { ${first} const char *mode = luaL_checkstring(L, 2); return 0; }
static const luaL_Reg functions[] = { { "f", f }, { NULL, NULL } };
int luaopen_m(lua_State *L) { luaL_newlib(L, functions); return 1; }`,
  });
  const required = checking("int n = luaL_checkinteger(L, 1);");
  expect(diff(checking(""), required).changes).toEqual([]);
  expect(diff(checking("int n = luaL_optinteger(L, 1, 0);"), required).bump).toBe("major");
});

test.each([
  [
    "a class that can be called",
    "local C = {} C.__index = C M.C = C\n--- Calls.\nfunction C:__call(a) end function C:m() end",
  ],
  ["a comment that is wrong about a parameter", "--- F.\n-- @param[opt] a a table\nfunction M.f(a) return a.x end"],
  [
    "functions behind wrappers",
    `local own = {}\n--- F.\n-- @param t a table\nfunction own.f(t) end
for key, inner in pairs(own) do M[key] = function(v, ...) if v then return inner(v, ...) end end end`,
  ],
])("code does not differ from its own api.json with %s", (_, source) => {
  const loaded = version(source);
  expect(compare(surfaceOfModules(loaded.project.modules), surfaceOf(loaded))).toEqual({
    changes: [],
    unsure: [],
    bump: "patch",
  });
});

test("a move that leaves an alias only adds", () => {
  const moved = { "m.lua": inModule('M.f = require("other").f'), "other.lua": inModule(typed([])) };
  expect(diff(typed([]), moved).changes).toMatchObject([
    { id: "other", kind: "added" },
    { id: "other.f", kind: "added", within: "other", file: "other.lua", line: 2 },
  ]);
});

test("release notes put what breaks first, fold members into their owner, and keep text as text", () => {
  const after = {
    "m.lua": inModule(`---@deprecated Ask @someone, a_b *\nfunction M.g() end`),
    "n.lua": inModule(typed([])),
  };
  expect(changesMarkdown(diff(`${typed([])}\nfunction M.g() end`, after))).toBe(
    "### Breaking changes\n\n- `m.f` was removed.\n\n### Deprecated\n\n- `m.g` is deprecated: Ask \\@someone, a\\_b \\*.\n\n### Added\n\n- `n`",
  );
});
