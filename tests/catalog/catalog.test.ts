import { existsSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { moonbook } from "../support/cli.ts";
import { brokenLinks } from "../support/links.ts";
import { folderWith, read, snapshot, write } from "../support/project.ts";
import { below, clay, kiln, moduleWith, rock } from "../support/trees.ts";

const tree = folderWith({ ...clay, ...kiln, ...rock("hollow", "1.0-1") });
const out = join(folderWith(), "out");
const build = (...more) => moonbook(tree, "catalog", ".", "--out", out, "--base", "/rocks/", ...more);
const built = await build();

test("each package gets a site, and the front page and packages.json list them", () => {
  expect(built.code).toBe(0);
  expect(JSON.parse(read(out, "packages.json"))).toEqual([
    { name: "clay", version: "1.2-1", summary: "The clay rock.", url: "clay/" },
    { name: "kiln", version: "0.1-1", summary: "The kiln rock.", url: "kiln/" },
  ]);
  expect(read(out, "index.html")).toMatch(/href="\/rocks\/clay\/">clay<.*?>1\.2-1<.*?>The clay rock\.<.*?>MIT</);
  expect(read(out, "clay/index.html")).toContain("For potters");
  expect(brokenLinks(out, "/rocks/")).toEqual([]);
});

test("a package that fails is listed with its reason, and fails the command only with --strict", async () => {
  expect(built.stderr).toContain("The package hollow is left out. It has no Lua files and no manual.");
  expect(read(out, "index.html")).toContain("<b>hollow 1.0-1</b>: It has no Lua files and no manual.");
  expect((await build("--strict")).code).toBe(1);
});

test("a rock that is only a binary and a README has a site, with the entries there", async () => {
  const readme = "# Glaze\n\n## `glaze.mix(a, b)`\n\nMixes two.\n\n## `glaze.dry(pot)`\n\nDries it.\n";
  const folder = folderWith(rock("glaze", "1.0-1", { binaries: ["glaze.so"], own: { "doc/README.md": readme } }));
  await moonbook(folder, "catalog", ".");
  expect(read(folder, "catalog/glaze/modules/glaze/index.html")).toContain("Mixes two.");
});

test("types, require lines and names in examples lead into another package", () => {
  const links = [...read(out, "kiln/modules/kiln/index.html").matchAll(/href="\/rocks\/clay\/([^"]*)"/g)];
  const pot = JSON.parse(read(out, "clay/assets/symbols.json")).find(([name]) => name === "clay.Pot")[2];
  expect(new Set(links.map(([, url]) => url))).toEqual(new Set([pot, "modules/clay/", "modules/clay/#knead"]));
});

test("there is one copy of the theme, the scripts and Lua", () => {
  const shared = Object.keys(snapshot(out)).filter((path) => /\.(?:js|css|wasm|pagefind)$/.test(path));
  expect(shared).toContain("assets/lua/glue.wasm");
  expect(shared.filter((path) => !/^(?:assets|pagefind)\//.test(path))).toEqual([]);
});

test("a later build gives what a first one would, and leaves an unchanged package alone", async () => {
  const before = snapshot(out);
  rmSync(join(out, "kiln/modules/kiln/index.html"));
  await build();
  expect(snapshot(out)).toEqual(before);

  const written = statSync(join(out, "clay/index.html")).mtimeMs;
  write(tree, { "share/lua/5.4/kiln.lua": moduleWith("cool") });
  await build();
  expect(read(out, "kiln/modules/kiln/index.html")).toContain("Does cool.");
  expect(statSync(join(out, "clay/index.html")).mtimeMs).toBe(written);

  rmSync(join(tree, "lib/luarocks/rocks-5.4/kiln"), { recursive: true });
  await build();
  expect(existsSync(join(out, "kiln"))).toBe(false);
  expect(read(out, "assets/names/index.json")).not.toContain('"co"');
});

test("a package's links follow a change in the package that they lead to", async () => {
  const folder = folderWith({ ...clay, ...kiln });
  await moonbook(folder, "catalog", ".");
  write(folder, { "share/lua/5.4/clay/init.lua": moduleWith("wedge") });
  await moonbook(folder, "catalog", ".");
  expect(brokenLinks(join(folder, "catalog"))).toEqual([]);
});

test("a package's settings choose no output, run nothing and read nothing outside it", async () => {
  const folder = folderWith({
    "private/notes.md": "# Notes\n\nCONFIDENTIAL",
    "private/code.lua": moduleWith("CONFIDENTIAL"),
    "private/style.css": "/* CONFIDENTIAL */",
    ...below("plugins", {
      "settings/lua/a.lua": moduleWith("f"),
      "settings/Footer.astro": '---\nthrow new Error("A component was run.");\n---',
      "settings/moonbook.toml": `title = "Own title"
        out = "../../elsewhere"
        base = "/other/"
        versions = 3
        links = [{ label = "Up", url = "../../up" }]
        linkTo = [{ api = "../../private/notes.md", url = "https://up.example" }]
        sources = ["lua", "../../private"]
        guides = ["../../private/notes.md"]
        readme = "../../private/notes.md"
        css = ["../../private/style.css"]
        components = { Footer = "Footer.astro" }
        test = { lua = "false" }`,
      "ldoc/lua/b.lua": moduleWith("f"),
      "ldoc/config.ld": 'file = { "lua", "../../private/code.lua" }\ntopics = "../../private"',
      "linked/lua/c.lua": moduleWith("f"),
      "linked/README.md": "[Notes](../../private/notes.md) and [more](notes.md)",
      "rooted/lua/d.lua": moduleWith("f"),
      "rooted/moonbook.toml": 'root = "../../private"',
      "unparsed/lua/e.lua": moduleWith("f"),
      "unparsed/moonbook.toml": "title = ",
    }),
  });
  symlinkSync(join(folder, "private/notes.md"), join(folder, "plugins/linked/notes.md"));
  const before = snapshot(folder);
  const site = join(folderWith(), "out");
  const { code, stderr } = await moonbook(folder, "catalog", "plugins", "--out", site);
  expect(code).toBe(0);
  expect(JSON.parse(read(site, "packages.json")).map(({ name }) => name)).toEqual(["ldoc", "linked", "settings"]);
  expect(stderr).toContain("rooted is left out. Its moonbook.toml sets `root` to a folder outside the package.");
  expect(stderr).toContain("unparsed is left out. moonbook.toml:1:");
  expect(read(site, "settings/index.html")).toContain("Own title");
  const leaks = Object.entries(snapshot(site)).filter(
    ([, text]) => text.includes("CONFIDENTIAL") || text.includes(folder),
  );
  expect(leaks.map(([path]) => path)).toEqual([]);
  expect(snapshot(folder)).toEqual(before);
  expect(brokenLinks(site)).toEqual([]);
});

test("a manifest's text stays text on the front page", async () => {
  const folder = folderWith({
    "odd/lua/odd.lua": moduleWith("f"),
    "odd/odd-1.0-1.rockspec": 'package = "odd"\ndescription = { summary = "<img src=x>", license = "A & B" }',
  });
  await moonbook(folder, "catalog", ".");
  expect(read(folder, "catalog/index.html")).toMatch(/&(?:lt|#60);img src=x/);
});
