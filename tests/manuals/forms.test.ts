import { describe, expect, test } from "vitest";
import { inModule, load } from "../support/project.ts";
import { joined, kiln, lua, withReadme } from "./support.ts";

const both = { "kiln.fire": "Heats it.", "kiln.cool": "Cools it." };

test.each(
  Object.entries({
    "headings that are calls": ["## kiln.fire(heat)", "Heats it.", "## `kiln.cool()`", "Cools it."],
    "headings that are names": ["## fire", "Heats it.", "## cool", "Cools it.", "## Licence", "MIT"],
    "headings that go on with their text": ["## kiln.fire(heat) - Heats it.", "## kiln.cool(): Cools it."],
    declarations: ["## Heat", lua("function kiln.fire(\n  heat: number\n): ()"), "Heats it.", "## cool()", "Cools it."],
    "numbered headings": ["## 2.1 fire", "Heats it.", "## 2.2 cool", "Cools it."],
    "syntax lines": ["## Use", "`syntax: kiln.fire(heat)`", "Heats it.", "**syntax:** *kiln.cool()*", "Cools it."],
    "paragraphs in bold": ["**kiln.fire(heat)**", "Heats it.", "**kiln.cool()**", "Cools it."],
    terms: ["`kiln.fire(heat)`: Heats it.", "`kiln.cool()` - Cools it."],
    "code blocks": ["## Heat", lua("kiln.fire(heat)"), "Heats it.", lua("kiln.cool()"), "Cools it."],
    "list items": ["- `fire(heat)`: Heats it.\n- **cool()** — Cools it."],
    rows: ["| Call | Does |\n| --- | --- |\n| `fire(heat)` | Heats it. |\n| `cool()` | Cools it. |"],
    "a required module": ['### `require("kiln").fire(heat)`', "Heats it.", "### `require'kiln'.cool()`", "Cools it."],
    "headings with their results first": [
      "## boolean kiln.fire(heat)",
      "Heats it.",
      "## table, string kiln.cool()",
      "Cools it.",
    ],
    "a list of calls that is announced": [
      "It has these functions:",
      lua("kiln.fire(heat)"),
      "Heats it.",
      lua("kiln.cool()"),
      "Cools it.",
    ],
    "a variable of the manual's own": ["## k.fire(heat)", "Heats it.", "## k.cool()", "Cools it."],
  }),
)("entries are found in %s", async (_, blocks) => {
  expect(joined(await withReadme(blocks))).toEqual(both);
});

test.each(
  Object.entries({
    "one plain word among other headings": ["## Install", "Copy it.", "## open", "Source.", "## Thanks", "All."],
    "another library's functions": ["## io.open(path)", "Lua's.", "## other.fire(heat)", "Theirs."],
    "a variable that holds another library": [
      lua('local k = require "oven"'),
      "## k.fire()",
      "A.",
      "## k.cool()",
      "B.",
    ],
    "calls that the text leads up to": ["Heat:", lua("kiln.fire(heat)"), "Then:", lua("kiln.cool()"), "Done."],
    "calls below their text": ["## Use", "Heats it.", lua("kiln.fire(heat)"), "Cools it.", lua("kiln.cool()")],
    "calls with values": ["## A", lua("kiln.fire(900)"), "Wait.", "## B", lua('kiln.open("top")'), "Look."],
    "sentences that open with a name": ["- `kiln.fire()` is slow\n- `kiln.cool()` is slower"],
    "a list of changes": ["## Changelog", "- `kiln.fire()`: Faster.\n- `kiln.cool()`: Mended."],
    "headings that link to their entries": ["## [kiln.fire()](https://example.com/api#fire)", "Costs wood."],
    "an exported region": ["<!-- moonbook:start -->", "## kiln.fire()", "Old.", "<!-- moonbook:end -->"],
  }),
)("no entry is found in %s", async (_, blocks) => {
  const project = await withReadme(blocks);
  expect([joined(project), project.codes]).toEqual([{}, []]);
});

test("a sentence about a function describes it, if nothing else does", async () => {
  const code = inModule("function M.fire(heat) end\nfunction M.cool() end\n-- Swings it.\nfunction M.open(door) end");
  const blocks = [
    "The `kiln.fire()` function heats it.",
    "- **Cooling**: `kiln.cool` cools it.",
    "`kiln.open()` creaks.",
    "`kiln.gone()` burns.",
  ];
  const project = await withReadme(blocks, code);
  expect([joined(project), project.declared("kiln.fire"), project.codes]).toEqual([
    { "kiln.fire": "The `kiln.fire()` function heats it.", "kiln.cool": "`kiln.cool` cools it." },
    ["kiln.fire(heat)"],
    [],
  ]);
});

describe("a prefix", () => {
  const classes = inModule(
    ["Shelf stock take", "Crate take seal"]
      .map((line) => line.split(" "))
      .map(
        ([name, ...methods]) =>
          `M.${name} = {}\n${methods.map((each) => `function M.${name}:${each}(jar) end`).join("\n")}`,
      )
      .join("\n"),
  );

  test("means the table that has most of the names written with it", async () => {
    const project = await withReadme(["## s:take(jar)", "Takes.", "## s:stock(jar)", "Stocks."], classes);
    expect(joined(project)).toEqual({ "kiln.Shelf:take": "Takes.", "kiln.Shelf:stock": "Stocks." });
  });

  test("means nothing where two tables fit as well", async () => {
    expect(joined(await withReadme(["## s:take(jar)", "Takes."], classes))).toEqual({});
  });

  test("is not a title that only says what kind of entries follow", async () => {
    const code = inModule("function M.fire() end\nfunction M.cool() end\n---@class Methods\n---@field fire string");
    expect(joined(await withReadme(["## Methods", "### fire", "Heats it.", "### cool", "Cools it."], code))).toEqual(
      both,
    );
  });

  test("can be the heading above, which then describes the table", async () => {
    const project = await withReadme(["## Crate", "Holds jars.", "### :take(jar)", "Takes."], classes);
    expect(joined(project)).toEqual({ "kiln.Crate": "Holds jars.", "kiln.Crate:take": "Takes." });
    expect(project.item("kiln.Crate").description).toBe("");
  });
});

test("a code block that holds only a call heads the text of its section", async () => {
  const pantry = `local pantry, Shelf = {}, {}
function Shelf:stock(jar, amount) end
function Shelf:take(jar) end
function pantry.newShelf() return setmetatable({}, { __index = Shelf }) end
return pantry`;
  const section = (title, call, text) => `### ${title}\n\n${lua(call)}\n\n${text}`;
  const { items } = await load({
    "pantry.lua": pantry,
    "README.md": [
      "# pantry.lua",
      section("Making a shelf", "local shelf = pantry.newShelf()", "Makes an empty shelf."),
      section("Putting jars away", "shelf:stock(jar, amount)", "Records how much is left."),
      section("Using a jar up", "shelf:take(jar)", "Forgets a jar."),
    ].join("\n\n"),
  });
  const described = items
    .filter(({ manual }) => manual)
    .map(({ name, summary, manual }) => [name, summary, manual.url]);
  expect(described.sort()).toEqual([
    ["newShelf", "Makes an empty shelf.", "./#making-a-shelf"],
    ["stock", "Records how much is left.", "./#putting-jars-away"],
    ["take", "Forgets a jar.", "./#using-a-jar-up"],
  ]);
});

test("an entry runs through its own parts, and ends at the next heading of its level", async () => {
  const { item } = await withReadme(["## kiln.fire()", "Heats it.", "### Safety", "Stand back.", "## Licence", "MIT"]);
  expect(item("kiln.fire").description).toBe("### Safety\n\nStand back.");
});

test("constants and modules have entries too", async () => {
  const { item, modules } = await load({
    "kiln/cones.lua": inModule("M.HOTTEST = 14\nfunction M.bend() end"),
    "docs/cones.md": "# kiln.cones\n\nTells the heat.\n\n## kiln.cones.HOTTEST\n\nThe last cone.",
  });
  expect(modules[0]).toMatchObject({ summary: "Tells the heat.", manual: { file: "docs/cones.md", line: 1 } });
  expect(item("kiln.cones.HOTTEST")).toMatchObject({ summary: "The last cone.", documented: true, value: "14" });
});

test("of two entries for one function, a heading wins over a line of a list", async () => {
  const { item } = await withReadme(["- `fire()`: Short.\n- `cool()`: Brief."], kiln, {
    "docs/api.md": "# API\n\n## kiln.fire()\n\nIn full.",
  });
  expect([item("kiln.fire").summary, item("kiln.cool").summary]).toEqual(["In full.", "Brief."]);
});

test("entries may stand below an item that only heads their list", async () => {
  const list = "- Working with heat:\n  - `kiln.fire(heat)`: Heats it.\n  - `kiln.cool()`: Cools it.";
  expect(joined(await withReadme([list]))).toEqual({ "kiln.fire": "Heats it.", "kiln.cool": "Cools it." });
});

test("a call whose parameters are phrases heads an entry, and shows as it was written", async () => {
  const call = "kiln.fire(top heat [, {options}])";
  const blocks = ["## Firing", lua(call), "Heats it.", "## Cooling", lua("kiln.cool()"), "Cools it."];
  expect((await withReadme(blocks)).item("kiln.fire")).toMatchObject({
    summary: "Heats it.",
    description: expect.stringContaining(call),
  });
});

describe("a variable", () => {
  const withClass = (name, ...methods) =>
    `local ${name} = {}\n${name}.__index = ${name}\nM.${name} = ${name}\n${methods.map((each) => `function ${name}:${each}() end`).join("\n")}`;

  test("stays the module's, though another example sets it to something else", async () => {
    const loads = [lua('local kiln = require "kiln"'), lua('local kiln = require("kiln").cool()')];
    expect(joined(await withReadme([...loads, "## kiln.fire(heat)", "Heats it."]))).toEqual({
      "kiln.fire": "Heats it.",
    });
  });

  test("stands for the class that each chapter names", async () => {
    const code = inModule(`${withClass("Pot", "fill")}\n${withClass("Jug", "fill")}`);
    const blocks = ["## Pot", "### it:fill()", "Fills a pot.", "## Jug", "### it:fill()", "Fills a jug."];
    expect(joined(await withReadme(blocks, code))).toMatchObject({
      "kiln.Pot:fill": "Fills a pot.",
      "kiln.Jug:fill": "Fills a jug.",
    });
  });

  test("that a `require` line sets may hold an object", async () => {
    const code = inModule(`${withClass("Pot", "fill", "empty")}\nfunction M.new() end`);
    const blocks = [lua('local pot = require "kiln"'), "## pot:fill()", "Fills it.", "## pot:empty()", "Empties it."];
    expect(joined(await withReadme(blocks, code))).toEqual({
      "kiln.Pot:fill": "Fills it.",
      "kiln.Pot:empty": "Empties it.",
    });
  });

  test("before a dot means a table of functions, and not a class of its name with such methods", async () => {
    const code = inModule(`${withClass("Pot", "fill", "empty")}\nfunction M.fill() end\nfunction M.empty() end`);
    const blocks = ["## Pot.fill()", "Fills it.", "## Pot.empty()", "Empties it."];
    expect(joined(await withReadme(blocks, code))).toEqual({ "kiln.fill": "Fills it.", "kiln.empty": "Empties it." });
  });
});

test("a tutorial's sentence describes the function that it names and then shows", async () => {
  const project = await withReadme([
    "A kiln starts cold. You can heat it with `fire`:",
    lua("kiln.fire(900) -- degrees"),
    "Then wait for a day:",
    lua("kiln.cool()"),
  ]);
  expect(joined(project)).toEqual({ "kiln.fire": "You can heat it with `fire`:" });
  expect(project.item("kiln.fire").description).toBe(lua("kiln.fire(900) -- degrees"));
});

test("a function whose first parameter is the prefix may be written with a colon", async () => {
  const blocks = ["## new", "`syntax: pot = class:new(size)`", "Makes a pot."];
  const project = await withReadme(blocks, inModule("function M.new(class, size) end"));
  expect(joined(project)).toEqual({ "kiln.new": "Makes a pot." });
});

test("a function that several modules hand out gets its entry", async () => {
  const passOn = 'return { fire = require("kiln.parts.heat").fire }';
  const others = { "oven.lua": passOn, "kiln/parts/heat.lua": kiln };
  const { item } = await withReadme(["## `fire(heat)`", "Heats it."], passOn, others);
  expect([item("kiln.fire").summary, item("oven.fire").summary]).toEqual(["Heats it.", "Heats it."]);
});

test.each([
  ["Methods", 3],
  ["Options", 0],
])("plain words under %j describe %i methods", async (title, count) => {
  const names = ["start", "stop", "hold"];
  const code = inModule(`M.__index = M\n${names.map((name) => `function M:${name}() end`).join("\n")}`);
  const list = names.map((name) => `- \`${name}\`: Says when to ${name}.`).join("\n");
  expect(Object.keys(joined(await withReadme([`## ${title}`, list], code)))).toHaveLength(count);
});

test("a chain of calls does not describe the function that it starts with", async () => {
  const blocks = ["## `kiln.open(door).to.half()`", "Opens it half.", "## `kiln.cool()`", "Cools it."];
  expect(joined(await withReadme(blocks))).toEqual({ "kiln.cool": "Cools it." });
});
