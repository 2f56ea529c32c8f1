import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { AstroConfig, AstroIntegration, AstroIntegrationLogger } from "astro";
import { loadConfig } from "../../src/config/load.ts";
import type { Options } from "../../src/load-project.ts";
import { UserError } from "../../src/model/diagnostic.ts";
import { projectSchema } from "../../src/model/project.ts";
import { writeInto } from "../../src/output/publish.ts";
import { packagePath } from "../../src/package-files.ts";
import { hostingOf, trimSlashes } from "../../src/site/hosting.ts";
import { formatProblems } from "../../src/terminal/diagnostics.ts";
import { startPreview } from "./preview.ts";
import { addRoutes, sharePages } from "./routes.ts";
import { Session } from "./session.ts";
import { themeOf } from "./theme.ts";

/** Every link ends in a slash, and the pages are handed to the routes in memory. */
function refuseUnsupported({ trailingSlash, build, experimental }: AstroConfig): void {
  const setting =
    (trailingSlash === "never" && 'trailingSlash: "never"') ||
    (build.format !== "directory" && `build.format: "${build.format}"`) ||
    (experimental.parallelPrerender && "experimental.parallelPrerender");
  if (setting) {
    throw new UserError(
      `moonbook's pages do not work with \`${setting}\`. Remove that from astro.config.mjs, or make the documentation with \`moonbook build --out public/api --base /api/\`.`,
      2,
    );
  }
}

function report({ site, failure }: Session, logger: AstroIntegrationLogger): void {
  const problems = failure ?? formatProblems(site.loaded.project.diagnostics, false);
  if (problems) logger.warn(`\n${problems}`);
}

/** Adds a Lua project's documentation to an Astro site. Astro's own `base`, `site` and `outDir` apply. */
export default function moonbook(options: Options = {}): AstroIntegration {
  let session: Session;
  return {
    name: "moonbook",
    hooks: {
      "astro:config:setup": (hook) => {
        const { base, site } = hook.config;
        const root = fileURLToPath(hook.config.root);
        const readConfig = () => loadConfig({ ...options, root: resolve(root, options.root ?? ".") }, "moonbook()");
        const config = readConfig();
        const hosting = hostingOf({ base, site: site ?? config.site, route: config.route });
        session = new Session(readConfig, hosting, config, (message) => hook.logger.warn(message));
        // A user's own comment style may give anything.
        projectSchema.parse(session.site.loaded.project);
        report(session, hook.logger);
        addRoutes(hook, session.route, themeOf(config, root, packagePath("")));
      },

      "astro:config:done": ({ config }) => {
        refuseUnsupported(config);
        sharePages(session);
      },

      // Pagefind works while Astro does.
      "astro:build:start": () => void session.searchFiles(),

      "astro:routes:resolved": ({ routes }) => {
        const prefix = session.route && `${session.route}/`;
        const paths = routes.flatMap(({ origin, pathname }) =>
          origin === "project" && pathname ? `${trimSlashes(pathname)}/`.replace(/^\/$/, "") : [],
        );
        session.hostUrls = new Set(
          paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length)),
        );
      },

      "astro:server:setup": (hook) => startPreview(hook, session, () => report(session, hook.logger)),

      "astro:build:done": async ({ dir, logger }) => {
        const [folder, route] = [fileURLToPath(dir), session.route];
        const redirects = session.site.redirects();
        for (const [path, make] of new Map([
          ...(await session.dependencyFiles()),
          ...session.files(),
          ...(await session.searchFiles()),
        ])) {
          if (!existsSync(join(folder, route, path))) writeInto(join(folder, route), path, make());
          else if (!redirects.has(path))
            logger.warn(
              `The site has its own ${join(route, path)}, so moonbook's is left out. Set \`route\` to keep both.`,
            );
        }
        // Without this, GitHub Pages hides Astro's own `_astro` folder.
        if (!existsSync(join(folder, ".nojekyll"))) writeInto(folder, ".nojekyll", "");
      },
    },
  };
}
