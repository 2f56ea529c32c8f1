import { join, posix, resolve } from "node:path";
import { isMarkdownFile, relativePath } from "../files/paths.ts";
import { publishedBytes } from "../files/svg.ts";
import type { Loaded } from "../load-project.ts";
import { isExportedHelp } from "../markdown/help-tags.ts";
import { segmentFor } from "../model/urls.ts";
import { type FileSet, type Permission, publish } from "../output/publish.ts";
import { publishFile } from "../output/publish-file.ts";
import { LATEX_HEADER, latexManual } from "./latex/manual.ts";
import { stubFiles } from "./luacats/stubs.ts";
import { markdownFiles } from "./markdown/book.ts";
import { writeMarkdownFile } from "./markdown/one-file.ts";

export interface ExportOptions {
  out: string | undefined;
  force: boolean;
  compact: boolean;
  fragment: boolean;
}

/** Each writer puts one format in its place. It says where, and which of the replaced files had been edited. */
type Writer = (loaded: Loaded, options: ExportOptions) => Promise<{ place: string; edited?: string[] }>;

function asFileSet(texts: Map<string, string>): FileSet {
  return new Map([...texts].map(([path, text]) => [path, () => text]));
}

async function intoFolder(folder: string, files: FileSet, writer: string, permission: Permission): ReturnType<Writer> {
  return { place: folder, edited: (await publish(resolve(folder), files, writer, permission)).edited };
}

export const writers: Record<"markdown" | "docset" | "latex" | "luacats" | "vimdoc", Writer> = {
  async markdown(loaded, { out = "markdown", compact, force }) {
    if (isMarkdownFile(out)) return { place: writeMarkdownFile(loaded, out, { compact, force }) };
    const { project, files } = loaded;
    const set = asFileSet(
      markdownFiles(project, { compact, assetAddress: ({ url }, from) => posix.relative(posix.dirname(from), url) }),
    );
    for (const { file, url } of project.assets) set.set(url, () => publishedBytes(files.absolute(file)));
    return intoFolder(out, set, "markdown", { force });
  },

  async docset(loaded, { out = ".", force }) {
    const folder = /\.docset[\\/]?$/.test(out) ? out : join(out, `${segmentFor(loaded.project.title)}.docset`);
    const { docsetFiles } = await import("./docset.ts");
    return intoFolder(folder, docsetFiles(loaded), "docset", { force });
  },

  async latex({ project }, { out = ".", fragment, force }) {
    const file = /\.tex$/i.test(out) ? out : join(out, `${segmentFor(project.title)}.tex`);
    const isOwn = (present: string) => present.startsWith(LATEX_HEADER);
    publishFile(resolve(file), latexManual(project, fragment), { force, isOwn });
    return { place: file };
  },

  luacats: ({ project }, { out = "types", force }) =>
    intoFolder(out, asFileSet(stubFiles(project)), "luacats", { force }),

  async vimdoc(loaded, { out = relativePath(process.cwd(), join(loaded.config.root, "doc")), force }) {
    const { vimdocFiles } = await import("./vimdoc/folder.ts");
    // Plugins commit their help files, and often not the manifest.
    return intoFolder(out, asFileSet(vimdocFiles(loaded, resolve(out))), "vimdoc", { force, isOwn: isExportedHelp });
  },
};
