import { expect, test } from "vitest";
import { releasesAmong } from "../../src/diff/releases.ts";

const tagsOf = (tags, named) =>
  releasesAmong(tags.split(" "), ["lua-demo"], named)
    .map(({ tag }) => tag)
    .join(" ");

test.each([
  ["v1.10.0 1.9.0 demo-1.2.0 1.9.0-10 1.9.0-2 v2", "demo-1.2.0 1.9.0 1.9.0-2 1.9.0-10 v1.10.0 v2"],
  ["v1.0 v2.0.0-rc.1 2.0beta 1.0.3a nightly 20240101", "v1.0"],
  ["other-v3.0.0 demo/v1.0.0 release-0.9", "release-0.9 demo/v1.0.0"],
  ["name-1.10.0 name-1.2.0 docs-5.0", "name-1.2.0 name-1.10.0"],
])("among %s the releases are %s", (tags, releases) => {
  expect(tagsOf(tags)).toBe(releases);
});

test("a pre-release counts when it is named, and comes before its release", () => {
  expect(tagsOf("v2.0.0 v2.0.0-rc10 v2.0.0-rc2 v1.0.0", ["v2.0.0-rc10", "v2.0.0-rc2"])).toBe(
    "v1.0.0 v2.0.0-rc2 v2.0.0-rc10 v2.0.0",
  );
});
