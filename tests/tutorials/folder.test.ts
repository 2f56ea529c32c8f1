import { crc32, inflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.ts";
import { readProject } from "../../src/load-project.ts";
import { tutorialPages } from "../../src/render/pages/tutorial-pages.ts";
import { tutorialDownloads } from "../../src/render/tutorial-downloads.ts";
import { lessonMarkdown } from "../../src/tutorials/markdown.ts";
import { moonbook } from "../support/cli.ts";
import { folderWith, load } from "../support/project.ts";

const game = {
  "tutorials/game/main.lua": `-- My Game

local class = require "class"
local ball = require "things.ball"
font = love.graphics.newFont("font.ttf")
function play(name) return "sounds/" .. name, "secret.txt", "../../outside.txt" end`,
  "tutorials/game/conf.lua": "function love.conf() end",
  "tutorials/game/class.lua": "-- Permission is hereby granted to all.\nreturn {}",
  "tutorials/game/things/ball.lua": '-- My Game\n-- The ball bounces.\n\nlocal v = require("vector")\nreturn { x = 1 }',
  "tutorials/game/vector/init.lua": "return {}",
  "tutorials/game/font.ttf": "font",
  "tutorials/game/sounds/hit.wav": "hit",
  "tutorials/game/notes.txt": "unused",
  "tutorials/game/secret.txt": "ignored",
  "outside.txt": "outside",
  ".gitignore": "secret.txt",
};
const { project, files } = readProject(loadConfig({ root: folderWith(game) }));
const [tutorial] = project.tutorials;
const names = (list = []) => list.map(({ fileName }) => fileName);

/** Follows an archive's directory, as other programs do. */
function unzip(bytes) {
  const entries = {};
  for (let at = bytes.readUInt32LE(bytes.length - 6); bytes.readUInt32LE(at) === 0x02014b50; ) {
    const length = bytes.readUInt16LE(at + 28);
    const start = bytes.readUInt32LE(at + 42) + 30 + length;
    const data = inflateRawSync(bytes.subarray(start, start + bytes.readUInt32LE(at + 20)));
    expect(crc32(data)).toBe(bytes.readUInt32LE(at + 16));
    entries[bytes.toString("utf8", at + 46, at + 46 + length)] = data.toString();
    at += 46 + length;
  }
  return entries;
}

test("a folder is one tutorial, with each file after those that it needs", () => {
  expect(project.tutorials).toMatchObject([{ title: "My Game", fileName: "main.lua", url: "tutorials/game/main/" }]);
  expect(names(tutorial.parts)).toEqual(["conf.lua", "vector/init.lua", "things/ball.lua"]);
  expect(names(tutorial.supplied.files)).toEqual(["class.lua", "font.ttf", "sounds/hit.wav"]);
  expect(lessonMarkdown(tutorial)).toMatch(
    /Step 1\n\nCopy .*- `font.ttf`.*Step 6\n\nThe ball bounces.\n\nCreate a new file called `things\/ball.lua`.*code to `main.lua`/s,
  );
});

test("each Lua file keeps a page at its address", () => {
  expect(tutorialPages(tutorial, { text: "", url: "" }).map(({ url }) => url)).toEqual(
    ["main", "conf", "vector/init", "things/ball", "class"].map((name) => `tutorials/game/${name}/`),
  );
});

test("the archive holds the finished program, and nothing that is left out", () => {
  const downloads = tutorialDownloads(tutorial, files);
  const entries = unzip(downloads.get("tutorials/game/main/game.zip")());
  expect(Object.keys(entries).sort()).toEqual(names([tutorial, ...tutorial.parts, ...tutorial.supplied.files]).sort());
  expect(entries).toMatchObject({ "main.lua": `${tutorial.finalCode}\n`, "sounds/hit.wav": "hit" });
  expect(String(downloads.get("tutorials/game/main/files/font.ttf")())).toBe("font");
});

test("a required file that is not listed is named, and not published", async () => {
  const { tutorials } = await load(game, { tutorials: ["tutorials/game/main.lua"] });
  expect(tutorials[0].supplied.files).toContainEqual({
    file: "tutorials/game/class.lua",
    fileName: "class.lua",
    download: null,
  });
});

test("other lessons stay their own, titles differ, and a broken file stops nothing else", async () => {
  const { tutorials, diagnostics } = await load({
    "tutorials/main.lua": '-- Same\n\nrequire "helper"\nrequire "broken"',
    "tutorials/helper.lua": 'require "main"',
    "tutorials/broken.lua": "if",
    "tutorials/other.lua": "-- Same\n\nx = 1",
    "tutorials/space-race/main.lua": "x = 1",
  });
  expect(tutorials.map(({ title, parts, supplied }) => [title, names(parts), names(supplied?.files)])).toEqual([
    ["Same (tutorials)", ["helper.lua"], ["broken.lua"]],
    ["Same (other.lua)", [], []],
    ["Space race", [], []],
  ]);
  expect(diagnostics).toMatchObject([{ code: "syntax-error", file: "tutorials/broken.lua" }]);
});

test("the command prints a folder, or says that it has no main.lua", async () => {
  const folder = folderWith(game);
  expect((await moonbook(folder, "tutorial", "tutorials/game")).stdout).toBe(lessonMarkdown(tutorial));
  expect(await moonbook(folder, "tutorial", "tutorials")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("has no main.lua"),
  });
});
