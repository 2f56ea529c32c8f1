import { expect, test } from "vitest";
import { moonbook } from "../support/cli.ts";
import { folderWith, inModule, snapshot } from "../support/project.ts";

const inWindows1252 = Buffer.from("# Kit\n\nCafé naïve.\n\n<!-- moonbook:start -->\n<!-- moonbook:end -->\n", "latin1");

const projectWith = (comment) =>
  folderWith({
    "API.md": inWindows1252,
    "kit.lua": inModule(`--- ${comment}\n---@param name string\nfunction M.greet(name) end`),
  });

test("the region of a file that is not in UTF-8 gets ASCII, so the file stays in one encoding", async () => {
  const folder = projectWith("Grüßt.");
  expect((await moonbook(folder, "export", "markdown", "--out", "API.md")).code).toBe(0);
  const text = snapshot(folder)["API.md"];
  expect(text).toContain("Gr&#252;&#223;t.");
  expect(text.match(/\P{ASCII}/gu)).toEqual(["é", "ï"]);
});

test("where code needs more than ASCII, such a file is left as it is", async () => {
  const folder = projectWith("Says `grüß dich`.");
  const before = snapshot(folder);
  const { code, stderr } = await moonbook(folder, "export", "markdown", "--out", "API.md");
  expect([code, stderr]).toEqual([1, expect.stringContaining("Save it as UTF-8")]);
  expect(snapshot(folder)).toEqual(before);
});
