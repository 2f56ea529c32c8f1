import { readFileSync } from "node:fs";
import { join } from "node:path";
import { launchBrowser, serve } from "../../tests/support/browser.ts";
import { cool, lazy, moonbook, timed } from "./measure.js";
import { rockTree } from "./projects.js";

const CATALOG = [...moonbook, "catalog", "tree", "--out", "site"];
/** The packages are of this many kinds, so one single build of each kind stands for all. */
const KINDS = 10;

function coldCatalog(folder) {
  cool(folder);
  return timed(folder, CATALOG);
}

function singleBuilds({ checkouts }) {
  const runs = checkouts.slice(0, KINDS).map((checkout) => {
    cool(checkout);
    return timed(checkout, [...moonbook, "build"]);
  });
  return {
    seconds: (runs.reduce((sum, { seconds }) => sum + seconds, 0) * checkouts.length) / runs.length,
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
  };
}

/** From the first key to the first result, in a browser that has just opened the page. */
async function firstSearch(site, path, query) {
  const [browser, server] = [await launchBrowser(), await serve(site, "/")];
  try {
    const page = await browser.newPage();
    await page.goto(server.url + path);
    return await page.evaluate(async (text) => {
      const input = document.querySelector("form.search input");
      const start = performance.now();
      input.value = text;
      input.focus();
      while (!document.querySelector("[role=option]")) {
        if (performance.now() - start > 30_000) throw new Error(`Nothing was found for ${text}.`);
        await new Promise((resolve) => setTimeout(resolve));
      }
      return { seconds: (performance.now() - start) / 1000, megabytes: performance.memory.usedJSHeapSize / 2 ** 20 };
    }, query);
  } finally {
    await browser.close();
    server.close();
  }
}

/** The rows for a LuaRocks tree of `count` packages. Nothing is made or run until a row is. */
export function catalogRows(scratch, count) {
  const few = Math.ceil(count / 4);
  const [large, small] = [count, few].map((size) => lazy(() => rockTree(join(scratch, `rocks-${size}`), size, KINDS)));
  const [cold, coldOfFew] = [large, small].map((tree) => lazy(() => coldCatalog(tree().folder)));
  const built = () => cold() && large().folder;
  const search = (path) => () => {
    const site = join(built(), "site");
    const rows = JSON.parse(readFileSync(join(site, "rock1/assets/symbols.json"), "utf8"));
    const [name] = rows.find(([, kind, , , , isInternal]) => kind === "function" && !isInternal);
    return firstSearch(site, path, name.replace(/.*[.:]/, ""));
  };
  return [
    {
      work: `cold \`catalog\`, ${count} packages; as many single builds`,
      ours: cold,
      peer: lazy(() => singleBuilds(large())),
      target: "0.5",
      rounds: 1,
    },
    {
      work: `\`catalog\` with no change, ${count} packages; cold`,
      ours: () => timed(built(), CATALOG),
      peer: cold,
      target: "0.05",
    },
    {
      work: `memory of a cold \`catalog\`, ${count} packages; ${few} packages`,
      ours: cold,
      peer: coldOfFew,
      target: "1.2",
      rounds: 1,
      by: "megabytes",
    },
    {
      work: `first search on the front page of a \`catalog\`, ${count} packages; on one package's site`,
      ours: search(""),
      peer: search("rock1/"),
      target: "2",
    },
  ];
}
