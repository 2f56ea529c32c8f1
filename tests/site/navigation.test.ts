import { expect, test } from "vitest";
import { createModule } from "../../src/model/create.ts";
import { navigationOf, Sidebar } from "../../src/site/navigation.ts";
import { load } from "../support/project.ts";

function sidebarAt(names, current, sidebar = []) {
  const modules = names.map((name) => ({ ...createModule(name, { file: "", line: 1 }), url: `${name}/` }));
  const groups = navigationOf({ modules, guides: [], tutorials: [], examples: [] }, { sidebar, headings: {} });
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
  const [{ children }] = navigationOf(project, { sidebar: [], headings: {} });
  expect(children.map(({ label }) => label)).toEqual(["Zero", "Why", "Intro", "API", "Advanced topics"]);
  expect(children.at(-1).children).toMatchObject([{ label: "Speed" }]);
});
