import { expect, test } from "vitest";
import { parseLua } from "../../src/lua/parse.ts";
import { inModule, load } from "../support/project.ts";

const lowered = (source) => {
  const { code, fault } = parseLua(source, { teal: true });
  expect(fault).toBeNull();
  expect(code).toHaveLength(source.length);
  return code.replace(/;}/g, "; }").replace(/\s+/g, " ").trim();
};

test.each([
  ["local record M end", "local M={ };"],
  ["global record M\n  n: integer -- beside\n  record In<T> is {T}, Base\n  end\nend", "M={ n= _(); In={ }; };"],
  ["local type M = interface\n  userdata\n  metamethod __len: function(M): integer\nend", "local M={ __len= _(); };"],
  [
    'local record M where self.kind == "m" and f(self)\n  type: T\n  ["end"]: T\nend',
    'local M={ type= _; ["end"]= _; };',
  ],
  ["local record M\n  f: function(M): T = macroexp(m: M): T return m.x end\nend", "local M={ f= _(); };"],
  ['local enum E "a" "b" end global type Later local type F<T> = function(T): T, string', ""],
  ['local type Q = require("q").Query', 'local Q = require("q").Query'],
  ["local a <const>, b: {K: V}, function(T) = x as {any}, y", "local a , b = x , y"],
  ["global limit: integer\nglobal n: integer = 1", "limit= _(); n = 1"],
  ["local t = { n: integer = 1, o:m(x) }", "local t = { n = 1, o:m(x) }"],
  ["local function f<T>(g: function(T): A, B, n?: T, ...: T): T, string... end", "local function f (g , n , ... ) end"],
  ["if x is {string} | T then f()\n  (x as T).y = 1 end", "if x ==_ then f() ;(x ).y = 1 end"],
  ["local macro twice!(x: Expression) if x then return x end end\nlocal n = twice!(1)", "local n = twice (1)"],
  ["local record, is, as = 1, 2, 3", "local record, is, as = 1, 2, 3"],
])("%j lowers to Lua that makes the same tables", (source, expected) => {
  expect(lowered(source)).toBe(expected);
});

test("function types do not count as nesting", () => {
  expect(lowered(`local record M\n${"  f: function()\n".repeat(300)}end`)).toContain("f= _();");
});

test("a fault inside a record is reported at its line", () => {
  expect(parseLua("local record M\n  a: string\n  b string\nend", { teal: true }).fault).toMatchObject({ line: 3 });
});

const shapes = `--- Shapes.
local record shapes
  --- A colour.
  enum Colour
    "red" -- the warm one
    "blue"
  end
  interface Shape
    --- Its area.
    area: function(self): number
  end
  record Circle is Shape
    radius: number -- in metres
  end
  --- Counts them.
  count: function(by: {string: Shape}, ?Colour): integer, string
end

--- Makes one.
-- @param radius how wide
function shapes.circle(radius?: number): shapes.Circle end
return shapes`;

test("records, interfaces and enums are items, and the compiled Lua gives way", async () => {
  const { item, declared, files, codes } = await load({
    "src/shapes.tl": shapes,
    "src/shapes.lua": "return { stale = 1 }",
  });
  expect([files.map(({ file }) => file), codes]).toEqual([["src/shapes.tl"], []]);
  expect(declared("shapes.count")).toEqual(["shapes.count(by: {string: Shape}, _?: Colour) -> integer, string"]);
  expect(declared("shapes.circle")).toEqual(["shapes.circle(radius?: number) -> shapes.Circle"]);
  expect(item("shapes.Colour")).toMatchObject({
    kind: "enum",
    items: [{ name: "red", summary: "the warm one" }, { name: "blue" }],
  });
  expect(item("shapes.Shape:area").summary).toBe("Its area.");
  expect(item("shapes.Circle")).toMatchObject({
    kind: "class",
    items: [{ name: "radius", summary: "in metres" }],
    inherited: [{ members: [{ text: "area" }] }],
  });
});

test("a declaration file types the Lua beside it", async () => {
  const { names, declared } = await load({
    "m.d.tl": "local record m\n  f: function(integer): string\nend\nreturn m",
    "m.lua": inModule("--- Spells it.\n-- @param n which\nfunction M.f(n) end"),
  });
  expect([names, declared("m.f")]).toEqual([["m"], ["m.f(n: integer) -> string"]]);
});

test("MoonScript and Fennel get one notice each", async () => {
  const { diagnostics } = await load({ "m.lua": inModule("M.a = 1"), "a.moon": "x", "b.moon": "x", "c.fnl": "x" });
  expect(diagnostics).toMatchObject([
    { code: "language-unread", severity: "info", message: expect.stringContaining("1 more are MoonScript") },
    { code: "language-unread", file: "c.fnl" },
  ]);
});

test("a statement may open with a bracket on the line after a comment", () => {
  const { fault, body } = parseLua("local a = f() -- note\n(a as T).b = 1", { teal: true });
  expect([fault, body.length]).toEqual([null, 2]);
});
