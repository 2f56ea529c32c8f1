import { codeSpan, escapeMarkdown } from "../../../markdown/code-spans.ts";
import { anchor, image, link, words } from "../blocks.ts";
import { allOf, attribute, type Node, tagsIn, textOf } from "./nodes.ts";

const UNSHOWN = /^(?:head|script|style|nav|select|iframe|object|svg|noscript|template)$/;
/** These name a part of the old page's layout, and would clash with the site's own. */
const LAYOUT_ID = /^(?:container|main|content|wrapper|page|preamble)$/;
const CODE = /^(?:code|tt|kbd|samp)$/;
const STRESS = /^(?:b|strong|i|em|su[bp]|del)$/;

export const isShown = ({ tagName = "" }: Node): boolean => !UNSHOWN.test(tagName);

export function anchorOf(node: Node): string {
  if (node.tagName === "div" && LAYOUT_ID.test(attribute(node, "id"))) return "";
  return anchor(attribute(node, "id") || (node.tagName === "a" ? attribute(node, "name") : ""));
}

/** The anchors of a node and of all within it. */
export function anchorsIn(node: Node): string {
  return anchorOf(node) + (node.children ?? []).map(anchorsIn).join("");
}

/** Blanks at its ends stay outside, where they part it from its neighbours. */
function asCode(node: Node): string {
  const text = textOf(node);
  const [before, after] = [/^\s/, /\s$/].map((edge) => (edge.test(text) ? " " : ""));
  const lines = tagsIn(node, /^br$/).length > 0 ? text.split("\n") : [text.replace(/\s+/g, " ")];
  const spans = lines.flatMap((line) => (line.trim() ? codeSpan(line.trim()) : []));
  return `${anchorsIn(node)}${before}${spans.join("<br>")}${after}`;
}

function inline(node: Node, isInLink: boolean): string {
  const { tagName = "", children = [] } = node;
  if (node.type === "text") return (isInLink ? escapeMarkdown : words)(textOf(node).replace(/[ \t\r\n]+/g, " "));
  if (!isShown(node)) return "";
  if (tagName === "img") return image(attribute(node, "alt"), attribute(node, "src"));
  if (tagName === "br") return "<br>";
  const address = attribute(node, "href");
  if (CODE.test(tagName) && allOf(node, (each) => attribute(each, "href") !== "").length === 0) return asCode(node);
  const content = joinedInline(children.map((child) => inline(child, isInLink || address !== "")));
  if (address) return anchorOf(node) + link(content, address);
  // Markdown's own marks fail beside blanks and punctuation.
  if (STRESS.test(tagName) || CODE.test(tagName)) return `${anchorOf(node)}<${tagName}>${content}</${tagName}>`;
  return anchorOf(node) + content + (/^(?:p|div|li)$/.test(tagName) ? " " : "");
}

/** Two code spans must not touch, nor may an exclamation mark turn a link into an image. */
function joinedInline(parts: string[]): string {
  const filled = parts.filter(Boolean);
  const wouldMerge = (part: string, next = "") => /^(?:``|!\[)$/.test(part.slice(-1) + next.charAt(0));
  return filled.map((part, index) => (wouldMerge(part, filled[index + 1]) ? `${part}<!-- -->` : part)).join("");
}

export function inlineOf(nodes: Node[]): string {
  return joinedInline(nodes.map((node) => inline(node, false)))
    .replace(/ +/g, " ")
    .trim()
    .replace(/^<br> ?| ?<br>$/g, "");
}
