import { describe, expect, test } from "vitest";
import { pagesOf } from "../support/pages.ts";
import { inModule, load } from "../support/project.ts";
import { joined, kiln, lua, withReadme } from "./support.ts";

describe("an entry's text", () => {
  test("is whole, and makes its function documented", async () => {
    const blocks = [
      "## kiln.fire(heat)",
      "Heats it. These fuels burn:",
      "- wood\n- gas",
      "[Back to top](#the-kiln)",
      "---",
    ];
    expect((await withReadme(blocks)).item("kiln.fire")).toMatchObject({
      summary: "Heats it.",
      description: "These fuels burn:\n\n- wood\n- gas",
      documented: true,
      manual: { file: "README.md", line: 3, url: "./#kilnfireheat" },
    });
  });

  test("has its summary after a line of marks, which become badges", async () => {
    const { item } = await withReadme([`#### fire\n{fluent}\n${lua("kiln.fire(heat)")}\nHeats it.`]);
    expect(item("kiln.fire")).toMatchObject({
      summary: "Heats it.",
      description: "",
      badges: ["fluent"],
      examples: [],
    });
  });

  test("keeps the code that it leads up to, and gives the rest as examples", async () => {
    const blocks = [
      "## kiln.fire(heat)",
      "Heats it. It is short for:",
      lua("x = 1"),
      "So.",
      "Example:",
      lua("kiln.fire(9)"),
    ];
    expect((await withReadme(blocks)).item("kiln.fire")).toMatchObject({
      description: `It is short for:\n\n${lua("x = 1")}\n\nSo.`,
      examples: [{ code: "kiln.fire(9)", language: "lua", guide: "README.md" }],
    });
  });

  test("has links that lead where they do in the guide, and a broken one is reported once", async () => {
    const { item, diagnostics } = await load({
      "kiln.lua": kiln,
      "docs/api.md":
        "# API\n\n## kiln.fire()\n\nSee [fuel](#fuel), [clay][c] and [it](gone.md).\n\n## Fuel\n\n[c]: clay.md",
      "docs/clay.md": "# Clay",
    });
    expect(item("kiln.fire").summary).toBe("See [fuel](guides/api/#fuel), [clay](guides/clay/) and [it](<>).");
    expect(diagnostics.map(({ code, file }) => [code, file])).toEqual([["broken-link", "docs/api.md"]]);
  });

  test("marks it deprecated by its section or its own words", async () => {
    const { item } = await withReadme([
      "## kiln.open()\n\nOpens it.\n\n## kiln.cool()\n\n> [!WARNING]\n> Deprecated: wait instead.\n\nCools it.",
      "# Deprecated\n\n## kiln.fire()\n\nHeats it.",
    ]);
    const marks = ["open", "cool", "fire"].map((name) => item(`kiln.${name}`).deprecated);
    expect(marks).toEqual([null, "Deprecated: wait instead.", ""]);
  });
});

describe("a comment", () => {
  const entry = ["## kiln.fire(heat)", "Heats it.", lua("kiln.fire(9)")];
  const commented = async (comment) =>
    (await withReadme(entry, inModule(`${comment}\nfunction M.fire(level) end`))).item("kiln.fire");

  test("for documentation wins, and gains only the examples and the link", async () => {
    expect(await commented("--- Own words.")).toMatchObject({
      summary: "Own words.",
      signatures: [{ params: [{ name: "level" }] }],
      examples: [{ code: "kiln.fire(9)" }],
      manual: { line: 3 },
    });
  });

  test("that has only types gets the entry's text", async () => {
    expect(await commented("---@param level number")).toMatchObject({
      summary: "Heats it.",
      signatures: [{ params: [{ name: "level", type: { text: "number" } }] }],
    });
  });

  test("that is a plain remark gives way, and stays as a note", async () => {
    expect(await commented("-- Slow on old bricks.")).toMatchObject({
      summary: "Heats it.",
      notes: [{ label: "In the source", text: "Slow on old bricks." }],
    });
  });

  test("that is a remark keeps what it said of parameters and results", async () => {
    const blocks = ["## kiln.fire(heat)", "Heats it.", "- `heat`: in degrees", "Returns:", "- `ok`: whether it caught"];
    const code = "-- Heats it.\n-- @param heat below 1300\n-- @return false when wet\nfunction M.fire(heat) end";
    expect((await withReadme(blocks, inModule(code))).item("kiln.fire")).toMatchObject({
      signatures: [{ params: [{ description: "in degrees" }], returns: [[{ description: "whether it caught" }]] }],
      notes: [{ label: "In the source", text: "`heat`: below 1300\n\nReturns: false when wet" }],
    });
  });

  test("beside the code gives way too", async () => {
    const blocks = ["## kiln.heat", "The heat in degrees.", "## kiln.cool()", "Cools it."];
    const code = inModule("M.heat = 20 -- was 18\nfunction M.cool() end");
    expect((await withReadme(blocks, code)).item("kiln.heat")).toMatchObject({
      summary: "The heat in degrees.",
      notes: [{ text: "was 18" }],
    });
  });
});

describe("an entry's signature", () => {
  test.each([
    ["heat [, hours]", "heat, hours", "heat, hours?"],
    ["heat, hours?", "heat, hours", "heat, hours?"],
    ["heat, <hours>", "heat, hours", "heat, hours?"],
    ["heat, hours=2", "heat, hours", "heat, hours?"],
    ["heat: number, hours?: integer", "heat, hours", "heat: number, hours?: integer"],
    ["number heat", "heat", "heat: number"],
    ["plan, hours", "arg1, arg2", "plan, hours"],
    ["heat, hours", "...", "heat, hours"],
    ["heat", "heat, isRetry", "heat, isRetry?"],
    ["heat, hours", "heat, fuel, hours", "heat, fuel, hours"],
    ["hours, heat", "heat, hours", "heat, hours"],
    ["{ heat = 9 }", "plan", "plan"],
  ])("(%s) over the code's (%s) shows (%s)", async (written, coded, shown) => {
    const { declared } = await withReadme(
      [`## \`kiln.fire(${written})\``, "Heats it."],
      inModule(`function M.fire(${coded}) end`),
    );
    expect(declared("kiln.fire")).toEqual([`kiln.fire(${shown})`]);
  });

  test("comes from a syntax line, with the names of its results", async () => {
    const { item, declared } = await withReadme([
      "## fire",
      "**syntax:** `ok, err = kiln.fire(heat, hours?)`",
      "Heats it.",
    ]);
    expect(declared("kiln.fire")).toEqual(["kiln.fire(heat, hours?) -> ok, err"]);
    expect(item("kiln.fire").signatures[0].returns[0].map(({ name }) => name)).toEqual(["ok", "err"]);
  });

  test("has an overload for each of several lines", async () => {
    const { declared } = await withReadme([
      "## fire",
      "`syntax: kiln.fire(plan)`",
      "`syntax: kiln.fire(heat, hours)`",
      "Heats.",
    ]);
    expect(declared("kiln.fire")).toEqual(["kiln.fire(plan)", "kiln.fire(heat, hours)"]);
  });

  test("takes in the lists of parameters, their fields and the results", async () => {
    const { item } = await withReadme([
      "## kiln.fire(heat, [plan])\nHeats it.",
      "**PARAMETERS**\n* `heat` (number) - In degrees.\n* `plan` (table) - How.",
      "The plan can have:\n\n* `slow` (boolean) - Gently.",
      "**RETURN**\n* `ok` (boolean) - If it caught.",
    ]);
    expect(item("kiln.fire")).toMatchObject({
      description: "",
      signatures: [
        {
          params: [
            { name: "heat", type: { text: "number" }, description: "In degrees." },
            { name: "plan", optional: true, fields: [{ name: "slow", description: "Gently." }] },
          ],
          returns: [[{ name: "ok", type: { text: "boolean" }, description: "If it caught." }]],
        },
      ],
    });
  });

  test("leaves in the text a list that is not all about its parameters", async () => {
    const list = "Parameters:\n\n- `heat`: In degrees.\n- `fuel`: What burns.";
    expect((await withReadme(["## kiln.fire(heat)", "Heats it.", list])).item("kiln.fire").description).toBe(list);
  });
});

test("a function's other names share its summary", async () => {
  const { item } = await withReadme(
    ["## kiln.fire()", "Heats it."],
    inModule("function M.fire() end\nM.burn = M.fire"),
  );
  expect(item("kiln.burn")).toMatchObject({ summary: "Heats it.", documented: true });
});

test("the heading and the item link to each other", () => {
  const { body } = pagesOf({ "kiln.lua": kiln, "docs/api.md": "# API\n\n## kiln.fire()\n\nHeats it." });
  expect(body("guides/api/")).toMatch(/<h2 id="kilnfire">kiln.fire\(\) <a [^>]*href="\/modules\/kiln\/#fire"/);
  expect(body("modules/kiln/")).toContain('href="/guides/api/#kilnfire">manual</a>');
});

describe("classes of one kind", () => {
  const driver = `local Connection = {}
Connection.__index = Connection
function Connection:send(text) end
function Connection:close() end
return { Connection = Connection }`;
  const drivers = (...names) => Object.fromEntries(names.map((name) => [`${name}.lua`, driver]));
  const general = ["## conn:send(text)", "Sends it.", "## conn:close()", "Hangs up."];

  test("share an entry, unless a title names one of them", async () => {
    const blocks = [...general, "## UDP", "### conn:send(text)", "May lose it."];
    const summaries = joined(await withReadme(blocks, kiln, drivers("tcp", "udp", "unix")));
    expect(["tcp", "udp", "unix"].map((name) => summaries[`${name}.Connection:send`])).toEqual([
      "Sends it.",
      "May lose it.",
      "Sends it.",
    ]);
  });

  test("get no entry if they are two, and nothing tells which is meant", async () => {
    expect(joined(await withReadme(general, kiln, drivers("tcp", "udp")))).toEqual({});
  });
});

test("a module is known where the manual loads it from the folder that users copy it to", async () => {
  const project = await withReadme([lua('local kiln = require "lib.kiln"'), "## kiln.cool()", "Lets it rest."]);
  expect(joined(project)).toEqual({ "kiln.cool": "Lets it rest." });
});

test("a remark stays the summary where the entry has none", async () => {
  const code = inModule("-- Lets it rest.\nfunction M.cool() end");
  const { item } = await withReadme(["## kiln.cool()", "*Deprecated:* use `wait`."], code);
  expect(item("kiln.cool")).toMatchObject({ summary: "Lets it rest.", description: "*Deprecated:* use `wait`." });
});

describe("an entry's summary", () => {
  const fire = async (...body) => (await withReadme(["## kiln.fire(heat, hours)", ...body])).item("kiln.fire");

  test("may follow a list that stays in the text", async () => {
    expect((await fire("Parameters:", "- any heat", "Heats it.")).summary).toBe("Heats it.");
  });

  test("ends at a line break after its sentence", async () => {
    const { summary, description } = await fire("Heats it.<br>\nSee also the glazes.");
    expect([summary, description]).toEqual(["Heats it.", "See also the glazes."]);
  });

  test("is no line that only announces an example", async () => {
    const { summary, description } = await fire("Here is an example:", lua("kiln.fire(9, 1)"));
    expect([summary, description]).toEqual(["", `Here is an example:\n\n${lua("kiln.fire(9, 1)")}`]);
  });

  test("of a module is not how to load it", async () => {
    const loading = ["To load it, write:", lua('local kiln = require "kiln"')];
    const { modules } = await withReadme(["## kiln", ...loading, "Fires pots.", "### kiln.cool()", "Cools it."]);
    expect(modules[0]).toMatchObject({ summary: "Fires pots.", description: "" });
  });
});

test("one line of a list may describe several parameters", async () => {
  const { item } = await withReadme(["## kiln.fire(heat, hours)", "Heats it.", "- `heat, hours`: the plan"]);
  expect(item("kiln.fire").signatures[0].params.map(({ description }) => description)).toEqual([
    "the plan",
    "the plan",
  ]);
});

test("a C function that two modules register has its entry's parameters in both", async () => {
  const opener = (name) => `int luaopen_${name}(lua_State *L) { luaL_newlib(L, funcs); return 1; }`;
  const { item } = await load({
    "kiln.c": [
      "static int fire(lua_State *L) { luaL_checknumber(L, 1); return 0; }",
      'static const luaL_Reg funcs[] = { {"fire", fire}, {NULL, NULL} };',
      opener("kiln"),
      opener("kiln_safe"),
    ].join("\n"),
    "README.md": "# The kiln\n\n## kiln.fire(heat)\n\nHeats it.",
  });
  expect(item("kiln.safe.fire")).toMatchObject({ summary: "Heats it.", signatures: [{ params: [{ name: "heat" }] }] });
});
