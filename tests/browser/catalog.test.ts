import { once } from "node:events";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { launchBrowser, serve, violations } from "../support/browser.ts";
import { moonbook, start } from "../support/cli.ts";
import { folderWith, inModule } from "../support/project.ts";
import { below, clay, kiln, usesClay } from "../support/trees.ts";

const project = folderWith({
  "studio.lua": usesClay,
  "dough.lua": inModule("--- For a supple loaf.\nfunction M.kneading() end"),
  ...below("lua_modules", { ...clay, ...kiln }),
});
await moonbook(project, "catalog", "--base", "/all/");
await moonbook(project, "build", "--deps", "--base", "/demo/");
const [catalog, site] = [await serve(join(project, "catalog"), "/all/"), await serve(join(project, "site"), "/demo/")];
const browser = await launchBrowser();
afterAll(async () => {
  await browser.close();
  catalog.close();
  site.close();
});

async function open(url, width = 1280) {
  const page = await browser.newPage({ viewport: { width, height: 800 } });
  await page.goto(url);
  return page;
}

/** The paths of all results, once the search has ended. */
async function results(page, query) {
  await page.fill("form.search input", query);
  await page.locator("form.search .status", { hasText: /\d+ results/ }).waitFor({ state: "attached" });
  return page.locator("[role=option]").evaluateAll((options) => options.map(({ pathname, hash }) => pathname + hash));
}

test.each([1280, 375])("the front page fits a width of %i, and is accessible", async (width) => {
  const page = await open(catalog.url, width);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  expect(await violations(page)).toEqual([]);
});

test.each([
  ["knead", "/all/clay/modules/clay/#knead"],
  ["kiln.fire", "/all/kiln/modules/kiln/#fire"],
])("the front page finds %s", async (query, address) => {
  expect((await results(await open(catalog.url), query))[0]).toBe(address);
});

test("a package's site searches its own text, and none of the project's", async () => {
  expect(await results(await open(`${catalog.url}clay/`), "earthenware")).toEqual(["/all/clay/"]);
  const found = await results(await open(`${site.url}deps/clay/`), "supple");
  expect(found.filter((address) => !address.startsWith("/demo/deps/clay/"))).toEqual([]);
});

test("a project's own names come before those of its dependencies", async () => {
  const found = await results(await open(site.url), "knead");
  expect([found[0], found.at(-1)]).toEqual(["/demo/modules/dough/#kneading", "/demo/deps/clay/modules/clay/#knead"]);
});

test("a package's example runs with the shared Lua", async () => {
  const page = await open(`${site.url}deps/clay/modules/clay/`);
  await page.getByRole("button", { name: "Run" }).first().click();
  await expect.poll(() => page.locator(".output").textContent(), { timeout: 30_000 }).toBe("4");
});

test("dev --deps serves the dependencies, and links into them", async () => {
  const { child, waitFor } = start(project, "dev", "--deps", "--port", "0");
  try {
    const [, url] = await waitFor(/Previewing at (\S+)/);
    const page = await open(`${url}modules/studio/`);
    await page.locator('a[href$="/deps/clay/modules/clay/#knead"]').click();
    await page.getByText("Kneads a lump").first().waitFor();
    expect(await results(page, "earthenware")).toEqual(["/deps/clay/"]);
  } finally {
    child.kill();
    await once(child, "exit");
  }
}, 180_000);
