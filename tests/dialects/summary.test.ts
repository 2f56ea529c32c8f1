import { expect, test } from "vitest";
import { splitSummary } from "../../src/markdown/summary.ts";
import { inModule, load } from "../support/project.ts";

test.each([
  "Dims the lamp, i.e. makes it give less light.",
  'Prints "Done. Bye" at the end.',
  "Uses the U.S. plug.",
  "Uses J. Doe's curve.",
  "Sleeps until 6 a.m. the next day.",
  "Replaces each ? with a value.",
  "Gets the max. brightness in use.",
  "Scales w.r.t. the origin.",
  "Picks a colour (e.g. Red. Or blue) at random.",
  "Is **very loud. Be careful** with it.",
])("one sentence: %s", (summary) => {
  expect(splitSummary(`${summary} Then stops.`)).toEqual({ summary, description: "Then stops." });
});

test.each([
  ["returns the size.", "never fails."],
  ["Inserts at a position.", "i is its index."],
  ["Opens it.", "io.open does the work."],
])("two sentences, the second in lower case: %s %s", (summary, description) => {
  expect(splitSummary(`${summary} ${description}`)).toEqual({ summary, description });
});

test("an admonition with nothing after it stays the description", () => {
  const text = ":::note\nServers only.\n:::";
  expect(splitSummary(text)).toEqual({ summary: "", description: text });
});

test.each([
  ["-- Public API", ""],
  ["-- helper functions", ""],
  ["--[[ THE POT METHODS ]]--", ""],
  ["--#if not SMALL then", ""],
  ["-- Lists functions", "Lists functions"],
  ["--- Helper functions", "Helper functions"],
])("%s over a function gives the summary %j", async (comment, summary) => {
  expect((await load(inModule(`${comment}\nfunction M.f() end`))).item("m.f").summary).toBe(summary);
});

test("a licence whose paragraphs are separate comments is no summary, but what follows it is", async () => {
  const licence =
    "-- Copyright (c) 2020 The authors\n\n-- Keep the above copyright notice.\n\n-- THERE IS NO WARRANTY.\n\n";
  const summaryOf = async (head) => (await load(head + inModule("function M.f() end"))).modules[0].summary;
  expect([await summaryOf(licence), await summaryOf(`${licence}-- Sorts things.\n\n`)]).toEqual(["", "Sorts things."]);
});

test("a few words in lower case are labels only where they head several runs of re-exports", async () => {
  const summaryOf = async (fields) =>
    (await load(`local function f() end\nlocal function g() end\nreturn {\n${fields}\n}`)).item("m.add").summary;
  expect(await summaryOf("-- arithmetic\nadd = f,\nsub = g,\n-- relation\neq = f,\nlt = g,")).toBe("");
  expect(await summaryOf("-- adds up\nadd = f,\nsub = g,")).toBe("adds up");
});

test.each([
  ["Tools for sorting things.", "m", "Tools for sorting things."],
  ["Sorter", "Sorter", ""],
  ["Sorter a tool for lists", "Sorter", "a tool for lists"],
  ["M sorts all things.", "M", "sorts all things."],
])("`@module %s` gives the module %s", async (words, name, summary) => {
  const { modules } = await load(
    `--- @module ${words}\n\n${inModule("--- Sorts.\n-- @tparam table t\nfunction M.f(t) end")}`,
  );
  expect(modules).toMatchObject([{ name, summary }]);
});

test("a name may stand in backticks", async () => {
  expect(
    (await load(`--- M.\n-- @module m\n\n--- Options.\n-- @field a one\n-- @table \`options\`\n\nreturn {}`)).ids,
  ).toEqual(["m.options", "m.options.a"]);
});

test("text that an empty line sets apart from the next overload is about the one above", async () => {
  const { item } = await load(
    inModule(
      "---@overload fun(spec: table)\n---Takes a list.\n---\n---@overload fun(name: string)\n---Takes a name.\nfunction M.load(spec) end",
    ),
  );
  const { summary, signatures } = item("m.load");
  expect([summary, signatures.at(-1).description]).toEqual(["Takes a list.", "Takes a name."]);
});

test.each([
  ["ex: [abc] for three letters", true],
  ["vim only, for now", true],
  ["ex: set ts=2:", false],
  ["vim: noet ts=4", false],
  ["vim:noexpandtab", false],
  ["LuaFormatter off", false],
])("the line %j is text: %s", async (line, isText) => {
  const { item } = await load(inModule(`--- Filters.\n---\n--- ${line}\nfunction M.f() end`));
  expect(item("m.f").description).toBe(isText ? line : "");
});

test.each(["A reliable queue.", "Checks permissions."])("%s is no part of the licence above it", async (summary) => {
  for (const gap of ["--\n", "\n"]) {
    const { modules } = await load(`-- Copyright (c) 2020 The authors\n${gap}-- ${summary}\n\n${inModule("")}`);
    expect(modules).toMatchObject([{ summary }]);
  }
});
