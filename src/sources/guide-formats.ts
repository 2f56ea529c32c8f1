import { posix } from "node:path";
import { isMarkdownFile } from "../files/paths.ts";

export type GuideFormat = "markdown" | "html" | "rst" | "asciidoc" | "text";

export const isHtmlFile = (file: string): boolean => /\.html?$/i.test(file);
export const isRstFile = (file: string): boolean => /\.re?st$/i.test(file);
export const isAsciidocFile = (file: string): boolean => /\.(?:adoc|asciidoc)$/i.test(file);
export const isPlainFile = (file: string): boolean => /^(?:\.te?xt)?$/i.test(posix.extname(file));
const isMarkdownOrMdx = (file: string) => isMarkdownFile(file) || /\.(?:mdx|mdown|mkdn?)$/i.test(file);

/** A file whose name alone shows that it is a page. HTML and plain text can be many other things. */
export const isGuideFile = (file: string): boolean => isMarkdownOrMdx(file) || isRstFile(file) || isAsciidocFile(file);

export const mayBePage = (file: string): boolean => isGuideFile(file) || isHtmlFile(file) || isPlainFile(file);

/** Markup that only one format has. */
const SIGNS: [GuideFormat, RegExp][] = [
  ["markdown", /^```|\]\(https?:\/\//m],
  ["rst", /^\.\. [\w:-]+::(?: |$)|^\.\. _[\w -]+:|<https?:[^\s<>]+>`_/m],
  ["asciidoc", /^\[source, ?\w+\]$|^= \S.*\n[\s\S]{0,5000}?^== \S/m],
  ["markdown", /^#{2,3} \S.*\n\n/m],
];

/** By the file's name; and for `README` or `manual.txt`, by the markup in it. */
export function formatOf(file: string, text: string): GuideFormat {
  if (isMarkdownOrMdx(file)) return "markdown";
  if (isHtmlFile(file)) return "html";
  if (isRstFile(file)) return "rst";
  if (isAsciidocFile(file)) return "asciidoc";
  const start = text.slice(0, 50_000);
  return (isPlainFile(file) && SIGNS.find(([, sign]) => sign.test(start))?.[0]) || "text";
}

export const VIM_MODELINE = /(?:^|\s)vim?:.*\b(?:ft|filetype|syntax)=help\b.*/;

/** Other text files live in `doc/` too. Help opens with its tag, or has a modeline or a tagged heading. */
export function isVimHelp(text: string): boolean {
  return (
    /^\s*\*[^\s*]+\*/.test(text) || VIM_MODELINE.test(text.slice(-300)) || /^[=-]{20,}\n.*\s\*[^\s*]+\*$/m.test(text)
  );
}
