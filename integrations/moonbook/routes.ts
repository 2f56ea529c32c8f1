import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { AstroConfig, HookParameters } from "astro";
import { type PageSource, sharePages } from "./handoff.ts";
import type { Theme } from "./theme.ts";

const COMPONENTS = "virtual:moonbook/components";

/** A Vite plugin that gives the layout its components, by their paths. */
function componentsPlugin(components: Record<string, string>) {
  const lines = Object.entries(components).map(
    ([name, path]) => `export { default as ${name} } from ${JSON.stringify(path.replaceAll("\\", "/"))};`,
  );
  return {
    name: "moonbook:components",
    resolveId: (id: string) => (id === COMPONENTS ? `\0${COMPONENTS}` : undefined),
    load: (id: string) => (id === `\0${COMPONENTS}` ? lines.join("\n") : undefined),
  };
}

function hasOwn404({ srcDir, integrations }: AstroConfig): boolean {
  const pages = fileURLToPath(new URL("pages", srcDir));
  const hasPage = existsSync(pages) && readdirSync(pages).some((name) => name.startsWith("404."));
  return hasPage || integrations.some(({ name }) => name === "@astrojs/starlight");
}

/** Adds the documentation's pages below `route`, and a 404 page to a site that has none. */
export function addRoutes(
  { config, injectRoute, updateConfig }: HookParameters<"astro:config:setup">,
  source: PageSource,
  route: string,
  { folder, components }: Theme,
): void {
  sharePages(source);
  injectRoute({
    pattern: `${route && `/${route}`}/[...page]`,
    entrypoint: join(folder, "src/pages/page.astro"),
    prerender: true,
  });
  if (route === "" && !hasOwn404(config))
    injectRoute({ pattern: "/404", entrypoint: join(folder, "src/pages/404.astro"), prerender: true });
  updateConfig({ vite: { plugins: [componentsPlugin(components)] } });
}
