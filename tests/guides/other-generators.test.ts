import { describe, expect, test } from "vitest";
import { manual } from "./support.ts";

describe("MkDocs", () => {
  const site = {
    "mkdocs.yml": `site_name: Kiln works
docs_dir: book
theme: { logo: mark.png, font: false }
exclude_docs: "*.tmp.md"
markdown_extensions:
  - emoji: !!python/name:emoji.twemoji
nav:
  - First firing: learn/first.md
  - Reference:
    - reference/index.md
    - Clay:
      - wedgeAll: reference/clay/wedge.md
    - reference/gone.md
  - Shop: https://example.com/shop`,
    "book/mark.png": "",
    "book/learn/first.md":
      "[a](../../reference/clay/wedge) [b](../reference/clay/wedge.md) ![c](pot.png) [d](../../reference/)",
    "book/learn/first/pot.png": "",
    "book/reference/index.md": "# All of it",
    "book/reference/clay/wedge.md": "Wedges.",
    "book/aside.md": "# Aside",
    "book/notes.tmp.md": "# Notes",
  };

  test("the settings give the title, the guides and their navigation", () => {
    const { title, config, outline, guides, problems, diagnostics } = manual(site);
    expect(title).toBe("Kiln works");
    expect(config).toMatchObject({
      logo: "book/mark.png",
      links: [{ label: "Shop", url: "https://example.com/shop" }],
    });
    expect(outline).toEqual(["First firing", { Reference: [{ Clay: ["wedgeAll"] }] }]);
    expect(guides.map(({ title, listed }) => [title, listed])).toEqual([
      ["First firing", true],
      ["All of it", true],
      ["wedgeAll", true],
      ["Aside", false],
    ]);
    expect(problems).toEqual(["config-ignored mkdocs.yml:3", "broken-link mkdocs.yml:13"]);
    expect(diagnostics[0].message).toBe("These have no effect in moonbook: `theme.font`.");
  });

  test("a link counts from its file or from the page's URL", () => {
    expect(manual(site).guide("book/learn/first.md").markdown).toBe(
      "[a](guides/reference/clay/wedge/) [b](guides/reference/clay/wedge/) ![c](files/book/learn/first/pot.png) [d](guides/reference/)",
    );
  });

  test("admonitions and tabs nest, and keep their lines", () => {
    const text =
      '!!! tip "Gloves"\n    Wear them.\n\n    === "Lua"\n\t\t```lua\n\t\tx = 1\n\n\t\t```\n    \n    === "Shell"\n        Run.\n\n??? bug\n    [x](no.md)\n\n```\n!!! note\n```';
    const { body, problems } = manual({ "docs/g.md": text });
    const page = body("docs/g.md");
    expect(page).toMatch(
      /class="alert tip".*>Gloves<.*Wear them.*"tabs".* checked>Lua<.*"code".*"tabs-1">Shell<.*Run\./s,
    );
    expect(page).toMatch(/<details class="alert caution"><summary>Bug<.*!!! note/s);
    expect(problems).toEqual(["broken-link docs/g.md:14"]);
  });

  test("HTML may hold Markdown, and what only styles a page is dropped", () => {
    const text =
      '<h1 markdown>\n\t<span>:material-fire:</span> Heat\n</h1>\n\n<div class="x" markdown>\n## Up { #rise }\n[a](#rise){ .md-button }\n</div>';
    const { guides, problems } = manual({ "docs/g.md": text });
    expect(guides[0].markdown).toBe('# Heat\n\n\n\n\n## Up<a id="rise"></a>\n[a](guides/g/#rise)\n');
    expect(problems).toEqual([]);
  });

  test("a snippet puts in a file, its lines or its section", () => {
    const code = "a()\n-- --8<-- [start:mid]\nb()\n-- --8<-- [end:mid]\nc()\n";
    const { guides } = manual({
      "demo.txt": code,
      "docs/g.md": '--8<-- "demo.txt"\n--8<-- "demo.txt:mid"\n--8<-- "demo.txt:5:5"',
    });
    expect(guides[0].markdown).toBe("a()\nb()\nc()\nb()\nc()");
  });
});

describe("Moonwave and Docusaurus", () => {
  test("moonwave.toml gives the title, logo, links, order, sections and home page", () => {
    const { title, config, introduction, outline } = manual({
      "moonwave.toml": `title = "The Kiln"
[navbar]
logo = { src = "/mark.png" }
items = [{ label = "Chat", href = "https://example.com/chat" }]
[[classOrder]]
classes = ["kiln"]
[[classOrder]]
section = "Tools"
classes = ["Tongs"]
items = [{ section = "Small", tag = "small" }]
[home]
enabled = true
features = [{ title = "Hot", description = "Very." }]`,
      ".moonwave/static/mark.png": "",
      "CHANGELOG.md": "# Changes",
    });
    expect([title, introduction, outline]).toEqual(["The Kiln", "## Hot\n\nVery.", ["Changes"]]);
    expect(config).toMatchObject({
      logo: ".moonwave/static/mark.png",
      links: [{ label: "Chat", url: "https://example.com/chat" }],
      sidebar: ["kiln", "Tongs"],
      sections: [
        { title: "Tools", modules: ["Tongs"] },
        { title: "Tools › Small", tag: "small" },
      ],
      readme: false,
    });
  });

  test("the README's hidden parts stay hidden", () => {
    const mark = (side) => `<!--moonwave-hide-${side}-this-line-->`;
    const readme = ["a", mark("before"), "b", mark("after"), "c", mark("before"), "d"].join("\n");
    expect(manual({ "README.md": readme }).guides[0].markdown).toBe("\n\nb\n\n\n\nd");
  });

  test("a category names and places its folder, and links use the old site's paths", () => {
    const { outline, guide, problems } = manual({
      "docs/intro.md":
        "---\nsidebar_position: 1\n---\n# Intro\n[a](/api) [b](/docs/habits/dates) [c](/repo/docs/dry) [d](/api/kiln#fire)",
      "docs/last.md": "---\nsidebar_position: 3\nsidebar_label: End\n---\n# The last page",
      "docs/habits/_category_.json": '{ "label": "Good Habits", "position": 2 }',
      "docs/habits/01-dates.md": "# Dates",
      "docs/Guides/d.mdx": "---\nslug: /dry\n---\n# Drying",
    });
    expect(outline).toEqual(["Intro", { "Good Habits": ["Dates"] }, "End", { Guides: ["Drying"] }]);
    expect(guide("docs/intro.md").markdown).toContain(
      "[a](modules/) [b](guides/habits/01-dates/) [c](guides/d/) [d](modules/kiln/#fire)",
    );
    expect(problems).toEqual([]);
  });

  test("MDX shows its Markdown and tabs, and names a component that it cannot show", () => {
    const text = `import Tabs from "@theme/Tabs";
import {
  Chart } from "./chart";

{/* a remark */}
<Tabs values={[{ label: "With Wally", value: "wally" }]}>
    <TabItem value="wally">
        \`\`\`ts
        import a from "b";
          <Kept />
        \`\`\`
    </TabItem>
    <TabItem value="zip" label="By hand">Unpack **it**.</TabItem>
</Tabs>

<Chart data={{ a: 1 > 0 }} />
<Chart>Inside \`<Code>\`.</Chart>`;
    const { body, guides, problems } = manual({ "docs/g.mdx": text });
    expect(guides[0].markdown).toContain('> ```ts\n> import a from "b";\n>   <Kept />\n> ```');
    const page = body("docs/g.mdx");
    expect(page).toMatch(
      /checked>With Wally<.*"tabs-1">By hand<.*Unpack <strong>it<\/strong>.*Inside <code>&lt;Code&gt;/s,
    );
    expect(page).not.toMatch(/Chart|remark|theme/);
    expect(problems).toEqual(["content-dropped docs/g.mdx:16"]);
  });
});

test.each([
  ["moonwave.toml", 'title = "a"\nchangelog = = 1'],
  ["mkdocs.yml", "site_name: a\nnav: b: c"],
  ["docs/a/_category_.json", '{\n"label": "a" ]'],
])("a %s that does not parse gets its line, and the rest is read", (file, text) => {
  const { problems, guides } = manual({ [file]: text, "docs/a/b.md": "# B" });
  expect(problems).toEqual([`config-unreadable ${file}:2`]);
  expect(guides).toHaveLength(1);
});

test("a setting of the wrong shape has no effect", () => {
  const { title, problems } = manual({ "moonwave.toml": 'title = 3\ngitRepoUrl = "nowhere"' });
  expect([title, problems]).toEqual(["demo", ["config-ignored moonwave.toml:1"]]);
});

test("a table of contents lays out the guides, and the sidebar option comes first", () => {
  const files = {
    "docs/SUMMARY.md": "# Summary\n\n- [Start](z.md)\n  - [Deeper](y.md)\n\n# More\n\n- [Other](x.md)",
    ...Object.fromEntries([..."wxyz"].map((name) => [`docs/${name}.md`, "Text."])),
  };
  expect(manual(files).outline).toEqual([{ Start: ["Deeper"] }, { More: ["Other"] }, "W"]);
  expect(manual(files, { sidebar: ["x.md"] }).outline).toEqual([{ More: ["Other"] }, { Start: ["Deeper"] }, "W"]);
});

test("sitegen's calls show their strings, and its links resolve", () => {
  const text =
    '# G\n## Heat\n### Up\n$options_table{\n  {\n    name = "cone",\n    description = "See [it]($root/x/g.html#heat/up).",\n    example = $dual_code{lua = [[\n      t = {}\n    ]]}\n  }\n}\nAfter.';
  expect(manual({ "docs/g.md": text }).guides[0].markdown).toBe(
    '# G\n## Heat\n### Up\n\n\n**`cone`**\nSee [it](guides/g/#up).\n```lua title="Lua"\nt = {}\n```\n\n\nAfter.',
  );
});

test("a sitegen call in a quotation stays in it", () => {
  const text = "# G\n> Mind:\n> $dual_code{lua = [[\nt = {}\n]]}\n> After.";
  expect(manual({ "docs/g.md": text }).guides[0].markdown).toBe(
    '# G\n> Mind:\n> ```lua title="Lua"\n> t = {}\n> ```\n> After.',
  );
});

test("an HTML page has its title and each anchor once", () => {
  const page = '<html><body><h2>Usage</h2><p>Hot.<h2><a name="status"></a>Status</h2></body></html>';
  const body = manual({ "docs/usage.html": page }).body("docs/usage.html");
  expect([body.match(/>Usage</g), body.match(/ id="status"/g)]).toEqual([[">Usage<"], [' id="status"']]);
});

test("a named folder that only says it holds guides is no branch", () => {
  const files = { "docs/a.md": "# A", "more/guides/b.md": "# B", "more/recipes/c.md": "# C" };
  expect(manual(files, { guides: ["docs", "more/guides/"] }).outline).toEqual(["A", "B"]);
  expect(manual(files, { guides: ["docs", "more/recipes"] }).outline).toEqual(["A", { Recipes: ["C"] }]);
});

test("a manual in HTML becomes guides and describes its functions, but generated pages do not", () => {
  const page = (body) => `<html><body><div id="navigation"><a href="x">MENU</a></div>\n${body}</body></html>`;
  const { guides, modules, problems } = manual({
    "lua/kiln.lua": "local M = {}\nfunction M.fire(degrees) end\nreturn M",
    "docs/manual.html": page(
      '<p>See <a href="reference.html#all">2*3</a></p><script>RUN()</script>\n\n\n\n\n<p>And then <a href="no.html">this</a></p>',
    ),
    "docs/reference.html": page(
      '<h2><a name="all"></a>All</h2><dl><dt><code>kiln.fire(degrees)</code><dd><p>Heats.<pre>kiln.fire(9)</pre></dl>',
    ),
    "docs/api.html": page("<p>Old.</p><i>generated by LDoc</i>"),
  });
  expect(guides.map(({ title }) => title)).toEqual(["Manual", "Reference"]);
  expect(guides[0].markdown).toContain("See [2\\*3](guides/reference/#all)");
  expect(guides[0].markdown).not.toMatch(/MENU|RUN/);
  expect(modules[0].items[0]).toMatchObject({ summary: "Heats.", examples: [{ code: "kiln.fire(9)" }] });
  expect(problems).toEqual(["broken-link docs/manual.html:7"]);
});

test("a fence gives its block a caption and marked lines", () => {
  const block = (info) => manual({ "docs/g.md": `\`\`\`lua${info}\na()\nb()\nc()\n\`\`\`` }).body("docs/g.md");
  expect(block(' title="a<b.lua"')).toContain('<p class="code-title">a&lt;b.lua</p>');
  expect(block(' hl_lines="1 3"').match(/<mark>/g)).toHaveLength(2);
  expect(block(" {1-3}").match(/<mark>/g)).toHaveLength(3);
});

test("in an LDoc project a link may count from the generated page", () => {
  const stub = "--- A kiln.\n-- ![plan](../images/plan.png)\nreturn { a = 1 }";
  const { assets, problems } = manual({
    "config.ld": 'file = "lua"',
    "lua/kiln.lua": stub,
    "docs/images/plan.png": "",
  });
  expect([assets[0].file, problems]).toEqual(["docs/images/plan.png", []]);
});

test("MkDocs' older `pages` is its `nav`", () => {
  const { guide } = manual({ "mkdocs.yml": "pages:\n  - First firing: a.md", "docs/a.md": "Text." });
  expect(guide("docs/a.md").title).toBe("First firing");
});

test("anchors lead from file to file only where many do, as in a manual that is joined into one page", () => {
  const linking = (count) =>
    manual({ "docs/a.md": `# A\n\n${"[x](#glaze) ".repeat(count)}`, "docs/b.md": "# B\n\n## Glaze" });
  expect(linking(5).problems).toEqual([]);
  expect(linking(5).guide("docs/a.md").markdown).toContain("[x](guides/b/#glaze)");
  expect(linking(1).problems).toEqual(["broken-link docs/a.md:3"]);
});

test("the first of a guide's many sections is not its title", () => {
  const { guide } = manual({ "docs/changes.md": "## 1.2\n\n## 1.1\n\n## 1.0", "docs/b.md": "## Glazes\n\n### Blue" });
  expect([guide("docs/changes.md").title, guide("docs/b.md").title]).toEqual(["Changes", "Glazes"]);
});
