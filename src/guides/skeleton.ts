import { slug } from "github-slugger";
import type { Html } from "mdast";
import { withEmoji } from "../markdown/emoji.ts";
import { htmlAsText } from "../markdown/html-tags.ts";
import { descendants, headingsOf, parseMarkdown } from "../markdown/parse.ts";
import type { Guide } from "../model/project.ts";
import { Unique } from "../model/urls.ts";

const OPENS_WITH_HEADING = /^(?:\s|@lookup.*\n|<!--(?:(?!-->)[\s\S])*-->)*(?:#|\S.*\n[=-]{3})/;
const HTML_ANCHOR = /<[a-z][a-z\d]*\s(?:[^<>]*?\s)?(?:id|name)=["']([^"'<>]+)/gi;
const HTML_HEADING = /<h([1-6])\b([^<>]*)>((?:(?!<\/?h[1-6]\b)[\s\S]){0,2000})<\/h\1>/gi;

export interface Skeleton {
  /** With an `id` on each heading that is written in HTML, as GitHub gives them. */
  markdown: string;
  title: string | undefined;
  headings: Guide["headings"];
  /** Those of its headings, and the `id` and `name` attributes of its HTML. */
  anchors: string[];
}

/** `hasGoodName` tells that the file's name would do as a title. */
export function skeletonOf(markdown: string, { hasGoodName = false } = {}): Skeleton {
  const tree = parseMarkdown(markdown);
  const headings = headingsOf(tree).map((heading) => ({ ...heading, text: withEmoji(heading.text) }));
  const html = markdown.includes("<") ? descendants(tree).filter((node): node is Html => node.type === "html") : [];
  const anchors = [
    ...headings.map(({ anchor }) => anchor),
    ...html.flatMap(({ value }) => [...value.matchAll(HTML_ANCHOR)].map(([, anchor = ""]) => anchor)),
  ];
  const [first, ...later] = headings;
  // A changelog's `## 1.7.0` heads only the first of its sections.
  const isOneOfMany = first && first.depth > 1 && later.filter(({ depth }) => depth <= first.depth).length > 1;
  const opening =
    !(isOneOfMany && hasGoodName) && OPENS_WITH_HEADING.test(markdown.slice(0, 10_000)) ? first : undefined;
  let title = (opening ?? headings.find(({ depth }) => depth === 1))?.text;

  const taken = new Unique();
  for (const anchor of anchors) taken.claim(anchor);
  const withId = (whole: string, level: string, attributes: string, content: string) => {
    const text = htmlAsText(content, markdown).replace(/\s+/g, " ").trim();
    if (level === "1") title ??= withEmoji(text);
    if (text === "" || /\sid=/i.test(attributes)) return whole;
    const anchor = taken.claim(slug(text) || "section");
    anchors.push(anchor);
    return `<h${level} id="${anchor}"${whole.slice("<h1".length)}`;
  };
  let [result, copied] = ["", 0];
  for (const { value, position } of html) {
    const [start, end] = [position?.start.offset, position?.end.offset];
    if (start === undefined || end === undefined || !/<h\d/i.test(value)) continue;
    result += markdown.slice(copied, start) + markdown.slice(start, end).replace(HTML_HEADING, withId);
    copied = end;
  }
  return { markdown: result + markdown.slice(copied), title, headings, anchors };
}
