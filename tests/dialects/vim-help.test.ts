import { expect, test } from "vitest";
import { inModule, load } from "../support/project.ts";

const plugin = (body) => inModule(`local api = vim.api\n${body}`);

test("help markup becomes Markdown, and names link", async () => {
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
---@seealso |buffers|
---@tag m-open
function M.open(name) end
function M.close() end
---@nodoc
function M.internal() end`),
  );
  expect(item("m.open")).toMatchObject({
    summary: "Opens `name` beside `M.close()`.",
    description:
      'Example:\n```lua\nopen("a")\n  -- |kept| {kept}\n```\n\n## Notes\n- `width` - in cells.\n\nSee also `buffers`',
    signatures: [{ params: [{ type: { text: '"a"|"b"|string' }, description: "See `:edit`." }] }],
    links: [{ text: "M.close()", url: item("m.close").url }],
    notes: [],
  });
  expect([item("m.internal"), codes]).toEqual([undefined, []]);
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
function M.b() end`).replace(/^/, "\n")}`);
  expect(modules[0]).toMatchObject({ summary: "Moves windows.", description: "## Keys\n\nNone by default." });
  expect([item("m.a").examples[0].code, item("m.b").examples[0].code, codes]).toEqual(["M.a()", "M.b()", []]);
});

test("outside a plugin, bars and braces stay as they are", async () => {
  const { item } = await load(inModule("--- Gives |x| for {x}.\nfunction M.abs(x) end"));
  expect(item("m.abs").summary).toBe("Gives |x| for {x}.");
});
