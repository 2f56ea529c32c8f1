import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { catalogOf } from "../../src/catalog/entries.ts";
import { dependenciesOf, findPackages } from "../../src/catalog/find.ts";
import { readPackage } from "../../src/catalog/read-package.ts";
import { allItems } from "../../src/model/walk.ts";
import { folderWith } from "../support/project.ts";
import { below, clay, kiln, moduleWith, rock, rockspec } from "../support/trees.ts";

const choices = { cache: false, remoteImages: true, run: true, sourcePages: true };
const found = (files) => findPackages([folderWith(files)]);
const labels = (packages) => packages.map(({ name, version }) => `${name} ${version}`);
const idsOf = (installed) => allItems(readPackage(installed, choices).project.modules).map(({ subject }) => subject.id);

test("a rock has the modules that its manifest lists, under the names that load them, and its README", () => {
  const [first, second] = found({ ...clay, ...kiln });
  const { project } = readPackage(first, choices);
  expect(project.modules.map(({ name }) => name)).toEqual(["clay", "clay.pot"]);
  expect(project.guides.map(({ file, url }) => [file, url])).toEqual([["README.md", ""]]);
  expect(idsOf(second)).toEqual(["kiln.fire"]);
});

test("a rock links to its homepage and to the manual of its tree's Lua, and opens with its manual's first page", () => {
  const page = "<html><head><title>Slip</title></head><body><h1>Slip</h1><p>Wet clay.</p></body></html>";
  const own = { "docs/index.html": page, "slip-1.0-1.rockspec": 'description = { homepage = "https://slip.example" }' };
  const files = Object.entries(rock("slip", "1.0-1", { lua: { "slip.lua": moduleWith("pour") }, own }));
  const [slip] = found(Object.fromEntries(files.map(([path, text]) => [path.replace("5.4", "5.2"), text])));
  const { project, config } = readPackage(slip, choices);
  expect(config.links).toEqual([{ label: "Homepage", url: "https://slip.example" }]);
  expect(project).toMatchObject({ luaVersion: "5.2", guides: [{ file: "docs/index.html", url: "" }] });
});

test.each(["share/lua/5.4", "lib/luarocks/rocks-5.4", "lib/luarocks"])("%s stands for its tree", (part) => {
  expect(labels(findPackages([join(folderWith({ ...clay, ...kiln }), part)]))).toEqual(["clay 1.2-1", "kiln 0.1-1"]);
});

test("modules that no manifest lists are a package for each top-level name, and links lead only among them", () => {
  const tree = folderWith({
    "private.lua": moduleWith("CONFIDENTIAL"),
    "share/lua/5.1/slip.lua": moduleWith("pour"),
    "share/lua/5.1/slip/sieve.lua": moduleWith("shake"),
    "share/lua/5.4/slip.lua": moduleWith("trail"),
    "share/lua/5.4/wheel/init.lua": moduleWith("spin"),
  });
  symlinkSync(join(tree, "share/lua/5.1/slip"), join(tree, "share/lua/5.4/slip"));
  symlinkSync(join(tree, "private.lua"), join(tree, "share/lua/5.4/wheel/private.lua"));
  const packages = findPackages([join(tree, "share/lua")]);
  expect(packages.map(idsOf)).toEqual([["slip.trail", "slip.sieve.shake"], ["wheel.spin"]]);
});

test("the tree's manifest serves for a rock that has none of its own", () => {
  const tree = folderWith({
    ...kiln,
    "lib/luarocks/rocks-5.4/manifest":
      'repository = { kiln = { ["0.1-1"] = { { arch = "installed", modules = { kiln = "kiln.lua" } } } } }',
  });
  rmSync(join(tree, "lib/luarocks/rocks-5.4/kiln/0.1-1/rock_manifest"));
  expect(idsOf(findPackages([tree])[0])).toEqual(["kiln.fire"]);
});

test("of several versions the newest is taken, with its own files where another has their usual place", () => {
  const packages = found({
    ...rock("glaze", "1.10-1", { lua: { "glaze.lua": "" } }),
    ...rock("glaze", "1.9-1", { lua: { "glaze.lua": moduleWith("old") } }),
    "share/lua/5.4/glaze_1_10_1-glaze.lua": moduleWith("new"),
  });
  expect(labels(packages)).toEqual(["glaze 1.10-1"]);
  expect(idsOf(packages[0])).toEqual(["glaze.new"]);
});

test("Lux's rocks are found, with their documents in either layout", () => {
  const packages = dependenciesOf(
    folderWith(
      below(".lux/5.4", {
        "0a1f-tile-cutter@2.0.0-1/src/tile/init.lua": moduleWith("cut"),
        "0a1f-tile-cutter@2.0.0-1/package.rockspec": rockspec("tile-cutter", "2.0.0-1"),
        "0a1f-tile-cutter@2.0.0-1/etc/doc/cutting.md": "# Cutting",
        "beef-wheel@1.0-1/src/wheel.lua": moduleWith("spin"),
        "site/pack/lux/start/wheel/doc/spinning.md": "# Spinning",
        "test_dependencies/5.4/aa-tester@1.0-1/src/tester.lua": moduleWith("run"),
      }),
    ),
  );
  expect(labels(packages)).toEqual(["tile-cutter 2.0.0-1", "wheel 1.0-1"]);
  expect(packages.map(idsOf)).toEqual([["tile.cut"], ["wheel.spin"]]);
  expect(packages.map((each) => readPackage(each, choices).project.guides[0].title)).toEqual(["Cutting", "Spinning"]);
});

test("Wally's and pesde's packages are found, and two of one name keep their owners in their folders", () => {
  const wally = (name, more = "") => `[package]\nname = "${name}"\nversion = "1.0.0"\n${more}`;
  const packages = found({
    "Packages/Signal.lua": 'return require(script.Parent._Index["ann_signal@1.10.0"]["signal"])',
    "Packages/_Index/ann_signal@1.9.0/signal/init.lua": moduleWith("old"),
    "Packages/_Index/ann_signal@1.10.0/signal/init.lua": moduleWith("fire"),
    "ServerPackages/_Index/bob_store@1.0.0/Signal.lua": "return nil",
    "ServerPackages/_Index/bob_store@1.0.0/store/init.lua": moduleWith("save"),
    "ServerPackages/_Index/bob_store@1.0.0/store/wally.toml": wally("bob/store", '[dependencies]\nS = "ann/signal@1"'),
    "luau_packages/.pesde/cy+signal/0.2.0/signal/src/init.luau": moduleWith("emit"),
    "roblox_packages/.pesde/dee_timer@3.0.0/timer/init.lua": moduleWith("start"),
  });
  expect(labels(packages)).toEqual(["ann/signal 1.10.0", "bob/store 1.0.0", "cy/signal 0.2.0", "dee/timer 3.0.0"]);
  expect(packages.flatMap(idsOf)).toEqual(["signal.fire", "store.save", "signal.emit", "timer.start"]);
  const { entries, uses } = catalogOf(packages);
  expect(entries.map(({ url }) => url)).toEqual(["ann-signal/", "store/", "cy-signal/", "timer/"]);
  expect(uses.get(entries[1])).toEqual([entries[0]]);
});

test("checkouts are found in one folder, or in Vim's pack folders, and one checkout is one package", () => {
  const plugins = { "a.nvim/lua/a/init.lua": moduleWith("f"), "b/b.lua": `require("a")\n${moduleWith("g")}` };
  expect(labels(found(plugins))).toEqual(["a.nvim null", "b null"]);
  expect(labels(found(below("pack/mine/start", plugins)))).toEqual(["a.nvim null", "b null"]);
  expect(labels(findPackages([join(folderWith(plugins), "a.nvim")]))).toEqual(["a.nvim null"]);
  const { entries, uses } = catalogOf(found(plugins));
  expect(uses.get(entries[1])).toEqual([entries[0]]);
});

test("no package takes the folder of the catalog's own files", () => {
  expect(catalogOf(found({ "assets/lua/a.lua": moduleWith("f") })).entries[0].url).toBe("assets-2/");
});

test("a rock's manifest and links bring in no file from elsewhere", () => {
  const own = "lib/luarocks/rocks-5.4/glaze/1.0-1";
  const tree = folderWith({
    ...rock("glaze", "1.0-1", { lua: { "glaze.lua": moduleWith("dip") }, own: { "doc/a.md": "# A" } }),
    [`${own}/rock_manifest`]:
      'rock_manifest = { lua = { ["glaze.lua"] = "0", ["linked.lua"] = "0", ["../../../private.lua"] = "0" } }',
    "private.lua": moduleWith("secret"),
    "private.md": "# Secret",
  });
  symlinkSync(join(tree, "private.lua"), join(tree, "share/lua/5.4/linked.lua"));
  symlinkSync(join(tree, "private.md"), join(tree, own, "doc/b.md"));
  const { project } = readPackage(findPackages([tree])[0], choices);
  expect(project.modules.map(({ name }) => name)).toEqual(["glaze"]);
  expect(project.guides.map(({ title }) => title)).toEqual(["A"]);
});

test("a path that is missing, or holds no package, gets a remedy", () => {
  expect(() => findPackages([join(folderWith(), "gone")])).toThrow(/is not a folder\. Name a tree/);
  expect(() => found({ "notes/a.txt": "" })).toThrow(/No packages were found in .*Name a LuaRocks/);
});
