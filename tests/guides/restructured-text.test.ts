import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { manual } from "./support.ts";

const lines = (...parts) => parts.join("\n");
const read = (text, others = {}) => manual({ "doc/conf.py": "release = '2.1'", "doc/a.rst": text, ...others });
const converted = (text, others) =>
  read(text, others)
    .guide("doc/a.rst")
    .markdown.replace(/\n{3,}/g, "\n\n")
    .trim();

describe("markup", () => {
  test.each([
    [
      "*low*, **high**, ``a*b`` and `c`; 2 * 3, snake_case_ and a\\ b",
      "*low*, **high**, `a*b` and `c`; 2 \\* 3, snake\\_case\\_ and ab",
    ],
    [
      "`Lua <https://lua.example/a_b>`_ and Lua_",
      "[Lua](<https://lua.example/a_b>) and [Lua](<https://lua.example/a_b>)",
    ],
    [
      "`the\nshop`_, `it`__\n\n.. _The Shop: https://a.example\n__ https://b.example",
      "[the\nshop](<https://a.example>), [it](<https://b.example>)",
    ],
    ["|name| |release|\n\n.. |name| replace:: **Kiln**", "**Kiln** 2.1"],
    ["Run::\n\n  a = 1\n    b\n\nDone.", "Run:\n\n```\na = 1\n  b\n```\n\nDone."],
    [
      ".. highlight:: sh\n\n::\n\n  make\n\n.. code-block:: lua\n   :caption: a.lua\n\n   f()",
      '```sh\nmake\n```\n\n```lua title="a.lua"\nf()\n```',
    ],
    ["3. one\n\n   - a\n   - b\n4. two", "3. one\n\n   - a\n   - b\n4. two"],
    ["A. Potter wrote\nthis.", "A. Potter wrote\nthis."],
    ["cone\n  a heat\n\n-q, --quiet  Says less.", "- <b>cone</b>: a heat\n\n- `-q, --quiet`: Says less."],
    [".. warning:: Hot\n   inside.\n\n   Wait.", "> [!WARNING]\n> Hot\n> inside.\n>\n> Wait."],
    [".. deprecated:: 2.0 Use heat.", "> [!WARNING] **Deprecated since 2.0**\n> Use heat."],
    [
      "==== ====\nCone Heat\n==== ====\n04   1060\n     C\n==== ====",
      "| Cone | Heat |\n| --- | --- |\n| 04 | 1060 C |",
    ],
    ["+---+---+\n| a | b |\n+===+===+\n| 1 | 2 |\n+---+---+", "| a | b |\n| --- | --- |\n| 1 | 2 |"],
    [
      ".. list-table::\n   :header-rows: 1\n\n   * - a\n     - b\n   * - 1\n     - 2",
      "| a | b |\n| --- | --- |\n| 1 | 2 |",
    ],
    ['.. csv-table::\n   :header: a, b\n\n   "1, 2", 3', "| a | b |\n| --- | --- |\n| 1, 2 | 3 |"],
    [".. a remark\n   of two lines\n\n<script>a</script>", "\\<script\\>a\\</script\\>"],
  ])("%j", (text, markdown) => expect(converted(text)).toBe(markdown));

  test("levels follow the order in which underlines appear", () => {
    const { headings } = read("===\nTop\n===\n\nOne\n~~~\n\nIn\n==\n\nTwo\n~~~").guide("doc/a.rst");
    expect(headings.map(({ depth, text }) => `${depth} ${text}`)).toEqual(["1 Top", "2 One", "3 In", "2 Two"]);
  });

  test("what cannot be converted shows as typed, with its line, and the rest stands", () => {
    const site = read(
      lines("*One*", "", ".. graphviz::", "", "   a -> b", "", "+---+---+", "| spans |", "+---+---+", "", "*Two*"),
    );
    expect(site.problems).toEqual(["content-dropped doc/a.rst:3", "content-dropped doc/a.rst:7"]);
    expect(site.guide("doc/a.rst").markdown).toMatch(
      /\*One\*[\s\S]*text\n\.\. graphviz::\n\n {3}a -> b[\s\S]*\| spans \|[\s\S]*\*Two\*/,
    );
  });

  test("no mix of marks loses a word of a paragraph, or fails", async () => {
    const marks = [
      "*",
      "**",
      "`",
      "``",
      "_",
      "|",
      " ",
      "\\",
      "\n",
      "\n\n",
      "\n  ",
      "- ",
      "1. ",
      "::",
      "====",
      "=== ===",
      "+--+",
      ":a: ",
      "[1]_",
    ];
    await fc.assert(
      fc.property(fc.array(fc.constantFrom(...marks), { minLength: 3, maxLength: 30 }), (picked) => {
        const text = picked.map((mark, index) => `${mark}${index % 2 ? ` word${index} ` : ""}`).join("");
        // `__ address` is the target of a link, and rightly shows nothing.
        fc.pre(!text.includes("__ "));
        const site = read(text);
        const { markdown } = site.guide("doc/a.rst");
        expect(site.problems.join()).not.toContain("reader-failed");
        for (let index = 1; index < picked.length; index += 2) expect(markdown.toLowerCase()).toContain(`word${index}`);
      }),
    );
  });
});

describe("Sphinx", () => {
  const reference = lines(
    ...[
      "Heat",
      "====",
      "",
      ".. module:: kiln",
      "",
      ".. function:: fire(degrees[, slow])",
      "              fire(cone)",
      "",
    ],
    ...[
      "   :param degrees: how hot",
      "   :type degrees: number",
      "   :returns: the pots",
      "   :rtype: table",
      "",
      "   Heats it.",
      "",
    ],
    ...[
      "Later text.",
      "",
      ".. _doors:",
      "",
      "The door",
      "--------",
      "",
      ".. lua:class:: Door",
      "",
      "   .. lua:method:: shut()",
    ],
  );

  test("a directive becomes a marked heading at its own line, with its fields", () => {
    const markdown = read(reference).guide("doc/a.rst").markdown;
    expect(markdown.split("\n").slice(5, 7)).toEqual([
      '## `fire(degrees[, slow])`<a id="kiln.fire" data-entry="function" data-owner="kiln"></a>',
      '## `fire(cone)`<a data-entry="function" data-owner="kiln"></a>',
    ]);
    expect(markdown).toContain(
      "**Parameters**\n\n- `degrees` (`number`): how hot\n\n**Returns**\n\n- (`table`): the pots\n\nHeats it.\n\n<!-- end of entry -->",
    );
    expect(markdown).toContain('#### `shut()`<a id="kiln.Door.shut" data-entry="method" data-owner="kiln.Door"></a>');
  });

  test("roles lead to other pages, and a name that none describes stays code", () => {
    const text = ":ref:`doors`, :doc:`b`, :doc:`it <b>`, :func:`fire`, :lua:meth:`~kiln.Door.shut`, :func:`pairs`";
    expect(converted(text, { "doc/b.rst": reference })).toBe(
      "[The door](guides/b/#doors), [Heat](guides/b/), [it](guides/b/), [`fire`](guides/b/#kiln.fire), [`shut`](guides/b/#kiln.Door.shut), `pairs`",
    );
  });

  test("toctrees lay out the sidebar, and a page that only includes the README is the home page", () => {
    const site = read("All\n===\n\n.. toctree::\n   :glob:\n\n   parts/*", {
      "README.rst": "Kiln\n====",
      "doc/index.rst": ".. toctree::\n\n   readme\n   Start <z>\n   a.rst\n\nIndices\n=======\n\n* :ref:`genindex`",
      "doc/readme.rst": ".. include:: ../README.rst",
      "doc/z.rst": "Zed\n===",
      "doc/parts/lid.rst": "Lid\n===",
    });
    expect(site.outline).toEqual(["Contents", "Start", { All: ["Lid"] }]);
    expect(site.guide("doc/index.rst").markdown).toBe(
      "# Contents\n\n- [Kiln](./)\n- [Start](guides/z/)\n- [All](guides/a/)\n",
    );
  });
});

describe("includes", () => {
  test("bring in text and parts of code, and an included file is no page of its own", () => {
    const text =
      ".. include:: part.rst\n\n.. literalinclude:: ../samples/a.lua\n   :start-after: from here\n   :lines: 1";
    const site = read(text, { "doc/part.rst": "*Shared*", "samples/a.lua": "a()\n-- from here\nb()\nc()" });
    expect(site.guides.map(({ markdown }) => markdown)).toEqual(["*Shared*\n\n```lua\nb()\n```\n"]);
  });

  test("publish nothing that `exclude` names", () => {
    const files = { "doc/a.rst": ".. literalinclude:: ../notes/key.lua", "notes/key.lua": "SECRET()" };
    const site = manual(files, { exclude: ["notes"] });
    expect([site.guide("doc/a.rst").markdown.includes("SECRET"), site.problems]).toEqual([
      false,
      ["link-left-out doc/a.rst:1"],
    ]);
  });

  test("publish nothing that is ignored, hidden, in draft or outside, and end in a cycle", () => {
    const names = ["../private/key.txt", "../.env", "../notes/draft.md", "../../outside.txt", "loop.inc"];
    const site = read(names.map((name) => `.. include:: ${name}`).join("\n"), {
      ".gitignore": "private/",
      "private/key.txt": "SECRET",
      ".env": "SECRET",
      "notes/draft.md": "---\ndraft: true\n---\nSECRET",
      "doc/loop.inc": ".. include:: loop.inc",
    });
    expect(site.guide("doc/a.rst").markdown).not.toMatch(/SECRET/);
    expect(site.problems).toEqual(
      ["link-left-out", "broken-link", "link-left-out", "broken-link", "broken-link"].map(
        (code, at) => `${code} doc/a.rst:${at + 1}`,
      ),
    );
  });
});
