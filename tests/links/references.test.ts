import { expect, test } from "vitest";
import { Linker } from "../../src/links/linker.ts";
import { inModule, load } from "../support/project.ts";

const library = {
  "tide.lua": `--- Tides.
-- @module tide
local tide = {}
--- Predicts.
function tide.predict() end
--- Moon phases.
-- @section phases

--- No moon.
tide.NEW = 1
--- Rises.
-- @within Extra parts
function tide.rise() end
--- A gauge.
-- @type Gauge
local Gauge = {}
--- Reads.
function Gauge:read() end
return tide`,
  "book.lua": "--- Books.\n-- @module book\nlocal M = {}\n--- Reads.\nfunction M.read() end\nreturn M",
  "docs/moving-over.md": "# Moving\n\n## First steps",
  "examples/harbour.lua": "print(1)",
};

test.each([
  ["tide", "modules/tide/"],
  ["tide.predict", "modules/tide/#predict"],
  ["tide.predict()", "modules/tide/#predict"],
  ["tide.tide.predict", "modules/tide/#predict"],
  ["tide.phases", "modules/tide/#section-moon-phases"],
  ["phases", "modules/tide/#section-moon-phases"],
  ["tide.Moon_phases", "modules/tide/#section-moon-phases"],
  ["tide.Extra_parts", "modules/tide/#section-extra-parts"],
  ["Gauge:read", "classes/tide.Gauge/#read"],
  ["tide.Gauge.read", "classes/tide.Gauge/#read"],
  ["tide.read", "classes/tide.Gauge/#read"],
  ["moving-over.md", "guides/moving-over/"],
  ["moving-over.md.First_steps", "guides/moving-over/#first-steps"],
  ["moving-over", "guides/moving-over/"],
  ["moving-over.First_steps", "guides/moving-over/#first-steps"],
  ["harbour.lua", "examples/harbour/"],
  ["file:read", "https://www.lua.org/manual/5.4/manual.html#pdf-file:read"],
  ["lfs.dir", "https://lunarmodules.github.io/luafilesystem/manual.html#dir"],
  ["https://sea.test/a", "https://sea.test/a"],
])("@{%s} and its @see lead to %s", async (name, url) => {
  const boat = inModule(`--- Sails by @{${name}|this}.\n-- @see ${name}\nfunction M.sail() end`);
  const { item, codes } = await load({ ...library, "boat.lua": boat });
  expect([item("boat.sail").summary, item("boat.sail").see[0].url, codes]).toEqual([
    `Sails by [this](${url}).`,
    url,
    [],
  ]);
});

test("a reference into a dependency is a notice, and one into the project a warning", async () => {
  const { diagnostics } = await load(
    inModule(`local socket = require("socket.core")
--- Opens, as the socket.core.tcp of old.
-- @see socket.core.tcp
-- @see game.print
-- @see m.gone
-- @see sokcet.tcp
function M.open() game.tick() end`),
  );
  expect(diagnostics.map(({ line, severity }) => `${line} ${severity}`)).toEqual([
    "4 info",
    "5 info",
    "6 warning",
    "7 warning",
  ]);
});

test("a reference is only doubtful when the command line picks a part of the configured sources", async () => {
  const files = {
    ...library,
    "config.ld": 'file = { "boat.lua", "tide.lua" }',
    "boat.lua": inModule("--- See @{tide}.\nM.x = 1"),
  };
  expect((await load(files, { sources: ["boat.lua"] })).diagnostics).toMatchObject([{ severity: "info" }]);
});

test("a short name means the public thing, and the original before its alias", async () => {
  const same = inModule("--- Cuts.\nfunction M.cut() end");
  const { modules, item } = await load({ "a.lua": same, "b.lua": same, "c.lua": same });
  const found = () => new Linker(modules, "5.4").find("cut", [])?.id;
  expect(found()).toBeUndefined();
  item("a.cut").internal = true;
  item("b.cut").aliasOf = "c.cut";
  expect(found()).toBe("c.cut");
  item("c.cut").internal = true;
  expect(found()).toBe("b.cut");
});

test("a type is looked for in its own namespace first", async () => {
  const source = (space) =>
    `---@namespace ${space}\n\n---@class Buffer\n\n${inModule("---@param b Buffer\nfunction M.use(b) end")}`;
  const { item } = await load({ "a.lua": source("audio"), "b.lua": source("video") });
  expect(["a.use", "b.use"].map((id) => item(id).signatures[0].params[0].type.tree.url)).toEqual([
    "classes/audio.Buffer/",
    "classes/video.Buffer/",
  ]);
});

test("the charset of config.ld is the encoding of the sources and of itself", async () => {
  const koi8 = (text) => Buffer.from(text.replace("@@", "\xed\xc9\xd2"), "latin1");
  const { title, item, codes } = await load({
    "config.ld": koi8('project = "@@"\ncharset = "KOI8-R"'),
    "m.lua": koi8(inModule("--- @@.\nfunction M.f() end")),
  });
  expect([title, item("m.f").summary, codes]).toEqual(["Мир", "Мир.", []]);
});

test("one custom tag needs no list around it", async () => {
  const { item } = await load({
    "config.ld": 'custom_tags = { "remark", title = "Remarks" }',
    "m.lua": inModule("--- Does.\n-- @int n\n-- @remark careful\nfunction M.f(n) end"),
  });
  expect(item("m.f").notes).toEqual([{ label: "Remarks", text: "careful" }]);
});
