import { expect, test } from "vitest";
import { inModule, load } from "../support/project.ts";

test("attributes deprecate a function", async () => {
  const { items } = await load({
    "m.luau": inModule(
      '-- A.\n@native @deprecated\nfunction M.a() end\n-- B.\n@[deprecated { use = "M.c", reason = "Slow." }]\nfunction M.b() end',
    ),
  });
  expect(items.map(({ summary, deprecated }) => [summary, deprecated])).toEqual([
    ["A.", ""],
    ["B.", "Use `M.c` instead. Slow."],
  ]);
});

test("`export` puts functions and values in the module, and a type function leaves no global", async () => {
  const { ids, declared } = await load({
    "m.luau":
      "-- Adds.\nexport function add(a: number): number end\nexport const MOST = 5\ntype function Keys(t) return t end",
  });
  expect([ids.sort(), declared("m.add")]).toEqual([["m.MOST", "m.add"], ["m.add(a: number) -> number"]]);
});

test("a definition file declares functions and classes", async () => {
  const { item, declared, codes } = await load({
    "host.d.luau":
      "-- Shouts.\ndeclare function shout(text: string): ()\ndeclare extern type Part extends Thing with\n  -- Ends it.\n  function Destroy(self, now: boolean): number\nend",
  });
  expect([declared("shout"), declared("Part:Destroy"), codes]).toEqual([
    ["shout(text: string)"],
    ["Part:Destroy(now: boolean) -> number"],
    [],
  ]);
  expect([item("Part:Destroy").summary, item("Part").parents[0].text]).toEqual(["Ends it.", "Thing"]);
});

test("the outermost cast gives a function its signature", async () => {
  const { declared } = await load({
    "m.luau":
      "local function raw(h: number) end\nlocal function other(h: number) end\nreturn { weigh = (raw :: any) :: (jar: Jar) -> number, loose = other :: any }",
  });
  expect([declared("m.weigh"), declared("m.loose")]).toEqual([["m.weigh(jar: Jar) -> number"], ["m.loose(h: number)"]]);
});

test.each(["{ FIELDS }", "Base & { FIELDS }"])("the commented fields of %s are items", async (type) => {
  const fields = "\n--- Fills it.\nfill: & ((Jar) -> ()) & ((Jar, number) -> ()),\ngrams: number, -- its weight\n";
  const { item } = await load({ "m.luau": inModule(`export type Jar = ${type.replace("FIELDS", fields)}`) });
  expect(item("m.Jar:fill")).toMatchObject({ summary: "Fills it.", signatures: [{ params: [] }, { params: [{}] }] });
  expect(item("m.Jar.grams").summary).toBe("its weight");
});

test("Lua 5.5's named varargs stay variadic", async () => {
  const { item, codes } = await load(
    inModule("--- Counts.\n-- @param items the things\nfunction M.count(...items) end"),
  );
  expect([item("m.count").signatures[0].params, codes]).toMatchObject([
    [{ name: "...", description: "the things" }],
    [],
  ]);
});

test("the fields in the usual type of a class's objects keep their comments", async () => {
  const source = "export type Jar = typeof(setmetatable({} :: {\n  grams: number, -- its weight\n}, M))";
  expect((await load({ "m.luau": inModule(source) })).item("m.Jar.grams").summary).toBe("its weight");
});
