// Installs a browser for the tests if there is none: Debian's where that is possible, else Playwright's.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { browserPath } from "./browser-path.js";

if (!browserPath()) {
  const canUseApt = process.getuid?.() === 0 && existsSync("/etc/debian_version");
  const apt = "apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium >/dev/null";
  console.error("No Chromium found, so one is being installed. MOONBOOK_BROWSER can name your own.");
  execSync(canUseApt ? apt : "npx playwright-core install chromium", { stdio: "inherit" });
}
