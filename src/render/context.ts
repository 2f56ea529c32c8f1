import type { ItemKind, Source } from "../model/api.ts";
import type { Project } from "../model/project.ts";
import { isExternal, isSafeExternal, splitUrl } from "../model/urls.ts";
import { type Fragment, type Html, html } from "./html.ts";
import { Surroundings } from "./surroundings.ts";

/** How the playground starts an example. */
export interface RunSetup {
  /** The module whose names the example may use bare. */
  module?: string | undefined;
  /** The name of the documented value within that module. */
  subject?: string | undefined;
  /** Code that runs first, unseen. */
  prelude?: string | undefined;
  /** Marks a whole program, and gives the site path of each of its own modules. */
  files?: Record<string, string> | undefined;
}

/** An entry that a guide shows in place, with the anchor that it has there. */
interface Embed {
  url: string;
  anchor: string;
}

/** What differs between the site and a docset. */
export interface Medium {
  project: Project;
  /** The address of a page or file, as seen from the page `from`. It gets an encoded path. */
  address(path: string, from: string): string;
  remoteImages: boolean;
  /** The page of each source or example file that has one. */
  sourcePages: Map<string, string>;
  canRun?(code: string, setup: RunSetup): boolean;
  /** Markup to put before an item's heading. */
  itemMarker?(kind: ItemKind, name: string): Html;
}

export function sourcePagesOf({ files, examples }: Project): Medium["sourcePages"] {
  return new Map([...examples, ...files].flatMap(({ file, url }) => (url ? [[file, url]] : [])));
}

export function encodePath(path: string): string {
  return path.replace(/[^\w./%~:-]+/g, (text) => encodeURIComponent(text.toWellFormed()));
}

/** Turns the model's URLs into the addresses of one page's links: the only place that does. */
export class PageContext {
  readonly medium: Medium;
  readonly url: string;
  readonly around: Surroundings;
  readonly #embed: Embed | undefined;
  readonly #shown = new Set<string>();

  constructor(medium: Medium, url: string, around = new Surroundings(), embed?: Embed) {
    this.medium = medium;
    this.url = url;
    this.around = around;
    this.#embed = embed;
  }

  /** The id of an item's entry on this page. */
  anchorOf(url: string): string {
    if (!this.#embed) return splitUrl(url)[1];
    return url === this.#embed.url ? this.#embed.anchor : `${this.#embed.anchor}.${splitUrl(url)[1]}`;
  }

  /** True once for each URL: for what a page shows in full only the first time. */
  showsFirst(url: string): boolean {
    return this.#shown.size < this.#shown.add(url).size;
  }

  /** Null for a URL that must not be linked, such as `javascript:`. */
  href(url: string): string | null {
    if (isExternal(url)) return isSafeExternal(url) ? url : null;
    const [written, anchor] = splitUrl(url);
    const page = written.replace(/^\.?\/+/, "");
    const fragment = anchor && `#${encodePath(anchor)}`;
    return anchor && page === this.url ? fragment : this.medium.address(encodePath(page), this.url) + fragment;
  }

  link(url: string | null | undefined, content: Fragment): Html {
    const href = url === null || url === undefined ? null : this.href(url);
    return href === null ? html`${content}` : html`<a href="${href}">${content}</a>`;
  }

  sourceUrl({ file, line }: Source): string | undefined {
    const page = this.medium.sourcePages.get(file);
    return page && `${page}#L${line}`;
  }

  repositoryUrl(file: string, line?: number): string | undefined {
    const { repository } = this.medium.project;
    if (!repository || file === "" || file.startsWith("../")) return undefined;
    return `${repository.files}${file.split("/").map(encodeURIComponent).join("/")}${line ? `#L${line}` : ""}`;
  }
}
