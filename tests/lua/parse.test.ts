import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { lower } from "../../src/lua/lowering.ts";
import { outlineOf } from "../../src/lua/outline.ts";
import { parseLua } from "../../src/lua/parse.ts";
import { tokenize } from "../../src/lua/scanner.ts";
import { inModule, load } from "../support/project.ts";
import { seeded } from "../support/seeded.ts";

const versions = {
  "5.1 names": 'local goto = 1 print("\\q", goto)',
  "5.2 labels": "for i = 1, 2 do goto continue ::continue:: end",
  "5.3 operators": "local a = 7 // 2 | ~1 << 2",
  "5.4 attributes": "local a <const>, b <close> = 1, nil",
  "5.5 globals": "global a, b\nglobal <const> *\nglobal c = 1\nglobal function f(...rest) return rest end",
  LuaJIT: "local a, b, é = 1ULL, 0x2all, 3i",
  "game engines": "a += 1 s ..= 'x' while a != 2 do if a then continue end end",
  "Luau types":
    "export type A<T = any> = { x: T, f: (a: T) -> ...any }\ntype B = typeof(x) | 'b'\nlocal function f<T>(a: A<A<T>>, ...: number): (T?, string) return a :: any end",
  "Luau expressions":
    "local a: number = if x then 1_000 elseif y then 0b11 else #`a {f('}')} b`\nfor k: string, v in t do end",
  "Luau attributes": "@native\nlocal function f() end\nconst g = f<<number>>()",
  "double negation": "local a = !!b, !-c",
  "Luau exports": "export function f() end\nexport local a, b: T = 1, 2\nexport const c = 3\nexport local d: T",
  "Luau definitions":
    "declare a: T\n@checked declare function f<T>(a: T): ()\ndeclare class A extends B\n  [string]: T\n  ['x y']: T\n  function m(self)\nend",
  "more if-expressions than may nest": "local a = if b then 1 else 2\n".repeat(300),
  "newer keywords as names":
    "local type, continue, global, export = type(1), 1, 2, 3\ncontinue = type\nlocal a <const> = 1",
  shebang: "#!/usr/bin/env lua\nreturn 1",
};

test.each(Object.entries(versions))("%s parse, with positions kept", (_, source) => {
  expect(parseLua(source).fault).toBeNull();
  expect(lower(source).text).toHaveLength(source.length);
});

test("Luau types go into signatures, past an attribute", async () => {
  const { declared, item } = await load({
    "m.luau": inModule("-- Maps.\n@native\nfunction M.map<K, V>(t: Map<K, V>, n: number?): (V, boolean) end"),
  });
  expect(declared("m.map")).toEqual(["m.map<K, V>(t: Map<K, V>, n?: number?) -> V, boolean"]);
  expect(item("m.map").summary).toBe("Maps.");
});

describe("a file with a syntax error", () => {
  const faults = {
    "a bad expression": ["function M.bad(x)\n  return x +* 1\nend", 6],
    "a missing end": ["function M.bad(x)\n  if x then\n    return 1\nend", 11],
    "an unfinished string": ['function M.bad(x)\n  return "oops\nend', 6],
    "an unfinished long string": ["function M.bad(x)\n  return [==[ oops\nend", 6],
  };
  test.each(Object.entries(faults))("keeps the documentation around %s", async (_, [code, line]) => {
    const { items, diagnostics } = await load(
      inModule(`-- Before.\nfunction M.before() end\n-- Broken.\n${code}\n-- After.\nfunction M.after(y) end`),
    );
    expect(items.map(({ summary }) => summary)).toEqual(["Before.", "Broken.", "After."]);
    expect(diagnostics).toMatchObject([{ code: "syntax-error", file: "m.lua", line }]);
  });

  test("is reported with its column", () => {
    expect(parseLua("local a = 1\nlocal b = = 2").fault).toMatchObject({ line: 2, column: 11 });
  });
});

test("code nested past the limit is refused, and the rest is read", async () => {
  const { names, diagnostics } = await load({
    "deep.lua": `return ${"{".repeat(5000)}${"}".repeat(5000)}`,
    "m.lua": inModule("function M.f() end"),
  });
  expect(names).toEqual(["m"]);
  expect(diagnostics).toMatchObject([
    { code: "file-limit", file: "deep.lua", message: expect.stringContaining("250") },
  ]);
});

test("any text scans into all of its non-blank characters, and outlines without throwing", async () => {
  const pieces =
    "--[[ ]] [=[ ]=] -- \" ' ` { } \\ \n \n \n local function end if then else return M . : :: = ( ) , < > type x 0x 1e ... @ continue global do é".split(
      " ",
    );
  const text = fc
    .array(fc.constantFrom(...pieces, " ", " "), { maxLength: 60, size: "max" })
    .map((parts) => parts.join(""));
  const holds = (source) => {
    const scanned = tokenize(source)
      .map((token) => token.text)
      .join("");
    expect(scanned.replace(/\s/g, "")).toBe(source.replace(/\s/g, ""));
    expect(outlineOf(parseLua(source)).declarations).toBeInstanceOf(Array);
  };
  await fc.assert(fc.property(text, holds), seeded(1500));
});
