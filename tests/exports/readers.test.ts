import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.ts";
import { docsetFiles } from "../../src/exports/docset.ts";
import { latexManual } from "../../src/exports/latex/manual.ts";
import { stubFiles } from "../../src/exports/luacats/stubs.ts";
import { singleMarkdown } from "../../src/exports/markdown/book.ts";
import { markdownCopies } from "../../src/exports/markdown/site-copies.ts";
import { vimdocFiles } from "../../src/exports/vimdoc/folder.ts";
import { readProject } from "../../src/load-project.ts";
import { allSubjects, idOf } from "../../src/model/walk.ts";
import { entryText, overviewText, shortText } from "../../src/terminal/help.ts";
import { painter } from "../../src/terminal/style.ts";
import { folderWith, inModule, write } from "../support/project.ts";

const screen = { width: 200, paint: painter(false) };
const flat = (text) => text.replace(/\s+/g, " ");

/** `marks` sets fields of the model, by id. */
function loadedWith(files, marks = {}) {
  const loaded = readProject(loadConfig({ root: folderWith(files) }));
  for (const { subject } of allSubjects(loaded.project.modules)) Object.assign(subject, marks[idOf(subject)]);
  return loaded;
}

const texts = {
  Markdown: ({ project }) => singleMarkdown(project, { compact: false, assetAddress: () => "" }),
  LaTeX: ({ project }) => latexManual(project, true).replace(/\\allowbreak%\n\{\}/g, ""),
  vimdoc: (loaded) => [...vimdocFiles(loaded, loaded.files.absolute("doc")).values()].join(""),
  llms({ project }) {
    const copies = markdownCopies(project, (path) => `/${path}`);
    const listing = copies.get("llms.txt")();
    return listing + [...listing.matchAll(/\]\(\/(.+?)\)/g)].map(([, path]) => copies.get(path)()).join("");
  },
  show: ({ project: { modules } }) =>
    overviewText(modules, screen) + shortText(modules[0], screen) + entryText(modules[0], screen),
};
const formats = Object.entries(texts);

const withInternals = () =>
  loadedWith(
    {
      "m.lua": inModule("--- Shines.\nfunction M.shown() end\n--- Lurks.\nfunction M.secret() end"),
      "plumbing.lua": inModule("--- Leaks.\nfunction M.pipe() end"),
    },
    { "m.secret": { internal: true, internalBecause: "the configuration says so" }, plumbing: { internal: true } },
  );

test.each(formats)("%s leaves out internals", (_, text) => {
  const written = text(withInternals());
  expect(written).toContain("Shines.");
  expect(written).not.toMatch(/secret|plumbing|Lurks|Leaks/);
});

test("a docset has pages for internals, but does not index them", () => {
  const files = docsetFiles(withInternals());
  const folder = write(folderWith(), { index: files.get("Contents/Resources/docSet.dsidx")() });
  const names = new DatabaseSync(join(folder, "index")).prepare("SELECT name FROM searchIndex").all();
  expect(names.map(({ name }) => name)).toEqual(["m", "m.shown"]);
  expect(files.has("Contents/Resources/Documents/modules/plumbing/index.html")).toBe(true);
});

test("stubs keep internals, and `show` says why a thing is one", () => {
  const { project, linker } = withInternals();
  expect([...stubFiles(project).values()].join("")).toMatch(/M\.secret.*M\.pipe/s);
  expect(entryText(linker.find("m.secret", []), screen)).toContain("Internal, because the configuration says so.");
});

const twins = {
  "m.lua": inModule(
    ["add", "plus"].map((name) => `--- Sums.\n---@param n number Addend.\nfunction M.${name}(n) end`).join("\n"),
  ),
};

test.each(formats)("%s says what an alias stands for", (format, text) => {
  const written = text(loadedWith(twins, { "m.plus": { aliasOf: "m.add" } }));
  expect(written).toMatch(/alias of .{0,40}m\.add/i);
  expect(written.match(/Addend/g)).toHaveLength(format === "show" ? 2 : 1);
});

test("the public name of an internal function has its whole entry", () => {
  const written = texts.Markdown(loadedWith(twins, { "m.plus": { aliasOf: "m.add" }, "m.add": { internal: true } }));
  expect(written).toMatch(/m\.plus.*Addend/s);
  expect(written).not.toMatch(/Alias|m\.add/);
});

test.each(formats)("%s gives each overload its own text and marks", (_, text) => {
  const loaded = loadedWith({
    "m.lua": inModule("--- Goes.\n---@param a number\n---@overload fun(a: string) By name.\nfunction M.go(a) end"),
  });
  Object.assign(loaded.linker.find("m.go", []).signatures[1], { deprecated: "Count instead.", badges: ["yields"] });
  expect(flat(text(loaded))).toMatch(/yields.*Deprecated.{1,5}Count instead\..*By name\./);
});

test.each(formats.slice(0, 4))("%s has the text of tabs, admonitions and embedded entries", (_, text) => {
  const guide = '# Guide\n\n!!! tip "Mind"\n    The gap.\n\n=== "Rocks"\n    One way.\n\n::: m.add\n\nEnd.\n';
  const written = flat(text(loadedWith({ ...twins, "mkdocs.yml": "site_name: demo\n", "docs/guide.md": guide })));
  expect(written).toMatch(/Mind.*The gap\..*Rocks.*One way\..*m\.add\(n:.{1,3}number\).*Sums\..*End\./);
  expect(written).not.toMatch(/!!!|=== "|::: |TAB/);
});

test("optional fields are marked, and a class that is only a type is no field of its stub", () => {
  const loaded = loadedWith({
    "m.lua": inModule(
      "---@class m.Opts\n---@field name string\n---@field size? number\n\n---@param o m.Opts\nfunction M.go(o) end\n\n---@class m.Made\n---@field n number\nM.Made = {}",
    ),
  });
  expect(texts.Markdown(loaded)).toMatch(/\| `name` \|.*\n\| `size\?` \|/);
  expect(
    stubFiles(loaded.project)
      .get("m.lua")
      .match(/^M\.\w+/gm),
  ).toEqual(["M.Made"]);
});

test("a field of a table type stays an annotation in its stub", () => {
  const { project } = loadedWith({
    "m.lua":
      "---@class Pen\n---@field bat {\n---  name: string, -- What it is called.\n---}\nlocal Pen = {}\nreturn Pen\n",
  });
  const stub = stubFiles(project).get("m.lua");
  expect(allSubjects(project.modules).map(({ subject }) => subject.name)).toContain("name");
  expect(stub).toMatch(/^---@field bat \{ ?name: string/m);
  expect(stub).not.toContain(".bat");
});
