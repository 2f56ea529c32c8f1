import { describe, expect, test } from "vitest";
import { readTealConfig } from "../../src/config/teal.ts";
import { ProjectFiles } from "../../src/files/project-files.ts";
import { docusaurusPath, mkdocsFile } from "../../src/guides/addresses.ts";
import { manual } from "../guides/support.ts";
import { folderWith } from "../support/project.ts";

const pages = (...files) => Object.fromEntries(files.map((file) => [file, "# Page"]));
const filesOf = ({ guides }) => guides.map(({ file }) => file).sort();

describe("mkdocs.yml", () => {
  test("!ENV gives its default, or nothing", () => {
    const site = manual({
      "mkdocs.yml": `site_name: !ENV [PATH, OTHER, "Lantern"]
site_description: !ENV PATH
repo_url: !ENV [PATH]
docs_dir: !ENV [DOCS_DIR, manual]
use_directory_urls: no
markdown_extensions:
  - pymdownx.emoji:
      emoji_index: !!python/name:material.extensions.emoji.twemoji
  - toc:
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}`,
      ...pages("manual/install.md"),
    });
    expect(site).toMatchObject({ title: "Lantern", description: "", problems: [] });
    expect([filesOf(site), site.config.mkdocs.hasFolderUrls]).toEqual([["manual/install.md"], false]);
  });

  test("exclude_docs and draft_docs are each read as a .gitignore", () => {
    const site = manual({
      "mkdocs.yml":
        "exclude_docs: |\n  # Notes.\n  notes/*.md\n  !notes/public.md\n  /top.md\ndraft_docs: |\n  drafts/\n  !top.md",
      ...pages("docs/notes/private.md", "docs/notes/public.md", "docs/top.md", "docs/a/top.md", "docs/a/drafts/x.md"),
      ...pages("docs/templates/page.md", "docs/a/templates/page.md"),
    });
    expect(filesOf(site)).toEqual(["docs/a/templates/page.md", "docs/a/top.md", "docs/notes/public.md"]);
  });

  test("not_in_nav publishes a page and does not list it", () => {
    const { guides } = manual({ "mkdocs.yml": "not_in_nav: /b.md", ...pages("docs/a.md", "docs/b.md") });
    expect(guides.map(({ listed }) => listed)).toEqual([true, false]);
  });

  test("INHERIT merges tables and replaces lists", () => {
    const { title, description, config, outline, problems } = manual({
      "mkdocs.yml": "INHERIT: shared/base.yml\nsite_name: Own\ntheme: {}\nnav: [B: b.md]",
      "shared/base.yml": "site_name: Base\nsite_description: Shared.\ntheme: { logo: mark.png }\nnav: [A: a.md]",
      ...pages("docs/a.md", "docs/b.md", "docs/mark.png"),
    });
    expect([title, description, config.logo, outline, problems]).toEqual([
      "Own",
      "Shared.",
      "docs/mark.png",
      ["B"],
      [],
    ]);
  });

  test.each(["gone.yml", "../outside.yml", "mkdocs.yml"])("INHERIT: %s is reported, and the rest is read", (parent) => {
    const site = manual({
      "mkdocs.yml": `site_name: Own\nINHERIT: ${parent}`,
      "../outside.yml": "site_description: X",
    });
    expect(site).toMatchObject({ title: "Own", description: "", problems: ["config-unreadable mkdocs.yml:2"] });
  });

  test("an absolute link may start with the path of site_url", () => {
    const { guide, problems } = manual({
      "mkdocs.yml": "site_url: https://example.org/wine/Cellar/",
      "README.md": "# Cellar\n[Racks](/wine/Cellar/start/#racks)",
      "docs/start/index.md": "# Start\n## Racks",
    });
    expect([guide("README.md").markdown, problems]).toEqual([expect.stringContaining("guides/start/#racks"), []]);
  });

  test("only index.md and README.md stand for their folder", () => {
    const files = ["a/README.md", "a/index.md", "a/readme.md"].map((file) => mkdocsFile(file, true));
    expect(files).toEqual(["a/index.html", "a/index.html", "a/readme/index.html"]);
  });
});

describe("Moonwave's settings", () => {
  test("moonwave.json is read where there is no moonwave.toml", () => {
    const json = { "moonwave.json": '{ "title": "Doors" }' };
    expect([manual(json).title, manual({ ...json, "moonwave.toml": 'title = "Gates"' }).title]).toEqual([
      "Doors",
      "Gates",
    ]);
  });

  test("pages/index.md is the home page, and a file or folder that starts with _ makes no page", () => {
    const site = manual({
      "moonwave.toml": '[[navbar.items]]\nlabel = "About"\nto = "/about"',
      ...pages("README.md", "pages/index.md", "pages/about.md", "pages/_a.md", "docs/_b/c.md", "docs/d_e.md"),
    });
    expect(filesOf(site)).toEqual(["docs/d_e.md", "pages/about.md", "pages/index.md"]);
    expect([site.guide("pages/index.md").url, site.config.links]).toEqual(["", [{ label: "About", url: "about" }]]);
  });

  test("a folder's section joins the listed one of its title", () => {
    const { config } = manual({
      "moonwave.toml": 'autoSectionPath = "packages"\n[[classOrder]]\nsection = "Thing Doer"\nclasses = ["kiln"]',
      ...pages("packages/thing-doer/README.md", "packages/README.md"),
    });
    expect(config.sections).toEqual([{ title: "Thing Doer", modules: ["kiln"], folder: "packages/thing-doer" }]);
  });

  test.each(
    Object.entries({
      "docs/setup/Setup.md": "docs/setup",
      "docs/01-setup/setup.md": "docs/setup/setup",
      "docs/2021-11-notes.md": "docs/2021-11-notes",
      "docs/1 - 2fa.md": "docs/2fa",
      "pages/01-news/index.md": "01-news",
      "pages/team/team.md": "team/team",
      "CHANGELOG.md": "changelog",
    }),
  )("Docusaurus serves %s at %s", (file, path) => expect(docusaurusPath(file, {})).toBe(path));
});

describe("a language server's settings", () => {
  test.each([
    [{ ".luarc.json": '{\n// "runtime.version": "Lua 5.3",\n"runtime.version": "Lua 5.1",\n}' }, "5.1"],
    [{ ".luarc.jsonc": '{ "Lua.runtime.version": "LuaJIT" }' }, "luajit"],
    [{ ".luarc.json": '{ "other": { "version": "Lua 5.1" }, "Lua": { "runtime": { "version": "Lua 5.2" } } }' }, "5.2"],
    [
      { ".emmyrc.json": '{ "runtime": { "version": "Lua5.3" } }', ".luarc.json": '{ "runtime.version": "Lua 5.1" }' },
      "5.3",
    ],
    [{ ".emmyrc.json": "{}", ".luarc.json": '{ "runtime.version": "LuaJIT2" }' }, "luajit"],
  ])("%j gives %s", (files, version) => {
    expect(manual(files)).toMatchObject({ luaVersion: version, problems: [] });
  });

  test("a file that does not parse is reported with its line", () => {
    expect(manual({ ".luarc.json": '{\n"a": 1\n"b": 2 }' }).problems).toEqual(["config-unreadable .luarc.json:3"]);
  });
});

test("tlconfig.lua gives its folders, if they are in the project", () => {
  const read = (text) => readTealConfig(new ProjectFiles(folderWith({ "tlconfig.lua": text })));
  expect(read('return { source_dir = "./teal/", build_dir = "lua" }')).toEqual({ sourceDir: "teal", buildDir: "lua" });
  expect(read('local all = { source_dir = "tl", build_dir = "../out" }\nreturn all')).toEqual({ sourceDir: "tl" });
});
