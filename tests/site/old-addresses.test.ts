import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.ts";
import { readProject } from "../../src/load-project.ts";
import { redirectFiles } from "../../src/site/old-addresses/redirects.ts";
import { forwarded } from "../support/old-addresses.ts";
import { folderWith, inModule } from "../support/project.ts";

function oldSite(files, change = () => {}) {
  const loaded = readProject(loadConfig({ root: folderWith(files) }));
  change(loaded.project.modules);
  const site = redirectFiles(loaded, (url) => `/base/${url}`);
  return {
    paths: [...site.keys()].filter((path) => path.endsWith(".html")).sort(),
    moved: JSON.parse(site.get("assets/moved.json")()),
    text: (path) => site.get(path)(),
    follow(address) {
      const [path, anchor] = address.split("#");
      return forwarded(site.get(path)(), anchor).replace("/base/", "");
    },
  };
}

const door = `--- Doors.
-- @module house.door
local M = {}
--- Opens all.
function M.open() end
--- Locks and keys.
-- @section locks

--- Locks.
function M.lock() end
--- A gate.
-- @type Gate
local Gate = {}
--- Opens it.
function Gate:open() end
return M`;

test("each kind of LDoc's pages and anchors leads to its new place", () => {
  const { paths, follow } = oldSite({
    "config.ld": `file = "src"; topics = "manual"; examples = "examples"; prettify_files = true
      kind_names = { topic = "Manual" }; new_type("hooks", "Hooks", true)`,
    "src/door.lua": door,
    "src/key.lua": "--- A key.\n-- @classmod Key\nlocal Key = {}\n--- Turns.\nfunction Key:turn() end\nreturn Key",
    "src/game.lua": "--- Hooks.\n-- @hooks Game\n\n--- Starts.\nfunction Start() end",
    "src/parts/hinge.lua": `--- Hinges.\n${inModule("--- Oils.\nfunction M.oil() end")}`,
    "manual/01-start.md": "# Start\n## What `open` does, début",
    "examples/knock.lua": "print(1)",
  });
  expect(paths.filter((path) => !path.startsWith("source/"))).toEqual([
    "classes/Key.html",
    "examples/knock.lua.html",
    "hooks/Game.html",
    "manual/01-start.md.html",
    "modules/house.door.html",
    "modules/parts.hinge.html",
  ]);
  const expected = {
    "modules/house.door.html": "modules/house.door/",
    "modules/house.door.html#open": "modules/house.door/#open",
    "modules/house.door.html#Gate:open": "classes/house.door.Gate/#open",
    "modules/house.door.html#Class_Gate": "classes/house.door.Gate/",
    "modules/house.door.html#Functions": "modules/house.door/#all-functions",
    "modules/house.door.html#Locks_and_keys": "modules/house.door/#section-locks-and-keys",
    "modules/house.door.html#constructor": "modules/house.door/#constructor",
    "classes/Key.html#Key:turn": "modules/Key/#turn",
    "manual/01-start.md.html#What__open__does__d__but": "guides/01-start/#what-open-does-d%C3%A9but",
    "examples/knock.lua.html": "examples/knock/",
    "source/door.lua.html#5": "source/src/door.lua/#L5",
  };
  expect(Object.keys(expected).map(follow)).toEqual(Object.values(expected));
});

test("the anchors of a project's only module move from the home page", () => {
  expect(oldSite({ "config.ld": "", "door.lua": door }).moved[""]).toContainEqual([
    "lock",
    "/base/modules/house.door/#lock",
  ]);
});

test("Moonwave's classes, members and guides lead to their new places", () => {
  const { paths, follow } = oldSite({
    "moonwave.toml": "",
    "src/Pump.luau":
      "--[=[\n@class Pump\n]=]\nlocal Pump = {}\n--[=[\nStarts.\n]=]\nfunction Pump:start() end\nreturn Pump",
    "docs/01-basics/02-first.md": "# First\n## Steps",
    "docs/other.md": "---\nslug: /elsewhere\n---\n# Other",
  });
  expect(paths).toEqual([
    "api/Pump/index.html",
    "api/index.html",
    "docs/basics/first/index.html",
    "docs/elsewhere/index.html",
  ]);
  expect(
    ["api/index.html", "api/Pump/index.html#start", "api/Pump/index.html#functions", `${paths[2]}#steps`].map(follow),
  ).toEqual(["modules/", "modules/Pump/#start", "modules/Pump/#all-methods", "guides/01-basics/02-first/#steps"]);
});

test("the pages of MkDocs lead to their guides", () => {
  const { paths, follow } = oldSite({
    "mkdocs.yml": "site_name: Pumps",
    "m.lua": inModule("M.x = 1"),
    "docs/index.md": "# Home",
    "docs/use/index.md": "# Use",
    "docs/use/priming.md": "# Priming\n## Wet & dry",
  });
  expect(paths).toEqual(["use/index.html", "use/priming/index.html"]);
  expect(follow("use/priming/index.html#wet-dry")).toBe("guides/use/priming/#wet--dry");
});

test("MkDocs numbers a repeated heading from _1", () => {
  const { follow } = oldSite({
    "mkdocs.yml": "",
    "m.lua": inModule("M.x = 1"),
    "docs/usage.md": "# Usage\n## Example\n## Example\n## Example\n## Пример",
  });
  expect(["example_1", "example_2", "_1"].map((anchor) => decodeURI(follow(`usage/index.html#${anchor}`)))).toEqual(
    ["example-1", "example-2", "пример"].map((anchor) => `guides/usage/#${anchor}`),
  );
});

test("Moonwave's comments alone give its old pages", () => {
  const { paths } = oldSite({
    "src/Door.lua": `--- A door.\n--- @class Door\n${inModule("--- Opens it.\n--- @within Door\nfunction M.open() end")}`,
    "docs/setup/Setup.md": "# Setup",
  });
  expect(paths).toEqual(["api/Door/index.html", "api/index.html", "docs/setup/index.html"]);
});

test("a manual that is written in HTML keeps its addresses", () => {
  const { follow } = oldSite({
    "m.lua": inModule("M.x = 1"),
    "docs/manual.html": '<body><h1>Manual</h1><h2 id="use">Use</h2><p>So.</p></body>',
  });
  expect(follow("manual.html#use")).toBe("guides/manual/#use");
});

test("a page that moonbook once had forwards, and so does an anchor on one that it still has", () => {
  const { paths, follow, moved } = oldSite({ "m.lua": inModule("function M.f() end") }, ([module]) => {
    module.formerUrls = ["modules/old/"];
    module.items[0].formerUrls = ["modules/old/#M.f", "modules/m/#was"];
  });
  expect(paths).toEqual(["modules/old/index.html"]);
  expect([follow(paths[0]), follow(`${paths[0]}#M.f`)]).toEqual(["modules/m/", "modules/m/#f"]);
  expect(moved).toEqual({ "modules/m/": [["was", "/base/modules/m/#f"]] });
});

test("names from comments and settings stay inside the site, and stay text", () => {
  const { paths, text } = oldSite({
    "config.ld": 'project = "<b>"; kind_names = { script = "../.." }',
    "a.lua": "--- A.\n-- @module ../../a\nreturn {}",
    "b.lua": "--- B.\n-- @script b\nprint(1)",
    "c.lua": `--- C.\n-- @module c\n${inModule('--- Odd.\nM["</script><b>"] = function() end')}`,
  });
  expect(paths).toEqual(["modules/c.html"]);
  expect(text(paths[0])).not.toContain("<b>");
});

test("a project that had no other generator gets no forwarding page", () => {
  expect(oldSite({ "door.lua": door })).toMatchObject({ paths: [], moved: {} });
});
