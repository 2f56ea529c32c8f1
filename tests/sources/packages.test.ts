import { describe, expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.ts";
import { compareRockVersions } from "../../src/config/manifests/rock-versions.ts";
import { isPrivateFile } from "../../src/config/packages.ts";
import { ProjectFiles } from "../../src/files/project-files.ts";
import { findLayout } from "../../src/sources/conventions.ts";
import { pagesOf } from "../support/pages.ts";
import { folderWith, inModule, load } from "../support/project.ts";

const lua = inModule("--- Fills it.\nfunction M.fill() end");
const wally = (name, more = "") => `[package]\nname = "smith/${name}"\nversion = "1.0.0"\nrealm = "shared"\n${more}`;
const rojo = (path) => JSON.stringify({ name: "any", tree: { $path: path } });
const rock = (name, version, modules, summary = "Jugs") =>
  `package = "${name}"\nversion = "${version}"\ndescription = { summary = "${summary}" }\nbuild = { modules = { ${modules} } }`;

const configOf = (files, options = {}) => loadConfig({ root: folderWith(files), ...options });
function sourcesOf(files, options = {}) {
  const config = configOf(files, options);
  return findLayout(config, new ProjectFiles(config.root)).sources;
}
const namesOf = async (files, options = {}) =>
  (await load(files, options)).files.map(({ requireName }) => requireName).sort();

const workspace = {
  "default.project.json":
    '{ "tree": { "$className": "DataModel", "anvil": { "src": { "$path": "packages/anvil/src" } } } }',
  "packages/anvil/wally.toml": wally("anvil", 'description = "Takes <blows>"'),
  "packages/anvil/default.project.json": rojo("src"),
  "packages/anvil/src/init.luau": lua,
  "packages/net/wally.toml": wally("anvil-net").replace("1.0.0", "0.2.0"),
  "packages/net/default.project.json": rojo("lib"),
  "packages/net/lib/init.luau": lua,
};
const siblingRocks = {
  "rockspec/jug-glass-1.0-1.rockspec": rock("Jug-glass", "1.0-1", '["jug.glass"] = "src/glass.lua"', "Jugs (glass)"),
  "rockspec/jug-steel-1.2-1.rockspec": rock("Jug-steel", "1.2-1", '["jug.steel"] = "src/steel.lua"', "Jugs (steel)"),
  "src/glass.lua": lua,
  "src/steel.lua": lua,
};

describe("rocks", () => {
  test("versions are in LuaRocks' order", () => {
    const ordered =
      "1.9-1 1.10-1 2.0alpha1-1 2.0beta-1 2.0pre-1 2.0rc1-1 2.0rc2-1 2.0-1 2.0-10 2.0.1-1 cvs-1 scm-1 dev-1".split(" ");
    expect(ordered.toReversed().sort(compareRockVersions)).toEqual(ordered);
  });

  test("a release wins over its candidate", async () => {
    const project = await load({
      "lamp-2.0-1.rockspec": rock("lamp", "2.0-1", 'lamp = "src/lamp.lua"', "New"),
      "lamp-2.0rc1-1.rockspec": rock("lamp", "2.0rc1-1", 'oldlamp = "src/lamp.lua"', "Old"),
      "src/lamp.lua": lua,
    });
    expect(project).toMatchObject({ description: "New", names: ["lamp"] });
  });

  test("siblings give a title for the whole, and each its modules", async () => {
    expect(await load(siblingRocks)).toMatchObject({
      title: "Jug",
      description: "Jugs",
      names: ["jug.glass", "jug.steel"],
    });
  });

  test("a former name of a rock is no second package, and nor is a recipe for someone else's", () => {
    const { packages } = configOf({
      "rockspecs/lua-jug-0.1-1.rockspec": rock("lua-jug", "0.1-1", 'jug = "jug.lua"'),
      "rockspecs/jug-1.0-1.rockspec": rock("jug", "1.0-1", 'jug = "jug.lua"'),
      "recipes/zip-1.0-1.rockspec": rock("zip", "1.0-1", 'zip = "zip.c"'),
      "jug.lua": lua,
    });
    expect(packages.map(({ name }) => name)).toEqual(["jug"]);
  });

  test("C files and their headers are sources, also where a function lists them", () => {
    const files = {
      "net-1.0-1.rockspec": `local function of()
        local modules = { ["net.core"] = { sources = { "native-code/core.c" } } }
        modules["net.core"].sources[2] = "native-code/unix.c"
        return { modules = modules }
      end
      build = { platforms = { unix = of() }, install = { bin = { net = "native-code/run.lua" } } }`,
      ...Object.fromEntries(["core.c", "core.h", "unix.c"].map((name) => [`native-code/${name}`, "int a;"])),
    };
    expect(configOf(files).packages[0]?.modules).toEqual({ "net.core": ["native-code/core.c", "native-code/unix.c"] });
    expect(sourcesOf(files)).toEqual(["native-code/core.c", "native-code/core.h", "native-code/unix.c"]);
    expect(sourcesOf({ Makefile: "", "net.c": "int a;", "lua/net/util.lua": lua })).toContain("net.c");
  });

  test("a manifest cannot name a file outside the project, nor bring back one that is left out", () => {
    const outside = rock("a", "1-1", 'a = "../a.lua", b = "/etc/b.lua"');
    expect(configOf({ "a-1-1.rockspec": outside }).declaredModules).toEqual({});
    expect(sourcesOf({ ...workspace, ".gitignore": "packages/net/" })).toEqual(["packages/anvil/src/init.luau"]);
    expect(sourcesOf(workspace, { exclude: ["packages/net"] })).toEqual(["packages/anvil/src/init.luau"]);
  });

  test("lux.toml is read as a rockspec is", async () => {
    const files = {
      "lux.toml":
        'package = "kiln"\nversion = "0.2.0"\nlua = "==5.1"\n[description]\nsummary = "Hot"\n[build.modules]\n"kiln.core" = "code/main.lua"',
      "code/main.lua": lua,
    };
    expect(await load(files)).toMatchObject({ title: "kiln", luaVersion: "5.1", names: ["kiln.core"] });
    expect(pagesOf(files).text("")).toContain("kiln 0.2.0 Hot Lux lx add kiln");
  });

  test("each section of extra.rockspec replaces that of lux.toml", () => {
    const root = folderWith({
      "lux.toml": 'package = "kiln"\nlua = ">=5.1"\n[description]\nsummary = "Hot"\n[dependencies]\nclay = "1.0"',
      "extra.rockspec":
        'dependencies = { "lua == 5.3", "glaze >= 2" }\nbuild = { modules = { kiln = "code/main.lua" } }',
      "code/main.lua": lua,
    });
    expect(loadConfig({ root }).packages).toMatchObject([
      { summary: "Hot", dependencies: ["glaze"], luaVersion: "5.3", modules: { kiln: ["code/main.lua"] } },
    ]);
  });
});

describe("packages with one entry module", () => {
  test("each package of a workspace has the name that its manifest gives", async () => {
    const files = { ...workspace, "packages/net/lib/peer.luau": lua, "packages/net/examples/chat.luau": lua };
    expect(await namesOf(files)).toEqual(["anvil", "anvil-net", "anvil-net.peer"]);
    const { packages } = configOf(files);
    expect(["init", "peer"].map((name) => isPrivateFile(`packages/net/lib/${name}.luau`, packages))).toEqual([
      false,
      true,
    ]);
  });

  test("a manifest that does not parse is reported, and the code is still read", async () => {
    const project = await load({ "wally.toml": '[package]\nname = "a', "src/init.luau": lua });
    expect(project.names).toEqual(["demo"]);
    expect(project.diagnostics).toMatchObject([{ code: "config-unreadable", file: "wally.toml", line: 2 }]);
  });

  test("code beside the packages is still read", () => {
    expect(sourcesOf({ ...workspace, "game/hud.luau": lua })).toContain("game/hud.luau");
  });

  test("the entry keeps the capitals of its file", async () => {
    const files = {
      "wally.toml": wally("save-box"),
      "default.project.json": rojo("SaveBox.luau"),
      "SaveBox.luau": lua,
    };
    expect(await namesOf(files)).toEqual(["SaveBox"]);
  });

  test("a Rojo project may have comments, and may lead to a folder that has a project of its own", async () => {
    const files = {
      "wally.toml": wally("anvil"),
      "default.project.jsonc": `// For Wally.\n${rojo("src")}`,
      "src/default.project.json": rojo("core"),
      "src/core/init.luau": lua,
      "src/core/horn.luau": lua,
    };
    expect(await namesOf(files)).toEqual(["anvil", "anvil.horn"]);
  });

  test("what pesde has installed is not the project's", async () => {
    const manifest = 'name = "acme/lantern"\nversion = "1.2.0"\n[target]\nenvironment = "roblox"\nlib = "init.luau"';
    const files = {
      "pesde.toml": manifest,
      "init.luau": lua,
      "roblox_packages/a.luau": lua,
      "luau_packages/a.luau": lua,
    };
    expect(await namesOf(files)).toEqual(["lantern"]);
    expect(pagesOf(files).text("")).toContain("1.2.0 pesde pesde add acme/lantern");
  });

  test("Luvit's package.lua names the package and is no module, and libs/ is private", async () => {
    const files = {
      "package.lua": "return { name = 'someone/teashop', version = '1.0.0' }",
      "init.lua": "return { Pot = require('wares/Pot') }",
      "extras.lua": lua,
      "libs/wares/Pot.lua": lua,
    };
    expect(await namesOf(files)).toEqual(["teashop", "teashop.extras", "wares.Pot"]);
    const { packages } = configOf(files);
    expect(["extras.lua", "libs/wares/Pot.lua"].map((file) => isPrivateFile(file, packages))).toEqual([false, true]);
    expect(await namesOf({ "package.lua": lua })).toEqual(["package"]);
  });
});

test("Teal's source folder is read in place of what it compiles to", async () => {
  const project = await load({
    "tlconfig.lua": 'return { source_dir = "teal", build_dir = "lua" }',
    "teal/lamp.tl": inModule("--- On.\nfunction M.on(n: integer): string return '' end"),
    "lua/lamp.lua": inModule("function M.on(n) return '' end"),
  });
  expect(project.files).toMatchObject([{ file: "teal/lamp.tl", requireName: "lamp" }]);
  expect(project.item("lamp.on")?.summary).toBe("On.");
});

test("a host's names in comments and strings do not make it the project's host", async () => {
  expect((await load(inModule('-- Works with ngx.say too.\nM.hint = "ngx.print"'))).host).toBeUndefined();
  expect((await load(inModule("function M.f() ngx.say(1) end"))).host).toBe("openresty");
});

describe("scripts", () => {
  const library = { "wally.toml": wally("gate"), "init.lua": lua };

  test.each([
    ["a test that exports nothing", { "init.lua": "gate = {}" }, "unittest.lua", "assert(gate)"],
    ["a library's tool", library, "docgen.lua", "local function f() return 1 end\nprint(f())"],
    ["a Roblox script in a library", library, "Demo.server.luau", "print(1)"],
    ["a command", library, "cli/run.lua", "#!/usr/bin/env lua\nprint(1)"],
  ])("%s is left out, unless it is named", (_, project, file, code) => {
    expect(sourcesOf({ ...project, [file]: code })).toEqual(["init.lua"]);
    expect(sourcesOf({ ...project, [file]: code }, { sources: [".", file] })).toContain(file);
  });

  test.each([
    ["a module called test", library, "test.lua", lua],
    ["a script that documents itself", library, "docgen.lua", "--[[--\nMakes pages.\n@script docgen\n]]\nprint(1)"],
    [
      "a file that is required for its effects",
      { ...library, "init.lua": "require(script.setup)" },
      "setup.lua",
      "a = 1",
    ],
    ["an application's own file", { "main.lua": "print(1)" }, "menu.lua", "function draw() end"],
    ["a game's file that ends in Test", { "main.lua": "print(1)" }, "HitTest.lua", "function hits() end"],
    ["a game's script", { "wally.toml": wally("game") }, "src/Main.server.luau", "print(1)"],
  ])("%s stays", (_, project, file, code) => {
    expect(sourcesOf({ ...project, "src/a.lua": lua, [file]: code }, { sources: ["."] })).toContain(file);
  });
});

describe("pages", () => {
  test("the home page lists each package with its version and install line", () => {
    expect(pagesOf(workspace).text("")).toBe(
      'demo Packages smith/anvil 1.0.0 Takes <blows> Anvil = "smith/anvil@1.0.0" smith/anvil-net 0.2.0 AnvilNet = "smith/anvil-net@0.2.0"',
    );
    expect(pagesOf(workspace).body("")).not.toContain("<blows>");
  });

  test("a module's page says which package it is in", () => {
    expect(pagesOf(siblingRocks).text("modules/jug.steel/")).toContain(
      "Package Jug-steel 1.2 LuaRocks luarocks install jug-steel",
    );
  });

  test("the project's own modules come before a library that it carries", () => {
    expect(pagesOf({ "lua/assert.lua": lua, "lua/demo/path.lua": lua }).text("")).toMatch(/demo\.path.*assert/);
  });
});
