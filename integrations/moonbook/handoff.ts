import type { Project } from "../../src/model/project.ts";
import type { PageView } from "../../src/site/view.ts";

/** What the routes and the content loaders draw on. */
export interface PageSource {
  /** The pages of the catch-all route. */
  urls(): string[] | Promise<string[]>;
  view(url: string): PageView | Promise<PageView>;
  project?(): Project;
}

// Vite loads routes and content loaders in a module graph of its own, so a module's variable would not reach them.
const KEY = Symbol.for("moonbook.pages");
const shared = globalThis as { [KEY]?: PageSource };

export const NEEDS_INTEGRATION =
  "moonbook's pages and collections need `moonbook()` in the `integrations` of astro.config.mjs.";

export function sharePages(source: PageSource): void {
  shared[KEY] = source;
}

export function sharedPages(): PageSource {
  const source = shared[KEY];
  if (!source) throw new Error(NEEDS_INTEGRATION);
  return source;
}
