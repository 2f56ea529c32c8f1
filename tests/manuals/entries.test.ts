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
