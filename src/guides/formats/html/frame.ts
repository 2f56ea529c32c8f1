import type { Block } from "../blocks.ts";
import { allOf, attribute, classesOf, type Node, tagsIn, textOf } from "./nodes.ts";

/** The ids and classes of the parts around a page's text, which the site's own replace. */
const FRAME_NAME = /^(?:navigation|nav|navbar|menu|sidebar|footer|product|about)$/;
const CONTAINER = /^(?:div|table|td|ul|aside|header|footer|center)$/;
const LONGEST_BANNER = 300;
const LINK = /\[[^[\]]*\]\(<[^<>]*>\)/g;
const MARKUP = /\]\(<[^<>]*>\)|<\/?\w[^<>]*>/g;

const lettersIn = (text: string) => text.toLowerCase().replace(/[^\p{L}]/gu, "");

/** A name alone proves nothing, since a chapter can be about menus. A frame is short, or is mostly links. */
function isNamedFrame(node: Node): boolean {
  const names = [attribute(node, "id"), node.tagName ?? "", ...classesOf(node)];
  if (!CONTAINER.test(node.tagName ?? "") || !names.some((name) => FRAME_NAME.test(name))) return false;
  const length = lettersIn(textOf(node)).length;
  const links = allOf(node, (each) => attribute(each, "href") !== "");
  const isMostlyLinks = lettersIn(links.map(textOf).join("")).length * 2 >= length;
  return isMostlyLinks || (length <= LONGEST_BANNER && tagsIn(node, /^(?:h[2-6]|pre)$/).length === 0);
}

export function withoutNamedFrame(node: Node): Node {
  if (!node.children) return node;
  return { ...node, children: node.children.filter((child) => !isNamedFrame(child)).map(withoutNamedFrame) };
}

/** A menu is the same on each page, though the page's own name may be no link there. */
const keyOf = ({ markdown }: Block) => lettersIn(markdown.replace(MARKUP, ""));
const linksIn = ({ markdown }: Block) => markdown.match(LINK) ?? [];

/** The blocks and the links that most of a manual's pages have. */
export function repeatedParts(pages: Block[][]): Set<string> {
  const parts = pages.flatMap((blocks) => [...new Set([...blocks.map(keyOf), ...blocks.flatMap(linksIn)])]);
  const isRepeated = (count: number) => count > 1 && count * 2 > pages.length;
  return new Set(
    [...Map.groupBy(parts, (part) => part)].flatMap(([part, all]) => (isRepeated(all.length) ? part : [])),
  );
}

/** Menus that are copied by hand drift apart, so a block of links counts if most of those are repeated. */
function isFrame(block: Block, repeated: Set<string>): boolean {
  if (/^(?:##|```)/.test(block.markdown)) return false;
  if (block.markdown === "***" || repeated.has(keyOf(block))) return true;
  const links = linksIn(block);
  const hasOnlyLinks = lettersIn(block.markdown.replace(LINK, "")) === "";
  return hasOnlyLinks && links.filter((link) => repeated.has(link)).length * 2 > links.length;
}

/** Takes off the banner, menu and footer: the repeated blocks that a page opens and ends with. Anchors stay. */
export function withoutRepeatedFrame(blocks: Block[], repeated: Set<string>): Block[] {
  const isOwn = (block: Block) => !isFrame(block, repeated);
  const [first, last] = [blocks.findIndex(isOwn), blocks.findLastIndex(isOwn)];
  // Pages that are copies of each other have no frame.
  if (first < 0) return blocks;
  const isAnchor = ({ markdown }: Block) => /^(?:<a id="[^"]*"><\/a>)+$/.test(markdown);
  // The text below a last heading belongs to it, even if every page ends so.
  const end = blocks[last]?.markdown.startsWith("#") ? last + 1 : last;
  return blocks.filter((block, index) => (first <= index && index <= end) || isAnchor(block));
}
