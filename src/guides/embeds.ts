import { isAdmonitionKind } from "../markdown/admonitions.ts";
import { codeSpan, codeTracker } from "../markdown/code-spans.ts";
import { descendants, parseMarkdown } from "../markdown/parse.ts";
import type { Guide } from "../model/project.ts";

/** The title of the link that stands for an embedded entry. */
const MARK = "Its entry in the reference";
const DIRECTIVE = /^::: +([A-Za-z_][\w.:/-]*)[ \t]*$/;

/**
 * Rewrites each `::: name` as a heading that links to the item, so that the linker resolves it, and formats that show
 * no entry in place still lead there. mkdocstrings' options, which are indented below the line, are dropped.
 */
export function embedsToHeadings(markdown: string): string {
  if (!markdown.includes("::: ")) return markdown;
  const isCode = codeTracker();
  let [depth, inOptions] = [1, false];
  const lines = markdown.split("\n").map((line) => {
    inOptions &&= /^[ \t]/.test(line);
    if (inOptions) return "";
    if (isCode(line)) return line;
    depth = /^#{1,6}(?= )/.exec(line)?.[0].length ?? depth;
    const name = DIRECTIVE.exec(line)?.[1];
    if (name === undefined || isAdmonitionKind(name)) return line;
    inOptions = true;
    return `${"#".repeat(Math.min(depth + 1, 6))} [${codeSpan(name)}](lua://${name} "${MARK}")`;
  });
  return lines.join("\n");
}

/** The entries that a guide shows, once its links are resolved. */
export function embedsOf({ markdown, headings }: Guide): Guide["embeds"] {
  if (!markdown.includes(MARK)) return [];
  return descendants(parseMarkdown(markdown))
    .filter((node) => node.type === "heading")
    .flatMap(({ children: [link] }, index) => {
      const anchor = headings[index]?.anchor;
      const isEmbed = link?.type === "link" && link.title === MARK && /^(?:modules|classes)\//.test(link.url);
      return isEmbed && anchor ? { anchor, url: link.url } : [];
    });
}
