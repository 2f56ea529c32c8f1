import { posix } from "node:path";
import { codeSpan, escapeMarkdown } from "../../markdown/code-spans.ts";
import { opensWithHeading } from "../../markdown/parse.ts";
import { relink } from "../../markdown/portable.ts";
import type { Guide, Project } from "../../model/project.ts";
import { isExternal, isSafeExternal, splitUrl } from "../../model/urls.ts";
import { encodePath } from "../../render/context.ts";
import { lessonMarkdown } from "../../tutorials/markdown.ts";
import { forReaders } from "../for-readers.ts";
import { MarkdownDocument } from "./document.ts";
import { writeModule } from "./reference.ts";
import { link, table } from "./tables.ts";

export interface BookOptions {
  compact: boolean;
  /** The address of an image or other file of the project, from the Markdown file at `from`. */
  assetAddress(asset: Project["assets"][number], from: string): string;
}

type Chapter = { url: string; write(document: MarkdownDocument, level: number): void };

function writeGuide(guide: Guide, document: MarkdownDocument, level: number): void {
  const hasTitle = opensWithHeading(guide.markdown);
  document.enter(guide.url);
  if (!hasTitle) document.heading(level, escapeMarkdown(guide.title), guide.url);
  const anchors = document.prose(guide.markdown, level - 1);
  if (hasTitle) document.anchors.set(guide.url, anchors[0] ?? "");
  for (const [index, { anchor }] of guide.headings.entries())
    document.anchors.set(`${guide.url}#${anchor}`, anchors[index] ?? "");
}

function chaptersOf({ guides, tutorials, modules }: Project, compact: boolean): Chapter[] {
  return [
    ...guides
      .filter(({ listed }) => listed)
      .map((guide): Chapter => ({ url: guide.url, write: (document, level) => writeGuide(guide, document, level) })),
    ...tutorials.map(
      (tutorial): Chapter => ({
        url: tutorial.url,
        write: (document, level) =>
          document.anchors.set(tutorial.url, document.prose(lessonMarkdown(tutorial), level - 1)[0] ?? ""),
      }),
    ),
    ...modules.map(
      (module): Chapter => ({
        url: module.url,
        write: (document, level) => writeModule(module, document, level, compact),
      }),
    ),
  ];
}

function writeIndex({ title, description, guides, tutorials, modules }: Project, document: MarkdownDocument): void {
  const list = (entries: { title: string; url: string }[]) =>
    entries.map((entry) => `- ${link(escapeMarkdown(entry.title), entry.url)}`).join("\n");
  document.heading(1, escapeMarkdown(title), "");
  document.add(escapeMarkdown(description));
  document.add(list([...guides.filter(({ listed }) => listed), ...tutorials]));
  document.add(
    table(
      ["Module", "Summary"],
      modules.map(({ name, url, summary }) => [link(codeSpan(name), url), summary]),
    ),
  );
}

/** Turns the site's URLs into paths and anchors among the Markdown files. */
function linked(
  documents: Map<string, MarkdownDocument>,
  project: Project,
  { assetAddress }: BookOptions,
): Map<string, string> {
  const places = new Map(
    [...documents].flatMap(([path, { anchors }]) => [...anchors].map(([url, anchor]) => [url, { path, anchor }])),
  );
  const assets = new Map(project.assets.map((asset) => [asset.url, asset]));
  const files = new Map([...project.files, ...project.examples, ...project.guides].map(({ url, file }) => [url, file]));
  const destinationFrom = (from: string) => (written: string) => {
    if (isExternal(written)) return isSafeExternal(written) ? written : undefined;
    const url = written.replace(/^\.\//, "");
    const [asset, file] = [assets.get(url), files.get(splitUrl(url)[0])];
    const place = places.get(url) ?? places.get(splitUrl(url)[0]);
    if (asset) return encodePath(assetAddress(asset, from));
    if (!place) return file && project.repository ? project.repository.files + encodePath(file) : undefined;
    const path = place.path === from ? "" : encodePath(posix.relative(posix.dirname(from), place.path));
    return path && !url.includes("#") && url.split("/")[0] !== "classes" ? path : `${path}#${place.anchor}`;
  };
  return new Map([...documents].map(([path, document]) => [path, relink(document.toString(), destinationFrom(path))]));
}

/** A file for each module, guide and tutorial, and an index. */
export function markdownFiles(whole: Project, options: BookOptions): Map<string, string> {
  const project = forReaders(whole);
  const index = new MarkdownDocument();
  const documents = new Map([["README.md", index]]);
  writeIndex(project, index);
  for (const { url, write } of chaptersOf(project, options.compact)) {
    const document = new MarkdownDocument();
    write(document, 1);
    documents.set(`${url.slice(0, -1)}.md`, document);
  }
  return linked(documents, project, options);
}

/** Everything in one text. With `before`, it is a region of a file that starts so, and holds the modules alone. */
export function singleMarkdown(whole: Project, options: BookOptions, before?: string): string {
  const project = forReaders(whole);
  const document = new MarkdownDocument(before);
  const chapters = chaptersOf(
    before === undefined ? project : { ...project, guides: [], tutorials: [] },
    options.compact,
  );
  const hasIndex = before === undefined && chapters.length > 1;
  if (hasIndex) writeIndex(project, document);
  for (const { write } of chapters) write(document, before === undefined && !hasIndex ? 1 : 2);
  return linked(new Map([["single.md", document]]), project, options).get("single.md") ?? "";
}
