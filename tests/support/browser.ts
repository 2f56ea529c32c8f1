import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import axe from "axe-core";
import { lookup } from "mrmime";
import { chromium } from "playwright-core";
import { browserPath } from "../../scripts/browser-path.js";

export function launchBrowser() {
  const executablePath = browserPath();
  if (!executablePath) throw new Error("No browser was found. `npm test` installs one.");
  // Pages may name images on other hosts, which no test should ask for.
  const onlyLoopback = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1";
  return chromium.launch({
    executablePath,
    args: ["--disable-background-networking", "--disable-component-update", onlyLoopback],
  });
}

/** Serves a folder on loopback under a base path, and nothing outside it, as GitHub Pages does. */
export async function serve(folder, base) {
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://site").pathname).replace(/\/$/, "/index.html");
    const read = (file) => path.startsWith(base) && readFile(join(folder, file)).catch(() => null);
    const content = await read(path.slice(base.length));
    if (content) response.writeHead(200, { "content-type": lookup(path) ?? "application/octet-stream" }).end(content);
    else response.writeHead(404, { "content-type": "text/html" }).end((await read("404.html")) || "");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}${base}`, close: () => server.close().closeAllConnections() };
}

/** What axe finds against WCAG 2.2 AA. */
export async function violations(page) {
  await page.evaluate(axe.source);
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const result = await page.evaluate((values) => globalThis.axe.run({ runOnly: { type: "tag", values } }), tags);
  return result.violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
