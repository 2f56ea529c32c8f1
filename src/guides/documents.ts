import { posix } from "node:path";
import type { ProjectFiles } from "../files/project-files.ts";
import { isSvg, scriptLine } from "../files/svg.ts";
import { type FrontMatter, frontMatterOf } from "../markdown/front-matter.ts";
import { opensWithHeading } from "../markdown/parse.ts";
import type { Report } from "../model/diagnostic.ts";
import type { ExampleFile, Guide, Project } from "../model/project.ts";
import { pathFor, type Unique } from "../model/urls.ts";
import type { LeftOutBy } from "../sources/left-out.ts";
import { isNamedLikeManual } from "../sources/manual-names.ts";
import { isIndex } from "./addresses.ts";
import { Anchors } from "./anchors.ts";
import { FileLinks, type SiteTools } from "./file-links.ts";
import { Converter } from "./formats/converter.ts";
import { addsNothingTo } from "./home-page.ts";
import { skeletonOf } from "./skeleton.ts";

/** Files that a browser shows or saves, and cannot run as a page of the site. */
const PUBLISHABLE = /\.(?:png|jpe?g|gif|webp|avif|svg|ico|bmp|pdf|mp4|webm|mp3|ogg|wav|txt|csv|json|zip)$/i;

/** The path below its top folder, which only says what kind of file it is. */
export function pagePath(file: string): string {
  const parts = file
    .replace(/^(?:\.\.\/)+/, "")
    .replace(/\.[^./]*$/, "")
    .split("/");
  const kindFolder = parts.slice(0, -1).findLastIndex((part) => /^(?:docs?|guides|tutorials|examples)$/i.test(part));
  const inner = parts.slice(kindFolder >= 0 ? kindFolder + 1 : Math.min(1, parts.length - 1));
  return pathFor(
    (inner.length > 1 && /^(?:readme|index)$/i.test(inner.at(-1) ?? "") ? inner.slice(0, -1) : inner).join("/"),
  );
}

export function titleFromFile(file: string): string {
  const words = posix
    .basename(file)
    .replace(/\.[^.]*$/, "")
    .replace(/^\d+[-_. ]+(?=.)/, "")
    .replace(/[-_]+/g, " ")
    .replace(/^[A-Z]{5,}$/, (word) => word.toLowerCase())
    .replace(/^docs?$/i, "documentation")
    .replace(/^(?:api|faq)\b/i, (word) => word.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export const isPublishable = (file: string): boolean => PUBLISHABLE.test(file);

export interface Surroundings {
  files: ProjectFiles;
  /** Hands out the site's URLs. */
  pages: Unique;
  leftOutBy: LeftOutBy;
  tools: SiteTools;
  report: Report;
}

/** What is known of a guide beside its part of the model. */
interface Details {
  matter: FrontMatter;
  anchors: Anchors;
}

/** The project's guides, examples and assets. A link to a file can add to them. */
export class Documents {
  readonly guides = new Map<string, Guide>();
  readonly examples = new Map<string, ExampleFile>();
  readonly assets = new Map<string, Project["assets"][number]>();
  readonly leftOutBy: LeftOutBy;
  readonly fileLinks: FileLinks;
  readonly converter = new Converter();
  readonly #tools: SiteTools;
  #home: Guide | undefined;
  readonly #details = new Map<Guide, Details>();
  readonly #files: ProjectFiles;
  readonly #pages: Unique;
  readonly #report: Report;

  constructor({ files, pages, leftOutBy, tools, report }: Surroundings) {
    this.#files = files;
    this.#pages = pages;
    this.#tools = tools;
    this.leftOutBy = leftOutBy;
    this.fileLinks = new FileLinks(this, files, tools);
    this.#report = report;
  }

  /** `converted` is GitHub's Markdown to use in place of the file's text. A draft is left out. */
  addGuide(file: string, role: "home" | "listed" | "linked", converted?: string): Guide | undefined {
    const text = this.guides.has(file) ? null : (converted ?? this.#files.read(file))?.replaceAll("\0", "\ufffd");
    if (typeof text !== "string") return this.guides.get(file);
    const matter = frontMatterOf(text);
    if (matter.isDraft) return undefined;
    // Front matter is blanked and not removed, so that lines keep their numbers.
    const body = matter.text.replace(/.+/g, "") + text.slice(matter.text.length);
    if (this.#home && addsNothingTo(this.#home.file, file, matter.text, body)) return this.#home;
    const name = titleFromFile(file);
    const { mkdocs, vitepress } = this.#tools;
    const project = { files: this.#files, leftOutBy: this.leftOutBy, report: this.#report };
    const source = { file, name, ...project, vitepress, snippetFolders: mkdocs?.snippetFolders };
    const { markdown, title, headings, anchors } = skeletonOf(converted ? body : this.converter.convert(body, source), {
      hasGoodName: !isIndex(file),
    });
    // In a manual of several chapters that opens with text, the first chapter's heading is not the title.
    const hasNoTitle =
      isNamedLikeManual(file) && !opensWithHeading(markdown) && headings.filter(({ depth }) => depth === 1).length > 1;
    const guide: Guide = {
      title: matter.title ?? ((!hasNoTitle && title) || name),
      file,
      url: role === "home" ? "" : this.#pages.claim(`guides/${pagePath(file)}`, "/"),
      listed: role === "listed" && !matter.isUnlisted,
      markdown,
      headings,
      links: [],
      embeds: [],
    };
    this.guides.set(file, guide);
    if (role === "home") this.#home = guide;
    this.#details.set(guide, { matter, anchors: new Anchors(anchors, headings) });
    return guide;
  }

  addExample(file: string): void {
    const code = this.#files.read(file);
    if (code?.trim())
      this.examples.set(file, {
        file,
        url: this.#pages.claim(`examples/${pagePath(file)}`, "/"),
        code: code.trimEnd(),
      });
  }

  /** The URL of a file that is copied into the site, if it is fit to be. */
  addAsset(file: string): string | undefined {
    const known = this.assets.get(file);
    const path = !known && isPublishable(file) && this.#files.stat(file)?.isFile() && this.#files.realPath(file);
    if (!path || this.leftOutBy(file)) return known?.url;
    const line = isSvg(file) ? scriptLine(path) : 0;
    if (line > 0) {
      const message = "This image holds a script, which is removed from the site's copy.";
      this.#report({ code: "content-dropped", message, remedy: "Remove the script to silence this.", file, line });
    }
    const extension = posix.extname(file);
    const url = this.#pages.claim(`files/${pathFor(file.slice(0, -extension.length))}`, extension);
    this.assets.set(file, { file, url });
    return url;
  }

  anchorIn(guide: Guide, written: string): string | undefined {
    return this.#details.get(guide)?.anchors.find(written);
  }

  anchorsOf(guide: Guide): string[] {
    return this.#details.get(guide)?.anchors.all ?? [];
  }

  frontMatterOf(guide: Guide): FrontMatter {
    return this.#details.get(guide)?.matter ?? { text: "" };
  }
}
