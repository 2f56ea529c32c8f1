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
import { storeInMemory } from "../../src/reading/cache.ts";
import { Shelf } from "../../src/reading/shelf.ts";
import { moonbook } from "../support/cli.ts";
import { frozenStore } from "../support/frozen-store.ts";
import { folderWith, inModule, snapshot, write } from "../support/project.ts";
import { seeded } from "../support/seeded.ts";

const TEXTS = [
  `--- Alpha.\n-- @module alpha\n${inModule("--- Adds @{beta.f}.\n-- @tparam number a\n-- @retrun it\nfunction M.f(a) end")}`,
  inModule("---@class Opts\n---@field n integer\n\n--- Runs.\n---@param opts Opts\nfunction M.f(opts) end"),
  inModule('M.f = require("a").f\nfor key, value in pairs(require("b")) do M[key] = value end'),
  inModule("--- No marks, so it is of the project's style. [Thing]\nfunction M.g() end"),
  "--[=[\n@class Thing\n]=]\nlocal Thing = {}\nThing.__index = Thing\nfunction Thing:go(far: number) end\nreturn Thing",
  "function broken(",
  inModule('local core = require("core")\n--- Opens.\nM.open = core.open\nM.NOTE = [[\n  two]]'),
  inModule('local core = require("core")\nM.open = core.open -- Remarks.\n\nM.NOTE = [[\n  two]]'),
  inModule('local core = require("core")\nM.open = core.open\nM.NOTE = [[\n two]]'),
];
const cModule = (name) =>
  `static int f(lua_State *L) { luaL_checkstring(L, 1); return 0; }\nstatic const luaL_Reg all[] = {{"${name}", f}, {NULL, NULL}};\nint luaopen_core(lua_State *L) { luaL_newlib(L, all); return 1; }\n`;
const OTHER_FILES = {
  "src/core.c": [cModule("open"), cModule("close"), `\n\n${cModule("open")}`],
  "docs/api.md": [
    "# API\n\n## `main.run()`\n\nStarts.\n\n## `main.add(a, b)`\n\nSums.\n",
    "# API\n\n## `main.run()`\n\nBegins.\n\n## `main.add(a, b)`\n\nSee `main.run`.\n\n## `main.gone()`\n\nGone.\n",
    "# API\n\nNo entries.\n",
  ],
  "spec/main_spec.lua": [1, 2].map((n) => `local main = require("main")\nassert(main.add(${n}, 1) == ${n + 1})\n`),
  "moonbook.toml": [
    "",
    "private = true",
    'dialects = { "**" = "plain" }',
    'examplesFrom = ["spec"]',
    'entry = ["main"]',
  ],
};
const NAMES = ["a", "b", "c", "deep/d"].map((name) => `src/${name}.lua`);
const START = {
  "src/main.lua": inModule("function M.run() end\nfunction M.add(a, b) return a + b end"),
  "spec/main_spec.lua": OTHER_FILES["spec/main_spec.lua"][0],
  [NAMES[0]]: TEXTS[0],
  [NAMES[3]]: TEXTS[1],
};

const [name, text] = [fc.constantFrom(...NAMES), fc.constantFrom(...TEXTS)];
const change = fc.oneof(
  fc.tuple(fc.constant("edit"), name, text),
  fc.tuple(fc.constant("rename"), name, name),
  fc.tuple(fc.constant("delete"), name),
  ...Object.entries(OTHER_FILES).map(([path, texts]) =>
    fc.tuple(fc.constant("edit"), fc.constant(path), fc.constantFrom(...texts)),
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

test("what has not changed is taken from the cache, and `cache = false` writes nothing", async () => {
  const [shelf, root] = [useCache(), folderWith(START)];
  await loadProject({ root, cache: false });
  expect(existsSync(shelf)).toBe(false);
  await loadProject({ root });
  // The tally grows with each entry that is written.
  const written = statSync(join(shelf, "tally")).size;
  for (const entry of entriesIn(shelf)) utimesSync(entry, 0, 0);
  await loadProject({ root });
  expect(statSync(join(shelf, "tally")).size).toBe(written);
  expect(entriesIn(shelf).filter((entry) => statSync(entry).mtimeMs === 0)).toEqual([]);
});

test.each([
  ["a guide", { "docs/api.md": OTHER_FILES["docs/api.md"][0] }, []],
  ["a comment", { "src/main.lua": START["src/main.lua"].replace("function", "\n  --- Runs.\nfunction") }, ["api"]],
  ["code", { "src/main.lua": START["src/main.lua"].replace("a + b", "b + a") }, ["graph", "api"]],
])("after an edit of %s, only the stages that it can change run again", (_, edit, expected) => {
  const [root, memory, ran] = [folderWith(START), storeInMemory(), []];
  readProject(loadConfig({ root }), { store: memory });
  write(root, edit);
  readProject(loadConfig({ root }), { store: { ...memory, set: (stage) => ran.push(stage) } });
  expect(ran.filter((stage) => !stage.endsWith("file src/main.lua"))).toEqual(expected);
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
  }
  expect(keys.filter((key) => new Shelf(folder).get(key))).toEqual(keys.slice(3));
  expect(readdirSync(folder)).toHaveLength(9);
  expect(readFileSync(join(folder, "notes.txt"), "utf8")).toBe("mine");
});

test("a preview's memory gives the same model at each reading, and nothing changes what it holds", async () => {
  const property = fc.property(fc.array(change, { minLength: 1, maxLength: 6 }), (changes) => {
    const [root, store] = [folderWith(START), frozenStore()];
    for (const each of changes) {
      apply(root, each);
      const [kept, fresh] = [{ store }, {}].map((purpose) => readProject(loadConfig({ root }), purpose).project);
      expect(JSON.stringify(kept)).toBe(JSON.stringify(fresh));
    }
  });
  await fc.assert(property, seeded(30));
});
