/** What a generator's output, a template or a redirect has in its head or its footer. */
const NOT_BY_HAND =
  /generated (?:by|with|using|from) <?\w|\b(?:ldoc|luadoc|docco|locco|pycco)\w*\.css|_static\/|content="(?:astro|docusaurus|mkdocs|vitepress|jekyll|hugo|pandoc|docutils|doxygen|asciidoc|mdbook)|http-equiv="?refresh|\{%|\{\{ ?\w+[ .|}]/i;
const FOOTER_LENGTH = 600;

/** Whether some HTML is a page of a manual, and one that no tool made. */
export function isWrittenByHand(page: string): boolean {
  const head = page.slice(0, Math.max(0, page.search(/<body/i)));
  const isPage = /<(?:body|title)\b/i.test(page);
  // A page that a script fills has no paragraphs.
  const hasText = /<(?:p|pre|dd|li|br)[\s/>]/i.test(page) && !/<canvas\b/i.test(page);
  return isPage && hasText && !NOT_BY_HAND.test(head + page.slice(-FOOTER_LENGTH));
}
