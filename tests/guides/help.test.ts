import { expect, test } from "vitest";
import { inModule, load } from "../support/project.ts";

const RULER = "=".repeat(78);
const FIRE = "Fires the kiln, and waits until all of the pots are done.";
const code = inModule(`--- ${FIRE} See |kiln-glazes| and |kiln-salt|.
function M.fire() vim.print(1) end

--- Cools what [[kiln.fire()]] has heated, as |vim.notify()|, |input()| and |other-plugin| tell.
function M.cool() end
function M.input() end`);
const generated = `${RULER}\nAPI   *kiln-api*\n\nfire()      *kiln.fire()*\n    ${FIRE}\n`;
const handWritten = `*kiln.txt*\tPottery

${RULER}
CONTENTS                    *kiln-contents*

1. Glazes ..... |kiln-glazes|

${RULER}
1. GLAZES AND FAQ                    *kiln-glazes*

Mix <b>two</b> parts of a_b_c with @{water} and [clay](wet), then call |kiln.fire()|: >lua
    mix(2)
<
\t\t\t\t\t*:Salt* *kiln-salt*
:Salt {grams}\t\tThrows salt into the fire, which leaves a skin like that of an orange.

 vim:tw=78:ft=help:
`;
const withHelp = (text) => load({ "lua/kiln.lua": code, "doc/kiln.txt": text, "doc/notes.txt": "Not help.\n" });
const linksIn = (markdown) => [...markdown.matchAll(/\[`(.+?)`\]\((\S+) ":help"\)/g)].map((match) => match.slice(1));

test("hand-written help is a guide, whose text stays text", async () => {
  const { guides, codes } = await withHelp(handWritten);
  const [{ title, headings, markdown }] = guides;
  expect([guides.length, title, codes]).toEqual([1, ":help kiln", []]);
  expect(headings.map(({ depth, text }) => [depth, text]).slice(1)).toEqual([
    [2, "Glazes and FAQ"],
    [3, ":Salt {grams}"],
  ]);
  expect(markdown).toContain("Mix `<b>`two\\</b\\> parts of a\\_b\\_c with @\\{water} and \\[clay\\]\\(wet)");
  expect(markdown).toContain("```lua\nmix(2)\n```");
  expect(markdown).not.toMatch(/vim:|\.\.\./);
});

test("tags link between help, comments and Neovim's manual", async () => {
  const { guides, item } = await withHelp(handWritten);
  expect(guides[0].markdown).toContain('id="kiln-salt"');
  expect(linksIn(guides[0].markdown)).toEqual([["kiln.fire()", item("kiln.fire").url]]);
  expect(linksIn(item("kiln.fire").description)).toEqual([
    ["kiln-glazes", "guides/kiln/#kiln-glazes"],
    ["kiln-salt", "guides/kiln/#kiln-salt"],
  ]);
  expect(linksIn(item("kiln.cool").summary)).toEqual([
    ["kiln.fire()", item("kiln.fire").url],
    ["vim.notify()", expect.stringContaining("neovim.io")],
    ["input()", expect.not.stringContaining("modules/")],
    ["other-plugin", "<>"],
  ]);
});

test("a tag of a comment's chapter leads to its heading", async () => {
  const { modules, item } = await load({
    "lua/kiln.lua": `--- Pots.\n\n--- Glazes\n---\n--- Ash.\n---@tag kiln-glazes\n\n${code}`,
  });
  expect(modules[0].description).toContain('## Glazes<a id="kiln-glazes"');
  expect(linksIn(item("kiln.fire").description)[0]).toEqual(["kiln-glazes", "modules/kiln/#kiln-glazes"]);
});

test("help that was generated from the comments or the README is not shown again", async () => {
  const readme = "Pottery is the oldest craft that this editor has ever been taught.";
  const fromReadme = await load({
    "lua/kiln.lua": code,
    "README.md": readme,
    "doc/kiln.txt": `*kiln.txt*\n\n${readme}`,
  });
  expect((await withHelp(`*kiln.txt*\n${generated}`)).guides).toEqual([]);
  expect(fromReadme.guides.map(({ file }) => file)).toEqual(["README.md"]);
});

test("a hand-written paragraph in a generated chapter is kept", async () => {
  const own = "Keep the door shut at all times.\nWear gloves when you open it.\nNever fire in a wooden shed.\n";
  const entries = Array.from({ length: 30 }, (_, at) => `fire${at}()    *kiln.fire${at}()*\n    ${FIRE}\n`).join("\n");
  const [{ markdown }] = (await withHelp(`*kiln.txt*\n${RULER}\nAPI   *kiln-api*\n\n${own}\n${entries}`)).guides;
  expect([markdown.includes("wooden shed"), markdown.includes("waits until")]).toEqual([true, false]);
});

test("a generated chapter among hand-written ones becomes links to the reference", async () => {
  const { guides, item } = await withHelp(handWritten + generated);
  expect(guides[0].markdown).not.toContain("waits until");
  expect(linksIn(guides[0].markdown.split("## API")[1])).toEqual([["kiln.fire()", item("kiln.fire").url]]);
});
