import { siteRoot, siteUrl, themeRoot, themeUrl } from "./dom.ts";

interface Section {
  title: string;
  url: string;
  /** HTML, which Pagefind has escaped but for its `<mark>` tags. */
  excerpt: string;
  locations: number[];
}

interface Pagefind {
  options(options: object): Promise<void>;
  mergeIndex(address: string, options: object): Promise<void>;
  search(
    query: string,
    options: object,
  ): Promise<{ results: { data(): Promise<{ meta: { title: string }; sub_results: Section[] }> }[] }>;
}

export interface ProseResult {
  page: string;
  section: string;
  href: string;
  excerpt: string;
}

const PAGES = 5;
const SECTIONS_PER_PAGE = 2;

/** A package's site has an index and no Pagefind. It adds its index to the outer site's, marked by this filter. */
const filter = siteRoot.href === themeRoot.href ? undefined : { site: "package" };

let loading: Promise<Pagefind> | undefined;

async function load(): Promise<Pagefind> {
  const pagefind: Pagefind = await import(themeUrl("pagefind/pagefind.js"));
  const options = { baseUrl: siteRoot.pathname, excerptLength: 18 };
  await pagefind.options(options);
  if (filter) await pagefind.mergeIndex(siteUrl("pagefind/"), { ...options, mergeFilter: filter });
  return pagefind;
}

/** The sections of the best pages in which the words are thickest. */
export async function searchProse(query: string): Promise<ProseResult[]> {
  loading ??= load();
  const { results } = await (await loading).search(query, { filters: filter });
  const pages = await Promise.all(results.slice(0, PAGES).map((result) => result.data()));
  return pages.flatMap(({ meta, sub_results: sections }) =>
    sections
      .sort((left, right) => right.locations.length - left.locations.length)
      .slice(0, SECTIONS_PER_PAGE)
      .map(({ title, url, excerpt }) => ({ page: meta.title, section: title, href: url, excerpt })),
  );
}
