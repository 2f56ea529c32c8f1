import { slug } from "github-slugger";
import { admonitionsToAlerts } from "../../markdown/admonitions.ts";
import { mapProse } from "../../markdown/code-spans.ts";
import { embedsToHeadings } from "../embeds.ts";
import { fromMdx } from "./mdx.ts";
import { fromMkdocs } from "./mkdocs.ts";
import { fromSitegen } from "./sitegen.ts";
import { withSnippets } from "./snippets.ts";
import { blanked, type GuideSource } from "./source.ts";
import { fromVitepress } from "./vitepress.ts";

const HEADING_WITH_ID = /^([> ]*#{1,6} )(.{0,500}?) ?\\?\{:? ?#([\w.:-]+)(?: [^{}\n]*)?\\?\}[ \t]*$/gm;

/** Pandoc, Jekyll, MkDocs and Docusaurus name a heading's anchor with `{#name}`. */
function withHeadingIds(markdown: string): string {
  if (!/\{:? ?#/.test(markdown)) return markdown;
  const withAnchor = (_: string, marks: string, text: string, id: string) =>
    marks + text + (slug(text) === id ? "" : `<a id="${id}"></a>`);
  return mapProse(markdown, (prose) => prose.replace(HEADING_WITH_ID, withAnchor));
}

/** Moonwave's comments mark what of a README belongs on GitHub alone. */
function withoutHiddenParts(markdown: string): string {
  if (!markdown.includes("<!--moonwave-hide-")) return markdown;
  const parts = markdown.split(/^[ \t]*<!--moonwave-hide-(before|after)-this-line-->/m);
  const isHidden = (index: number) => index % 2 === 1 || parts[index - 1] === "after" || parts[index + 1] === "before";
  return parts.map((part, index) => (isHidden(index) ? blanked(part) : part)).join("");
}

/** Each step leaves alone a text that has none of its syntax. */
const STEPS: ((markdown: string, source: GuideSource) => string)[] = [
  withoutHiddenParts,
  withSnippets,
  fromVitepress,
  fromSitegen,
  fromMdx,
  embedsToHeadings,
  admonitionsToAlerts,
  fromMkdocs,
  withHeadingIds,
];

/** Rewrites what other generators add to Markdown, line for line, so that no later stage need know of them. */
export function toGithubMarkdown(markdown: string, source: GuideSource): string {
  return STEPS.reduce((text, step) => step(text, source), markdown);
}
