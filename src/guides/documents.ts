import { posix } from "node:path";
import { slug } from "github-slugger";
import type { ProjectFiles } from "../files/project-files.ts";
import { mapProse } from "../markdown/code-spans.ts";
import { descendants, headingsOf, parseMarkdown } from "../markdown/parse.ts";
import type { ExampleFile, Guide, Project } from "../model/project.ts";
import { pathFor, type Unique } from "../model/urls.ts";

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
    .replace(/[-_]+/g, " ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** Pandoc, Jekyll and Docusaurus name a heading's anchor with `{#name}`. */
function withHeadingIds(markdown: string): string {
  if (!markdown.includes("{#")) return markdown;
  const withAnchor = (_: string, marks: string, text: string, id: string) =>
    marks + text + (slug(text) === id ? "" : `<a id="${id}"></a>`);
  return mapProse(markdown, (prose) => prose.replace(/^(#{1,6} )(.{0,500}?) ?\{#([\w.:-]+)\}[ \t]*$/gm, withAnchor));
}

interface Skeleton {
  headings: Guide["headings"];
  /** The `id` and `name` attributes of its raw HTML. */
  htmlAnchors: string[];
}

/** The project's guides, examples and assets. A link to a file can add to them. */
export class Documents {
  readonly guides = new Map<string, Guide>();
  readonly examples = new Map<string, ExampleFile>();
  readonly assets = new Map<string, Project["assets"][number]>();
  readonly #anchors = new Map<Guide, string[]>();
  readonly #files: ProjectFiles;
  readonly #pages: Unique;

  constructor(files: ProjectFiles, pages: Unique) {
    this.#files = files;
    this.#pages = pages;
  }

  addGuide(file: string, role: "home" | "listed" | "linked"): Guide | undefined {
    const text = this.guides.has(file) ? null : this.#files.read(file);
    if (text === null) return this.guides.get(file);
    // Front matter is blanked and not removed, so that lines keep their numbers.
    const [matter = ""] =
      /^---\n(?:[\w-]+:.*\n(?:[ \t-].*\n|\n)*?)+?---[ \t]*(?=\n|$)/.exec(text.slice(0, 10_000)) ?? [];
    const markdown = matter.replace(/.+/g, "") + withHeadingIds(text.slice(matter.length));
    const { headings, htmlAnchors } = skeletonOf(markdown);
    const heading = /^\s*(?:@lookup.*\s*|<!--[\s\S]*?-->\s*)*(?:#|.+\n[=-]{3})/.test(markdown)
      ? headings[0]
      : headings.find(({ depth }) => depth === 1);
    const title = /^title: *["']?(.+?)["']?\s*$/m.exec(matter)?.[1] ?? (heading?.text || titleFromFile(file));
    const url = role === "home" ? "" : this.#pages.claim(`guides/${pagePath(file)}`, "/");
    const guide: Guide = { title, file, url, listed: role === "listed", markdown, headings, links: [] };
    this.guides.set(file, guide);
    this.#anchors.set(guide, [...headings.map(({ anchor }) => anchor), ...htmlAnchors]);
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
    if (known || !PUBLISHABLE.test(file) || !this.#files.stat(file)?.isFile() || !this.#files.realPath(file))
      return known?.url;
    const extension = posix.extname(file);
    const url = this.#pages.claim(`files/${pathFor(file.slice(0, -extension.length))}`, extension);
    this.assets.set(file, { file, url });
    return url;
  }

  /** A guide's anchor, also by LDoc's spelling of it: `Section_Title`. */
  anchorIn(guide: Guide, written: string): string | undefined {
    const anchors = this.anchorsOf(guide);
    const loose = (text: string) => text.toLowerCase().replace(/^user-content-|[^\p{L}\d]/gu, "");
    return anchors.includes(written) ? written : anchors.find((anchor) => loose(anchor) === loose(written));
  }

  anchorsOf(guide: Guide): string[] {
    return this.#anchors.get(guide) ?? [];
  }
}

function skeletonOf(markdown: string): Skeleton {
  const tree = parseMarkdown(markdown);
  const html = markdown.includes("<")
    ? descendants(tree).flatMap((node) => (node.type === "html" ? node.value : []))
    : [];
  const htmlAnchors = [...html.join("").matchAll(/<(?:a|h\d|div|p|span)\b[^<>]*?\b(?:id|name)=["']([^"'<>]+)/g)].map(
    ([, anchor = ""]) => anchor,
  );
  return { headings: headingsOf(tree), htmlAnchors };
}
