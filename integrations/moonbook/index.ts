import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { AstroIntegration } from "astro";
import { loadConfig } from "../../src/config/load.ts";
import type { Options } from "../../src/config/options.ts";
import { hostingOf } from "../../src/site/hosting.ts";
import { formatProblems } from "../../src/terminal/diagnostics.ts";
import { createIntegration } from "./integration.ts";
import { Session } from "./session.ts";

/** Adds a Lua project's documentation to an Astro site. Astro's own `base`, `site` and `outDir` apply. */
export default function moonbook(options: Options = {}): AstroIntegration {
  return createIntegration({
    open({ root, base, site }) {
      const readConfig = () =>
        loadConfig({ ...options, root: resolve(fileURLToPath(root), options.root ?? ".") }, "moonbook()");
      const config = readConfig();
      return new Session(readConfig, hostingOf({ base, site: site ?? config.site, route: config.route }), config);
    },
    report({ site }, log) {
      const problems = formatProblems(site.loaded.project.diagnostics, false);
      if (problems) log.warn(`\n${problems}`);
    },
  });
}
