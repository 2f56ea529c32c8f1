import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { AstroConfig, HookParameters } from "astro";
import { UserError } from "../../src/model/diagnostic.ts";
import { handoff, type PageSource, patternOf, startHandoff } from "./handoff.ts";
import type { Theme } from "./theme.ts";

const COMPONENTS = "virtual:moonbook/components";

/** A Vite plugin that gives the routes the user's components. Each `moonbook()` adds its own to the one module. */
function componentsPlugin(route: string, components: Theme["components"]) {
  const id = `\0${COMPONENTS}`;
  const variableFor = (name: string) => `${name}_${Buffer.from(route).toString("hex")}`;
  const lines = Object.entries(components).flatMap(([name, path]) => [
    `import ${variableFor(name)} from ${JSON.stringify(path.replaceAll("\\", "/"))};`,
    `(replaced[${JSON.stringify(route)}] ??= {}).${name} = ${variableFor(name)};`,
  ]);
  return {
    name: `moonbook:components:${route}`,
    resolveId: (wanted: string) => (wanted === COMPONENTS ? id : undefined),
    load: (wanted: string) => (wanted === id ? "export const replaced = Object.create(null);" : undefined),
    transform: (code: string, wanted: string) =>
      wanted === id ? { code: [code, ...lines].join("\n"), map: null } : undefined,
  };
}

function hasOwn404({ srcDir, integrations }: AstroConfig): boolean {
  const pages = fileURLToPath(new URL("pages", srcDir));
  const hasPage = existsSync(pages) && readdirSync(pages).some((name) => name.startsWith("404."));
  return hasPage || integrations.some(({ name }) => name === "@astrojs/starlight");
}

/** Adds the documentation's pages below its route, and a 404 page to a site that has none. */
export function addRoutes(
  { config, injectRoute, updateConfig }: HookParameters<"astro:config:setup">,
  route: string,
  { folder, components }: Theme,
): void {
  startHandoff();
  injectRoute({ pattern: patternOf(route), entrypoint: join(folder, "src/pages/page.astro"), prerender: true });
  if (route === "" && !hasOwn404(config))
    injectRoute({ pattern: "/404", entrypoint: join(folder, "src/pages/404.astro"), prerender: true });
  updateConfig({ vite: { plugins: [componentsPlugin(route, components)] } });
}

/** For `astro:config:done`, which comes after every integration's `addRoutes`. */
export function sharePages(source: PageSource): void {
  const { sources } = handoff();
  if (sources.has(source.route))
    throw new UserError(`Two calls of moonbook() have the route "${source.route}". Give each its own \`route\`.`, 2);
  sources.set(source.route, source);
}

/** The hooks of a site that has nothing but these pages. */
export function routeHooks(source: PageSource, theme: Theme) {
  return {
    "astro:config:setup": (hook: HookParameters<"astro:config:setup">) => addRoutes(hook, source.route, theme),
    "astro:config:done": () => sharePages(source),
  };
}
