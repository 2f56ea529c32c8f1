import type { Page } from "../../src/render/page.ts";
import type { Site } from "../../src/site/site.ts";
import type { PageView } from "../../src/site/view.ts";

/** What the routes and the content loaders draw on. Each `moonbook()` has one. */
export interface PageSource {
  /** The path that its pages lie below, with no slash at either end. */
  route: string;
  site: Site;
  /** The URLs at which the host site has pages of its own. */
  hostUrls?: Set<string>;
  view(page: Page): PageView;
}

interface Handoff {
  /** By route. */
  sources: Map<string, PageSource>;
  /** The name under which the site exports `pagesLoader()`, if it does. */
  pagesCollection?: string;
  /** By a page's route and URL, the collection entry that holds its body. */
  bodies: Map<string, { collection: string; id: string }>;
}

// Vite loads routes and content loaders in a module graph of its own, so a module's variable would not reach them.
const KEY = Symbol.for("moonbook.pages");
const shared = globalThis as { [KEY]?: Handoff };

/** Forgets an earlier run of Astro in this process. */
export function startHandoff(): void {
  shared[KEY] = { sources: new Map(), bodies: new Map() };
}

export function handoff(): Handoff {
  const found = shared[KEY];
  if (found) return found;
  throw new Error(
    "moonbook's pages and collections need `moonbook()` in the `integrations` of astro.config.mjs, and an adapter that prerenders in Astro's own process.",
  );
}

export const patternOf = (route: string) => `${route && `/${route}`}/[...page]`;
export const pathOf = (route: string, url: string) => `${route && `/${route}`}/${url}`;
