import { describe, expect, test } from "vitest";
import { folderWith } from "../support/project.ts";
import { manual } from "./support.ts";

const page = (body) => `<html><head><title>Kiln</title></head><body>${body}</body></html>`;
const listed = ({ guides }) => guides.filter((guide) => guide.listed).map(({ file }) => file);
const home = ({ guides }) => guides.find(({ url }) => url === "");

describe("the top of a project", () => {
  test("a file with a manual's name is a guide, and its makers' notes are not", () => {
    const notes = Object.fromEntries(
      ["NOTES.md", "TODO.txt", "style-guide.md", "CLAUDE.md"].map((name) => [name, "# Notes"]),
    );
    const site = manual({
      "README.md": "# kiln",
      "api.md": "Text.",
      "user-manual.adoc": "= Firing\n\nText.",
      ...notes,
    });
    expect(site.outline).toEqual(["API", "Firing"]);
    expect(site.problems).toEqual([]);
  });

  test("a manual that the README points to is in the sidebar, then its translations, but not its changelog", () => {
    const site = manual({
      "README.md":
        "[a](GLAZES.md) [b](CHANGELOG.md) [c](README.zh-CN.md) [d](tests/README.md) [e](https://x.example/OTHER.md)",
      ...Object.fromEntries(
        ["GLAZES.md", "CHANGELOG.md", "README.zh-CN.md", "tests/README.md", "OTHER.md"].map((name) => [name, "Text."]),
      ),
    });
    expect(listed(site)).toEqual(["GLAZES.md", "README.zh-CN.md"]);
    expect(site.outline.at(-1)).toMatch(/^中文/);
    expect(site.guide("OTHER.md")).toBeUndefined();
  });

  test("a manual of several chapters is not titled after the first", () => {
    expect(manual({ "DOC.md": "Read on.\n\n# Basics\n\n# Cones" }).outline).toEqual(["Documentation"]);
  });

  test("nothing ignored, excluded or in draft is published or warned of", () => {
    const files = {
      "README.md": "See api.md and manual.rst.",
      ".gitignore": "api.md\nguide.org\n",
      "api.md": "A",
      "manual.rst": "B",
    };
    const site = manual(
      { ...files, "guide.org": "* C", "usage.md": "---\ndraft: true\n---\nD" },
      { exclude: ["manual.rst"] },
    );
    expect(site.guides.map(({ file }) => file)).toEqual(["README.md"]);
    expect(site.problems).toEqual([]);
  });
});

describe("the README", () => {
  test.each([
    ["README", "Kiln\n====\n\nIt fires *.clay files."],
    ["README.txt", "# Kiln\n\n## Use\n\nIt fires \\*.clay files."],
    ["README.rst", "Kiln\n~~~~\n\nIt fires \\*.clay files."],
    ["README.adoc", "= Kiln\n\nIt fires *.clay files."],
  ])("%s is the home page", (file, text) => {
    const site = manual({ [file]: text });
    expect(home(site)).toMatchObject({ file, title: "Kiln" });
    expect(site.body(file)).toContain("It fires *.clay files.");
  });

  test("plain text keeps its lists, and shows columns and indented lines as typed", () => {
    const text =
      "Kiln 1.0\nhttps://x.example/a_b_c\n\n  * low\n    heat\n  * high\n\ncone   heat\n04     1060\n\n    make <all>\n";
    expect(home(manual({ README: text })).markdown).toBe(
      "Kiln 1.0\\\n<https://x.example/a_b_c>\n\n- low\n  heat\n- high\n\n```\ncone   heat\n04     1060\n\n    make <all>\n```\n",
    );
  });
});

describe("folders", () => {
  test("English is the manual, and a translation follows under its language", () => {
    const site = manual({
      "doc/de/handbook.html": page("<h1>Handbuch</h1><p>Brennt Ton.</p>"),
      "doc/en/handbook.html": page("<h1>Handbook</h1><p>Fires clay.</p>"),
      "doc/it/notes.md": "# Servers",
    });
    expect(site.outline).toEqual(["Handbook", { It: ["Servers"] }, { Deutsch: ["Handbuch"] }]);
  });

  test("hand-written HTML and text stand beside Markdown, but copies, templates and data do not", () => {
    const sentence = "The chamber is heated slowly so that the clay never cracks.";
    const site = manual({
      "docs/firing.md": `# Firing\n\n${sentence}`,
      "docs/index.html": page(`<p>${sentence}</p>`),
      "docs/glazes.html": page("<p>Dip each pot only once in the glaze.</p>"),
      "docs/_layouts/default.html": page("<p>A frame for every page.</p>"),
      "docs/cooling.txt": "Leave the door shut for a whole day.",
      "docs/requirements.txt": "# what we need to build this\nsphinx",
      "docs/cones.txt": "04 1060\n05 1040",
    });
    expect(listed(site)).toEqual(["docs/cooling.txt", "docs/firing.md", "docs/glazes.html"]);
    expect(site.problems).toEqual([]);
  });

  test("a glob under `guides` finds HTML", () => {
    const site = manual({ "doc/en/handbook.html": page("<p>Fires clay.</p>") }, { guides: ["doc/en/*.html"] });
    expect(listed(site)).toEqual(["doc/en/handbook.html"]);
  });

  test("a project with a manual and no readable source builds, and a folder with a README alone does not", () => {
    expect(manual(folderWith({ "docs/use.md": "# Use" })).outline).toEqual(["Use"]);
    expect(home(manual(folderWith({ "README.md": "# Kiln", "kiln.moon": "fire = -> 1" }))).title).toBe("Kiln");
    expect(() => manual(folderWith({ "README.md": "# Kiln" }))).toThrow("No Lua files found");
  });
});

describe("unread-manual", () => {
  test("names a manual in a format that is not read, once for all its chapters", () => {
    const site = manual({ "README.org": "* Kiln", "doc/one.tex": "a", "doc/two.tex": "b", "doc/manual.pdf": "%PDF" });
    expect(site.problems.toSorted()).toEqual(
      ["README.org", "doc/manual.pdf", "doc/one.tex"].map((file) => `unread-manual ${file}:1`),
    );
    expect(site.diagnostics.map(({ severity }) => severity)).toEqual(["warning", "warning", "warning"]);
  });

  test("is silent about another form of a page, a linked PDF, a figure and a changelog", () => {
    const files = { "doc/manual.md": "# A", "doc/manual.tex": "a", "doc/flow.pdf": "%PDF", "doc/changelog.org": "* 1" };
    expect(manual(files).problems).toEqual([]);
    expect(manual({ "README.md": "[All of it](manual.pdf)", "manual.pdf": "%PDF" }).problems).toEqual([]);
  });

  test("is only a notice where `guides` leaves a manual out", () => {
    const { diagnostics } = manual(
      { "API.md": "# A", "docs/use.md": "# B", "docs/plans.md": "# C" },
      { guides: ["docs/use.md"] },
    );
    expect(diagnostics).toMatchObject([{ code: "unread-manual", severity: "info", file: "API.md" }]);
  });
});

test("a folder of any name that Sphinx is set up in holds a manual", () => {
  expect(manual({ "book/conf.py": "", "book/index.rst": "Firing\n======" }).outline).toEqual(["Firing"]);
});

test("a page heads the folder of its name", () => {
  const pages = { "docs/a.md": "# A", "docs/glazes.md": "# All glazes", "docs/glazes/salt.md": "# Salt" };
  expect(manual(pages).outline).toEqual(["A", { "All glazes": ["Salt"] }]);
});

test("an HTML page with no title of its own is called as the menu calls it", () => {
  const page = `<title>Kiln</title><body><p><a href="sg.html">Salt glazes</a></p><p>Some text.</p></body>`;
  expect(manual({ "docs/index.html": page, "docs/sg.html": page }).guide("docs/sg.html").title).toBe("Salt glazes");
});
