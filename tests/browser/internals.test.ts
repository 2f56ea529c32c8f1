import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchBrowser, serve, violations } from "../support/browser.ts";
import { moonbook } from "../support/cli.ts";
import { brokenLinks } from "../support/links.ts";
import { folderWith, inModule, read, write } from "../support/project.ts";

const parts = (text) =>
  inModule(
    `---@class kiln.Opts\n---@field degrees? number ${text}\n\n---Fires the glaze alone.\nfunction M.fire() end`,
  );
const root = folderWith({
  "moonbook.toml": 'internal = ["kiln.parts", "kiln.cool"]',
  "kiln-1.2-1.rockspec": 'package = "kiln"\nversion = "1.2-1"',
  "lua/kiln/parts.lua": parts("How hot."),
  "lua/kiln/init.lua": inModule(
    "---Fires a pot.\n---@param opts? kiln.Opts\nfunction M.fire(opts) end\n\n---Cools it.\nfunction M.cool() end",
  ),
});
const site = join(root, "site");
const browser = await launchBrowser();
const server = await serve(site, "/");

beforeAll(async () => expect((await moonbook(root, "build", "--strict")).code).toBe(0));
afterAll(() => Promise.all([browser.close(), server.close()]));

async function open(path, options = {}) {
  const page = await browser.newPage(options);
  await page.goto(server.url + path);
  return page;
}

test("no link is broken, and coverage leaves internals out", () => {
  expect(brokenLinks(site, "/")).toEqual([]);
  expect(read(site, "coverage/index.html")).not.toContain("cool");
});

test.each([true, false])("an internal item shows only when it is linked to (script: %s)", async (javaScriptEnabled) => {
  const page = await open("modules/kiln/", { javaScriptEnabled });
  expect(await page.locator("#cool").isVisible()).toBe(false);
  await page.goto(`${server.url}modules/kiln/#cool`);
  await expect.poll(() => page.locator("#cool").isVisible()).toBe(true);
  await page.close();
});

test("search lists an internal name after the public one, and marks it", async () => {
  const page = await open("?q=fire");
  await page.getByRole("option").nth(1).waitFor();
  const [first, second] = await page.getByRole("option").allTextContents();
  expect([first, second]).toEqual([
    expect.stringMatching(/^functionkiln\.fire/),
    expect.stringMatching(/^internalkiln\.parts\.fire/),
  ]);
  await page.close();
});

test.each(["", "modules/kiln/#cool", "modules/kiln.parts/", "internals/"])(
  "/%s passes axe, and fits a phone",
  async (path) => {
    const page = await open(path, { viewport: { width: 360, height: 740 } });
    const inLight = await violations(page);
    await page.emulateMedia({ colorScheme: "dark" });
    expect([...inLight, ...(await violations(page))]).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await page.close();
  },
);

test("the next build renews a page whose option table changed in another file", async () => {
  await moonbook(write(root, { "lua/kiln/parts.lua": parts("How very hot.") }), "build");
  expect(read(site, "modules/kiln/index.html")).toContain("How very hot.");
});
