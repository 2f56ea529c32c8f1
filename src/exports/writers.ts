import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { decode } from "../files/decode.ts";
import { isMarkdownFile, relativePath } from "../files/paths.ts";
import type { Loaded } from "../load-project.ts";
import { UserError } from "../model/diagnostic.ts";
import { segmentFor } from "../model/urls.ts";
import { type FileSet, publish, publishFile } from "../output/publish.ts";
import { LATEX_HEADER, latexManual } from "./latex/manual.ts";
import { stubFiles } from "./luacats/stubs.ts";
import { markdownFiles, singleMarkdown } from "./markdown/book.ts";
import { aroundRegion } from "./markdown/region.ts";

export interface ExportOptions {
  out: string | undefined;
  compact: boolean;
  fragment: boolean;
}

/** Each writer puts one format in its place, and says where. */
type Writer = (loaded: Loaded, options: ExportOptions) => Promise<string>;

function asFileSet(texts: Map<string, string>): FileSet {
  return new Map([...texts].map(([path, text]) => [path, () => text]));
}

/** Outside a marked region the file keeps its bytes, which reading it as Latin-1 carries through unchanged. */
function writeMarkdownFile({ project, files }: Loaded, out: string, compact: boolean): string {
  const path = resolve(out);
  const options = {
    compact,
    assetAddress: ({ file }: { file: string }) => relativePath(dirname(path), files.absolute(file)),
  };
  const bytes = statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path) : Buffer.of();
  const region = aroundRegion(bytes.toString("latin1"), out);
  if (region) {
    const text = `\n${singleMarkdown(project, options, Buffer.from(region.before, "latin1").toString())}\n`.replaceAll(
      "\n",
      region.newline,
    );
    publishFile(
      path,
      Buffer.concat([Buffer.from(region.before, "latin1"), Buffer.from(text), Buffer.from(region.after, "latin1")]),
    );
    return `the marked region of ${out}`;
  }
  const decoded = decode(bytes);
  if ("text" in decoded && /<!--\s*moonbook:start/.test(decoded.text) && !bytes.includes("moonbook:start")) {
    throw new UserError(`${out} is not UTF-8, so its region cannot be refreshed. Save it as UTF-8.`);
  }
  publishFile(path, singleMarkdown(project, options));
  return out;
}

export const writers: Record<"markdown" | "docset" | "latex" | "luacats", Writer> = {
  async markdown(loaded, { out = "markdown", compact }) {
    if (isMarkdownFile(out)) return writeMarkdownFile(loaded, out, compact);
    const { project, files } = loaded;
    const set = asFileSet(
      markdownFiles(project, { compact, assetAddress: ({ url }, from) => posix.relative(posix.dirname(from), url) }),
    );
    for (const { file, url } of project.assets) set.set(url, () => readFileSync(files.absolute(file)));
    await publish(resolve(out), set, "markdown");
    return out;
  },

  async docset(loaded, { out = "." }) {
    const folder = /\.docset[\\/]?$/.test(out) ? out : join(out, `${segmentFor(loaded.project.title)}.docset`);
    const { docsetFiles } = await import("./docset.ts");
    await publish(resolve(folder), docsetFiles(loaded), "docset");
    return folder;
  },

  async latex({ project }, { out = ".", fragment }) {
    const isNamed = /\.tex$/i.test(out);
    const file = isNamed ? out : join(out, `${segmentFor(project.title)}.tex`);
    if (!isNamed && existsSync(file) && !readFileSync(file, "utf8").startsWith(LATEX_HEADER)) {
      throw new UserError(`${file} exists, and moonbook did not write it. Name the file to write with --out.`);
    }
    publishFile(resolve(file), latexManual(project, fragment));
    return file;
  },

  async luacats({ project }, { out = "types" }) {
    await publish(resolve(out), asFileSet(stubFiles(project)), "luacats");
    return out;
  },
};
