import { join } from "node:path";
import { expect, test } from "vitest";
import { launchBrowser, serve } from "../support/browser.ts";
import { moonbook } from "../support/cli.ts";
import { folderWith, inModule, read } from "../support/project.ts";

test("a browser follows old addresses, and a file of the user's in such a place is left alone", async () => {
  const root = folderWith({
    "config.ld": 'file = "door.lua"; topics = "manual"',
    "door.lua": `--- Doors.\n-- @module door\n${inModule("--- Opens.\nfunction M.open() end")}`,
    "manual/start.md": "# Start\n## First steps",
    "manual/mine.md": "# Mine",
    "site/topics/mine.md.html": "mine",
  });
  expect((await moonbook(root, "build", "--base", "/repo/")).code).toBe(0);
  expect(read(root, "site/topics/mine.md.html")).toBe("mine");

  const [browser, server] = [await launchBrowser(), await serve(join(root, "site"), "/repo/")];
  const arrives = async (from, to, options = {}) => {
    const page = await browser.newPage(options);
    await page.goto(server.url + from, { waitUntil: "commit" });
    await expect.poll(() => page.url(), { timeout: 30_000 }).toBe(server.url + to);
  };
  try {
    await arrives("topics/start.md.html#First_steps", "guides/start/#first-steps");
    await arrives("index.html#open", "modules/door/#open");
    await arrives("topics/start.md.html", "guides/start/", { javaScriptEnabled: false });
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
});
