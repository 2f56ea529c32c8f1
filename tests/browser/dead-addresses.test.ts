import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { launchBrowser, serve } from "../support/browser.ts";
import { moonbook } from "../support/cli.ts";
import { repositoryWith } from "../support/git.ts";
import { folderWith, inModule } from "../support/project.ts";

const functions = (...names) => inModule(names.map((name) => `--- Does.\nfunction M.${name}() end`).join("\n"));
const repository = repositoryWith(
  { "v1.0.0": { "src/door.lua": functions("open", "knock"), "src/gate.lua": functions("open") } },
  {
    "src/door.lua": functions("open", "lock"),
    "src/bell.lua": functions("knock"),
    "src/compat.lua": `--- Fills gaps.\n-- @module compat\n${inModule(
      "--- Packs.\n-- @function table.pack\nif not table.pack then\n  function table.pack(...) end\nend",
    )}`,
    "docs/start.md": "# Start\n## First steps",
  },
);
const out = join(folderWith(), "site");
await moonbook(repository, "build", "--versions", "all", "--out", out, "--base", "/demo/");
const [browser, server] = await Promise.all([launchBrowser(), serve(out, "/demo/")]);
const context = await browser.newContext();
afterAll(async () => {
  server.close();
  await browser.close();
});

async function visit(from, to) {
  const page = await context.newPage();
  await page.goto(server.url + from, { waitUntil: "commit" });
  await expect.poll(() => page.url().slice(server.url.length), { timeout: 30_000 }).toEqual(to);
  // Chromium may never finish closing a page that is still loading.
  await page.waitForLoadState();
  return page;
}

test.each(
  Object.entries({
    "modules/door/#knock": "modules/bell/#knock",
    "modules/door/#Door:open": "modules/door/#open",
    "modules/door.src/": "modules/door/",
    "modules/door.src/#open": "modules/door/#open",
    "classes/Renamed/#lock": "modules/door/#lock",
    "old/start.html#First_steps": "guides/start/#first-steps",
    "v/v1.0.0/modules/gate/#knock": "v/v1.0.0/modules/door/#knock",
    "v/v1.0.0/modules/bell/#knock": "v/v1.0.0/modules/door/#knock",
    "v/v0.1.0/modules/door/#lock": "modules/door/#lock",
    "v/v0.1.0/": "",
  }),
)("%s leads to %s", async (from, to) => (await visit(from, to)).close());

test("an anchor that had its table's name leads to the function", async () => {
  const page = await visit("modules/compat/#table.pack", expect.stringMatching(/^modules\/compat\/#(table\.)?pack$/));
  await expect.poll(() => page.locator(":target").textContent()).toContain("pack");
});

test.each([
  ["modules/bell/#open", "modules/bell/?q=open#open", "modules/"],
  ["modules/gone/#open", "modules/gone/?q=open#open", "modules/"],
  ["v/v1.0.0/modules/gone/#open", "v/v1.0.0/404.html?q=open", "v/v1.0.0/modules/"],
])("%s fits two functions, and leads to a search that shows both", async (from, to, folder) => {
  const page = await visit(from, to);
  const results = () => page.getByRole("option").evaluateAll((links) => links.map(({ href }) => href));
  const both = ["door", "gate"].map((name) => `${server.url}${folder}${name}/#open`);
  await expect.poll(results, { timeout: 30_000 }).toEqual(expect.arrayContaining(both));
});

test("an address that works stays as it is, and loads nothing more", async () => {
  const page = await context.newPage();
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  await page.goto(`${server.url}modules/door/#open`, { waitUntil: "networkidle" });
  expect([page.url(), asked.filter((url) => /moved/.test(url))]).toEqual([`${server.url}modules/door/#open`, []]);
});
