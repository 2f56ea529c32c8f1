import { symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadProject } from "../../src/load-project.ts";
import { folderWith, inModule, load } from "../support/project.ts";

const lua = inModule("function M.f() end");
const namesOf = async (paths, options, more = {}) =>
  (await load({ ...Object.fromEntries(paths.map((path) => [path, lua])), ...more }, options)).names;

describe("finding and naming modules", () => {
  test("tests, vendored code, build output and ignored files are left out", async () => {
    const paths = [
      "a.lua",
      "p/init.lua",
      "p/build/b.lua",
      "p/gen.lua",
      "p/keep.lua",
      "spec/s.lua",
      "a_spec.lua",
      "vendor/v.lua",
      "build/o.lua",
      ".hidden/h.lua",
      "no/x.lua",
    ];
    expect(
      await namesOf(paths, { exclude: ["no"] }, { ".gitignore": "p/*.lua\n!init.lua", "p/.gitignore": "!keep.lua" }),
    ).toEqual(["a", "p", "p.build.b", "p.keep"]);
  });

  test("so is a conventional folder that git ignores, unless it is named", async () => {
    const [paths, ignored] = [["a.lua", "lib/made.lua", "demo/made.lua"], { ".gitignore": "/lib\n/demo" }];
    expect(await namesOf(paths, {}, ignored)).toEqual(["a"]);
    expect(await namesOf([...paths, "src/b.lua"], {}, ignored)).toEqual(["b"]);
    expect(await namesOf(paths, { sources: ["lib"] }, ignored)).toEqual(["made"]);
  });

  test("conventional folders are not part of the name", async () => {
    expect(await namesOf(["lua/p/init.lua", "lua/p/q.lua", "src/r.LUA", "tools/t.lua"])).toEqual(["p", "p.q", "r"]);
    expect(await namesOf(["init.lua", "util.lua"], { sources: ["."] })).toEqual(["demo", "demo.util"]);
  });

  test("the rockspec and the code's own requires know better", async () => {
    const rockspec =
      'package = "rock"\nlocal dir = "code/"\nbuild = { modules = { ["rock.core"] = dir .. "main.lua" } }';
    expect(await namesOf(["code/main.lua"], {}, { "rock-1.0-1.rockspec": rockspec })).toEqual(["rock.core"]);
    expect(await namesOf(["engine/ui/box.lua"], {}, { "engine/app.lua": `require("ui.box")\n${lua}` })).toEqual([
      "app",
      "ui.box",
    ]);
  });

  test("a file that the rockspec forgets is named like the others in its folder", async () => {
    const rockspec = 'build = { modules = { ["rock.parts.a"] = "code/a.lua", ["rock.parts.b"] = "code/b.lua" } }';
    expect(await namesOf(["code/a.lua", "code/b.lua", "code/c.lua"], {}, { "rock-1.0-1.rockspec": rockspec })).toEqual([
      "rock.parts.a",
      "rock.parts.b",
      "rock.parts.c",
    ]);
  });

  test("a folder that is named is read, whatever it is called", async () => {
    expect(await namesOf(["tests/x_spec.lua", "a.lua"], { sources: ["tests"] })).toEqual(["tests.x_spec"]);
  });

  test("no sources says what to do", async () => {
    await expect(load({ "README.md": "# Hi" })).rejects.toThrow(/No Lua files found.*moonbook build src/);
  });
});

describe("files as people save them", () => {
  const files = {
    "m.lua": inModule(
      '--- Grüße, Ελλάς.\n-- @usage\n-- f("λ")\n-- g()\nfunction M.f() end\nM.WORD = "Ελλάς"',
    ).trimEnd(),
    "README.md": "# Café\n\ntext",
    "moonbook.toml": 'title = "Café"\nsort = true',
  };
  const savings = {
    CRLF: (text) => text.replaceAll("\n", "\r\n"),
    CR: (text) => text.replaceAll("\n", "\r"),
    "a BOM": (text) => `\ufeff${text}`,
    "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "UTF-16BE with no BOM": (text) => Buffer.from(text, "utf16le").swap16(),
  };
  test.each(Object.entries(savings))("%s gives the same model", async (_, save) => {
    const saved = Object.fromEntries(Object.entries(files).map(([path, text]) => [path, save(text)]));
    const [plain, other] = await Promise.all([files, saved].map((each) => loadProject({ root: folderWith(each) })));
    expect(other).toEqual(plain);
    expect(plain.modules[0].items).toMatchObject([{ summary: "Grüße, Ελλάς." }, { value: '"Ελλάς"' }]);
  });

  const withBytes = (...bytes) => ({
    "m.lua": Buffer.concat([Buffer.from("\n-- "), Buffer.from(bytes), Buffer.from("\nreturn {}")]),
  });
  test("Windows-1252 is read with a notice, and `encoding` covers the rest", async () => {
    expect(await load(withBytes(0x80, 0xe9, 0x20))).toMatchObject({
      modules: [{ summary: "€é" }],
      diagnostics: [{ code: "encoding-guessed", line: 2 }],
    });
    expect(await load(withBytes(0xd4, 0xc2), { encoding: "gbk" })).toMatchObject({
      modules: [{ summary: "月" }],
      diagnostics: [],
    });
    expect((await load(withBytes(0x81, 0x20), { encoding: "shift_jis" })).codes).toEqual(["encoding-invalid"]);
  });

  test("what cannot be read is skipped with a reason, and no link leads out", async () => {
    const outside = folderWith({ "secret.lua": lua, "secret.png": "png" });
    const root = folderWith({
      "ok #%[1] 月.lua": lua,
      "empty.lua": "",
      "compiled.lua": "\x1bLuaT\0",
      "huge.lua": "",
      "README.md": "![x](s.png)",
    });
    truncateSync(join(root, "huge.lua"), 33 * 1024 * 1024);
    const links = {
      "loop.lua": "loop.lua",
      "dangling.lua": "none",
      up: ".",
      "out.lua": join(outside, "secret.lua"),
      "s.png": join(outside, "secret.png"),
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, name));
    const { modules, diagnostics, assets } = await loadProject({ root });
    expect(modules.map(({ name }) => name)).toEqual(["ok #%[1] 月"]);
    expect(assets).toEqual([]);
    expect(Object.fromEntries(diagnostics.map(({ file, message }) => [file, message]))).toEqual({
      "compiled.lua": expect.stringContaining("compiled"),
      "dangling.lua": expect.stringContaining("link to nothing"),
      "empty.lua": expect.stringContaining("empty"),
      "huge.lua": expect.stringContaining("32 MB"),
      "loop.lua": expect.stringContaining("back to itself"),
      "out.lua": expect.stringContaining("out of the project"),
      "s.png": expect.stringContaining("out of the project"),
      up: expect.stringContaining("read already"),
    });
  });
});

test("LDoc's files of comments alone are sources", async () => {
  const stub = (name) => `--- About ${name}.\n-- @module ${name}\n\n--- Reads.\n-- @function read\n`;
  const { ids } = await load({
    "api/disk.luadoc": stub("disk"),
    "api/tape.ldoc": stub("tape"),
    "config.ld": 'file = "api"',
  });
  expect(ids).toEqual(["disk.read", "tape.read"]);
});
