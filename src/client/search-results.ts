import type { SymbolRow } from "../site/symbols.ts";
import { element, packagesRoot, siteRoot, siteUrl } from "./dom.ts";
import { ARROW } from "./match-types.ts";
import { packageNames } from "./package-names.ts";
import { type ProseResult, searchProse } from "./prose-search.ts";
import { symbolFinder } from "./rank.ts";
import { loadSymbols, signatureOf } from "./symbol-index.ts";

/** Fewer names leave the matches in the text within reach. A search by type has none of those. */
const SYMBOLS = { byText: 12, byType: 50, ofPackages: 6 };
const isFrontPage = packagesRoot === siteRoot.href;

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

/** A package, or a name in one, which then has the package's name before its summary. */
function packageOption(row: SymbolRow): HTMLAnchorElement {
  const [, kind, url, , summary] = row;
  const owner =
    kind === "package" ? [] : [element("i", {}, decodeURIComponent(url.replace(/\/.*/, ""))), summary && ": "];
  return option(packagesRoot + url, kind, signatureOf(row), ...owner, summary);
}

/** The names of the installed packages, for after a site's own. */
export async function packageOptions(query: string): Promise<HTMLAnchorElement[]> {
  if (!packagesRoot || isFrontPage || ARROW.test(query)) return [];
  const others = (await packageNames(query)).filter(
    ([, , url]) => `${packagesRoot}${url.replace(/\/.*/, "/")}` !== siteRoot.href,
  );
  return symbolFinder(others)(query, SYMBOLS.ofPackages).map(packageOption);
}

export async function symbolOptions(query: string, mayGuess = false): Promise<HTMLAnchorElement[]> {
  if (isFrontPage) {
    const rows = await Promise.all([loadSymbols(), packageNames(query)]);
    return symbolFinder(rows.flat())(query, SYMBOLS.byText, { mayGuess }).map(packageOption);
  }
  const rows = await loadSymbols();
  if (rows.length > 0) finder ??= symbolFinder(rows);
  return finder?.(query, ARROW.test(query) ? SYMBOLS.byType : SYMBOLS.byText, { mayGuess }).map(symbolOption) ?? [];
}

/** Names still work where Pagefind cannot load. */
export async function proseOptions(query: string): Promise<HTMLAnchorElement[]> {
  if (isFrontPage || ARROW.test(query)) return [];
  const options = (await searchProse(query).catch(() => [])).map(proseOption);
  const internal = new Set((await loadSymbols()).flatMap(([, , url, , , isInternal]) => (isInternal ? url : [])));
  const isInternal = ({ href }: HTMLAnchorElement) =>
    Number(internal.has(href.slice(siteRoot.href.length).replace(/#.*/, "")));
  return options.sort((left, right) => isInternal(left) - isInternal(right));
}
