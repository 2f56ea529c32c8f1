// scripts/bundle.js compiles this, the layout and Astro's runtime into lib/, so that a build need not start Astro.
import { createRenderer } from "@astrojs/runtime/render";
import Layout from "../../src/layouts/Layout.astro";
import type { PageView } from "../../src/site/view.ts";

const renderer = createRenderer();

export async function renderPage(view: PageView): Promise<Uint8Array> {
  const response = await renderer.renderToResponse(Layout, { props: { view } });
  return response.bytes();
}
