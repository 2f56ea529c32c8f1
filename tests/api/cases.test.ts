// Each folder in cases/ is a small project. The file NAME.txt beside it says in a first paragraph what the case is
// about, and then lists what moonbook must find.
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadProject } from "../../src/load-project.ts";
import { listingOf } from "../support/listing.ts";
import { folderWith, read } from "../support/project.ts";

const cases = join(import.meta.dirname, "cases");
const names = new Set(readdirSync(cases).map((name) => name.replace(/\.txt$/, "")));

test.each([...names])("%s", async (name) => {
  const [about, expected] = read(cases, `${name}.txt`).trimEnd().split("\n\n");
  // In place, a case would have this repository's address and its rules for git.
  const root = folderWith();
  cpSync(join(cases, name), root, { recursive: true });
  expect(listingOf(await loadProject({ root })), about).toBe(expected);
});
