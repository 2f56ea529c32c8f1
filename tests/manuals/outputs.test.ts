import { expect, test } from "vitest";
import { moonbook } from "../support/cli.ts";
import { folderWith, read, snapshot } from "../support/project.ts";
import { kiln } from "./support.ts";

const TEXT = "Heats the chamber.";
const project = () => folderWith({ "kiln.lua": kiln, "README.md": `# Kilns\n\n## kiln.fire(degrees)\n\n${TEXT}` });

test("an entry reaches `show`", async () => {
  const { stdout } = await moonbook(project(), "show", "kiln.fire");
  expect(stdout).toMatch(/kiln\.fire\(degrees.*Heats the chamber/s);
});

test.each([
  ["luacats", "kiln.lua"],
  ["markdown", "modules/kiln.md"],
  ["vimdoc", "demo.txt"],
])("an entry reaches the export %s", async (format, file) => {
  const root = project();
  await moonbook(root, "export", format, "--out", "out");
  expect(snapshot(`${root}/out`)[file]).toContain(TEXT);
});

test("an entry reaches the search for names", async () => {
  const root = project();
  await moonbook(root, "build", "--out", "out");
  expect(read(root, "out/assets/symbols.json")).toContain(TEXT);
});
