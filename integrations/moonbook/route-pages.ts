import type { PageView } from "../../src/site/view.ts";
import { handoff, type PageSource, pathOf, patternOf } from "./handoff.ts";
import type { PageEntry } from "./loaders.ts";

/** Where a site exports the collections, its pages come from them. Any other gets the same straight from the model. */
async function entriesOf({ route, site }: PageSource): Promise<PageEntry[]> {
  const { pagesCollection } = handoff();
  if (pagesCollection === undefined)
    return [...site.pages.values()].map(({ url, kind, title }) => ({ route, url, kind, title }));
  const { getCollection } = await import("astro:content");
  const entries: { data: PageEntry }[] = await getCollection(pagesCollection as never);
  return entries.map(({ data }) => data).filter((page) => page.route === route);
}

async function collectedBody({ route, url }: Pick<PageEntry, "route" | "url">): Promise<string | undefined> {
  const reference = handoff().bodies.get(pathOf(route, url));
  if (!reference) return undefined;
  const { getEntry } = await import("astro:content");
  const entry = (await getEntry(reference as never)) as { rendered?: { html: string } } | undefined;
  return entry?.rendered?.html;
}

/** The pages of one catch-all route. */
export async function pagesAt(pattern: string): Promise<PageEntry[]> {
  const source = [...handoff().sources.values()].find(({ route }) => patternOf(route) === pattern);
  if (!source) throw new Error(`No \`moonbook()\` has the route ${pattern}.`);
  return (await entriesOf(source)).filter(({ url, kind }) => kind !== "missing" && !source.hostUrls?.has(url));
}

export async function viewOf(entry: Pick<PageEntry, "route" | "url"> & Partial<PageEntry>): Promise<PageView> {
  const source = handoff().sources.get(entry.route);
  // In a preview, a page can be asked for just after it has gone.
  const page = source?.site.pages.get(entry.url) ?? source?.site.pages.get("404.html");
  if (!source || !page) throw new Error(`There is no page at ${pathOf(entry.route, entry.url)}.`);
  const view = source.view(page);
  return { ...view, title: entry.title ?? view.title, body: (await collectedBody(entry)) ?? view.body };
}
