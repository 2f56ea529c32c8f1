import { expect, test } from "vitest";
import { symbolFinder } from "../../src/client/rank.ts";

const names = [
  "pl.List",
  "pl.List:append",
  "pl.List.append_all",
  "pl.tablex.map",
  "pl.seq.map",
  "pl.tablex.map_named_method",
  "hs.window:setFrameInScreen",
  "hs.window.setFrame",
  "hs.window:setFrame",
];
const find = symbolFinder(names.map((name) => [name, "function", "", "", ""]));

test.each([
  ["pl.tablex.map", "pl.tablex.map"],
  ["tablex.map()", "pl.tablex.map"],
  ["List.append", "pl.List:append"],
  ["hs.window:setFrame", "hs.window:setFrame"],
  ["hs.window.setFrame", "hs.window.setFrame"],
  ["appe", "pl.List:append"],
  ["frame screen", "hs.window:setFrameInScreen"],
  ["mapNamed", "pl.tablex.map_named_method"],
  ["pl.tabelx.map", "pl.tablex.map"],
  ["apend", "pl.List:append"],
])("%s finds %s first", (query, name) => {
  expect(find(query, 5)[0][0]).toBe(name);
});

test("nonsense finds nothing", () => {
  expect(find("zzzz", 5)).toEqual([]);
});
