import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** A Chromium for the tests: the one in MOONBOOK_BROWSER, one on the PATH, or Playwright's own. */
export function browserPath() {
  const names = ["chromium", "google-chrome", "google-chrome-stable", "chromium-browser"];
  const onPath = names.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)));
  return [process.env.MOONBOOK_BROWSER, ...onPath, chromium.executablePath()].find((path) => path && existsSync(path));
}
