import * as fc from "fast-check";
import { expect, test } from "vitest";
import { penlightCopies } from "../../scripts/bench/projects.js";
import { symbolFinder } from "../../src/client/rank.ts";
import { loadProject } from "../../src/load-project.ts";
import { symbolIndex } from "../../src/site/symbols.ts";
import { folderWith } from "../support/project.ts";

const rows = symbolIndex(await loadProject({ root: penlightCopies(folderWith(), 1) }));
const find = symbolFinder(rows);
const firstThree = (query) => find(query, 3).map(([name]) => name);

test.each([
  ["sort list", "pl.List:sort"],
  ["split string", "pl.stringx.split"],
  ["read file", "pl.utils.readfile"],
  ["deep copy", "pl.tablex.deepcopy"],
  ["join paths", "pl.path.join"],
  ["starts with", "pl.stringx.startswith"],
  ["current directory", "pl.path.currentdir"],
  ["string -> table", "pl.pretty.read"],
  ["string, string -> boolean", "pl.dir.fnmatch"],
])("in Penlight, %s has %s among the first three", (query, name) => {
  expect(firstThree(query)).toContain(name);
});

test.each([
  ["its name and its module's", 2, ([name]) => name.split(/[.:]/).slice(-2)],
  ["three words of its summary", 3, ([, , , , summary]) => [...new Set(summary.toLowerCase().match(/[a-z]{4,}/g))]],
])("%s, in any order, put 95 in 100 functions among the first three", async (label, count, wordsOf) => {
  const functions = rows.filter(
    (row) => /^(?:function|method)$/.test(row[1]) && !row[5] && wordsOf(row).length >= count,
  );
  const found = [];
  for (const [seed, row] of functions.entries()) {
    const picks = fc.shuffledSubarray(wordsOf(row), { minLength: count, maxLength: count });
    const [words] = await fc.sample(picks, { seed, numRuns: 1 });
    if (firstThree(words.join(" ")).includes(row[0])) found.push(row);
  }
  console.log(`${label}: ${found.length} of ${functions.length}`);
  expect(found.length / functions.length).toBeGreaterThanOrEqual(0.95);
});
