import { expect, test } from "vitest";
import { allSubjects, idOf } from "../../src/model/walk.ts";
import { inModule } from "../support/project.ts";
import { kiln, lua, withReadme } from "./support.ts";

const loading = lua('local kiln = require "kiln"');
const functions = (...names) => names.map((name) => `function M.${name}() end`).join("\n");
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** What is internal for a reason of its own, and not as a member of something internal. */
async function internals(...project: Parameters<typeof withReadme>) {
  const { modules } = await withReadme(...project);
  return allSubjects(modules).flatMap(({ subject, owners }) =>
    subject.internal && !owners[0]?.internal ? idOf(subject) : [],
  );
}

test("second names do not count against a manual that lists a module's functions", async () => {
  const aliases = many(4, (index) => `M.burn${index} = M.fire`).join("\n");
  const blocks = ["## kiln.fire()", "Heats it.", "## kiln.cool()", "Cools it."];
  expect(await internals(blocks, inModule(`${functions("fire", "cool", "debug")}\n${aliases}`))).toEqual([
    "kiln.debug",
  ]);
});

test.each([
  ["kiln.fire() kiln.cool()", ["kiln.step"]],
  ["kiln.fire()", []],
])("a README that shows %s hides %j, which the code calls itself", async (calls, hidden) => {
  const code = inModule(`function M.fire() M.step() end\n${functions("cool", "step", "vent")}`);
  expect(await internals([loading, lua(calls)], code)).toEqual(hidden);
});

test("callbacks in records of one shape are internal, but for those that a guide calls", async () => {
  const records = ["wood", "gas", "coal"].map((name) => `M.fuels.${name} = { burn = function() end }`);
  const code = inModule(`M.fuels = {}\n${records.join("\n")}`);
  expect(await internals([loading, lua("kiln.fuels.gas.burn()")], code)).toEqual([
    "kiln.fuels.wood.burn",
    "kiln.fuels.coal.burn",
  ]);
});

test.each([
  [12, 12],
  [11, 0],
])("of %i modules of one shape, %i are internal", async (count, hidden) => {
  const glaze = inModule("-- Its colour.\nfunction M.colour() end");
  const glazes = Object.fromEntries(many(count, (index) => [`kiln/glazes/g${index}.lua`, glaze]));
  expect(await internals([loading], kiln, glazes)).toHaveLength(hidden);
});

test("a game that shows the library in use is internal", async () => {
  expect(await internals([loading], kiln, { "main.lua": "-- Shows a kiln.\nfunction draw() end" })).toEqual(["main"]);
});

test("one word above a class does not present its module", async () => {
  const others = { "kiln/log.lua": `--- Singleton\n---@class Log\n${inModule(functions("write"))}` };
  expect(await internals([loading], `require "kiln.log"\n${kiln}`, others)).toEqual(["kiln.log"]);
});

test("to call a function presents no module of its name", async () => {
  const code = inModule('function M.fire() require("kiln.fire").run() end');
  const { modules, item } = await withReadme([lua('require("kiln").fire()')], code, {
    "kiln/fire.lua": inModule(functions("run")),
  });
  expect([item("kiln.fire").internal, ...modules.map(({ internal }) => internal)]).toEqual([false, false, true]);
});

test.each([
  ["a bundled copy of a dependency is internal", { "lua/clay.lua": kiln }, ["clay", "clay.mix"]],
  ["a module that extends a dependency is public", {}, []],
])("%s", async (_, more, hidden) => {
  const rockspec = 'package = "kiln"\nversion = "1.0-1"\ndependencies = { "clay" }';
  const others = { "kiln-1.0-1.rockspec": rockspec, "lua/kiln/init.lua": kiln, "lua/clay/mix.lua": kiln, ...more };
  expect(await internals([loading, lua('require "clay.mix"')], "", others)).toEqual(hidden);
});

test.each([
  ["Nothing more.", ["harness"]],
  ["It comes with a harness.", []],
])("a second top module with no prose, where the README says %j, leaves %j internal", async (text, hidden) => {
  expect(await internals([loading, text], kiln, { "harness.lua": kiln })).toEqual(hidden);
});
