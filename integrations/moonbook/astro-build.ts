import { type AstroIntegration, build } from "astro";
import { type FileSet, filesIn } from "../../src/output/publish.ts";
import type { Page } from "../../src/render/page.ts";
import type { Site } from "../../src/site/site.ts";
import type { PageView } from "../../src/site/view.ts";
import type { PageSource } from "./handoff.ts";
import { routeHooks } from "./routes.ts";
import { scratchProject } from "./scratch-project.ts";

/** A site's pages by way of Astro's whole build, which a user's own components need for their styles and scripts. */
export async function buildWithAstro(site: Site, base: string, view: (page: Page) => PageView): Promise<FileSet> {
  const startFolder = process.cwd();
  const { astroConfig, theme } = scratchProject(base, site.loaded.config);
  const source: PageSource = { route: "", site, view };
  const pages: AstroIntegration = { name: "moonbook", hooks: routeHooks(source, theme) };
  try {
    // The scratch project has no collections to sync. Astro does not document this option; ignoring it only costs time.
    await build({ ...astroConfig, integrations: [pages] }, { sync: false } as object);
  } finally {
    process.chdir(startFolder);
  }
  return filesIn(astroConfig.outDir);
}
