import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../support/browser.ts";
import { start } from "../support/cli.ts";
import { folderWith, inModule, snapshot, write } from "../support/project.ts";

const source = (summary) => inModule(`-- ${summary}\nfunction M.f() end`);

test("the open page follows saves, additions, renames, deletions and mistakes", async () => {
  const folder = folderWith({ "lua/a.lua": source("First."), "README.md": "# Home" });
  const { child, waitFor } = start(folder, "dev", "--port", "0", "--base", "/repo/");
  const browser = await launchBrowser();
  onTestFinished(() => browser.close().then(() => child.kill()));
  const [, url] = await waitFor(/Previewing at (http:\/\/127\.0\.0\.1:\d+\/repo\/)/);
  const page = await browser.newPage();
  const shown = () => expect.poll(() => page.locator("body").innerText(), { timeout: 30_000 });
  // An edit before the page's socket is open would go unheard.
  const after = async (action) => {
    const connected = page.waitForEvent("console", (message) => message.text().includes("connected."));
    await action();
    await connected;
  };

  await after(() => page.goto(`${url}modules/a/`));
  await after(() => write(folder, { "lua/a.lua": source("Second, with zebras.") }));
  await shown().toContain("Second, with zebras.");
  await after(() => write(folder, { "docs/new.md": "# Fresh guide", "tutorials/t.lua": "-- Fresh lesson\n\nx = 1" }));
  await shown().toMatch(/Fresh guide[\s\S]*Fresh lesson/);
  await after(() => write(folder, { "lua/other.lua": "local x = = 1" }));
  await shown().toMatch(/lua\/other\.lua:1:11 Syntax error/);
  await after(() => rmSync(join(folder, "lua/other.lua")));
  await shown().not.toContain("Syntax error");
  await after(() => write(folder, { "moonbook.toml": "titel = 1" }));
  await shown().toContain("unknown option `titel`");
  await after(() => write(folder, { "moonbook.toml": 'site = "https://example.com/moved/"' }));
  await shown().toContain("`site` has changed. Restart the preview");
  await waitFor(/`site` has changed/);
  await after(() => rmSync(join(folder, "moonbook.toml")));
  await after(() => renameSync(join(folder, "lua/a.lua"), join(folder, "lua/b.lua")));
  await shown().toContain("Page not found");

  await page.getByRole("combobox").fill("zebras");
  await page.keyboard.press("Enter");
  await expect.poll(() => page.url(), { timeout: 30_000 }).toBe(`${url}modules/b/#f`);
  await shown().toContain("Second, with zebras.");
  expect(Object.keys(snapshot(folder)).sort()).toEqual(["README.md", "docs/new.md", "lua/b.lua", "tutorials/t.lua"]);
});
