import type { Loader } from "astro/loaders";
import { moduleSchema } from "../../src/model/api.ts";
import { guideSchema, type Project } from "../../src/model/project.ts";
import { tutorialSchema } from "../../src/model/tutorial.ts";
import { NEEDS_INTEGRATION, sharedPages } from "./handoff.ts";

type Entry = { url: string } & Record<string, unknown>;

/** Each entry holds its part of the model as `data`, and renders as the body of its page. */
function loaderOf<Schema>(schema: Schema, entriesOf: (project: Project) => [id: string, data: Entry][]) {
  const load: Loader["load"] = async ({ store, parseData, generateDigest }) => {
    const source = sharedPages();
    const project = source.project?.();
    if (!project) throw new Error(NEEDS_INTEGRATION);
    const entries = new Map(entriesOf(project));
    for (const id of store.keys()) if (!entries.has(id)) store.delete(id);
    for (const [id, data] of entries) {
      const html = (await source.view(data.url)).body;
      store.set({
        id,
        data: await parseData({ id, data }),
        rendered: { html },
        digest: generateDigest({ data, html }),
      });
    }
  };
  return { name: "moonbook", schema, load };
}

export function modulesLoader() {
  return loaderOf(moduleSchema, ({ modules }) => modules.map((module) => [module.name, module]));
}

export function guidesLoader() {
  return loaderOf(guideSchema, ({ guides }) => guides.map((guide) => [guide.file, guide]));
}

export function tutorialsLoader() {
  return loaderOf(tutorialSchema, ({ tutorials }) => tutorials.map((tutorial) => [tutorial.file, tutorial]));
}

/** Ready for `export { collections } from "moonbook/loaders"` in a site's content.config.ts. */
export const collections = {
  modules: { type: "content_layer", loader: modulesLoader() },
  guides: { type: "content_layer", loader: guidesLoader() },
  tutorials: { type: "content_layer", loader: tutorialsLoader() },
} as const;
