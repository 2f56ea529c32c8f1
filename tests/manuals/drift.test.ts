import { expect, test } from "vitest";
import { inModule } from "../support/project.ts";
import { withReadme } from "./support.ts";

async function driftOf(blocks, code?) {
  const { diagnostics } = await withReadme(blocks, code);
  return diagnostics.map(({ code, file, line, message, remedy }) => `${code} ${file}:${line} ${message} ${remedy}`);
}

test("an entry for a function that a closed table lacks is drift, and makes no item", async () => {
  const blocks = ["## kiln.fire(heat)", "Heats it.", "## kiln.cooll()", "Cools it."];
  expect(await driftOf(blocks)).toEqual([
    "manual-drift README.md:7 The manual describes `kiln.cooll`, but `kiln` has no `cooll`. Did you mean `cool`?",
  ]);
  expect((await withReadme(blocks)).ids).toEqual(["kiln.fire", "kiln.cool", "kiln.open"]);
});

test("an entry makes an item in an open table, with the entry's signature", async () => {
  const open = "return setmetatable({ cool = function() end }, { __index = function(_, key) return host(key) end })";
  const { item, declared, codes } = await withReadme(["## kiln.vent(flue [, wide])", "Lets air in."], open);
  expect([declared("kiln.vent"), item("kiln.vent").summary, codes]).toEqual([
    ["kiln.vent(flue, wide?)"],
    "Lets air in.",
    [],
  ]);
});

test.each([
  ["heat, hours, fuel", "has a parameter `fuel`, but the code takes only `(heat, hours)`."],
  ["hours, heat", "has its parameters in another order than the code, which takes `(heat, hours)`."],
])("the parameters (%s) contradict the code", async (params, clause) => {
  expect(await driftOf([`## kiln.fire(${params})`, "Heats it."])).toEqual([
    `manual-drift README.md:3 The entry for \`kiln.fire\` ${clause} Make the entry agree with kiln.lua:2.`,
  ]);
});

test.each([
  ["other names", "## kiln.fire(degrees, time)", "function M.fire(heat, hours) end"],
  ["fewer parameters", "## kiln.fire(heat)", "function M.fire(heat, hours) end"],
  ["code that takes any number", "## kiln.fire(heat, hours)", "function M.fire(...) end"],
  ["a method written with its object", "## kiln.fire(oven, heat)", "function M:fire(heat) end"],
  ["a function called as a method", "## kiln:fire(heat)", "function M.fire(oven, heat) end"],
  ["one form of several that fits", "## `kiln.fire(a, b)`<br>`kiln.fire(b, a)`", "function M.fire(a, b) end"],
  ["a placeholder", "## kiln.fire(heat)", "function M.fire() end"],
  ["a callback that users supply", "## kiln.on_done()", "function M.fire() if M.on_done then M.on_done() end end"],
  ["a heading that is a file's name", "## kiln.lua", "function M.fire() end"],
  [
    "a title with an aside",
    "## fire(heat)\n\nA.\n\n## cool()\n\nB.\n\n## Usage (advanced)",
    "function M.fire(heat) end\nfunction M.cool() end",
  ],
  ["a function that it says is gone", "## Removed\n\n### kiln.stoke()", "function M.fire() end"],
])("there is no drift in %s", async (_, heading, code) => {
  expect(await driftOf([heading, "Some text."], inModule(code))).toEqual([]);
});

test("there is no drift in a parameter that a variant of the module takes", async () => {
  const variant = { "kiln/gas.lua": inModule("function M.fire(heat, hours, valve) end") };
  expect((await withReadme(["## kiln.fire(heat, hours, valve)", "Heats it."], undefined, variant)).codes).toEqual([]);
});

test.each([
  ["heat, fuel", 0],
  ["heat, hours", 1],
])("a parameter is no drift if a namesake takes it, as one that takes (%s) may", async (params, count) => {
  const code = inModule(`function M.fire(heat) end\nM.gas = {}\nfunction M.gas.fire(${params}) end`);
  expect(await driftOf(["## kiln.fire(heat, fuel)", "Heats it."], code)).toHaveLength(count);
});
