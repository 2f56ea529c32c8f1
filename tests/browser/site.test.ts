import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { launchBrowser, serve, violations } from "../support/browser.ts";
import { moonbook } from "../support/cli.ts";
import { brokenLinks } from "../support/links.ts";
import { checkout, folderWith } from "../support/project.ts";

const site = folderWith();
const browser = await launchBrowser();
const server = await serve(site, "/repo/");
const patiently = { timeout: 30_000 };

beforeAll(async () =>
  expect((await moonbook(checkout, "build", "--base", "/repo/", "--out", site, "--strict")).code).toBe(0),
);
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(() => Promise.all([browser.close(), server.close()]));

async function open(path, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, ...options });
  await page.goto(server.url + path);
  return page;
}

test("the showcase and the manual have no broken link", () => {
  expect(brokenLinks(site, "/repo/")).toEqual([]);
});

describe("search", () => {
  test.each([
    ["/", "lantern.text.wrap", /modules\/lantern.text\/#wrap$/],
    ["Control+k", "Heap.psuh", /modules\/lantern.Heap\/#push$/],
    ["/", "push heap", /modules\/lantern.Heap\/#push$/],
    ["/", "string -> integer", /modules\/lantern.text\/#width$/],
    ["/", "shuffle equal rows", /tutorials\/1-word-count\/#step-\d+$/],
  ])("%s, %s and Enter lands on it", async (key, query, target) => {
    const page = await open("guides/commands/");
    await page.keyboard.press(key);
    await page.keyboard.type(query);
    await page.keyboard.press("Enter");
    await expect.poll(() => page.url(), patiently).toMatch(target);
  });

  test("has an address that shows the same results to someone else, and after going back", async () => {
    const page = await open("guides/commands/");
    const first = (each) => each.getByRole("option").first().getAttribute("href");
    await page.getByRole("combobox").fill("string -> integer");
    const [found, shared] = [await first(page), page.url()];
    expect(shared).toBe(`${server.url}guides/commands/?q=string+-%3E+integer`);
    expect(await first(await open(shared.slice(server.url.length)))).toBe(found);
    await page.keyboard.press("Enter");
    await page.waitForURL(found);
    await page.goBack();
    expect(await first(page)).toBe(found);
  });

  test("leaves the address when the reader goes on reading", async () => {
    const page = await open("modules/lantern.text/?q=wrap");
    await page.getByRole("option").first().click();
    expect(page.url()).toBe(`${server.url}modules/lantern.text/#wrap`);
  });

  test("is an accessible combobox", async () => {
    const page = await open("");
    await page.getByRole("combobox").fill("wrap");
    await page.getByRole("option").filter({ hasText: "›" }).first().waitFor();
    expect(await page.getByRole("option").first().textContent()).toMatch(
      /^functionlantern\.text\.wrap\(s: string.*Breaks text/,
    );
    await page.keyboard.press("ArrowDown");
    expect(await page.getByRole("combobox").getAttribute("aria-activedescendant")).toBe(
      await page.getByRole("option").nth(1).getAttribute("id"),
    );
    expect(await violations(page)).toEqual([]);
    await page.keyboard.press("Escape");
    expect(await page.getByRole("listbox").isVisible()).toBe(false);
  });
});

const kinds = [
  "",
  "modules/",
  "modules/lantern.text/",
  "modules/lantern.grid/",
  "classes/lantern.Column/",
  "guides/",
  "guides/configuration/",
  "guides/lantern/",
  "tutorials/2-timers/",
  "source/content/lua/lantern/text.lua/",
  "a-z/",
  "coverage/",
  "404.html",
];

test.each(kinds)("/%s passes axe in both themes, and fits a phone", async (path) => {
  const wide = await open(path);
  const narrow = await open(path, { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
  expect([...(await violations(wide)), ...(await violations(narrow))]).toEqual([]);
  expect(await narrow.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("a page is small, and asks no third party for anything", async () => {
  const page = await browser.newPage();
  const responses = [];
  page.on("response", (response) => responses.push(response));
  await page.goto(`${server.url}modules/lantern.text/`, { waitUntil: "networkidle" });
  const gzipped = async (type) => {
    const bodies = await Promise.all(
      responses.filter((each) => each.request().resourceType() === type).map((each) => each.body()),
    );
    expect(bodies).not.toEqual([]);
    return bodies.reduce((sum, body) => sum + gzipSync(body).length, 0);
  };
  expect(
    responses.filter(
      (each) => !each.url().startsWith(server.url) || !each.ok() || /symbols|pagefind|lua\//.test(each.url()),
    ),
  ).toEqual([]);
  expect(await gzipped("script")).toBeLessThanOrEqual(12_000);
  expect(await gzipped("stylesheet")).toBeLessThanOrEqual(10_000);
  expect(await gzipped("document")).toBeLessThanOrEqual(20_000);
});

test("a reference previews on focus, the contents follow, and the theme is remembered", async () => {
  const page = await open("modules/lantern.text/");
  await page.locator('.part p a[href="#width"]').focus();
  expect(await page.getByRole("tooltip").textContent()).toMatch(
    /^lantern\.text\.width\(s: string\).*Counts the characters/,
  );
  await page.locator('.contents a[href="#split"]').click();
  await expect.poll(() => page.locator(".contents [aria-current]").textContent(), patiently).toBe("split");
  await page.getByRole("button", { name: /light and dark/ }).click();
  await page.reload();
  expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe("rgb(20, 22, 29)");
});

test("the menu opens on a phone without JavaScript", async () => {
  const page = await open("", { viewport: { width: 360, height: 740 }, javaScriptEnabled: false });
  await page.getByRole("button", { name: "Menu" }).click();
  await page.locator(".sidebar").getByRole("link", { name: "Heap", exact: true }).click();
  expect(await page.locator("h1").textContent()).toContain("lantern.Heap");
});

test("a page's contents open on a phone, and close at a choice", async () => {
  const page = await open("modules/lantern.text/", { viewport: { width: 360, height: 740 } });
  expect(await page.locator(".contents").isVisible()).toBe(false);
  await page.getByRole("button", { name: "On this page" }).click();
  await page.locator('.contents a[href="#split"]').click();
  expect([new URL(page.url()).hash, await page.locator(".contents").isVisible()]).toEqual(["#split", false]);
});

test.each([360, 1400])("no button covers code at a width of %i", async (width) => {
  const page = await open("modules/lantern.text/", { viewport: { width, height: 740 } });
  const gaps = await page.locator("[data-run]").evaluateAll((blocks) =>
    blocks.map((block) => {
      const [code, tools] = ["code", ".tools"].map((part) => block.querySelector(part).getBoundingClientRect());
      return code.top - tools.bottom;
    }),
  );
  expect(gaps).not.toEqual([]);
  expect(Math.min(...gaps)).toBeGreaterThanOrEqual(0);
});

test("an example runs, can be edited, and is stopped if it never ends", async () => {
  const page = await open("guides/lantern/");
  const block = page.locator("[data-run]");
  const run = async (code) => {
    if (code) await block.getByRole("textbox").fill(code);
    await block.getByRole("button", { name: "Run" }).click();
  };
  // The last run's output stays for a moment after a click, so each check waits for its own text.
  const output = () => block.locator(".output").textContent();
  await run();
  await expect.poll(output, patiently).toBe("| a small\n| light for\n| dark\n| terminals");
  await run("while true do end");
  await expect.poll(output, patiently).toBe("Stopped after 5 seconds.");
  await run('require("lantern.text").split("a;b", ";")');
  await expect.poll(output, patiently).toBe('{ "a", "b" }');
  expect(await violations(page)).toEqual([]);
});

test("a docset's pages are styled from file://", async () => {
  const docset = join(folderWith(), "own.docset");
  await moonbook(checkout, "export", "docset", "--out", docset);
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(docset, "Contents/Resources/Documents/index.html")).href);
  await page.getByRole("link", { name: "lantern.text" }).last().click();
  expect(
    await page
      .locator(".signature")
      .first()
      .evaluate((node) => getComputedStyle(node).borderLeftWidth),
  ).toBe("3px");
});
