import {
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
// Only the compiled package uses the cache.
import { loadProject } from "../../lib/index.js";
import { loadConfig } from "../../src/config/load.ts";
import { loadProject as loadFromSource, readProject } from "../../src/load-project.ts";
import { Shelf } from "../../src/reading/shelf.ts";
import { storeInMemory } from "../../src/reading/stores.ts";
import { moonbook } from "../support/cli.ts";
import { folderWith, inModule, snapshot, write } from "../support/project.ts";
import { seeded } from "../support/seeded.ts";

const TEXTS = [
  `--- Alpha.\n-- @module alpha\n${inModule("--- Adds @{beta.f}.\n-- @tparam number a\n-- @retrun it\nfunction M.f(a) end")}`,
  inModule("---@class Opts\n---@field n integer\n\n--- Runs.\n---@param opts Opts\nfunction M.f(opts) end"),
  inModule('M.f = require("a").f\nfor key, value in pairs(require("b")) do M[key] = value end'),
  inModule("--- No marks, so it is of the project's style. [Thing]\nfunction M.g() end"),
  "--[=[\n@class Thing\n]=]\nlocal Thing = {}\nThing.__index = Thing\nfunction Thing:go(far: number) end\nreturn Thing",
  "function broken(",
];
const NAMES = ["a", "b", "c", "deep/d"].map((name) => `src/${name}.lua`);
const START = { "src/main.lua": inModule("function M.run() end"), [NAMES[0]]: TEXTS[0], [NAMES[3]]: TEXTS[1] };

const [name, text] = [fc.constantFrom(...NAMES), fc.constantFrom(...TEXTS)];
const change = fc.oneof(
  fc.tuple(fc.constant("edit"), name, text),
  fc.tuple(fc.constant("rename"), name, name),
  fc.tuple(fc.constant("delete"), name),
  fc.tuple(
    fc.constant("edit"),
    fc.constant("moonbook.toml"),
    fc.constantFrom("", "private = true", 'dialects = { "**" = "plain" }'),
  ),
);

function apply(root, [kind, path, other]) {
  if (kind === "edit") write(root, { [path]: other });
  else if (kind === "delete") rmSync(join(root, path), { force: true });
  else if (existsSync(join(root, path))) renameSync(join(root, path), join(root, other));
}

function useCache(folder = folderWith()) {
  vi.stubEnv("XDG_CACHE_HOME", folder);
  return join(folder, "moonbook/files");
}

const entriesIn = (folder) => readdirSync(folder).flatMap((each) => (each === "tally" ? [] : join(folder, each)));
const json = async (load, options) => JSON.stringify(await load(options));

afterEach(() => vi.unstubAllEnvs());

test("after any edits, renames and deletions, a warm reading is a cold one, byte for byte", async () => {
  const shelf = useCache();
  const property = fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 6 }), async (changes) => {
    const root = folderWith(START);
    for (const each of changes) {
      apply(root, each);
      expect(await json(loadProject, { root })).toBe(await json(loadProject, { root, cache: false }));
    }
  });
  await fc.assert(property, seeded(40));
  expect(entriesIn(shelf).length).toBeGreaterThan(TEXTS.length);
});

test("and so is a warm build", async () => {
  useCache();
  const property = fc.asyncProperty(fc.array(change, { minLength: 3, maxLength: 5 }), async (changes) => {
    const root = folderWith(START);
    await moonbook(root, "build");
    for (const each of changes) apply(root, each);
    const cold = join(folderWith(), "site");
    await Promise.all([moonbook(root, "build"), moonbook(root, "build", "--no-cache", "--out", cold)]);
    expect(snapshot(join(root, "site"))).toEqual(snapshot(cold));
  });
  await fc.assert(property, { ...seeded(2), endOnFailure: true });
});

test("a file that has not changed is taken from the cache, and `cache = false` writes nothing", async () => {
  const [shelf, root] = [useCache(), folderWith(START)];
  await loadProject({ root, cache: false });
  expect(existsSync(shelf)).toBe(false);
  await loadProject({ root });
  for (const entry of entriesIn(shelf)) utimesSync(entry, 0, 0);
  await loadProject({ root });
  expect(new Set(entriesIn(shelf).map((entry) => statSync(entry).mtimeMs))).toEqual(new Set([0]));
});

describe("a cache changes nothing but the time", () => {
  test.each([
    ["cut short", (bytes) => bytes.subarray(0, bytes.length >> 1)],
    ["emptied", () => ""],
    ["changed in one word", (bytes) => Buffer.from(bytes.toString("latin1").replaceAll("Runs", "Ruin"), "latin1")],
  ])("when it is %s", async (_, damage) => {
    const [shelf, root] = [useCache(), folderWith(START)];
    const before = await json(loadProject, { root });
    for (const entry of entriesIn(shelf)) writeFileSync(entry, damage(readFileSync(entry)));
    expect(await json(loadProject, { root })).toBe(before);
  });

  test("when it cannot be written", async () => {
    useCache(join(folderWith({ file: "" }), "file"));
    const root = folderWith(START);
    expect(await json(loadProject, { root })).toBe(await json(loadFromSource, { root }));
  });

  test("when several commands write it at once", async () => {
    useCache();
    const root = folderWith(START);
    const runs = await Promise.all([1, 2, 3].map(() => moonbook(root, "export", "json")));
    const { stdout } = await moonbook(root, "export", "json", "--no-cache");
    expect([stdout.includes("alpha.f"), ...runs.map((run) => run.stdout)]).toEqual([true, stdout, stdout, stdout]);
  });
});

test("past its limit, the cache loses its oldest entries, and nothing else in its folder", () => {
  const folder = folderWith({ "notes.txt": "mine" });
  const keys = [..."0123456789"];
  for (const [index, key] of keys.entries()) {
    const shelf = new Shelf(folder, { mostBytes: 8 * 1024 });
    shelf.put(key, Buffer.alloc(1020));
    utimesSync(shelf.pathOf(key), index, index);
    shelf.trim();
  }
  expect(keys.filter((key) => new Shelf(folder).get(key))).toEqual(keys.slice(3));
  expect(readdirSync(folder)).toHaveLength(9);
  expect(readFileSync(join(folder, "notes.txt"), "utf8")).toBe("mine");
});

test("a preview's memory gives the same model at each reading", async () => {
  const property = fc.property(fc.array(change, { minLength: 1, maxLength: 6 }), (changes) => {
    const [root, store] = [folderWith(START), storeInMemory()];
    for (const each of changes) {
      apply(root, each);
      const [kept, fresh] = [{ store }, {}].map((purpose) => readProject(loadConfig({ root }), purpose).project);
      expect(JSON.stringify(kept)).toBe(JSON.stringify(fresh));
    }
  });
  await fc.assert(property, seeded(30));
});
