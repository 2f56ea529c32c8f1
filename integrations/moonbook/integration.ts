import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { AstroConfig, AstroIntegration } from "astro";
import { writeInto } from "../../src/output/publish.ts";
import { packagePath } from "../../src/package-files.ts";
import { componentsPlugin } from "./components-plugin.ts";
import { shareSession } from "./handoff.ts";
import { startPreview } from "./preview.ts";
import type { Session } from "./session.ts";

export interface Host {
  /** Reads the project, once Astro's configuration is known. */
  open(astro: AstroConfig): Session;
  /** Called whenever the project has been read. */
  report(session: Session, log: { warn(message: string): void }): void;
  /** Whether the host writes the files that are not pages by itself. */
  writesFiles?: boolean;
}

export function trimSlashes(path: string): string {
  return path.replace(/^\/+|\/+$/g, "");
}

function hasOwn404({ srcDir, integrations }: AstroConfig): boolean {
  const pages = fileURLToPath(new URL("pages", srcDir));
  const hasPage = existsSync(pages) && readdirSync(pages).some((name) => name.startsWith("404."));
  return hasPage || integrations.some(({ name }) => name === "@astrojs/starlight");
}

/** The hooks that both the public integration and the command line use. */
export function createIntegration(host: Host): AstroIntegration {
  let session: Session;
  let route = "";
  let publicDir = "";
  return {
    name: "moonbook",
    hooks: {
      "astro:config:setup": ({ config, command, injectRoute, updateConfig, logger }) => {
        session = host.open(config);
        shareSession(session);
        host.report(session, logger);
        route = trimSlashes(session.site.loaded.config.route);
        publicDir = fileURLToPath(config.publicDir);
        injectRoute({
          pattern: `${route && `/${route}`}/[...page]`,
          entrypoint: packagePath("src/pages/page.astro"),
          prerender: true,
        });
        if (route === "" && !hasOwn404(config))
          injectRoute({ pattern: "/404", entrypoint: packagePath("src/pages/404.astro"), prerender: true });
        const base = host.writesFiles ? session.site.loaded.config.root : fileURLToPath(config.root);
        updateConfig({ vite: { plugins: [componentsPlugin(session.site.loaded.config, base)] } });
        // Pagefind works while Astro does. A failure surfaces when the result is awaited.
        if (command === "build") session.site.searchFiles().catch(() => {});
      },
      "astro:routes:resolved": ({ routes }) => {
        const paths = routes.flatMap(({ origin, pathname }) =>
          origin === "project" && pathname ? `${trimSlashes(pathname)}/`.replace(/^\/$/, "") : [],
        );
        const prefix = route && `${route}/`;
        session.hostUrls = new Set(
          paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length)),
        );
      },
      "astro:server:setup": (hook) => startPreview(hook, session, () => host.report(session, hook.logger)),
      "astro:build:done": async ({ dir, logger }) => {
        if (host.writesFiles) return;
        const folder = fileURLToPath(dir);
        for (const [path, make] of [...(await session.site.files()), ...(await session.site.searchFiles())]) {
          const isTaken = existsSync(join(publicDir, route, path)) || existsSync(join(folder, route, path));
          if (isTaken)
            logger.warn(
              `${join(route, path)} is the site's own, so moonbook's is left out. Set \`route\` to keep both.`,
            );
          else writeInto(join(folder, route), path, make());
        }
        // Without this, GitHub Pages hides Astro's own `_astro` folder.
        if (!existsSync(join(folder, ".nojekyll"))) writeInto(folder, ".nojekyll", "");
      },
    },
  };
}
