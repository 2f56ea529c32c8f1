import { expect, test } from "vitest";
import { changesMarkdown } from "../../src/diff/notes.ts";
import { diff } from "../support/diff.ts";
import { inModule } from "../support/project.ts";

const typed = (tags, params = "a", body = "") =>
  `${tags.map((tag) => `---@${tag}\n`).join("")}function M.f(${params}) ${body} end`;
const classes = (rest) =>
  `---@class A\nlocal A = {}\nM.A = A\nfunction A:m() end\n${rest}\nlocal B = {}\nM.B = B\nfunction B:n() end`;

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
  ["a type of comments alone is gone", `---@alias K string\n\n${typed([])}`, typed([]), "removed"],
])("it is a minor change when %s", (_, before, after, kind) => {
  expect(diff(before, after)).toMatchObject({ changes: [{ kind, breaking: false }], bump: "minor" });
});

test.each([
  ["a parameter is renamed", typed(["param a string"]), typed(["param text string"], "text")],
  ["a comment is reworded", "--- Old.\nfunction M.f() end", "--- New.\nfunction M.f() end"],
  ["a type is stated for the first time", typed([]), typed(["param a string", "return number"])],
  ["a type is not known", typed(["param a host.Thing"]), typed(["param a host.Other"])],
  ["self is written another way", "function M.f(self, a) end", "function M:f(a) end"],
  ["a name becomes internal", typed([]), typed(["internal"])],
  ["a name is hidden but still there", `${typed([])} M.n = 1`, `${typed(["private"])} M.n = 1`],
  ["an internal name is gone", `${typed(["internal"])} M.n = 1`, "M.n = 1"],
  ["a method moves to a parent", `${classes("---@class B: A")} function B:m() end`, classes("---@class B: A")],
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
