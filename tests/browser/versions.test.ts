import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { launchBrowser, serve } from "../support/browser.ts";
import { moonbook } from "../support/cli.ts";
import { repositoryWith } from "../support/git.ts";
import { folderWith, inModule } from "../support/project.ts";

const first = "--- First.\nfunction M.first() end";
const repository = repositoryWith(
  { "v1.0.0": { "src/m.lua": inModule(first) } },
  { "src/m.lua": inModule(`${first}\n--- Second.\nfunction M.second() end`), "src/extra.lua": inModule(first) },
);
const out = join(folderWith(), "site");
await moonbook(repository, "build", "--versions", "all", "--out", out, "--base", "/demo/");
const [browser, server] = await Promise.all([launchBrowser(), serve(out, "/demo/")]);
afterAll(async () => {
  server.close();
  await browser.close();
});

test("the switcher keeps the reader's item, or says that the version lacks it", async () => {
  const page = await browser.newPage();
  const switchFrom = async (path) => {
    await page.goto(server.url + path, { waitUntil: "networkidle" });
    await page.locator(".versions summary").click();
    await page.getByRole("link", { name: "1.0.0", exact: true }).click();
    await page.waitForURL(/v1\.0\.0/, { waitUntil: "networkidle" });
    return [page.url().slice(server.url.length), await page.locator(".version-note[role=status]").allTextContents()];
  };
  expect(await switchFrom("modules/m/#first")).toEqual(["v/v1.0.0/modules/m/#first", []]);
  expect(await switchFrom("modules/m/#second")).toEqual([
    "v/v1.0.0/modules/m/#second",
    [expect.stringMatching(/second.* is not in/)],
  ]);
  expect(await switchFrom("modules/extra/")).toEqual(["v/v1.0.0/", [expect.stringMatching(/extra is not in/)]]);
});
