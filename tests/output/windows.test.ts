// What matters most on Windows, as far as any system can show it.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadConfig } from "../../src/config/load.ts";
import { History } from "../../src/diff/history.ts";
import { isForbiddenOnWindows } from "../../src/model/urls.ts";
import { publish } from "../../src/output/publish.ts";
import { moonbook, start } from "../support/cli.ts";
import { repositoryWith } from "../support/git.ts";
import { folderWith, inModule, read, snapshot, write } from "../support/project.ts";
import { richProject } from "../support/rich-project.ts";

const withCrlf = (files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replaceAll("\n", "\r\n")]));

async function siteOf(files) {
  const folder = folderWith(files);
  expect((await moonbook(folder, "build")).code).toBe(0);
  return snapshot(join(folder, "site"));
}

test("a checkout with CRLF gives the same site", async () => {
  const files = {
    ...richProject,
    ".gitignore": "local.lua\nnotes/\n",
    "lua/kit/local.lua": "return { a = 1 }",
    "moonbook.toml": 'css = ["own.css"]\nintroduction = """\nTwo\nlines.\n"""\n',
    "own.css": "a {\n  color: red;\n}\n",
    "config.ld": "description = [[\nA kit.\n]]\n",
  };
  const withoutIndex = (site) =>
    Object.entries(site).filter(([path]) => !/^(?:pagefind\/|\.moonbook-files)/.test(path));
  expect(withoutIndex(await siteOf(withCrlf(files)))).toEqual(withoutIndex(await siteOf(files)));
});

test("output that git has checked out with CRLF is still moonbook's own", async () => {
  const folder = folderWith();
  const put = (files) => publish(folder, new Map(Object.entries(files).map(([path, text]) => [path, () => text])), "x");
  await put({ "a.md": "1\n", "old.md": "1\n" });
  write(folder, withCrlf(snapshot(folder)));
  const { edited } = await put({ "a.md": "2\n" });
  expect([edited, read(folder, "a.md"), existsSync(join(folder, "old.md"))]).toEqual([[], "2\n", false]);
});

test.each(["aux", "a/CON.html", "nul.md.html", "com1/a", "what?.lua", "a./b", "b "])("Windows forbids %j", (path) => {
  expect(isForbiddenOnWindows(path)).toBe(true);
});

test("no file of a site has a name that Windows forbids", async () => {
  const site = await siteOf({
    "config.ld": 'topics = { "docs" }\nexamples = { "examples" }',
    "lua/aux.lua": inModule("--- Runs.\nfunction M.f() end"),
    "lua/con.lua": inModule("--- Runs.\nfunction M.f() end"),
    "docs/nul.md": "# Nothing\n\n![a](prn.png)",
    "docs/prn.png": "",
    "examples/aux.lua": "print(1)",
    "tutorials/con.lua": "-- First\n\nprint(1)",
  });
  expect(Object.keys(site).filter(isForbiddenOnWindows)).toEqual([]);
  expect(site["modules/aux-/index.html"]).toContain("Runs.");
});

test("on Windows, a release is read without the files that cannot exist there, and names them", () => {
  const root = repositoryWith({
    "v1.0.0": { "m.lua": "return { a = 1 }", "aux.lua": "return { b = 1 }", "why?/notes.txt": "" },
  });
  const history = new History(loadConfig({ root }), { root });
  onTestFinished(vi.spyOn(process, "platform", "get").mockReturnValue("win32").mockRestore);
  const { modules, diagnostics } = history.read("v1.0.0").project;
  expect(modules.map(({ name }) => name)).toEqual(["m"]);
  expect(diagnostics).toMatchObject([{ code: "file-unreadable", file: "aux.lua" }]);
});

test("a build whose terminal closes leaves no lock behind", async () => {
  const many = Array.from({ length: 100 }, (_, index) => [`m${index}.lua`, inModule("function M.f() end")]);
  const folder = folderWith(Object.fromEntries(many));
  const { child } = start(folder, "build");
  await vi.waitUntil(() => existsSync(join(folder, "site/.moonbook-lock/owner")), { timeout: 60_000, interval: 5 });
  child.kill("SIGHUP");
  expect(await once(child, "exit")).toEqual([129, null]);
  expect(existsSync(join(folder, "site"))).toBe(false);
});
