// Each folder in `cases/` has two versions of a project, and what `moonbook diff` prints for them.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inProcess } from "../support/cli.ts";
import { repositoryWith } from "../support/git.ts";
import { checkout, read, snapshot } from "../support/project.ts";

const CASES = join(checkout, "tests/diff/cases");

test.each(readdirSync(CASES))("%s", async (name) => {
  const [old, now] = ["old", "new"].map((side) => snapshot(join(CASES, name, side)));
  const { code, stdout, stderr } = await inProcess(repositoryWith({ v1: old, v2: now }), "diff", "v1", "v2");
  expect(`${stdout}${stderr}Exit code ${code}\n`).toBe(read(join(CASES, name), "expected.txt"));
});
