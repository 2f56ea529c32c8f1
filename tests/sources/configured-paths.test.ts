import { expect, test } from "vitest";
import { load } from "../support/project.ts";

const files = {
  "parts/a/src/a.lua": "return { a = 1 }",
  "parts/b/src/deep/b.lua": "return { b = 1 }",
  "parts/b/other/c.lua": "return { c = 1 }",
  "parts/b/docs/use.md": "# Use",
};

test.each(["parts/*/src", "./parts/{a,b}/src/", "**/src"])(
  "the glob %s stands for all in its folders",
  async (glob) => {
    const project = await load(files, { sources: [glob], guides: ["parts/*/docs"] });
    expect(project.files.map(({ file }) => file)).toEqual(["parts/a/src/a.lua", "parts/b/src/deep/b.lua"]);
    expect([project.guides.map(({ title }) => title), project.codes]).toEqual([["Use"], []]);
  },
);

test.each([
  ["sources", "parts/*/source"],
  ["sources", "parts/b/docs"],
  ["guides", "parts/*.md"],
  ["guides", "nowhere/*.md"],
  ["examples", "parts/b/docs/use.md"],
  ["tutorials", "*.lua"],
])("%s = %j gives nothing, and gets one warning", async (option, path) => {
  const { diagnostics } = await load(files, { [option]: option === "sources" ? ["parts/a", path] : [path] });
  expect(diagnostics).toMatchObject([{ code: "missing-path", severity: "warning", file: path }]);
});
