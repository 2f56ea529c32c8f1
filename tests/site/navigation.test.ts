import { expect, test } from "vitest";
import { createModule } from "../../src/model/create.ts";
import { navigationOf, Sidebar } from "../../src/site/navigation.ts";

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
