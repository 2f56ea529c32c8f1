import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { ProjectFiles } from "../../src/files/project-files.ts";
import { findFiles } from "../../src/sources/find.ts";
import { manual } from "../guides/support.ts";
import { git } from "../support/git.ts";
import { folderWith, write } from "../support/project.ts";
import { seeded } from "../support/seeded.ts";

const emptyFiles = (...paths) => Object.fromEntries(paths.map((path) => [path, ""]));
const found = (root) => findFiles(new ProjectFiles(root), ["."], { exclude: [], accepts: () => true }).sort();
const keptByGit = (root) =>
  git(root, "ls-files", "-z", "--cached", "--others", "--exclude-standard")
    .split("\0")
    .filter((path) => path !== "" && !/(?:^|\/)\./.test(path))
    .sort();

function repository(files, ...initFlags) {
  const root = folderWith();
  git(root, "init", ...initFlags);
  return write(root, files);
}

const FOLDERS = ["", "pkg/", "pkg/a/", "pkg/a/b/", "pkg/b/", "pkg/b/a/"];
const PATHS = FOLDERS.flatMap((folder) => ["x.lua", "Y.lua", "é n.md"].map((name) => folder + name));
const PATTERNS = "* *.lua y.lua x.* a a/ /a b/ a/b /pkg/a pkg/b/* **/b a/** */ a/**/x.lua [xy].lua é?n.md #x.lua".split(
  " ",
);
const IGNORE_FILES = [".git/info/exclude", ".git/mine", ...FOLDERS.slice(0, 3).map((folder) => `${folder}.gitignore`)];

test("a project in a subfolder has the files that git has there, whatever the patterns and wherever they stand", async () => {
  const top = repository(emptyFiles(...PATHS));
  git(top, "config", "core.excludesFile", ".git/mine");
  const pattern = fc.tuple(fc.constantFrom("", "", "!"), fc.constantFrom(...PATTERNS)).map((parts) => parts.join(""));
  const texts = fc.tuple(...IGNORE_FILES.map(() => fc.array(pattern, { maxLength: 3 })));
  const property = fc.property(texts, fc.subarray(PATHS), fc.boolean(), (lines, tracked, ignoresCase) => {
    write(top, Object.fromEntries(IGNORE_FILES.map((file, index) => [file, lines[index].join("\n")])));
    rmSync(join(top, ".git/index"), { force: true });
    git(top, "config", "core.ignoreCase", String(ignoresCase));
    git(top, "add", "--force", "pkg/x.lua", ...tracked.slice(0, 3));
    for (const root of [top, join(top, "pkg")]) expect(found(root)).toEqual(keptByGit(root));
  });
  await fc.assert(property, seeded(40));
});

test.each([
  ["version 3", [], [["add", "--force", "--intent-to-add", "new.lua"]]],
  ["version 4", [], [["update-index", "--index-version=4"]]],
  ["SHA-256", ["--object-format=sha256"], []],
  [
    "split",
    [],
    [
      ["config", "splitIndex.maxPercentChange", "100"],
      ["update-index", "--split-index"],
      ["rm", "-r", "--cached", "many/7.lua", "gone"],
      ["add", "--force", "new.lua"],
    ],
  ],
])("tracked files are read from an index that is %s", (_, initFlags, commands) => {
  const many = ["gone", "many"].flatMap((folder) =>
    Array.from({ length: 150 }, (_, index) => `${folder}/${index}.lua`),
  );
  const root = repository({ ...emptyFiles(...many, `${"long".repeat(40)}.lua`), ".gitignore": "*" }, ...initFlags);
  git(root, "add", "--force", ".");
  write(root, emptyFiles("new.lua", "untracked.lua"));
  for (const command of commands) git(root, ...command);
  expect(found(root)).toEqual(keptByGit(root));
  expect(found(root)).toContain("many/8.lua");
});

test("a damaged index tracks nothing, and stops nothing", () => {
  const root = repository({
    ...emptyFiles("a.lua", "b.lua"),
    ".gitignore": "b.lua",
    ".git/index": "DIRC\0\0\0\x02\0\0\0\x09",
  });
  expect(found(root)).toEqual(["a.lua"]);
});

test("the user's ignore file is found in its usual place, and through includes in git's settings", () => {
  const root = repository(emptyFiles("a.lua", "b.lua", "c.lua", "d.lua"));
  const home = folderWith({ ".config/git/ignore": "a.lua", "b; list": "b.lua", c: "c.lua", d: "d.lua" });
  for (const name of ["XDG_CONFIG_HOME", "GIT_CONFIG_GLOBAL"]) vi.stubEnv(name, undefined);
  vi.stubEnv("HOME", home);
  onTestFinished(vi.unstubAllEnvs);
  write(home, { "with-c": "[core]\nexcludesfile=~/c", "with-d": "[core] excludesfile = ~/d" });
  for (const [settings, ignored] of [
    ["", "a.lua"],
    ['[Core]\r\n\tExcludesFile = "~/b; list" # mine\r\n', "b.lua"],
    ["[include]\npath = with-c", "c.lua"],
    ['[includeIf "gitdir:demo/"]\npath = with-d\n[includeIf "gitdir:other/"]\npath = with-c', "d.lua"],
  ]) {
    write(home, { ".gitconfig": settings });
    expect(found(root)).toEqual(keptByGit(root));
    expect(found(root)).not.toContain(ignored);
  }
});

test("a worktree has its own index, and its repository's exclude file", () => {
  const first = repository({ "a.lua": "", ".git/info/exclude": "*.lua" });
  git(first, "add", "--force", ".");
  git(first, "commit", "-m", "first");
  const second = join(folderWith(), "second");
  git(first, "worktree", "add", second);
  git(write(second, emptyFiles("b.lua", "c.lua")), "add", "--force", "b.lua");
  expect(found(second)).toEqual(["a.lua", "b.lua"]);
});

test("a submodule goes by its own rules, and a clone that is ignored is left out whole", () => {
  const inner = repository({ "a.lua": "", ".gitignore": "own.md" });
  git(inner, "add", ".");
  git(inner, "commit", "-m", "first");
  const root = repository({ ".gitignore": "*.lua\nclone" });
  git(root, "-c", "protocol.file.allow=always", "submodule", "add", inner, "sub");
  git(root, "clone", inner, "clone");
  write(root, emptyFiles("sub/new.lua", "sub/own.md"));
  expect(found(root)).toEqual(["sub/a.lua", "sub/new.lua"]);
});

test.each(["*", "kit/", "/*"])("a project that %s ignores whole is read, and other patterns still count", (pattern) => {
  const top = repository({ ".gitignore": `${pattern}\nb.lua`, ...emptyFiles("kit/a.lua", "kit/b.lua") });
  expect(found(join(top, "kit"))).toEqual(["a.lua"]);
});

test.each([".gitignore", ".git/info/exclude"])("what the top %s lists is no module, link or snippet", (ignoreFile) => {
  const top = repository({ [ignoreFile]: "*.local.lua\nNOTES.md\nsecrets.txt" });
  const root = write(join(top, "pkg/kit"), {
    "lua/kit.lua": "--- Kit.\nreturn {}",
    "lua/conf.local.lua": 'return { token = "SECRET" }',
    "NOTES.md": "# SECRET",
    "secrets.txt": "SECRET",
    "docs/guide.md": '# Guide\n\n--8<-- "secrets.txt"\n\n[notes](../NOTES.md)',
  });
  symlinkSync("conf.local.lua", join(root, "lua/twin.lua"));
  vi.stubEnv("PATH", "");
  onTestFinished(vi.unstubAllEnvs);
  const { modules, guides, diagnostics } = manual(root);
  expect(JSON.stringify([modules, guides])).not.toContain("SECRET");
  expect(diagnostics.map(({ line }) => line)).toEqual([3, 5]);
  expect(diagnostics[1].message).toContain(ignoreFile);
});

test("an example that git tracks is kept in an ignored folder, and its untracked neighbour is not", () => {
  const root = repository({
    ".gitignore": "/doc",
    "lib/drum.lua":
      "--- A drum.\n-- @module drum\nlocal M = {}\n--- Hits it.\n-- @see roll.lua\nfunction M.hit() end\nreturn M",
    "doc/examples/roll.lua": 'require("drum").hit()',
  });
  git(root, "add", "--force", ".");
  const { examples, problems } = manual(write(root, { "doc/examples/mine.lua": "print(1)" }));
  expect([examples.map(({ file }) => file), problems]).toEqual([["doc/examples/roll.lua"], []]);
});

test("naming an ignored folder lifts only the patterns that hide it", () => {
  const files = { ".gitignore": "docs/\n*.local.md", "docs/a.md": "A", "docs/b.local.md": "B" };
  expect(manual(files, { guides: "docs" }).guides.map(({ file }) => file)).toEqual(["docs/a.md"]);
});
