import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { spawned } from "../support/cli.ts";
import { brokenLinks } from "../support/links.ts";
import { folderWith, read } from "../support/project.ts";
import { moduleWith } from "../support/trees.ts";

const tree = folderWith();

function install(name, version, modules, files) {
  const listed = Object.entries(modules).map(([module, file]) => `["${module}"] = "${file}"`);
  const cwd = folderWith({
    ...files,
    [`${name}-${version}.rockspec`]: `package = "${name}"\nversion = "${version}"\nsource = { url = "." }
      description = { summary = "The ${name} rock.", license = "MIT" }
      build = { type = "builtin", modules = { ${listed.join(", ")} } }`,
  });
  execFileSync("luarocks", ["make", "--deps-mode", "none", "--keep", "--tree", tree], { cwd, stdio: "pipe" });
}

install(
  "glaze",
  "1.10-1",
  { glaze: "src/init.lua", "glaze.mix": "src/mix.lua" },
  {
    "src/init.lua": moduleWith("dip"),
    "src/mix.lua": moduleWith("stir"),
    "README.md": "# Glaze\n\nA coat of glass.",
  },
);
install("glaze", "1.9-1", { glaze: "glaze.lua" }, { "glaze.lua": moduleWith("old") });
// Both rocks have a module `glaze`, so LuaRocks renames one's file.
install("other-glaze", "1.0-1", { glaze: "glaze.lua" }, { "glaze.lua": moduleWith("spray") });
install(
  "gauge",
  "0.1-1",
  { gauge: "gauge.c" },
  {
    "gauge.c": "#include <lua.h>\nint luaopen_gauge(lua_State *L) { lua_newtable(L); return 1; }\n",
    "doc/manual.md": "# Gauge\n\n## gauge.read(probe)\n\nReads a probe.\n\n## gauge.reset()\n\nStarts again.\n",
  },
);

const out = join(folderWith(), "out");
const built = await spawned(tree, "catalog", tree, "--out", out, "--strict");
const namesOf = (name) =>
  JSON.parse(read(out, `${name}/assets/symbols.json`))
    .filter((row) => row.length > 5)
    .map(([id]) => id);

test("a tree that LuaRocks made gives a site for each rock, with no broken link", () => {
  expect(built).toMatchObject({ code: 0 });
  const listed = JSON.parse(read(out, "packages.json")).map(({ name, version }) => `${name} ${version}`);
  expect(listed).toEqual(["gauge 0.1-1", "glaze 1.10-1", "other-glaze 1.0-1"]);
  expect(read(out, "glaze/index.html")).toContain("A coat of glass.");
  expect(brokenLinks(out)).toEqual([]);
});

test("each rock has its own files, wherever LuaRocks put them", () => {
  expect(namesOf("glaze")).toEqual(["glaze", "glaze.dip", "glaze.mix", "glaze.mix.stir"]);
  expect(namesOf("other-glaze")).toEqual(["glaze", "glaze.spray"]);
});

test("a module that is only a binary has the entries of its rock's manual", () => {
  expect(namesOf("gauge")).toEqual(["gauge", "gauge.read", "gauge.reset"]);
});
