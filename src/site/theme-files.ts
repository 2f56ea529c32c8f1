import { hash } from "node:crypto";
import { posix } from "node:path";
import { type FileSet, filesIn } from "../output/publish.ts";
import { packagePath, readPackageFile } from "../package-files.ts";
import { stylesheet } from "../render/stylesheet.ts";

/** moonbook's own files, which every page loads. Paths count from the site's root. */
export interface StockAssets {
  icon: string;
  stylesheet: string;
  script: string;
  files: FileSet;
}

/** A digest in the name lets browsers keep a file until it changes. */
export function assetPath(name: string, content: string | Uint8Array): string {
  const extension = posix.extname(name).replace(/[^.\w]/g, "");
  return `assets/${name.slice(0, name.indexOf("."))}-${hash("sha1", content).slice(0, 8)}${extension}`;
}

export function stockAssets(accent: string | undefined): StockAssets {
  const [drawing, styles] = [readPackageFile("public/favicon.svg"), stylesheet(accent)];
  const paths = { icon: assetPath("icon.svg", drawing), stylesheet: assetPath("style.css", styles) };
  const scripts = [...filesIn(packagePath("lib/client"))].map(([name, read]) => [`assets/${name}`, read] as const);
  const files: FileSet = new Map(scripts);
  files.set(paths.icon, () => drawing);
  files.set(paths.stylesheet, () => styles);
  files.set("api.schema.json", () => readPackageFile("docs/api.schema.json"));
  return { ...paths, script: "assets/main.js", files };
}
