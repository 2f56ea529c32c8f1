import type { SymbolRow } from "../site/symbols.ts";
import { element, siteRoot, siteUrl } from "./dom.ts";
import { ARROW } from "./match-types.ts";
import { type ProseResult, searchProse } from "./prose-search.ts";
import { symbolFinder } from "./rank.ts";
import { loadSymbols, signatureOf } from "./symbol-index.ts";

/** Fewer names leave the matches in the text within reach. A search by type has none of those. */
const SYMBOLS = { byText: 12, byType: 50 };

let finder: ReturnType<typeof symbolFinder> | undefined;

function option(href: string, kind: string, title: Node, ...text: (Node | string)[]): HTMLAnchorElement {
  return element(
    "a",
    { href, role: "option", tabIndex: -1 },
    element("small", {}, kind),
    title,
    element("p", {}, ...text),
  );
}

function symbolOption(row: SymbolRow): HTMLAnchorElement {
  const [name, kind, url, , summary, isInternal] = row;
  return option(
    siteUrl(url),
    isInternal ? "internal" : kind,
    kind === "guide" || kind === "tutorial" ? element("b", {}, name) : signatureOf(row),
    summary,
  );
}

function proseOption({ page, section, href, excerpt }: ProseResult): HTMLAnchorElement {
  const title = element("span", {}, element("b", {}, page), section && section !== page ? ` › ${section}` : "");
  // Only the marks are taken as markup, whatever the excerpt holds.
  const decoded = (text: string) =>
    new DOMParser().parseFromString(`<body>${text.replaceAll("<", "&lt;")}`, "text/html").body.textContent;
  const parts = excerpt
    .split(/<\/?mark>/)
    .map((text, index) => (index % 2 ? element("mark", {}, decoded(text)) : decoded(text)));
  return option(href, "text", title, ...parts);
}

export async function symbolOptions(query: string, mayGuess = false): Promise<HTMLAnchorElement[]> {
  const rows = await loadSymbols();
  if (rows.length > 0) finder ??= symbolFinder(rows);
  return finder?.(query, ARROW.test(query) ? SYMBOLS.byType : SYMBOLS.byText, { mayGuess }).map(symbolOption) ?? [];
}

/** Names still work where Pagefind cannot load. */
export async function proseOptions(query: string): Promise<HTMLAnchorElement[]> {
  if (ARROW.test(query)) return [];
  const options = (await searchProse(query).catch(() => [])).map(proseOption);
  const internal = new Set((await loadSymbols()).flatMap(([, , url, , , isInternal]) => (isInternal ? url : [])));
  const isInternal = ({ href }: HTMLAnchorElement) =>
    Number(internal.has(href.slice(siteRoot.href.length).replace(/#.*/, "")));
  return options.sort((left, right) => isInternal(left) - isInternal(right));
}
