import { expect, test } from "vitest";
import { parseLua } from "../../src/lua/parse.ts";
import { inModule, load } from "../support/project.ts";

test.each([
  "local x = f<<T, U>>",
  "local x = f<<{ a: Map<K, V> }>>\nprint(x)",
  "local x = f<<T>>\nif x then end",
  "t:m<<T...>>() f<<(A) -> ()>>{} f<<'a'>>'b' local g = { f<<T>>, f<<>> }",
  "local x <const> = a << b >> c << 1 >> 2",
  "type A = typeof(function() local x = { 1 } return x end)",
  "type A<T = typeof((function() return 1 end)())> = { read x: T, write [string]: T }",
  "local s = `a{`b{c}`}{ { 1 } }{'`'}\\{`",
  "local s = `a{`}`}{`it's {b}`}`",
  "local t = { goto = 1 } t.goto //= 2",
  "local f = @native function() end",
  "@[deprecated { use = 'g' }, native] local function f<T...>(...: T...): ...number end",
  "local x = if a then function() if b then return 1 else return 2 end end elseif c then 3 else if d then 4 else 5",
  "local x = (y :: any) :: | 'a' | 'b' print(x :: number? < 1)",
  "for i: number = 1, 2 do if i then continue end continue; end repeat continue until x",
  "local continue, type, export, const = 1, 2, 3, 4 continue = type continue() type(x) export.y = const",
  "local n = 0b1_0 + 0x_F + 1_000.5e1_0",
  "const a: number, b = 1, 2 const function f() end",
  "export type function F(t) return t end",
])("%j parses", (code) => expect(parseLua(code).fault).toBeNull());

test("a function that is instantiated and not called is an item", async () => {
  const body = "function M.same<T>(value: T): T return value end\n--- For numbers.\nM.number = M.same<<number>>";
  expect(await load({ "cast.luau": inModule(body) })).toMatchObject({ ids: ["cast.same", "cast.number"], codes: [] });
});

test("a function inside typeof is part of the type", async () => {
  const type = "typeof(setmetatable({}, { __len = function() return 0 end }))";
  const body = `export type Stack = ${type}\n--- Makes one.\nfunction M.new(size: number): Stack end`;
  const { declared, codes } = await load({ "stack.luau": inModule(body) });
  expect([declared("stack.new"), codes]).toEqual([["stack.new(size: number) -> Stack"], []]);
});

test("a typeof that is never closed is still a syntax error", () => {
  expect(parseLua("type A = typeof(x\nlocal y = 1 end").fault).toMatchObject({ code: "syntax-error" });
});
