import type { NavEntry } from "../../config/foreign-settings.ts";
import { asTyped } from "../../markdown/checked-conversion.ts";
import { errorMessage } from "../../model/diagnostic.ts";
import { formatOf, type GuideFormat, isPlainFile } from "../../sources/guide-formats.ts";
import { sphinxRootOf } from "../../sources/sphinx-root.ts";
import { isIndex } from "../addresses.ts";
import { toGithubMarkdown } from "../flavours/convert.ts";
import type { GuideSource } from "../flavours/source.ts";
import { fromAsciidoc } from "./asciidoc/index.ts";
import { atTheirLines } from "./blocks.ts";
import { HtmlManuals } from "./html/index.ts";
import { fromPlainText } from "./plain-text.ts";
import { readRstPage } from "./rst/page.ts";
import { SphinxProject } from "./rst/sphinx.ts";
import { PageWriter } from "./rst/writer.ts";

/** Turns a guide of any format into GitHub's Markdown. It remembers what the pages of one manual share. */
export class Converter {
  readonly #html = new HtmlManuals();
  readonly #sphinx = new Map<string, SphinxProject>();
  readonly #readers: Record<GuideFormat, (text: string, source: GuideSource) => string> = {
    markdown: toGithubMarkdown,
    html: (text, source) => this.#html.convert(text, source),
    rst: (text, source) => this.#fromRst(text, source),
    asciidoc: fromAsciidoc,
    text: (text, { file }) => (isPlainFile(file) ? fromPlainText(text) : asTyped(text)),
  };

  /** A file that cannot be converted shows as typed, and stops nothing. */
  convert(text: string, source: GuideSource): string {
    const { file, report } = source;
    try {
      return this.#readers[formatOf(file, text)](text, source);
    } catch (error) {
      const message = `This file could not be converted, and shows as typed: ${errorMessage(error)}.`;
      report({
        code: "reader-failed",
        message,
        remedy: "Simplify its markup, or write it in Markdown.",
        file,
        line: 1,
      });
      return asTyped(text);
    }
  }

  /** The navigation that the `toctree`s of the converted pages lay out. */
  sphinxContents(): NavEntry[] {
    return [...this.#sphinx.values()].flatMap((project) => project.contents());
  }

  #fromRst(text: string, source: GuideSource): string {
    const { file, files } = source;
    const root = sphinxRootOf(file, files) ?? /^(?:\.\.\/)*[^/]+(?=\/)/.exec(file)?.[0] ?? ".";
    const project = this.#sphinx.get(root) ?? new SphinxProject(root, source);
    this.#sphinx.set(root, project);
    const nodes = readRstPage(text, root, source);
    project.add(file, nodes);
    const blocks = new PageWriter(nodes, project, source).blocks(nodes);
    const isBareContents = isIndex(file) && !blocks.some(({ markdown }) => markdown.startsWith("#"));
    return atTheirLines(isBareContents && root !== "." ? [{ line: 1, markdown: "# Contents" }, ...blocks] : blocks);
  }
}
