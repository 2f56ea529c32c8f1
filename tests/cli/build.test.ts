import { once } from "node:events";
import { readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { ProseIndex } from "../../src/site/prose-index.ts";
import { inProcess, moonbook, spawned, start } from "../support/cli.ts";
import { brokenLinks } from "../support/links.ts";
import { folderWith, inModule, read, snapshot, write } from "../support/project.ts";
import { richProject } from "../support/rich-project.ts";

describe("a built site", () => {
  const odd = ["index", "404", "constructor", "__proto__", "a b#%[c]", "月", "x.html"].map((name) => [
    `lua/${name}.lua`,
    inModule("function M.f() end"),
  ]);
  const toml =
    'accent = "#ff0"\nlogo = "docs/plan.svg"\ncss = "my.css"\nlinks = [{ label = "Chat", url = "https://example.com/chat" }]';
  const folder = folderWith({
    ...richProject,
    ...Object.fromEntries(odd),
    "lua/bad.lua": "local x = = 1",
    "moonbook.toml": toml,
    "my.css": "p { margin: 0 }",
  });
  const site = join(folder, "site");
  let result = {};
  beforeAll(async () => {
    result = await moonbook(folder, "build", "--site", "https://example.com/repo/", "--strict");
  });

  test("is made despite a bad file, which --strict makes a failure", () => {
    expect(result).toMatchObject({ code: 1, stdout: "" });
    expect(result.stderr).toMatch(
      /^lua\/bad\.lua:1:11: warning: Syntax error[\s\S]*\nBuilt \d+ pages \(9 modules, \d+ items, 1 warning\) into site in [\d.]+ s\.\n$/,
    );
  });

  test("has no broken link under its base, and nothing that Jekyll hides", () => {
    expect(brokenLinks(site, "/repo/")).toEqual([]);
    expect(
      Object.keys(snapshot(site))
        .filter((path) => /(?:^|\/)[._]/.test(path))
        .sort(),
    ).toEqual([".moonbook-files.json", ".nojekyll"]);
  });

  test("is ready to publish, and carries the user's settings", () => {
    const page = read(site, "modules/kit.box/index.html");
    expect(page).toContain('<link rel="canonical" href="https://example.com/repo/modules/kit.box/">');
    expect(page).toMatch(
      /<title>kit\.box · demo<\/title>.*assets\/css-\w+\.css.*<img src="\/repo\/assets\/logo-.*>Chat</s,
    );
    expect(page).not.toMatch(/<script>alert|javascript:/);
    expect(read(site, "sitemap.xml")).toContain("<loc>https://example.com/repo/guides/guide/</loc>");
    expect(read(site, "llms.txt")).toContain("[kit.box](https://example.com/repo/modules/kit.box/index.md)");
    expect(read(site, "modules/kit.box/index.md")).toContain("### `kit.box.open`");
    expect(JSON.parse(read(site, "api.json")).schemaVersion).toBe(1);
  });

  test("shows what the styles can say", () => {
    const text = (path) => read(site, path).replace(/<[^>]*>/g, "");
    expect(text("classes/kit.Shape/index.html")).toMatch(
      /Extends kit\.Base.*table&lt;string, kit\.Unit&gt;.*Inherited from kit\.Base/s,
    );
    expect(text("classes/kit.Shape/index.html")).toMatch(/Deprecated ?Make another.*__add\(other/s);
    expect(text("modules/kit.shape/index.html")).toMatch(
      /area&lt;T: kit\.Shape&gt;\(.*\(width: number, height: number\)/s,
    );
  });
});

test("a rebuild gives the same site as a cold build, whatever changed", async () => {
  const folder = folderWith(richProject);
  const changes = [
    () =>
      write(folder, {
        "lua/kit/box.lua": richProject["lua/kit/box.lua"].replace("Opens a box", "Unpacks"),
        "site/modules/kit.shape/index.html": "damaged",
      }),
    () => renameSync(join(folder, "lua/kit/shape.lua"), join(folder, "lua/kit/form.lua")),
    () =>
      rmSync(join(write(folder, { "moonbook.toml": "run = false\nsourcePages = false" }), "examples"), {
        recursive: true,
      }),
  ];
  await inProcess(folder, "build");
  for (const [index, change] of changes.entries()) {
    change();
    const cold = join(folder, `../cold-${index}`);
    for (const out of [join(folder, "site"), cold])
      expect((await inProcess(folder, "build", "--out", out)).code).toBe(0);
    expect(snapshot(join(folder, "site"))).toEqual(snapshot(cold));
  }
  expect(readdirSync(join(folder, "site"))).not.toContain("source");
});

test("Pagefind starts only when a page that it indexes has changed", async () => {
  const folder = folderWith(richProject);
  const started = vi.spyOn(ProseIndex.prototype, "files");
  const box = richProject["lua/kit/box.lua"];
  const startsSoFar = [];
  for (const text of [box, box, `${box}\n-- At the end.`, box.replace("Opens a box", "Unpacks")]) {
    await inProcess(write(folder, { "lua/kit/box.lua": text }), "build");
    startsSoFar.push(started.mock.calls.length);
  }
  expect(startsSoFar).toEqual([1, 1, 1, 2]);
});

test("building into the project twice loses nothing, and reads none of its own output", async () => {
  const folder = folderWith(richProject);
  const before = snapshot(folder);
  await inProcess(folder, "build", "--out", folder);
  const first = snapshot(folder);
  await inProcess(folder, "build", "--out", folder);
  expect(first).toMatchObject({ ...before, "index.html": expect.stringContaining("Home") });
  expect(snapshot(folder)).toEqual(first);
});

test("two builds at once leave one whole site, and an interrupted one leaves it alone", async () => {
  const folder = folderWith({ ...richProject, "lua/bad.lua": "=" });
  const runs = await Promise.all(["/one/", "/two/"].map((base) => spawned(folder, "build", "--base", base)));
  expect(runs.map(({ code }) => code)).toEqual([0, 0]);
  const site = join(folder, "site");
  expect(brokenLinks(site, read(site, "index.html").includes('"/one/"') ? "/one/" : "/two/")).toEqual([]);

  const before = snapshot(site);
  for (const signal of ["SIGKILL", "SIGINT"]) {
    const { child, waitFor } = start(folder, "build", "--title", "Other");
    await waitFor(/Syntax error/);
    child.kill(signal);
    await once(child, "exit");
    // Only the next run can clear away the lock of one that was killed.
    expect(Object.entries(snapshot(site)).filter(([path]) => !path.startsWith(".moonbook-lock/"))).toEqual(
      Object.entries(before),
    );
  }
});
