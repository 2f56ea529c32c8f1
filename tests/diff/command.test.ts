import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { execute, inProcess, moonbook } from "../support/cli.ts";
import { git, repositoryWith } from "../support/git.ts";
import { checkout, folderWith, inModule, read, snapshot, write } from "../support/project.ts";

const one = inModule("function M.f() end");
const repository = repositoryWith(
  {
    "v0.1.0": { "README.md": "Nothing yet." },
    "v1.0.0": { "m.lua": one },
    "v1.1.0": { "src/m.lua": inModule("function M.f() end\nfunction M.g() end") },
    "v2.0.0-rc1": { "src/m.lua": one },
  },
  { "src/m.lua": inModule("function M.f() end\nfunction M.h() end") },
);

test("by default it compares the latest release with the working tree, and touches nothing", async () => {
  const before = snapshot(repository);
  const { code, stdout, stderr } = await moonbook(repository, "diff");
  expect(stdout).toBe(
    "Breaking changes\n  `m.g` was removed. (src/m.lua:3)\n\nAdded\n  `m.h` was added. (src/m.lua:3)\n",
  );
  expect([code, stderr]).toEqual([1, expect.stringMatching(/From v1.1.0 .* major/)]);
  expect(snapshot(repository)).toEqual(before);
});

test("each tag is read by its own layout", async () => {
  const { code, stdout } = await moonbook(repository, "diff", "v1.0.0", "v1.1.0", "--format", "json");
  expect([code, JSON.parse(stdout)]).toMatchObject([
    0,
    { changes: [{ id: "m.g", kind: "added", breaking: false }], bump: "minor" },
  ]);
});

test("an api.json can be a side, with no git", async () => {
  const folder = folderWith({ "m.lua": inModule("function M.g() end") });
  await moonbook(folderWith({ "m.lua": one }), "export", "json", "--out", join(folder, "old.json"));
  const { stdout } = await moonbook(folder, "diff", "old.json", "--format", "github");
  expect(stdout).toMatch(/^::error file=m.lua,line=2,.*`m.f` was removed.*\n::notice .*`m.g` was added/);
});

test.each(["utf8", "utf16le"])(
  "an api.json may be %s with a byte-order mark, as PowerShell saves it",
  async (encoding) => {
    const folder = folderWith({ "m.lua": one });
    await moonbook(folder, "export", "json", "--out", "api.json");
    write(folder, { "old.json": Buffer.from(`\ufeff${read(folder, "api.json")}`, encoding) });
    expect(await moonbook(folder, "diff", "old.json")).toMatchObject({ code: 0, stdout: "" });
  },
);

test.each([
  ["text", /^Unsure\n {2}`m.f`: It now comes from `x.f`/],
  ["markdown", /^### Unsure\n\n- `m.f`: It now comes from `x.f`/],
  ["github", /^::warning file=m.lua,line=2,.*`m.f`: It now comes from `x.f`/],
  ["json", /"unsure": \[\s+\{\s+"id": "m.f",\s+"reason": "It now comes from `x.f`[^"]*"\s+\}/],
])("what cannot be told is listed in %s, and does not fail", async (format, listed) => {
  const folder = repositoryWith({ v1: { "m.lua": one } }, { "m.lua": inModule("M.f = require('x').f") });
  const { code, stdout, stderr } = await inProcess(folder, "diff", "--format", format);
  expect([code, stdout]).toEqual([0, expect.stringMatching(listed)]);
  expect(stderr).toMatch(/^From v1 to the working tree. 1 name could not be compared/);
});

test("a tag with underscores is a release, and a later tag that is passed over gets a notice", async () => {
  const files = { "m.lua": one };
  const { stderr } = await inProcess(repositoryWith({ "v1.5.0": files, v1_8_0: files, "v2.0-rc1": files }), "diff");
  expect(stderr).toMatch(/^notice: The tag v2.0-rc1 is passed over: it is taken for a pre-release.*\nFrom v1_8_0 /);
});

test("a release keeps the files that it tracked against a pattern", async () => {
  const folder = repositoryWith({}, { "src/m.lua": one, "src/forced.lua": one, ".gitignore": "forced.lua" });
  git(folder, "add", "--force", ".");
  git(folder, "commit", "-m", "first");
  git(folder, "rm", "src/forced.lua");
  expect((await moonbook(folder, "diff", "HEAD")).stdout).toContain("`forced` was removed");
});

test("what cannot be compared ends with 2 and a remedy", async () => {
  const shallow = folderWith();
  git(shallow, "clone", "--depth=1", "--no-tags", pathToFileURL(repository).href, ".");
  const withoutGit = { cwd: repository, env: { PATH: folderWith() } };
  const failures = [
    [() => moonbook(repository, "diff", "v9"), /no commit called v9.*git fetch --tags/],
    [() => moonbook(repository, "diff", "v0.1.0"), /v0.1.0 could not be read. It has no Lua files/],
    [() => moonbook(repository, "diff", "absent.json"), /absent.json could not be read/],
    [() => moonbook(shallow, "diff"), /shallow clone.*--unshallow/],
    [() => moonbook(folderWith({ "m.lua": one }), "diff"), /Work in a git clone/],
    [
      () => execute(process.execPath, [join(checkout, "bin/moonbook.js"), "diff"], withoutGit),
      /git, which could not be run/,
    ],
  ];
  for (const [run, message] of failures)
    expect(await run()).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});
