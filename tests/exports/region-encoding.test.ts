import { expect, test } from "vitest";
import { moonbook } from "../support/cli.ts";
import { folderWith, inModule, snapshot } from "../support/project.ts";

const inWindows1252 = Buffer.from("# Kit\n\nCafé naïve.\n\n<!-- moonbook:start -->\n<!-- moonbook:end -->\n", "latin1");

test("UTF-8 is not written into the region of a file in another encoding", async () => {
  const folder = folderWith({ "API.md": inWindows1252, "kit.lua": inModule("--- Grüßt.\nfunction M.greet() end") });
  const before = snapshot(folder);
  const { code, stderr } = await moonbook(folder, "export", "markdown", "--out", "API.md");
  expect([code, stderr]).toEqual([1, expect.stringContaining("Save it as UTF-8")]);
  expect(snapshot(folder)).toEqual(before);
});
