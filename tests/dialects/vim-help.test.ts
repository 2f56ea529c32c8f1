import { expect, test } from "vitest";
import { inModule, load } from "../support/project.ts";

const plugin = (body) => inModule(`local api = vim.api\n${body}`);
/** Links to tags as `|tag|`, and anchors as `*tag*`. */
const brief = (markdown) =>
  markdown
    .replace(/\[`([^`]+)`\]\(\S+ ":help"\)/g, "|$1|")
    .replace(/<a [^>]*data-tag="([^"]+)"><\/a>/g, (_, tag) => ` *${decodeURIComponent(tag)}*`);

test("help markup becomes Markdown", async () => {
  const { item, codes } = await load(
    plugin(`-- Windows ==========================
--- Opens {name} beside |M.close()|.
---
--- Example: >lua
---   open("a")
---     -- |kept| {kept}
--- <
--- Notes ~
--- - <width> - in cells.
---@param name "a"|"b"|string See |:edit|.
---@seealso |buffer|s
---@tag m-open
function M.open(name) end
function M.close() end
---@nodoc
function M.internal() end`),
  );
  const { summary, description, signatures, helpTags, notes } = item("m.open");
  const [{ type, description: meaning }] = signatures[0].params;
  expect([summary, description, type.text, meaning].map(brief)).toEqual([
    "Opens `name` beside |M.close()|.",
    'Example:\n```lua\nopen("a")\n  -- |kept| {kept}\n```\n\n## Notes\n- `width` - in cells.\n\nSee also |buffer|s',
    '"a"|"b"|string',
    "See |:edit|.",
  ]);
  expect([helpTags, notes, item("m.internal"), codes]).toEqual([["m-open"], [], undefined, []]);
});

test("blocks of their own describe the module, and both forms of usage are examples", async () => {
  const { modules, item, codes } = await load(`--- *m.txt* Moves windows.

${plugin(`
---@mod m.keys Keys
---@brief [[
---None by default.
---@brief ]]

---@usage [[
---M.a()
---@usage ]]
function M.a() end

---@usage >lua
---   M.b()
--- <
function M.b() end`)}`);
  const [{ summary, description, helpTags }] = modules;
  expect([summary, brief(description), helpTags]).toEqual([
    "Moves windows.",
    "## Keys *m.keys*\n\nNone by default.",
    ["m.txt"],
  ]);
  expect([item("m.a").examples[0].code, item("m.b").examples[0].code, codes]).toEqual(["M.a()", "M.b()", []]);
});

test("a tagged block is a chapter, under its first line or the words of its tag", async () => {
  const { modules } = await load(`--- Moves windows.

--- Edges
---
--- # Left ~
--- Hard.
---@tag m-edges

--- A frame is a window
--- with a border.
---@param size number In cells.
---@tag Mover-odd-words

${plugin("")}`);
  expect(brief(modules[0].description).split(/\n+/)).toEqual([
    "## Edges *m-edges*",
    "### Left",
    "Hard.",
    "## Odd words *Mover-odd-words*",
    "A frame is a window",
    "with a border.",
    "Parameters:",
    "- `size` `(number)` In cells.",
  ]);
});

test("aligned rows stay apart, and what looks like HTML shows as typed", async () => {
  const { modules } = await load(`---@mod m Windows
---@brief [[
---                                   *:Move*
--- ':Move left' - Goes left.
--- ':Move away' - Hides it.
---                Until morning.
---
---Markup such as '<b><b></b></b>' and <Leader> stays.
---
---key    mode    does
---gl     n       left
---@brief ]]
${plugin("")}`);
  expect(brief(modules[0].description).split(/\n+/)).toEqual([
    "## `:Move` *:Move*",
    "- `:Move left` – Goes left.",
    "- `:Move away` – Hides it.  ",
    "  Until morning.",
    "Markup such as `<b><b></b></b>` and `<Leader>` stays.",
    "```text",
    "key    mode    does",
    "gl     n       left",
    "```",
  ]);
});

test("code that is not indented runs to its `<`, with the annotations in it", async () => {
  const { modules } = await load(`---@mod m Windows
---@brief [[
--->lua
------@type m.Options
---vim.g.m = {
---  gap = 1,
---}
---<
---Done.
---@brief ]]
${plugin("")}`);
  expect(modules[0].description).toMatch(/^```lua\n---@type m.Options\nvim.g.m = \{\n {2}gap = 1,\n\}\n```\s+Done.$/);
});

test("a macro is pasted where its name stands, and is no type", async () => {
  const { ids, item, modules } = await load(`--- *m* Windows.

---@alias __m_unit In cells.
---@alias __m_size number|nil Its size.
---   __m_unit

${plugin("---@param size __m_size\nfunction M.grow(size) end")}`);
  const [{ type, description }] = item("m.grow").signatures[0].params;
  expect(modules[0]).toMatchObject({ summary: "Windows.", helpTags: ["m"] });
  expect([ids, type.text, description]).toEqual([["m.grow"], "number|nil", "Its size.\nIn cells."]);
});

test("macros that double at each step stay small", async () => {
  const steps = Array.from({ length: 60 }, (_, at) => `---@alias __m${at + 1} __m${at} __m${at}`);
  const { item } = await load(
    plugin(`---@alias __m0 word\n${steps.join("\n")}\n\n--- Says __m60\nfunction M.say() end`),
  );
  expect(JSON.stringify(item("m.say")).length).toBeLessThan(50_000);
});

test("`@eval` shows the table below it, as its marks edit it", async () => {
  const { item } = await load(
    plugin(`--- Options
---
--- Defaults:
---@eval return MiniDoc.afterlines_to_code(MiniDoc.current.eval_section)
---@text # Notes ~
--- Mind the gap.
M.config = {
  gap = 3,
  --minidoc_replace_start hook = --<function>,
  hook = function() end,
  --minidoc_replace_end
}

function M.setup() end`),
  );
  expect(item("m.config").description).toBe(
    "Defaults:\n\n```lua\nM.config = {\n  gap = 3,\n  hook = --<function>,\n}\n```\n\n## Notes\nMind the gap.",
  );
});

test("Markdown in a plugin's comments keeps its meaning", async () => {
  const text = ["- one\n  - two", "| a | b |\n| - | - |\n| 1 | 2 |", "```lua\nx = |y|\n```", "Code:", "    z = {w}"];
  const comment = ["Sums *all* <b>cells</b>.", ...text].join("\n\n").replace(/^/gm, "--- ");
  const { item } = await load(plugin(`${comment}\nfunction M.sum() end`));
  expect(item("m.sum")).toMatchObject({ summary: "Sums *all* <b>cells</b>.", description: text.join("\n\n") });
});

test("outside a plugin, bars and braces stay as they are", async () => {
  const { item } = await load(inModule("--- Gives |x| for {x}.\nfunction M.abs(x) end"));
  expect(item("m.abs").summary).toBe("Gives |x| for {x}.");
});

test("a file for vimcats loses its help header, keeps its banner, and has each tag in its place", async () => {
  const { modules } = await load(`---@brief [[
---*m.txt*    For Neovim version 0.9    Last change: never
---Moves things.
---
---  _ __ ___    _____
--- | '_ \` _ \\  /_____/
---@brief ]]
---@tag m.repeat
---@brief [[
---It repeats.
---@brief ]]

${inModule("function M.f() end")}`);
  const [{ summary, description }] = modules;
  expect(summary).toBe("Moves things.");
  expect(brief(description)).toMatch(/^```text\n.*\n.*\n```\s+\*m.repeat\*\s+It repeats.$/);
});

test("in a plugin, @see may name a tag: of a chapter, of an item in one, or of Neovim", async () => {
  const { item, diagnostics } = await load({
    "lua/Kit/util.lua": `---@mod kit.util Helpers\n\n${plugin("---Trims.\nfunction M.trim() end")}`,
    "lua/Kit/init.lua": plugin(
      "---Starts.\n---@see kit.util\n---@see kit.util.trim\n---@see lua-guide\n---@see elsewhere\n---@see kit.util.gone\nfunction M.setup() end",
    ),
  });
  expect(item("Kit.setup").see.map(({ url }) => url)).toEqual([
    "modules/Kit.util/",
    "modules/Kit.util/#trim",
    "https://neovim.io/doc/user/helptag/?tag=lua-guide",
    null,
    null,
  ]);
  expect(diagnostics.map(({ severity }) => severity)).toEqual(["info", "warning"]);
});

test("a tag with hyphens may stand in double brackets", async () => {
  expect(brief((await load(plugin("--- See [[m-keys]].\nfunction M.f() end"))).item("m.f").summary)).toBe(
    "See |m-keys|.",
  );
});

test("text below a tag between two briefs arrives, and so does that of an author's own @anchor", async () => {
  const { modules, item } = await load(`---@brief [[
---Moves things.
---@brief ]]
---@tag m.repeat
---On repeating.
---@brief [[
---It repeats.
---@brief ]]

${plugin("---Pins it.\n---@anchor NW\n---The upper corner.\nfunction M.f() end")}`);
  expect(modules[0].description).toContain("On repeating.");
  expect(JSON.stringify(item("m.f"))).toContain("The upper corner.");
});

test.each(["| Mode | Light |\n|---|---|\n| day | off |", "|Mode|Light|\n|:--|--:|\n|day|off|"])(
  "the table %j stays one",
  async (table) => {
    const comment = `Sets.\n\n${table}`.replace(/^/gm, "--- ");
    expect((await load(plugin(`${comment}\nfunction M.set() end`))).item("m.set").description).toBe(table);
  },
);
