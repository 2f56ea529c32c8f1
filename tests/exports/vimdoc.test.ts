import { expect, test } from "vitest";
import { widthOf } from "../../src/model/text-width.ts";
import { helpOf, plugin } from "../support/plugin.ts";
import { inModule, load } from "../support/project.ts";

const tagsIn = (text) => [...text.matchAll(/(?<=^|[ \t])\*([^\s*|]+)\*(?=\s|$)/gm)].map(([, tag]) => tag);

test("a function reads as in Neovim's manual, with its options in place", () => {
  expect(helpOf(plugin).help["demo.txt"]).toContain(`
open({name}, {opts})                                             *demo.open()*
    Opens a window at one of the |demo-edges|.

    It heeds |demo.Border.width|.

    Example: >lua
        require("demo").open("notes")
<

    Parameters: ~
      • {name}   (\`string\`) What the window is called, which shows in its
                 title bar and in the list of windows.
      • {opts}?  (\`demo.Options\`)
                 • {side}? (\`"left" | "right" | "top"\`) Where it opens.
                 • {border} (\`demo.Border\`)
                   • {width} (\`integer\`) In cells.

    Return: ~
      • {id}  (\`integer\`)
`);
});

test("lines fit 78 columns, between an ASCII first line and a modeline", () => {
  const lines = helpOf(plugin).help["demo.txt"].trimEnd().split("\n");
  expect(lines.filter((line) => widthOf(line) > 78)).toEqual([]);
  expect([lines[0], lines.at(-1)]).toEqual([
    "*demo.txt*\tMoves windows, naively.",
    " vim:tw=78:ts=8:noet:ft=help:norl:",
  ]);
});

test("tags are unique in the folder, and text defines none", () => {
  const tags = tagsIn(helpOf(plugin).help["demo.txt"] + plugin["doc/demo-extra.txt"]);
  expect(tags).toEqual([...new Set(tags)]);
  expect(tags).toEqual(expect.arrayContaining(["demo", "demo-keys", "demo-keys-usage", "demo.Border.width"]));
  expect(tags).not.toContain("twice");
});

test("a table that many functions take is listed once, and linked", () => {
  const fields = [..."abcdefgh"].map((name) => `---@field ${name} string`).join("\n");
  const functions = [..."xyz"].map((name) => `---@param o m.Big\nfunction M.${name}(o) end`).join("\n");
  const text = helpOf({ "m.lua": inModule(`---@class m.Big\n${fields}\n\n${functions}`) }).help["demo.txt"];
  expect([text.match(/\{h\}/g).length, text.match(/\(\|m\.Big\|\)/g).length]).toEqual([1, 3]);
});

test("long help is cut into a file for each module", () => {
  const long = inModule(Array.from({ length: 900 }, (_, at) => `--- Does.\nfunction M.f${at}() end`).join("\n"));
  const { help } = helpOf({ "lua/demo/a.lua": long, "lua/demo/b.lua": long });
  expect(Object.keys(help)).toEqual(["demo.txt", "demo-a.txt", "demo-b.txt"]);
  expect([help["demo.txt"].includes("|demo.b|"), help["demo-b.txt"].includes("*demo.b.f899()*")]).toEqual([true, true]);
});

test("what it wrote is not read back as a guide", async () => {
  const { guides } = await load({ ...plugin, "doc/demo.txt": helpOf(plugin).help["demo.txt"] });
  expect(guides.map(({ file }) => file)).toEqual(["README.md", "docs/keys.md", "doc/demo-extra.txt"]);
});

test("help that replaces the old list of the API keeps modules internal, and takes in new functions", () => {
  const documented = (...names) => inModule(names.map((name) => `--- Does.\nfunction M.${name}() end`).join("\n"));
  const files = { "lua/demo/init.lua": documented("open"), "lua/demo/pipes.lua": documented("leak") };
  const first = helpOf({ ...files, "doc/demo.txt": "*demo.txt*\n\nopen()   *demo.open()*\n" }).help["demo.txt"];
  const next = helpOf({ ...files, "lua/demo/init.lua": documented("open", "shut"), "doc/demo.txt": first }).help;
  expect(next["demo.txt"]).toContain("*demo.shut()*");
  expect(first + next["demo.txt"]).not.toContain("leak");
});

const greeter = inModule("--- Greets.\nfunction M.greet() end");

test("a `vimdoc` fence goes into the help as it is, and declares each of its tags once", () => {
  const fence = "```vimdoc\n:Greet {name}      *:Greet*\n    Greets a name.\n```";
  const text = helpOf({ "lua/demo.lua": greeter, "README.md": `# Demo\n\n${fence}\n\n${fence}\n` }).help["demo.txt"];
  expect(text).toContain("\n:Greet {name}      *:Greet*\n    Greets a name.\n");
  expect(tagsIn(text).filter((tag) => tag === ":Greet")).toHaveLength(1);
});

test("the reference that `export markdown` put into a guide is not written a second time", () => {
  const region = "<!-- moonbook:start -->\n## demo.greet\n\nGreets.\n<!-- moonbook:end -->";
  const readme = `# Demo\n\n${region}\n\n## Thanks\n\nTo all.\n`;
  const text = helpOf({ "lua/demo.lua": greeter, "README.md": readme }).help["demo.txt"];
  expect(text.match(/Greets\./g)).toHaveLength(1);
  expect(text).toMatch(/^Thanks +\*demo-thanks\*$/m);
});
