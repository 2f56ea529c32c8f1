import module from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import type { AstroInlineConfig, AstroIntegration } from "astro";
import type { PageView } from "../../src/site/view.ts";
import type { PageSource } from "./handoff.ts";
import { addRoutes } from "./routes.ts";
import type { Theme } from "./theme.ts";

export interface WorkerInput {
  astroConfig: AstroInlineConfig;
  theme: Theme;
}

/** First the list of pages, then the view of each. */
export type WorkerMessage = { urls: string[] } | { url: string; view: PageView };

const { astroConfig, theme } = workerData as WorkerInput;
const urls = Promise.withResolvers<string[]>();
const views = new Map<string, PromiseWithResolvers<PageView>>();

function slotFor(url: string): PromiseWithResolvers<PageView> {
  const slot = views.get(url) ?? Promise.withResolvers<PageView>();
  views.set(url, slot);
  return slot;
}

parentPort?.on("message", (message: WorkerMessage) =>
  "urls" in message ? urls.resolve(message.urls) : slotFor(message.url).resolve(message.view),
);

const source: PageSource = {
  urls: () => urls.promise,
  view: (url) => slotFor(url).promise.finally(() => views.delete(url)),
};
const pages: AstroIntegration = {
  name: "moonbook",
  hooks: { "astro:config:setup": (hook) => addRoutes(hook, source, "", theme) },
};

module.enableCompileCache();
const { build } = await import("astro");
// The scratch project has no collections to sync. Astro does not document this option; ignoring it only costs time.
await build({ ...astroConfig, integrations: [pages] }, { sync: false } as object);
module.flushCompileCache();
parentPort?.postMessage("built");
