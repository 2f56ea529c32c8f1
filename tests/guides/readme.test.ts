import { expect, test } from "vitest";
import { escapeUnsafeHtml } from "../../src/markdown/portable.ts";
import { pagesOf } from "../support/pages.ts";
import { inModule, load } from "../support/project.ts";
import { manual } from "./support.ts";

test("emoji codes show outside code, and a heading keeps GitHub's anchor", () => {
  const { body, guides } = manual({ "README.md": "# Pots\n\n## :fire: Hot\n\n:tada: `:tada:` a:fire:b :no_such:" });
  expect(guides[0].headings[1]).toMatchObject({ text: "🔥 Hot", anchor: "fire-hot" });
  expect(body("README.md")).toMatch(/id="fire-hot">🔥 Hot.*🎉 <code>:tada:<\/code> a:fire:b :no_such:/s);
});

test("images on other hosts load lazily and with no referrer, unless that is turned off", () => {
  const files = { "README.md": '![a](https://example.com/a.png) <img src="https://example.com/b.png">' };
  const images = manual(files)
    .body("README.md")
    .match(/<img [^>]*>/g);
  expect(images).toEqual(Array(2).fill(expect.stringContaining('loading="lazy" referrerpolicy="no-referrer"')));
  expect(manual(files, { remoteImages: false }).body("README.md")).not.toContain("<img");
});

test("a logo keeps its theme, and a heading in HTML has an anchor", () => {
  const { body, problems } = manual({
    "README.md": '# <img src="a.png#gh-dark-mode-only"> demo\n\n<h2 align="center">Why pots</h2>\n\n[x](#why-pots)',
    "a.png": "",
  });
  const page = body("README.md");
  expect(page).toMatch(/src="\/files\/a.png#gh-dark-mode-only".*<h2 id="why-pots"/s);
  expect(page.match(/<h1/g)).toHaveLength(1);
  expect(problems).toEqual([]);
});

test("`::: name` shows an entry in place, and a wrong name is a warning", () => {
  const { body, guides, problems } = manual({
    "docs/g.md":
      "# G\n::: kiln.fire\n    options:\n      depth: 2\n\n::: kiln.fyre\n\n::: tip\nMind.\n:::\n\n`::: kiln`",
  });
  expect(guides[0].embeds).toEqual([{ anchor: "kilnfire", url: "modules/kiln/#fire" }]);
  const page = body("docs/g.md");
  expect(page).toMatch(/id="kilnfire".*Heats the chamber.*how hot.*alert tip/s);
  expect(page).not.toContain("depth");
  expect(problems).toEqual(["broken-link docs/g.md:6"]);
});

test("the examples below a function's heading reach it, if it has none", async () => {
  const block = (code) => `\`\`\`lua\n${code}\n\`\`\`\n`;
  const { item } = await load({
    "m.lua": inModule("function M.a() end\n--- B.\nfunction M.b() end\n--- C.\n-- @usage own()\nfunction M.c() end"),
    "README.md": `## m.a()\nDoes a.\n${block("function m.a()")}### Example\n${block("m.a()")}## m.b()\n${block("m.b()")}## License\n${block("other()")}## m.c()\n${block("m.c()")}`,
  });
  const codes = (id) => item(id).examples.map(({ code }) => code);
  expect(["m.a", "m.b", "m.c"].map(codes)).toEqual([["m.a()"], ["m.b()"], ["own()"]]);
  expect([item("m.a").summary, item("m.b").summary]).toEqual(["Does a.", "B."]);
});

test("titles and tabs are exported as Markdown that GitHub shows", () => {
  expect(escapeUnsafeHtml("> [!TIP]- **Gloves**\n> On.\n\n> [!TAB] **Lua**\n> x")).toBe(
    "> [!TIP]\n> **Gloves**\n>\n> On.\n\n> **Lua**\n>\n> x",
  );
});

test("a heading means its owner's own function, and a bare name counts if the guide calls it", async () => {
  const { item } = await load({
    "m.lua": inModule("function M.trim() end\nM.chain = {}\nfunction M.chain.trim() end\nfunction M.split() end"),
    "README.md": "## m.trim()\nTrims.\n## split\nSplits.\n```lua\ntext:split()\n```",
  });
  expect(["m.trim", "m.chain.trim", "m.split"].map((id) => item(id).summary)).toEqual(["Trims.", "", "Splits."]);
});

test("a guide that has `#` for its chapters keeps one title", () => {
  const page = manual({ "docs/g.md": "# G\n# One\n## Detail\n# Two" }).body("docs/g.md");
  expect(page.match(/<h\d/g)).toEqual(["<h1", "<h2", "<h3", "<h2"]);
});

test("a function that nothing describes leads to the sections whose examples call it", async () => {
  const code = (text) => `\`\`\`lua\n${text}\n\`\`\``;
  const { item } = await load({
    "lua/pots/kiln.lua": inModule("function M.fire() end\nfunction M.cool() end\n--- Own.\nfunction M.open() end"),
    "lua/pots/table.lua": inModule("function M.insert() end"),
    "README.md": `# Pots\n\n## Heat\n\n${code("kiln.fire() kiln.fire() kiln.open() other.kiln.cool() table.insert(t, 1)")}`,
  });
  const ids = ["kiln.fire", "kiln.cool", "kiln.open", "table.insert"];
  expect(ids.map((id) => item(`pots.${id}`).description)).toEqual(["See it used under [Heat](./#heat).", "", "", ""]);
});

test("and it shows the first short one, also where that calls it straight from `require`", async () => {
  const [long, short] = [`${"print()\n".repeat(15)}kiln.fire(1)`, 'require("kiln").fire(2)'];
  const { item } = await load({
    "kiln.lua": inModule("function M.fire(heat) end"),
    "README.md": `# Kiln\n\n${[long, short].map((code) => `\`\`\`lua\n-- So:\n${code}\n\`\`\``).join("\n\n")}`,
  });
  expect(item("kiln.fire").examples).toEqual([{ language: "lua", code: `-- So:\n${short}`, guide: "README.md" }]);
});

test("the list of guides shows a reference link as its text", () => {
  const pages = pagesOf({ "m.lua": inModule(""), "docs/a.md": "# A\n\nGet [clay][c].\n\n[c]: https://example.com" });
  expect(pages.text("guides/")).toContain("Get clay.");
});

test("the address of an uploaded video plays where it stands alone, unless other hosts are turned off", () => {
  const address = "https://user-images.githubusercontent.com/1/clay.mp4";
  const files = { "README.md": `${address}\n\nSee ${address}` };
  const players = (options) =>
    manual(files, options)
      .body("README.md")
      .match(/<video[^>]*>/g);
  expect(players()).toEqual([`<video src="${address}" controls preload="none">`]);
  expect(players({ remoteImages: false })).toBeNull();
});

test("a heading that calls a class is not given to a namesake elsewhere", async () => {
  const { item } = await load({
    "README.md": "# Pots\n\n## `new(size)`\n\nMakes a pot.\n\n## `pot:fill()`\n\nFills it.",
    "pots.lua": "local Pot = {}\nPot.__index = Pot\nfunction Pot:fill() end\nreturn { Pot = Pot, new = Pot }",
    "lid.lua": "return { new = function() end }",
  });
  expect([item("pots.new").summary, item("lid.new").summary]).toEqual(["Makes a pot.", ""]);
});

test("a heading goes to a function with types but no text, and not to a namesake with too few parameters", async () => {
  const { item } = await load({
    "README.md": "# Pots\n\n## `fill(level)`\n\nFills it.\n\n# Lids\n\n## `close(lid, clamp)`\n\nCloses it.",
    "pots.lua":
      "local M = {}\n---@param level number\nfunction M.fill(level) end\nfunction M.close(shop) end\nreturn M",
  });
  expect([item("pots.fill").summary, item("pots.close").summary]).toEqual(["Fills it.", ""]);
});
