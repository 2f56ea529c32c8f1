import { execFileSync } from "node:child_process";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { diff } from "../support/diff.ts";
import { edited, edits, filesOf, libraries, rewrites, usesOf } from "../support/made-up-library.ts";
import { folderWith } from "../support/project.ts";
import { seeded } from "../support/seeded.ts";

/** The uses that fail or find nil when real Lua tries them on a library. */
function failing(uses, library) {
  const tries = uses.map(
    (use) => `do local ok, got = pcall(function() return ${use} end) print(ok and got ~= nil) end`,
  );
  const options = { cwd: folderWith(filesOf(library)), input: tries.join("\n"), encoding: "utf8" };
  const printed = execFileSync("lua5.1", ["-e", "package.path = 'lua/?.lua;lua/?/init.lua'", "-"], options).split("\n");
  return uses.filter((_, at) => printed[at] !== "true");
}

test("a change is called breaking just if real Lua then fails on some old use", async () => {
  const verdicts = { major: 0, minor: 0, patch: 0 };
  await fc.assert(
    fc.property(libraries, edits, rewrites, (old, edit, rewrite) => {
      const [uses, now] = [usesOf(old), { ...edited(old, edit), ...rewrite }];
      expect(failing(uses, old)).toEqual([]);
      const [broken, found] = [failing(uses, now), diff(filesOf(old), filesOf(now))];
      verdicts[found.bump]++;
      expect([found.bump === "major", found.unsure], JSON.stringify({ broken, found })).toEqual([
        broken.length > 0,
        [],
      ]);
    }),
    seeded(400),
  );
  expect(Math.min(...Object.values(verdicts))).toBeGreaterThan(5);
}, 3_000_000);

test("other comments, or a move that keeps every path, remove nothing", async () => {
  await fc.assert(
    fc.property(libraries, rewrites, (old, rewrite) => {
      const now = { ...old, ...rewrite };
      expect(failing(usesOf(old), now)).toEqual([]);
      const { changes, unsure } = diff(filesOf(old), filesOf(now));
      expect([changes.filter(({ kind, breaking }) => breaking || kind === "removed"), unsure]).toEqual([[], []]);
    }),
    seeded(200),
  );
}, 3_000_000);
