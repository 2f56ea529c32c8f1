import type { Loader, LoaderContext } from "astro/loaders";
import { z } from "zod";
import { moduleSchema } from "../../src/model/api.ts";
import { type Guide, guideSchema, type Project } from "../../src/model/project.ts";
import { tutorialSchema } from "../../src/model/tutorial.ts";
import type { PageView } from "../../src/site/view.ts";
import { handoff, pathOf } from "./handoff.ts";

type Part = { url: string; headings?: Guide["headings"] } & Record<string, unknown>;
type StoreEntry = Pick<Parameters<LoaderContext["store"]["set"]>[0], "id" | "data" | "rendered">;

const pageSchema = z.object({ route: z.string(), url: z.string(), kind: z.string(), title: z.string() });
export type PageEntry = z.infer<typeof pageSchema>;

function loaderOf<Schema>(schema: Schema, entriesOf: (collection: string) => StoreEntry[]) {
  const load: Loader["load"] = async ({ collection, store, parseData, generateDigest }) => {
    const entries = new Map(entriesOf(collection).map((entry) => [entry.id, entry]));
    for (const id of store.keys()) if (!entries.has(id)) store.delete(id);
    for (const entry of entries.values())
      store.set({ ...entry, data: await parseData(entry), digest: generateDigest(entry) });
  };
  return { name: "moonbook", schema, load };
}

/** As Astro gives those of a Markdown file. */
function headingsOf({ headings }: Part, { contents }: PageView) {
  return (
    headings?.map(({ depth, anchor, text }) => ({ depth, slug: anchor, text })) ??
    contents.map(({ depth, anchor, text }) => ({ depth: depth + 1, slug: decodeURIComponent(anchor), text }))
  );
}

/** Each entry holds its part of the model as `data`, and renders as the body of its page. */
function partLoader<Schema>(schema: Schema, partsOf: (project: Project) => [name: string, data: Part][]) {
  return loaderOf(schema, (collection) => {
    const { sources, bodies } = handoff();
    return [...sources.values()].flatMap((source) =>
      partsOf(source.site.loaded.project).map(([name, data]): StoreEntry => {
        const id = sources.size > 1 && source.route ? `${source.route}/${name}` : name;
        const page = source.site.pages.get(data.url);
        if (!page) return { id, data };
        const view = source.view(page);
        bodies.set(pathOf(source.route, page.url), { collection, id });
        return { id, data, rendered: { html: view.body, metadata: { headings: headingsOf(data, view) } } };
      }),
    );
  });
}

export function modulesLoader() {
  return partLoader(moduleSchema, ({ modules }) => modules.map((module) => [module.name, module]));
}

export function guidesLoader() {
  return partLoader(guideSchema, ({ guides }) => guides.map((guide) => [guide.file, guide]));
}

export function tutorialsLoader() {
  return partLoader(tutorialSchema, ({ tutorials }) => tutorials.map((tutorial) => [tutorial.file, tutorial]));
}

/** Every page, for the routes to build. The entries hold no bodies, which would double a large site's memory. */
export function pagesLoader() {
  return loaderOf(pageSchema, (collection) => {
    handoff().pagesCollection = collection;
    return [...handoff().sources.values()].flatMap(({ route, site }) =>
      [...site.pages.values()].map(({ url, kind, title }) => ({
        id: pathOf(route, url),
        data: { route, url, kind, title },
      })),
    );
  });
}

/** Ready for `export { collections } from "moonbook/loaders"` in a site's content.config.ts. */
export const collections = {
  pages: { type: "content_layer", loader: pagesLoader() },
  modules: { type: "content_layer", loader: modulesLoader() },
  guides: { type: "content_layer", loader: guidesLoader() },
  tutorials: { type: "content_layer", loader: tutorialsLoader() },
} as const;
