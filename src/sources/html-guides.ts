import type { ProjectFiles } from "../files/project-files.ts";

export const isHtmlFile = (file: string): boolean => /\.html?$/i.test(file);

/** What a generator's output, a template or a redirect has in its head or its footer. */
const NOT_BY_HAND =
  /generated (?:by|with|using|from) <?\w|\b(?:ldoc|luadoc)\w*\.css|content="(?:astro|docusaurus|mkdocs|vitepress|jekyll|hugo|pandoc|docutils|doxygen|asciidoc)|http-equiv="?refresh|\{%/i;
const FOOTER_LENGTH = 600;

function isWrittenByHand(page: string): boolean {
  const frame = page.slice(0, Math.max(0, page.search(/<body/i))) + page.slice(-FOOTER_LENGTH);
  // A page that a script fills has no paragraphs.
  return /<body/i.test(page) && /<(?:p|pre|dd|li|br)[\s/>]/i.test(page) && !NOT_BY_HAND.test(frame);
}

/** Those of some HTML files that are pages of a manual, and that no tool made. */
export function handWrittenPages(found: string[], files: ProjectFiles): string[] {
  return found.filter((file) => isWrittenByHand(files.read(file) ?? ""));
}
