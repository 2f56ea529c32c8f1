import { posix } from "node:path";
import { asTyped } from "../../../markdown/checked-conversion.ts";
import { escapeMarkdown } from "../../../markdown/code-spans.ts";
import { limits } from "../../../model/limits.ts";
import { isHtmlFile } from "../../../sources/guide-formats.ts";
import { isWrittenByHand } from "../../../sources/html-guides.ts";
import { mayInclude } from "../../../sources/left-out.ts";
import type { GuideSource } from "../../flavours/source.ts";
import { atTheirLines, type Block } from "../blocks.ts";
import { repeatedParts, withoutNamedFrame, withoutRepeatedFrame } from "./frame.ts";
import { parsePage, tagsIn, textOf, withLineMarks } from "./nodes.ts";
import { BlockWriter } from "./writer.ts";

interface Page {
  /** Its `<title>`. */
  title: string;
  blocks: Block[];
}

/** The pages of one folder, which are one manual. */
interface Manual {
  pages: Map<string, Page | undefined>;
  repeated: Set<string>;
  /** How many pages have each part of a title. */
  titleParts: Map<string, unknown[]>;
  /** What the pages' menu calls each file. */
  labels: Map<string, string>;
}

const TITLE_SEPARATOR = /: | [-–—|·»] /;
const ANCHOR = /<a id="[^"]*"><\/a>/g;
const LINK_TO_PAGE = /<a href="([\w.-]+\.html?)">([^<>&]{1,60})<\/a>/gi;
const LONGEST_TITLE = 60;

function readPage(text: string): Page | undefined {
  const root = parsePage(withLineMarks(text));
  if (!root) return undefined;
  const title = tagsIn(root, /^title$/).map(textOf)[0] ?? "";
  const blocks = new BlockWriter({ termsAreHeadings: true }).blocks(withoutNamedFrame(root).children ?? []);
  return { title: title.replace(/\s+/g, " ").trim(), blocks };
}

/** A link that half of the pages have alike is in their menu. */
function menuLabels(texts: string[]): Map<string, string> {
  const links = texts.flatMap((text) => [...text.matchAll(LINK_TO_PAGE)]);
  const inMenu = [...Map.groupBy(links, ([link]) => link).values()].filter(
    ({ length }) => length >= Math.max(2, texts.length / 2),
  );
  return new Map(
    inMenu
      .flat()
      .map(([, file = "", label = ""]) => [file, label.replace(/^\s*./, (first) => first.toUpperCase()).trim()]),
  );
}

function readManual(source: GuideSource): Manual {
  const { file, files } = source;
  const folder = posix.dirname(file);
  const beside = files
    .namesIn(folder)
    .map((name) => posix.join(folder, name))
    .filter((path) => isHtmlFile(path) && mayInclude(path, source) && isWrittenByHand(files.read(path) ?? ""));
  const pages = new Map(beside.map((path) => [path, readPage(files.read(path) ?? "")]));
  const readable = [...pages.values()].filter((page) => page !== undefined);
  const parts = readable.flatMap(({ title }) => title.split(TITLE_SEPARATOR));
  return {
    pages,
    repeated: repeatedParts(readable.map(({ blocks }) => blocks)),
    titleParts: Map.groupBy(parts, (part) => part),
    labels: menuLabels(beside.map((path) => files.read(path) ?? "")),
  };
}

const depthOf = ({ markdown }: Block) => /^#*/.exec(markdown)?.[0].length ?? 0;

/** Whether the page has a first-level heading, or opens with a lower one that names it and heads all the others. */
function hasOwnTitle(blocks: Block[], names: string[]): boolean {
  const [first, ...later] = blocks.filter(({ markdown }) => markdown.replace(ANCHOR, "") !== "");
  if (blocks.some((block) => depthOf(block) === 1)) return true;
  if (!first || depthOf(first) === 0) return false;
  const text = first.markdown.replace(ANCHOR, "").replace(/^#+ /, "").toLowerCase();
  const known = names.filter(Boolean).map((name) => name.toLowerCase());
  const headsAll = !later.some((block) => depthOf(block) > 0 && depthOf(block) <= depthOf(first));
  return known.includes(text) || (headsAll && known.some((name) => name.includes(text) || text.includes(name)));
}

/** Converts hand-written HTML. The pages of a folder are read together, to find what they all repeat. */
export class HtmlManuals {
  readonly #byFolder = new Map<string, Manual>();

  convert(text: string, source: GuideSource): string {
    const { file, name, report } = source;
    const folder = posix.dirname(file);
    const manual = this.#byFolder.get(folder) ?? readManual(source);
    this.#byFolder.set(folder, manual);
    const page = manual.pages.get(file) ?? readPage(text);
    if (!page) {
      const message = `Its tags nest more than ${limits.markdownNesting} deep, so this page shows as code.`;
      report({ code: "file-limit", message, remedy: "Close the tags that are left open.", file, line: 1 });
      return asTyped(text);
    }
    const blocks = withoutRepeatedFrame(page.blocks, manual.repeated);
    const stated = page.title
      .split(TITLE_SEPARATOR)
      .filter((part) => manual.titleParts.get(part)?.length === 1)
      .join(": ");
    const isUsable = stated !== "" && stated.length <= LONGEST_TITLE;
    const label = manual.labels.get(posix.basename(file)) ?? name;
    const title = escapeMarkdown(name === "Index" ? "Overview" : isUsable ? stated : label);
    if (!hasOwnTitle(blocks, [title, name, page.title]))
      return atTheirLines([{ line: 1, markdown: `# ${title}` }, ...blocks]);
    // Anchors that stand before the title would keep it from opening the page.
    const start = blocks.findIndex(({ markdown }) => markdown.replace(ANCHOR, "") !== "");
    const anchors = blocks
      .slice(0, start)
      .map(({ markdown }) => markdown)
      .join("");
    const [first, ...rest] = blocks.slice(start);
    const isHeading = first !== undefined && depthOf(first) > 0;
    return atTheirLines(isHeading ? [{ line: first.line, markdown: first.markdown + anchors }, ...rest] : blocks);
  }
}
