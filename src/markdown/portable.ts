import { replaceInProse } from "./code-spans.ts";
import { harmlessTags, isMarkup, tagName } from "./html-tags.ts";

const INLINE_LINK =
  /(?<!\\)(!?)\[((?:\\.|[^[\]\\]|\[[^[\]]*\]){0,1000})\]\((<[^<>\n]*>|(?:[^\s()]|\([^\s()]*\))*)(\s+["'][^\n]*?["'])?\)/g;
const OTHER_LINK = /(^ {0,3}\[[^\]\n^]+\]:[ \t]*)(\S+)|(<(?:a|img)\b[^<>]{0,500}?\s(?:href|src)=["'])([^"'<>]*)/gm;

/** Gives each link of the model's Markdown a new destination. One that gets none is left as its text. */
export function relink(markdown: string, destinationFor: (url: string) => string | undefined): string {
  if (!/\][(:]|</.test(markdown)) return markdown;
  const mapped = (written: string) => {
    const url = written.replace(/^<(.*)>$/, "$1");
    return url === "" ? undefined : destinationFor(url);
  };
  const inline = (text: string): string =>
    !text.includes("](")
      ? text
      : replaceInProse(text, INLINE_LINK, ([, bang, label = "", url = "", title = ""]) => {
          const destination = mapped(url);
          return destination === undefined ? inline(label) : `${bang}[${inline(label)}](${destination}${title})`;
        });
  const linked = inline(markdown);
  if (!/\]:|<(?:a|img)\b/.test(linked)) return linked;
  return replaceInProse(linked, OTHER_LINK, ([, definition, url, attribute, address]) => {
    return (definition ?? attribute) + (mapped(url ?? address ?? "") ?? (definition ? "<>" : ""));
  });
}

/** GitHub's alerts have no title on their first line, do not fold, and are never tabs. */
function withPlainAlerts(markdown: string): string {
  if (!markdown.includes("[!")) return markdown;
  return replaceInProse(markdown, /^([ \t>]*)\[!([A-Z]+)\][+-]? (\*\*.*\*\*)$/gm, ([, margin = "", kind, title]) => {
    return `${kind === "TAB" ? "" : `${margin}[!${kind}]\n`}${margin}${title}\n${margin.trimEnd()}`;
  });
}

/** For Markdown that another program renders: placeholders such as `<name>`, and HTML that could run, become text. */
export function escapeUnsafeHtml(model: string): string {
  const markdown = withPlainAlerts(model);
  if (!markdown.includes("<")) return markdown;
  return replaceInProse(markdown, /(?<!\\|\]\()<(?!https?:|mailto:|!--)[/a-zA-Z?!][^<>]*>?/g, ([tag]) => {
    const isInert =
      harmlessTags.includes(tagName(tag)) && tag.endsWith(">") && !/[\s/"']on\w+\s*=|script:|data:|&#/i.test(tag);
    return isInert && isMarkup(tag, markdown) ? tag : `&lt;${tag.slice(1)}`;
  });
}
