import type { FileSet } from "../output/publish.ts";
import { packagePath } from "../package-files.ts";

let bundling: Promise<FileSet> | undefined;

async function bundle(): Promise<FileSet> {
  const { build } = await import("rolldown");
  const { output } = await build({
    input: { main: packagePath("src/client/main.ts"), worker: packagePath("src/client/run-worker.ts") },
    platform: "browser",
    tsconfig: false,
    write: false,
    output: { format: "esm", minify: true, entryFileNames: "[name].js", chunkFileNames: "[name]-[hash].js" },
  });
  return new Map(
    output.map((file) => [`assets/${file.fileName}`, () => (file.type === "chunk" ? file.code : file.source)]),
  );
}

/**
 * The browser's scripts. They are bundled here and not by Astro, whose client build would add to every run and
 * would mix them with the scripts of a site that hosts the documentation.
 */
export function clientScripts(): Promise<FileSet> {
  bundling ??= bundle();
  return bundling;
}
