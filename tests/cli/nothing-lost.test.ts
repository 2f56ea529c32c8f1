import { join } from "node:path";
import { expect, test } from "vitest";
import { inProcess } from "../support/cli.ts";
import { folderWith, inModule, read, snapshot, write } from "../support/project.ts";

const source = (words) => ({ "m.lua": inModule(`--- ${words}.\nfunction M.f() end`) });
const projectWith = (files) => folderWith({ ...source("First words"), ...files });
const exportTo = (folder, format, out, ...flags) => inProcess(folder, "export", format, "--out", out, ...flags);
const [START, END] = ["<!-- moonbook:start -->", "<!-- moonbook:end -->"];

test.each([
  ["json", "a source", "m.lua", source("First words")["m.lua"]],
  ["json", "another tool's JSON", "badge.json", '{"schemaVersion":1,"label":"docs"}'],
  ["schema", "another schema", "s.json", '{"$schema":"x","properties":{"name":{}}}'],
  ["latex", "a paper", "paper.tex", "\\documentclass{article}"],
  ["markdown", "a README with no markers", "README.md", "# m\n\nPrecious.\n"],
  ["markdown", "a README that has entries too", "README.md", "# m\n\n## Install\n\n### `m.f`\n\n```lua\nm.f()\n```\n"],
  ["markdown", "markers in an open fence", "README.md", `Precious.\n\n\`\`\`lua\n\n${START}\n${END}\n`],
  ["markdown", "markers inside a sentence", "README.md", `Write \`${START}\` and \`${END}\`.\n`],
  ["markdown", "markers in UTF-16", "README.md", Buffer.from(`\ufeffPrecious.\n${START}\n${END}\n`, "utf16le")],
])("export %s refuses %s, unless forced", async (format, _, out, content) => {
  const folder = projectWith({ [out]: content });
  const before = snapshot(folder);
  const remedy = format === "markdown" ? /moonbook:start.*--force/ : /did not write.*--force/;
  expect(await exportTo(folder, format, out)).toMatchObject({ code: 1, stderr: expect.stringMatching(remedy) });
  expect(snapshot(folder)).toEqual(before);
  expect((await exportTo(folder, format, out, "--force")).code).toBe(0);
  expect(read(folder, out)).toMatch(/First words|"schemaVersion": \{/);
});

test.each([
  ["share a line", `Before.\n\n${START}`, `${END}\nAfter.`],
  ["carry a note", "Before.\n<!-- moonbook:start (do not edit) -->\n", "<!-- moonbook:end of it -->\nAfter."],
  ["have CR line ends", `Before.\r${START}\r`, `${END}\rAfter.`],
])("markers that %s get their region filled, again and again", async (_, above, below) => {
  const folder = projectWith({ "README.md": above + below });
  await exportTo(folder, "markdown", "README.md");
  const first = read(folder, "README.md");
  expect([first.startsWith(above), first.includes("First words"), first.endsWith(below)]).toEqual([true, true, true]);
  await exportTo(write(folder, source("Other words")), "markdown", "README.md");
  expect(read(folder, "README.md")).toBe(first.replaceAll("First", "Other"));
});

test.each([
  ["json", "out.json"],
  ["schema", "out.json"],
  ["latex", "out.tex"],
  ["markdown", "out.md"],
])("export %s fills an empty file, and replaces its own, whatever its line ends", async (format, out) => {
  const folder = projectWith({ [out]: "" });
  await exportTo(folder, format, out);
  write(folder, { ...source("Other words"), [out]: read(folder, out).replaceAll("\n", "\r\n") });
  expect((await exportTo(folder, format, out)).code).toBe(0);
  expect(read(folder, out)).not.toMatch(/\r|First words/);
  expect(Object.keys(snapshot(folder)).sort()).toEqual(["m.lua", out]);
});

test("a Markdown export that someone has added to is theirs", async () => {
  const folder = projectWith({});
  await exportTo(folder, "markdown", "API.md");
  const edited = read(folder, "API.md").replace("\n", "\nMy own line.\n");
  expect((await exportTo(write(folder, { "API.md": edited }), "markdown", "API.md")).code).toBe(1);
  expect(read(folder, "API.md")).toBe(edited);
});

test("in a folder, a stranger's file needs --force, and an edited one of moonbook's is named", async () => {
  const folder = projectWith({ "types/m.lua": "-- mine", "moonbook.toml": 'sources = ["m.lua"]' });
  expect((await exportTo(folder, "luacats", "types")).stderr).toMatch(/did not write.*m\.lua.*--force/);
  expect((await exportTo(folder, "luacats", "types", "--force")).stderr).not.toContain("edited");
  write(folder, { "types/m.lua": "-- mine again" });
  expect((await exportTo(folder, "luacats", "types")).stderr).toMatch(/Replaced what was edited.*types\/m\.lua/);
});

test.each(["n\n::error::x.lua", "::error::x.lua"])("the file name %j starts no command in a CI log", async (name) => {
  const { stderr } = await exportTo(folderWith({ [name]: "x = = 1" }), "json", "out.json");
  expect(stderr).toContain(":error::x.lua:1:5: warning");
  expect(stderr).not.toMatch(/^\s*::/m);
});

test("a guide may link to the file that is being written", async () => {
  const folder = projectWith({ "README.md": `${START}\n${END}\n`, "docs/a.md": "See [the list](../README.md)." });
  expect(await exportTo(folder, "markdown", "README.md", "--strict")).toMatchObject({ code: 0 });
});

test("a page that forwards gives way to a file of the user's, also to one that has replaced it", async () => {
  const folder = projectWith({
    "config.ld": "file = '.'",
    "n.lua": source("More")["m.lua"],
    "out/modules/m.html": "mine",
  });
  const build = () => inProcess(folder, "build", "--out", join(folder, "out"));
  await build();
  expect(read(folder, "out/modules/n.html")).toContain('href="/modules/n/"');
  write(folder, { "out/modules/n.html": "mine too" });
  expect((await build()).code).toBe(0);
  expect(["m", "n"].map((name) => read(folder, `out/modules/${name}.html`))).toEqual(["mine", "mine too"]);
});

test("help that was written by hand needs --force, and an export's is known without its manifest", async () => {
  const folder = projectWith({ "doc/demo.txt": "*demo.txt* Mine" });
  expect((await exportTo(folder, "vimdoc", "doc")).stderr).toMatch(/did not write.*demo\.txt.*--force/);
  await exportTo(folder, "vimdoc", "doc", "--force");
  const clone = projectWith({ ...source("Other words"), "doc/demo.txt": read(folder, "doc/demo.txt") });
  expect((await inProcess(clone, "export", "vimdoc")).code).toBe(0);
  expect(read(clone, "doc/demo.txt")).toContain("Other words");
});
