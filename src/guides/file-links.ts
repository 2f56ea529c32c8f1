import { posix } from "node:path";
import type { Config } from "../config/options.ts";
import { isInVitepress } from "../config/vitepress.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { docusaurusPath, isIndex } from "./addresses.ts";
import type { Documents } from "./documents.ts";

/** Other generators serve these folders at the site's root. */
const STATIC_FOLDERS = [".moonwave/static", "static", "public", "docs/public", "docs", "doc"];

const joined = (folder: string, path: string) => posix.join(folder, `./${path}`).replace(/(?<=.)\/$/, "");

export type SiteTools = Pick<Config, "mkdocs" | "vitepress" | "publishes">;

/** Finds the file that a link means, whether it was written for GitHub or for the site of another generator. */
export class FileLinks {
  readonly #documents: Documents;
  readonly #files: ProjectFiles;
  readonly #tools: SiteTools;
  #byOldPath: Map<string, string> | undefined;

  constructor(documents: Documents, files: ProjectFiles, tools: SiteTools) {
    this.#documents = documents;
    this.#files = files;
    this.#tools = tools;
  }

  /** The path that GitHub would take a link for. */
  beside(path: string, from: string): string {
    return joined(path.startsWith("/") ? "." : posix.dirname(from), path);
  }

  find(path: string, from: string, isGuide: boolean): string | undefined {
    const beside = this.beside(path, from);
    const site = from.startsWith(`${this.#tools.mkdocs?.folder}/`) ? this.#tools.mkdocs : undefined;
    const isAbsolute = path.startsWith("/");
    const base = this.#tools.mkdocs?.basePath;
    const inSite = base && `${path}/`.startsWith(`${base}/`) ? path.slice(base.length) : undefined;
    const pageUrl = site?.hasFolderUrls && !isIndex(from) ? from.replace(/\.\w+$/, "") : undefined;
    const places = [
      ...(isAbsolute ? this.#inVitepress(path, from) : []),
      ...(inSite === undefined ? [] : [joined(this.#tools.mkdocs?.folder ?? ".", inSite)]),
      // MkDocs rewrites a link to a file, and leaves any other for the browser, which counts from the page's URL.
      ...(pageUrl && !isAbsolute && !this.#files.stat(beside)?.isFile() ? [joined(pageUrl, path)] : []),
      beside,
      ...(isAbsolute ? [site?.folder ?? [], STATIC_FOLDERS].flat().map((folder) => joined(folder, beside)) : []),
      // LDoc's pages lie one folder below the root of its site.
      ...(this.#tools.publishes.ldoc && path.startsWith("../")
        ? STATIC_FOLDERS.map((folder) => joined(folder, path.slice(3)))
        : []),
      ...(isGuide ? [] : [posix.normalize(path)]),
    ];
    const isUsable = (file: string) => !file.startsWith("../") || this.#documents.guides.has(file);
    const pages = places.flatMap((place) => {
      const stem = place.replace(/\.html$/, "");
      return [`${stem}.md`, `${stem}.mdx`, place, `${stem}.rst`, `${stem}.adoc`].filter(isUsable);
    });
    return pages.find((file) => this.#files.exists(file)) ?? this.#atOldPath(path, from);
  }

  /** Its pages' links count from its folder or from `public`, with or without the path that the site is served from. */
  #inVitepress(path: string, from: string): string[] {
    const site = this.#tools.vitepress;
    if (!site || !isInVitepress(from, site)) return [];
    const inner = path.startsWith(site.base) ? path.slice(site.base.length) : path;
    return [site.folder, posix.join(site.folder, "public")].map((folder) => joined(folder, inner));
  }

  #atOldPath(path: string, from: string): string | undefined {
    this.#byOldPath ??= new Map(
      [...this.#documents.guides.values()].map((guide) => [
        docusaurusPath(guide.file, this.#documents.frontMatterOf(guide)),
        guide.file,
      ]),
    );
    const wanted = this.beside(path, docusaurusPath(posix.join(posix.dirname(from), "page"), {}));
    // An absolute path may start with the folder that the site is served from.
    return (
      this.#byOldPath.get(wanted) ??
      (path.startsWith("/") ? this.#byOldPath.get(wanted.replace(/^[^/]*\//, "")) : undefined)
    );
  }
}
