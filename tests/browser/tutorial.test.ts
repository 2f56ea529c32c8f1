import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { loadProject } from "../../src/load-project.ts";
import { launchBrowser, serve, violations } from "../support/browser.ts";
import { moonbook } from "../support/cli.ts";
import { brokenLinks } from "../support/links.ts";
import { folderWith, inModule } from "../support/project.ts";

const project = folderWith({
  "lua/text.lua": inModule("--- Shouts.\nfunction M.loud(s) return s:upper() end"),
  "tutorials/race/track.lua": "-- Tells how far it is.\nreturn function() return LAPS * 400 end",
  "tutorials/race/main.lua": `-- A race

local length = require("track")
LAPS = 2

-- Starts.
print("ready")

-- Reports.
local function report()
  -- How far.
  print(length())

  -- And a cheer.
  print(require("text").loud("go"))
end

report()`,
  "tutorials/game/main.lua": 'function love.load() love.graphics.newFont("font.ttf") end',
  "tutorials/game/font.ttf": "font",
});
const site = folderWith();
const browser = await launchBrowser();
const server = await serve(site, "/repo/");
const patiently = { timeout: 30_000 };
const phone = { viewport: { width: 360, height: 740 }, colorScheme: "dark" };
const race = (await loadProject({ root: project })).tutorials.find(({ title }) => title === "A race");

beforeAll(async () => {
  expect((await moonbook(project, "build", "--base", "/repo/", "--out", site, "--strict")).code).toBe(0);
});
afterAll(() => Promise.all([browser.close(), server.close()]));

async function open(path, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
  await context.route(
    (url) => !url.href.startsWith(server.url),
    (route) => route.abort(),
  );
  const page = await context.newPage();
  const scripts = [];
  page.on("response", (response) => response.request().resourceType() === "script" && scripts.push(response));
  await page.goto(`${server.url}${path}`, { waitUntil: "networkidle" });
  const panel = page.locator(".panel");
  return {
    page,
    panel,
    scripts,
    press: (name) => panel.getByRole("button", { name }).click(),
    shown: () => panel.locator("code").textContent(),
    output: () => panel.locator(".output").textContent(),
  };
}

test("every download is there", () => {
  expect(brokenLinks(site, "/repo/")).toEqual([]);
});

test("the panel follows the steps through each file, and is never empty", async () => {
  const { page, panel, shown } = await open("tutorials/race/main/", {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  for (const { steps, fileName, finalCode } of [...race.parts, race]) {
    const file = [];
    for (const { edits } of steps) {
      for (const { line, remove, insert } of edits) file.splice(line - 1, remove, ...insert);
      expect(await panel.locator("b").textContent()).toBe(fileName);
      expect(await shown()).toBe(`${file.join("\n") || finalCode}\n`);
      expect(await panel.locator(".added").allTextContents()).toEqual(
        edits.flatMap(({ insert }) => insert.map((line) => `${line}\n`)),
      );
      await page.keyboard.press("ArrowRight");
    }
  }
  await page.locator(".final").getByRole("button", { name: "Copy" }).last().click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(race.finalCode);
  expect(await page.locator(".final code a").last().getAttribute("href")).toBe("/repo/modules/text/#loud");
});

test("the file runs as it stands, can be changed and saved, and goes back to the lesson's version", async () => {
  const { page, panel, press, shown, output } = await open("tutorials/race/main/#step-5");
  const before = await shown();
  await press("Run");
  await expect.poll(output, patiently).toBe("ready");

  await press("Edit");
  const changed = `${before}print(length())\nerror("stop")`;
  await panel.getByRole("textbox").fill(changed);
  await page.keyboard.press("Control+Enter");
  await expect.poll(output, patiently).toBe("ready\n800\nLine 6: stop");
  expect(await violations(page)).toEqual([]);

  await page.evaluate(() => location.assign("#final-code"));
  await page.locator(".final.current").waitFor();
  const [download] = await Promise.all([page.waitForEvent("download"), press("Download")]);
  expect([download.suggestedFilename(), readFileSync(await download.path(), "utf8")]).toEqual(["main.lua", changed]);

  await press("Reset");
  expect(await shown()).toBe(`${race.finalCode}\n`);
  await press("Run");
  await expect.poll(output, patiently).toBe("ready\n800\nGO");
});

test("on a phone the panel is a drawer", async () => {
  const { page, panel, press, output } = await open("tutorials/race/main/#step-5", phone);
  expect(await panel.locator("code").isVisible()).toBe(false);
  expect(await violations(page)).toEqual([]);
  await press("Run");
  await expect.poll(output, patiently).toBe("ready");
  const { y, height } = await panel.boundingBox();
  expect([y > 0, Math.round(y + height)]).toEqual([true, 740]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await violations(page)).toEqual([]);
  await press("Code");
  expect(await panel.locator("code").isVisible()).toBe(false);
});

test("a program for a host offers its assets, and no Run", async () => {
  const { page, panel, shown } = await open("tutorials/game/main/");
  expect(await shown()).toContain("love.load");
  expect(await panel.getByRole("button").allTextContents()).toEqual(["Download"]);
  expect(await page.locator("#step-1 ~ ul a").getAttribute("download")).toBe("font.ttf");
});

test("the panel's script loads only on a tutorial, within the budget, and the page reads without it", async () => {
  const [tutorial, reference] = [await open("tutorials/race/main/"), await open("modules/text/")];
  const bodiesOf = ({ scripts }) => Promise.all(scripts.map((script) => script.body()));
  expect((await bodiesOf(tutorial)).reduce((sum, body) => sum + gzipSync(body).length, 0)).toBeLessThan(12_000);
  expect((await bodiesOf(tutorial)).join()).toContain("data-finished");
  expect((await bodiesOf(reference)).join()).not.toContain("data-finished");

  const { page, panel } = await open("tutorials/race/main/", { javaScriptEnabled: false });
  expect(await panel.isVisible()).toBe(false);
  expect(await page.locator(".steps").innerText()).toMatch(
    /And a cheer\.\s+Add the following code.*Download race\.zip/s,
  );
});
