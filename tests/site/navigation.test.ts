import { expect, test } from "vitest";
import { createModule } from "../../src/model/create.ts";
import { navigationOf, Sidebar } from "../../src/site/navigation.ts";
import { inModule, load } from "../support/project.ts";

function sidebarAt(names, current, sidebar = []) {
  const modules = names.map((name) => ({ ...createModule(name, { file: "", line: 1 }), url: `${name}/` }));
  const groups = navigationOf(
    { modules, guideTree: [], tutorials: [], examples: [] },
    { title: "demo", sidebar, sections: [], headings: {} },
  );
  return new Sidebar(groups).seenFrom(`${current}/`, (url) => url)[0];
}

const flatten = (entry) => entry.children.flatMap((child) => [child, ...flatten(child)]);

test("a page's sidebar does not grow with the project, and holds the page", () => {
  const [small, large] = [200, 2000].map((count) =>
    sidebarAt(
      Array.from({ length: count }, (_, index) => `p.m${index}`),
      "p.m150",
    ),
  );
  expect(flatten(large)).toHaveLength(flatten(small).length);
  expect(flatten(large).filter(({ isCurrent }) => isCurrent)).toMatchObject([{ label: "m150" }]);
  expect(large.children[0].omitted + large.children[0].children.length).toBe(2000);
});

test("the sidebar option puts names first", () => {
  expect(sidebarAt(["a", "b.x", "b.y", "c"], "a", ["c", "b"]).children.map(({ label }) => label)).toEqual([
    "c",
    "b",
    "a",
  ]);
});

test("guides come in reading order, and a folder is a branch", async () => {
  const at = (position) => `---\nsidebar_position: ${position}\n---\n`;
  const project = await load({
    "m.lua": "return { a = 1 }",
    "docs/Advanced-topics/speed.md": "# Speed",
    "docs/api.md": "# API",
    "docs/intro.md": "# Intro",
    "docs/why.md": `${at(2)}# Why`,
    "docs/zero.md": `${at(1)}# Zero`,
  });
  const [{ children }] = navigationOf(project, { title: "demo", sidebar: [], sections: [], headings: {} });
  expect(children.map(({ label }) => label)).toEqual(["Zero", "Why", "Intro", "API", "Advanced topics"]);
  expect(children.at(-1).children).toMatchObject([{ label: "Speed" }]);
});

/** The labels of a group, with a branch as an object. */
function labelsOf(project, key = "modules", sections = []) {
  const labels = ({ children }) =>
    children.map((node) => (node.children.length > 0 ? { [node.label]: labels(node) } : node.label));
  return labels(
    navigationOf(project, { title: "demo", sidebar: [], sections, headings: {} }).find((group) => group.key === key),
  );
}

const record = (name) => `---@class ${name}\n---@field size integer\n`;

test("classes of one name are told apart", async () => {
  const classes = ["kiln.Opts", "kiln.glaze.Opts", "kiln.clay.Opts", "kiln.Shelf"].map(record).join("\n");
  const project = await load({ "lua/kiln.lua": `--- Kilns.\n\n${classes}\nreturn {}` }, { public: ["*"] });
  expect(labelsOf(project)).toEqual([{ kiln: ["Opts", "glaze.Opts", "clay.Opts", "Shelf"] }]);
});

test("option tables leave the sidebar, but not a record that a function returns", async () => {
  const project = await load(
    inModule(`${record("m.Heat")}\n${record("m.Pot")}\n${record("m.Plan")}---@field heat m.Heat

---Fires a pot.
---@param pot m.Pot
---@param plan m.Plan
---@return m.Pot
function M.fire(pot, plan) return pot end`),
  );
  expect(labelsOf(project)).toEqual([{ m: ["Pot"] }]);
});

test("an internal module leaves the sidebar, and its public class stays", async () => {
  const project = await load({
    "lua/kiln/init.lua": inModule("--- Fires.\nfunction M.fire() end"),
    "lua/kiln/parts.lua": inModule(`${record("kiln.Pot")}\n--- Mixes.\nfunction M.mix() end`),
  });
  for (const subject of [...project.modules, ...project.items]) subject.internal = /parts|mix/.test(subject.name);
  expect(labelsOf(project)).toEqual([{ kiln: [{ Types: ["Pot"] }] }]);
  expect(labelsOf(project, "more")).toEqual(["Index", "Internals"]);
});

test("a section gathers modules by name, tag or folder", () => {
  const modules = ["a", "b", "b.inner", "c", "d", "e"].map((name) => ({
    ...createModule(name, { file: `${name[0]}/${name}.lua`, line: 1 }),
    url: `${name}/`,
    badges: name === "e" ? ["net"] : [],
  }));
  const sections = [
    { title: "Named", modules: ["c", "a"] },
    { title: "Tagged", modules: [], tag: "net" },
    { title: "Filed", modules: [], folder: "b" },
    { title: "Empty", modules: ["gone"] },
  ];
  expect(labelsOf({ modules, guideTree: [], tutorials: [], examples: [] }, "modules", sections)).toEqual([
    { Named: ["a", "c"] },
    { Filed: [{ b: ["inner"] }] },
    "d",
    { Tagged: ["e"] },
  ]);
});

test("examples go below their folders, and a how-to folder holds tutorials", async () => {
  const files = ["examples/a.lua", "examples/clay/basics.lua", "examples/glaze/basics.lua", "how_to/1_fire.lua"];
  const project = await load({
    "lua/m.lua": inModule(""),
    ...Object.fromEntries(files.map((file) => [file, "x = 1"])),
  });
  const groups = navigationOf(project, { title: "demo", sidebar: [], sections: [], headings: {} });
  const labels = (key) => flatten(groups.find((group) => group.key === key)).map(({ label }) => label);
  expect(labels("examples")).toEqual(["a.lua", "clay", "basics.lua", "glaze", "basics.lua"]);
  expect(labels("tutorials")).toEqual(["Fire"]);
});
