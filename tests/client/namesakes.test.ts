import { expect, test } from "vitest";
import { anchorNamesake, pageNamesake, queryFor } from "../../src/client/namesakes.ts";

const candidates = Object.entries({
  charm: "charm/",
  "charm.signal": "charm/#signal",
  "charm.Signal": "Signal/",
  "charm.Signal:get": "Signal/#get",
  "charm.Signal:add": "Signal/#add",
  "charm-sync": "sync/",
  "charm-sync.get": "sync/#get",
  "charm-sync.charm": "sync/#charm",
  "charm-sync.client.get": "client/#get",
  "hidden.signal": "hidden/#signal",
  "guides/01-first-steps/": "guides/01-first-steps/",
}).map(([name, url]) => ({ name, url, isInternal: name.startsWith("hidden") }));

test.each([
  ["modules/charm.src/", "signal", "charm/#signal"],
  ["modules/other/", "signal", "charm/#signal"],
  ["modules/other/", "Signal", "Signal/"],
  ["modules/charm.html", "Signal:get", "Signal/#get"],
  ["classes/Signal/", "get-method", "Signal/#get"],
  ["modules/packages.charm-sync.src/", "get", "sync/#get"],
  ["modules/other/", "get", undefined],
  ["classes/Signal/", "__add", undefined],
])("%s#%s leads to %s", (path, anchor, url) => expect(anchorNamesake(path, anchor, candidates)?.url).toBe(url));

test.each([
  ["modules/charm.src/", "charm/"],
  ["api/CharmSync/index.html", "sync/"],
  ["classes/charm.src.Signal", "Signal/"],
  ["modules/charm.add/", "Signal/#add"],
  ["topics/First_Steps.md.html", "guides/01-first-steps/"],
  ["modules/charm.removed/", undefined],
])("the page %s leads to %s", (path, url) => expect(pageNamesake(path, candidates)?.url).toBe(url));

test("a search is for the last name alone", () => {
  expect([queryFor("modules/a/", "B.get-method"), queryFor("guides/first-steps/", "")]).toEqual(["get", "first steps"]);
});
