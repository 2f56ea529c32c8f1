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
  const entries = Array.from({ length: 30 }, (_, at) => `fire()    *kiln${at}.fire()*\n    ${FIRE}\n`).join("\n");
  const [{ markdown }] = (await withHelp(`*kiln.txt*\n${RULER}\nAPI   *kiln-api*\n\n${own}\n${entries}`)).guides;
  expect([markdown.includes("wooden shed"), markdown.includes("waits until")]).toEqual([true, false]);
});

test("a generated chapter among hand-written ones becomes links to the reference", async () => {
  const { guides, item } = await withHelp(handWritten + generated);
  expect(guides[0].markdown).not.toContain("waits until");
  expect(guides[0].markdown.split("## API")[1]).toContain(`- [\`kiln.fire\`](${item("kiln.fire").url})`);
});

const markdownOf = async (body) => (await withHelp(`*kiln.txt*\n\n${RULER}\n${body}\n`)).guides[0].markdown;
const withoutAnchors = (markdown) => markdown.replace(/<a [^<>]*><\/a>/g, "");

test("an entry stays where only an internal item, or an item of another name, has its text", async () => {
  const { guides } = await load(
    {
      "lua/kiln.lua": code,
      "lua/kiln/inner.lua": inModule("--- Stirs the glaze until no lump is left in it.\nfunction M.stir() end"),
      "doc/kiln.txt": `${handWritten}${generated}
heat      *kiln-option-heat*\n    ${FIRE}\n
stir()      *kiln.inner.stir()*\n    Stirs the glaze until no lump is left in it.\n`,
    },
    { internal: ["kiln.inner"] },
  );
  expect(withoutAnchors(guides[0].markdown)).toContain(`### \`heat\`\n\n${FIRE}\n\n### \`stir()\`\n\nStirs the glaze`);
});

test("help that says it was made from Markdown gives way to that, and its tags lead there", async () => {
  const text = "Ash gives a glaze that runs.\nSalt gives a skin like an orange.\nSoda is kinder to the neighbours.";
  const stale = "Lead was once used by every potter.";
  const files = {
    "lua/kiln.lua": code,
    "POTS.md": `# Pots\n\n## Glazes\n\n${text}\n`,
    "doc/kiln.txt": `*kiln.txt*\n\n${text}\n${stale}\n\nGenerated by panvimdoc <https://example.org>\n`,
  };
  const { guides, item } = await load(files);
  expect(guides.map(({ file, listed }) => [file, listed])).toEqual([["POTS.md", true]]);
  expect(linksIn(item("kiln.fire").description)[0]).toEqual(["kiln-glazes", `${guides[0].url}#glazes`]);
  expect((await load(files, { exclude: ["POTS.md"] })).guides.map(({ file }) => file)).toEqual(["doc/kiln.txt"]);
});

test.each([
  [
    "text that follows the contents with no ruler keeps its code",
    "Contents   *kiln-contents*\n\n  - Filling     |kiln-filling|\n\nFILLING    *kiln-filling*\n\n>lua\n    fill(2)\n<",
    "## Filling\n\n```lua\nfill(2)\n```",
  ],
  [
    "a table stays as typed, whatever its rows open with",
    "USE\n\n    Before      Keys    After ~\n    *red blue   gw}     blue red\n    {one} two  gw{     two one",
    "```text\nBefore      Keys    After\n*red blue   gw}     blue red\n{one} two  gw{     two one\n```",
  ],
  ["a `>` with a blank after it opens no code", "USE\n\n    It is > \n    the limit.", "the limit.\n$"],
  ["a line of capitals is a heading", "USE\n\nText.\n\nMORE TO KNOW\n\nText.", "### MORE TO KNOW"],
  ["a heading needs no blank before its `~`", "USE\n\nText.\n\nMore~\nText.", "### More\n"],
  ["an underlined line is a heading", "USE\n\nText.\n\nMore to know\n------------\nText", "### More to know\nText"],
  ["a ruler may hold a title", "USE\n\nText.\n\n=== Glazes ===\n\nText.", "## Glazes\n"],
  [
    "lines that end in a backtick are a drawing",
    "USE\n\nText.\n\n  a -> b `\n  b -> c `",
    "```text\na -> b\nb -> c\n```",
  ],
  [
    "options and keys are code",
    "USE\n\nSet 'textwidth', then CTRL-W or <C-]>.",
    "`'textwidth'`, then `CTRL-W` or `<C-]>`.",
  ],
  [
    "an option that only its tag names gets a heading",
    "USE\n\n     *g:kiln_heat*\nHow hot it gets.",
    "### `g:kiln_heat`\n",
  ],
  [
    "a sentence that opens with code is no heading",
    "USE\n\n   *kiln-x*\n`on_fire` is a key of the table, and tells what is done with the\npots.",
    "\n\n`on_fire` is",
  ],
  ["a numbered title loses its number", "USE\n\n4.1. Moving on     *kiln-moving*\n\nText.", "### Moving on\n"],
  ["a call in backticks keeps one pair", "USE\n\n`load(pots)`     *kiln.load()*\n    Loads.", "### `load(pots)`\n"],
  ["a command may be its own tag", "USE\n\n*:Fire* {pots}\n\n    Fires.", "### `:Fire {pots}`\n"],
  [
    "an indented call is a heading",
    "USE\n\n      *kiln.load()*\n    load({pots})\n        Loads.",
    "### `load({pots})`\n",
  ],
  [
    "a call may stand above its tag",
    "USE\n\nload({pots})\n      *kiln.load()*\n    Loads.",
    "### `load({pots})`\n\nLoads.",
  ],
  [
    "a call may take two lines",
    "USE\n\n      *kiln.load()*\nload({a},\n     {b})\n    Loads.",
    "### `load({a}, {b})`\n\nLoads.",
  ],
])("%s", async (_, body, wanted) => {
  expect(`${withoutAnchors(await markdownOf(body))}$`).toContain(wanted);
});
