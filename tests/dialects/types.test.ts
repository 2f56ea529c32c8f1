import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parseType, takeType } from "../../src/dialects/types/parse.ts";
import { genericsOf, nestValues, signaturesOf } from "../../src/dialects/types/values.ts";
import { createValue, nameNode } from "../../src/model/create.ts";
import { formatType } from "../../src/model/format-type.ts";
import { namesIn } from "../../src/model/walk.ts";
import { seeded } from "../support/seeded.ts";

test.each([
  ["?string|number", "(string|number)?"],
  ["{string,...}", "string[]"],
  ["{[string]=int}", "{ [string]: int }"],
  ["{ T }", "T[]"],
  ["{A,B}", "[A, B]"],
  ["table<K, V[]>", "table<K, V[]>"],
  ["'a' | \"b\" | 1 | true", "'a'|\"b\"|1|true"],
  ["async fun(a?: T, ...): R, string", "fun(a?: T, ...): R, string"],
  ["{ f: fun(): T, g?: U }", "{ f: (fun(): T), g?: U }"],
  ["<T>(a: T, ...number) -> (T, boolean)", "fun<T>(a: T, number...): T, boolean"],
  ["fun(): A, [{ [K]: V }, B]", "fun(): A, [{ [K]: V }, B]"],
  ["(key: K) -> keep: boolean", "fun(key: K): keep: boolean"],
  ["A & { x: file* }", "A & { x: file* }"],
  ["& ((A) -> B) & <T>(T) -> ()", "(fun(A): B) & (fun<T>(T))"],
  ["{ read a: T, write [string]: U }", "{ a: T, [string]: U }"],
  ["keyof Shape|nil", "(keyof Shape)|nil"],
  ['Shape["side"][]', 'Shape["side"][]'],
  ["{ [Key in keyof T]?: T[Key]; }", "{ [Key in (keyof T)]?: T[Key] }"],
  ["T extends Box<infer Inner> and Inner or never", "T extends Box<infer Inner> and Inner or never"],
  [
    "T extends new (fun(): A) and B or T extends C and D or E",
    "T extends (new (fun(): A)) and B or (T extends C and D or E)",
  ],
  ["T + ?", "T?"],
  ["T -?", "T - ?"],
  ["fun<const T extends Shape, U: T = T>(a: T)", "fun<T, U>(a: T)"],
])("%s is %s", (written, canonical) => {
  expect(parseType(written).tree.kind).not.toBe("raw");
  expect(formatType(parseType(written).tree)).toBe(canonical);
});

test.each([
  ["{string: {K: V}}", "{ [string]: { [K]: V } }"],
  ["{string | integer: boolean}", "{ [string|integer]: boolean }"],
  ["function (a: A, b ? : B): {C}, D...", "fun(a: A, b?: B): C[], D..."],
  ["function<T is Shape>(f: function(): A, B, n: integer)", "fun<T>(f: (fun(): A, B), n: integer)"],
])("Teal's %s is %s", (written, canonical) => {
  expect(formatType(parseType(written, "teal").tree)).toBe(canonical);
});

test("a function type gives signatures in its author's notation", () => {
  const shown = (text, notation) =>
    signaturesOf(parseType(text, notation).tree).map(({ params, returns }) =>
      [params, returns[0] ?? []].map((values) =>
        values.map((v) => [v.name, v.type?.text, v.optional].join(" ").trim()),
      ),
    );
  expect(shown("function(self, ?{string}): (A, B)", "teal")).toEqual([
    [
      ["self  false", "{string} true"],
      ["A false", "B false"],
    ],
  ]);
  expect(shown("((f: (A) -> ()) -> ()) & ((...B) -> C)")).toEqual([
    [["f (A) -> () false"], []],
    [["... B false"], ["C false"]],
  ]);
});

test("names that a type brings in itself are not looked up", () => {
  const { tree } = parseType("T extends Box<infer Inner> and { [Key in keyof Inner]: Inner[Key] } or Other");
  expect(namesIn(tree).map(({ name }) => name)).toEqual(["T", "Box", "Other"]);
});

test("constraints follow a colon, extends or is", () => {
  const generics = genericsOf("A: table, const B extends keyof A, C is Shape, D = string");
  expect(generics.map(({ name, type }) => `${name} ${type?.text}`)).toEqual([
    "A table",
    "B keyof A",
    "C Shape",
    "D undefined",
  ]);
});

test("comments in a table type stay on their fields, and leave its text", () => {
  const { text, tree } = parseType(
    `{\n  flag: "--all", # beside\n  -- A heading\n\n  --- Above,\n  --- twice.\n  size?: integer, -- it's last\n}`,
  );
  expect(text).toBe('{ flag: "--all", size?: integer }');
  expect(tree.fields.map(({ comment }) => comment)).toEqual(["beside", "Above,\ntwice.\nit's last"]);
});

test("the fields of a list's entries nest under the list", () => {
  const [pots, ...others] = nestValues(["pots", "pots[].name", "pots[1].size"].map((name) => createValue(name)));
  expect([pots.fields.map(({ name }) => name), others]).toEqual([["name", "size"], []]);
});

test("patterns have choices, groups and repetition", () => {
  expect(formatType(parseType("((table, string/number) / boolean)*", "pattern").tree)).toBe(
    "((table, string|number)|boolean)...",
  );
});

test("a type stops before its description", () => {
  expect(takeType("string [optional] text")).toMatchObject({ type: { text: "string" }, rest: " [optional] text" });
  expect(takeType("Shape extends the base and more").rest).toBe(" extends the base and more");
});

test("what no grammar takes, or what nests too deep, is kept as text", () => {
  for (const text of ["a list of <things", `${"table<".repeat(5000)}x${">".repeat(5000)}`])
    expect(parseType(text).tree).toEqual({ kind: "raw", text });
});

const word = fc.constantFrom("a", "key", "n2");
const { tree } = fc.letrec((tie) => {
  const several = (minLength) => fc.array(tie("tree"), { minLength, maxLength: 3 });
  const slots = (name) =>
    fc.array(fc.record({ name, type: tie("tree"), optional: fc.constant(false) }), { maxLength: 2 });
  const kind = (...kinds) => fc.constantFrom(...kinds);
  return {
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("string", "pl.List", "T").map(nameNode),
      fc.record({ kind: kind("literal"), text: fc.constantFrom('"a|b"', "'x'", "-1", "true") }),
      several(1).map((args) => ({ ...nameNode("table"), args })),
      fc.record({ kind: kind("union", "intersection", "tuple", "sequence"), types: several(2) }),
      fc.record({ kind: kind("optional", "array", "variadic"), type: tie("tree") }),
      fc.record({
        kind: kind("table"),
        fields: fc.array(fc.record({ key: fc.oneof(word, tie("tree")), type: tie("tree"), optional: fc.boolean() }), {
          maxLength: 2,
        }),
      }),
      fc.record({
        kind: kind("function"),
        generics: fc.subarray(["T"]),
        params: slots(word),
        returns: slots(fc.constant(null)),
      }),
    ),
  };
});

test("every tree prints as text that parses back to it", async () => {
  await fc.assert(
    fc.property(tree, (node) => void expect(parseType(formatType(node)).tree).toEqual(node)),
    seeded(1500),
  );
});

test("any text gives a tree whose printed form is stable", async () => {
  const text = fc.array(fc.constantFrom(..."a fun ( ) { } [ ] < > , : = | / & ? * ... -> 1 'x'".split(" "), " "), {
    maxLength: 12,
  });
  const holds = (parts, notation) => {
    const printed = formatType(parseType(parts.join(""), notation).tree);
    expect(formatType(parseType(printed).tree)).toBe(printed);
  };
  await fc.assert(fc.property(text, fc.constantFrom("standard", "pattern"), holds), seeded(2000));
});
