import { join } from "node:path";
import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.ts";
import { readProject } from "../../src/load-project.ts";
import { publish } from "../../src/output/publish.ts";
import { siteFiles } from "../../src/site/site-files.ts";
import { folderWith, inModule, read, write } from "../support/project.ts";

const ADDS = "--- Adds.\n-- @usage print(sums.add(1, 2)) --> 3\nfunction M.add(a, b) return a + b end";
const START = {
  "lua/sums.lua": inModule(ADDS),
  "lua/words.lua": inModule("--- Shouts.\nfunction M.shout(text) return text:upper() end"),
  "docs/tour.md": "# Tour\n\nHello.\n",
};

/** Builds the site, and gives the pages of modules, guides and sources that had to be made. */
async function pagesMade(root) {
  const out = join(root, "site");
  const loaded = readProject(loadConfig({ root }), { isForSite: true });
  const files = await Array.fromAsync(siteFiles(loaded, { root: "/", origin: undefined }, { out }));
  await publish(out, files, "build");
  return files.flatMap(({ path, isKept }) => (isKept ? [] : (/^(.+\/.+)\/index\.html$/.exec(path)?.[1] ?? [])));
}

test.each([
  ["nothing", {}, []],
  ["a guide", { "docs/tour.md": "# Tour\n\nGoodbye.\n" }, ["guides/tour"]],
  ["a comment", { "lua/sums.lua": inModule(ADDS.replace("Adds", "Sums")) }, ["modules/sums", "source/lua/sums.lua"]],
  ["a local variable", { "lua/sums.lua": inModule(`${ADDS} local floor = math.floor`) }, ["source/lua/sums.lua"]],
])("after an edit of %s, only the pages that show it are made again", async (_, edit, expected) => {
  const root = folderWith(START);
  expect(await pagesMade(root)).toHaveLength(5);
  write(root, edit);
  expect(await pagesMade(root)).toEqual(expected);
});

test("a guide follows its neighbour's title, also where the sidebar has a label of its own for it", async () => {
  const root = folderWith({
    ...START,
    "docs/SUMMARY.md": "- [One](tour.md)\n- [Two](end.md)\n",
    "docs/end.md": "# End",
  });
  await pagesMade(root);
  write(root, { "docs/end.md": "# Finish" });
  await pagesMade(root);
  expect(read(root, "site/guides/tour/index.html")).toContain("</small> Finish</a>");
});
