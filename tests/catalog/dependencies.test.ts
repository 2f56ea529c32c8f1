import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { findPackages } from "../../src/catalog/find.ts";
import { moonbook } from "../support/cli.ts";
import { brokenLinks } from "../support/links.ts";
import { folderWith, inModule, read, snapshot } from "../support/project.ts";
import { below, clay, kiln, moduleWith, rock, rockspec, usesClay } from "../support/trees.ts";

const projectWith = (files = {}) =>
  folderWith({
    ".gitignore": "lua_modules\nprivate\nsite\n",
    "studio.lua": usesClay,
    "private/plans.lua": moduleWith("CONFIDENTIAL"),
    ...below("lua_modules", { ...clay, ...kiln }),
    ...files,
  });
const filesWith = (folder, text) =>
  Object.entries(snapshot(folder)).flatMap(([path, content]) => (content.includes(text) ? path : []));

afterEach(() => vi.unstubAllEnvs());

test("--deps publishes the dependencies and links into them, and a build without it takes them away", async () => {
  const project = projectWith();
  const site = join(project, "site");
  await moonbook(project, "build");
  const plain = snapshot(site);
  expect(filesWith(site, "supple")).toEqual([]);

  expect((await moonbook(project, "build", "--deps")).code).toBe(0);
  const page = read(site, "modules/studio/index.html");
  for (const href of ["/deps/", "/deps/clay/modules/clay/", "/deps/clay/modules/clay/#knead"])
    expect(page).toContain(`href="${href}"`);
  expect(page).toMatch(/href="\/deps\/clay\/[^"]*">clay\.Pot</);
  expect(read(site, "deps/kiln/modules/kiln/index.html")).toContain('href="/deps/clay/modules/clay/#knead"');
  expect(brokenLinks(site)).toEqual([]);
  expect(filesWith(site, "CONFIDENTIAL")).toEqual([]);
  for (const path of ["coverage.svg", "assets/symbols.json"]) expect(snapshot(site)[path]).toBe(plain[path]);

  await moonbook(project, "build");
  expect(snapshot(site)).toEqual(plain);
});

test("`deps = true` does the same, and `exclude` keeps a dependency back", async () => {
  const project = projectWith({ "moonbook.toml": 'deps = true\nexclude = ["lua_modules/**/kiln"]' });
  await moonbook(project, "build");
  expect(JSON.parse(read(project, "site/deps/packages.json")).map(({ url }) => url)).toEqual(["clay/"]);
  expect(existsSync(join(project, "site/deps/kiln"))).toBe(false);
});

test("a project that is installed in its own tree is not its own dependency", async () => {
  const project = projectWith({ "kiln-0.2-1.rockspec": rockspec("kiln", "0.2-1") });
  await moonbook(project, "build", "--deps");
  expect(JSON.parse(read(project, "site/deps/packages.json")).map(({ url }) => url)).toEqual(["clay/"]);
});

test("a build of a tree points to `catalog`", async () => {
  const { stderr } = await moonbook(projectWith(), "build", "lua_modules");
  expect(stderr).toContain("lua_modules holds installed packages. `moonbook catalog`");
});

test("a link among the packages does not publish another ignored folder", async () => {
  const project = projectWith();
  mkdirSync(join(project, "Packages/_Index/ann_plans@1.0.0"), { recursive: true });
  symlinkSync(join(project, "private"), join(project, "Packages/_Index/ann_plans@1.0.0/plans"));
  const { stderr } = await moonbook(project, "build", "--deps");
  expect(stderr).toContain("ann/plans is left out. Its folder is a link that leads out of the tree.");
  expect(filesWith(join(project, "site"), "CONFIDENTIAL")).toEqual([]);
});

test("a short name leads into no dependency that merely has one like it", async () => {
  const project = folderWith({
    "m.lua": inModule("--- Calls `knead` on a `pot`, as `string.rep` would.\n---@param p Pot\nfunction M.f(p) end"),
    ...below("lua_modules", { ...clay, ...rock("shim", "1.0-1", { lua: { "string.lua": moduleWith("rep") } }) }),
  });
  await moonbook(project, "build", "--deps");
  expect(read(project, "site/modules/m/index.html").match(/href="\/deps\/[^"]+"/g)).toBeNull();
});

test("--deps says so where nothing is installed", async () => {
  const built = await moonbook(folderWith({ "m.lua": moduleWith("f") }), "build", "--deps");
  expect(built).toMatchObject({ code: 0, stderr: expect.stringContaining("No dependencies are installed") });
});

test("show falls back on a dependency, and the project's own name comes first", async () => {
  const project = projectWith({ "kiln.lua": inModule("--- Our own.\nfunction M.fire() end") });
  expect(await moonbook(project, "show", "clay.knead")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/Kneads a lump.*lua_modules\/share\/lua\/5\.4\/clay\/init\.lua:4/s),
    stderr: expect.stringContaining("From the installed package clay 1.2-1."),
  });
  expect((await moonbook(project, "show", "kiln.fire")).stdout).toContain("Our own.");
  expect((await moonbook(project, "show", "kiln.fier")).stderr).toContain('as "kiln.fier". Did you mean');
  expect((await moonbook(project, "show", "clay.xyzzy")).stderr).toContain("Its modules are clay, clay.pot.");
  expect(await moonbook(project, "show", "clay.kneed")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/in clay 1\.2-1\. Did you mean:\s+clay\.knead/),
  });
});

test("with no project, show and catalog take the user's rocks", async () => {
  vi.stubEnv("HOME", folderWith(below(".luarocks", { ...clay, "share/lua/5.4/slip.lua": moduleWith("pour") })));
  const folder = folderWith();
  expect((await moonbook(folder, "show", "clay.knead")).stdout).toContain("Kneads a lump");
  expect((await moonbook(folder, "show", "slip.pour")).stdout).toContain("Does pour.");
  expect(findPackages([]).map(({ name }) => name)).toContain("clay");
});
