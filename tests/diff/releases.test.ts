import { expect, test } from "vitest";
import { passedOverAmong, releasesAmong } from "../../src/diff/releases.ts";

const tagsOf = (tags, named) =>
  releasesAmong(tags.split(" "), ["lua-demo"], named)
    .map(({ tag }) => tag)
    .join(" ");

test.each([
  ["v1.10.0 1.9.0 demo-1.2.0 1.9.0-10 1.9.0-2 v2", "demo-1.2.0 1.9.0 1.9.0-2 1.9.0-10 v1.10.0 v2"],
  ["v1.0 v2.0.0-rc.1 2.0beta 1.0.3a nightly 20240101", "v1.0"],
  ["v1_10_0 v1.5.0 v1_7_0_2 v1_7_0 V1_4_1RC1 v1-6-0 DEMO_V1_8", "v1.5.0 v1-6-0 v1_7_0 v1_7_0_2 DEMO_V1_8 v1_10_0"],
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

test("a tag is reported as passed over if it looks like a release, and nothing later is out", () => {
  const tags = ["v1.0.0-rc1", "v1.0.0", "v1.1.0-rc1", "other-2.0", "other-0.1", "1.2~x", "nightly"];
  expect(passedOverAmong(tags, releasesAmong(tags, ["demo"]), "v1.0.0")).toEqual([
    { tag: "v1.1.0-rc1", reason: "it is taken for a pre-release" },
    { tag: "other-2.0", reason: "it bears another name" },
    { tag: "1.2~x", reason: "its version could not be read" },
  ]);
});
