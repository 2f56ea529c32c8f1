import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parseType, takeType } from "../../src/dialects/types/parse.ts";
import { nameNode } from "../../src/model/create.ts";
import { formatType } from "../../src/model/format-type.ts";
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
])("%s is %s", (written, canonical) => {
  expect(formatType(parseType(written).tree)).toBe(canonical);
});

test("patterns have choices, groups and repetition", () => {
  expect(formatType(parseType("((table, string/number) / boolean)*", "pattern").tree)).toBe(
    "((table, string|number)|boolean)...",
  );
});

test("a type stops before its description", () => {
  expect(takeType("string [optional] text")).toMatchObject({ type: { text: "string" }, rest: " [optional] text" });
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
