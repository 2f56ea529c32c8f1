import type { Root, RootContent } from "mdast";
import { parseMarkdown } from "./parse.ts";

const KEEPS_ITS_TEXT = /<(?:pre|script|style|textarea)\b|<!--/i;
const MARKS = /[`*[]/;
/** A line that opens with a tag is HTML to its end; one that opens with text is not. */
const OPENER = "&#32;";

function opened(node: RootContent): RootContent[] {
  if (node.type !== "html" || !MARKS.test(node.value) || KEEPS_ITS_TEXT.test(node.value)) return [node];
  const [line] = parseMarkdown(OPENER + node.value.replaceAll("\n", " ")).children;
  return line?.type === "paragraph" ? line.children : [node];
}

/** Comments lay out their text with `<p>` and `<li>`, and go on writing Markdown inside, which GitHub would show raw. */
export function withMarkdownInHtml(tree: Root): Root {
  return { ...tree, children: tree.children.flatMap(opened) };
}
