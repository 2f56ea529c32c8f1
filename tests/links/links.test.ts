import { expect, test } from "vitest";
import { inModule, load } from "../support/project.ts";

const library = { "lua/p/a.lua": inModule("-- Does.\nfunction M.f(list) end\nfunction M.list() end") };

test("guides link to items, headings, files and images, and not from inside code", async () => {
  const { guides, assets, diagnostics } = await load({
    ...library,
    "README.md": "# Home\n[guide](docs/g.md#second-part) [log](CHANGELOG.md)",
    "CHANGELOG.md": "# Changes",
    "docs/g.md":
      "---\ntitle: Guide\n---\n@{p.a.f|go} @{g.md.Second_Part} [src](../lua/p/a.lua#L3) ![x](<a b.png>) [home](/README.md)\n`@{no}` `a.f`\n```\n[x](no.md)\n```\n## Second part\n@lookup p.a\n@{f}",
    "docs/a b.png": "png",
  });
  expect(guides.map(({ url, title, listed }) => [url, title, listed])).toEqual([
    ["", "Home", false],
    ["guides/g/", "Guide", true],
    ["guides/CHANGELOG/", "Changes", false],
  ]);
  expect(guides[0].markdown).toContain("[guide](guides/g/#second-part)");
  expect(guides[1].markdown.match(/\]\(.*?\)/g)).toEqual([
    "](modules/p.a/#f)",
    "](guides/g/#second-part)",
    "](source/lua/p/a.lua/#L3)",
    "](files/docs/a-b.png)",
    "](./)",
    "](no.md)",
    "](modules/p.a/#f)",
  ]);
  expect(guides[1].links).toEqual([{ text: "a.f", url: "modules/p.a/#f" }]);
  expect(assets).toEqual([{ file: "docs/a b.png", url: "files/docs/a-b.png" }]);
  expect(diagnostics).toEqual([]);
});

test("a broken link or reference is reported where it stands, and an unknown word stays code", async () => {
  const { diagnostics } = await load({
    ...library,
    "docs/g.md": "# G\n\n`whatever`\n@{p.a.lisst} [x](#nowhere)\n[y](h.md)",
  });
  expect(diagnostics).toMatchObject([
    { code: "broken-reference", line: 4, column: 3, remedy: "Did you mean `p.a.list`?" },
    { code: "broken-link", line: 4 },
    { code: "broken-link", line: 5 },
  ]);
});

test("a parameter's name does not link to its namesake", async () => {
  const { item } = await load(
    inModule("-- Takes `list`, like `other`.\nfunction M.f(list) end\nfunction M.list() end\nfunction M.other() end"),
  );
  expect(item("m.f").links).toEqual([{ text: "other", url: "modules/m/#other" }]);
});

test.each([
  ["5.1", "5.1/manual.html#pdf-string.format", "5.1/manual.html#pdf-unpack"],
  ["5.4", "5.4/manual.html#pdf-string.format", "5.1/manual.html#pdf-unpack"],
])("standard names link to the manual of Lua %s", async (luaVersion, ...endings) => {
  const { item } = await load(inModule("-- Like `string.format` and `unpack`.\nfunction M.f() end"), { luaVersion });
  expect(item("m.f").links.map(({ url }) => url)).toEqual(
    endings.map((ending) => `https://www.lua.org/manual/${ending}`),
  );
});

test("names that differ in case, or that could escape, get safe pages of their own", async () => {
  const names = ["Foo", "foo", "../../evil", "__proto__", "index", "404", "con"];
  const { modules } = await load(
    Object.fromEntries(names.map((name, index) => [`f${index}.lua`, `--- Text.\n-- @module ${name}\nreturn {}`])),
  );
  const urls = modules.map(({ url }) => url.toLowerCase());
  expect(new Set(urls).size).toBe(names.length);
  for (const url of urls) expect(url).toMatch(/^modules\/(?!con\/)[^._/][^/]*\/$/);
});

test("the repository comes from git, without credentials", async () => {
  const git = {
    ".git/config": '[remote "origin"]\n\turl = https://user:secret@example.com/team/lib.git\n',
    ".git/HEAD": "ref: refs/heads/trunk\n",
  };
  expect((await load({ ...library, ...git })).repository).toEqual({
    url: "https://example.com/team/lib",
    files: "https://example.com/team/lib/blob/trunk/",
  });
});

test("an image at the site's root is found in another generator's static folder", async () => {
  const files = {
    "m.lua": "return { a = 1 }",
    "README.md": "![logo](/logo.svg)",
    ".moonwave/static/logo.svg": "<svg/>",
  };
  expect(await load(files)).toMatchObject({ assets: [{ file: ".moonwave/static/logo.svg" }], codes: [] });
});

test("a heading may name its anchor, and a link to a guide may end in .html", async () => {
  const { guides, codes } = await load({
    "m.lua": "return { a = 1 }",
    "docs/a.md": "# A\n\n## First steps {#start}",
    "docs/b.md": "[go](a.html#start)",
  });
  expect([guides[0].headings[1].text, guides[1].markdown, codes]).toEqual(["First steps", "[go](guides/a/#start)", []]);
});
