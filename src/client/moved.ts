import { MOVED_ANCHORS_FILE, type MovedAnchors } from "../model/moved-anchors.ts";
import { decoded } from "../model/urls.ts";
import type { SymbolRow } from "../site/symbols.ts";
import { all, fetchJson, siteRoot, siteUrl } from "./dom.ts";
import { anchorNamesake, type Candidate, pageName, pageNamesake, queryFor } from "./namesakes.ts";
import { loadSymbols } from "./symbol-index.ts";

/** A release's site is at `v/TAG/`, and a dependency's at `deps/NAME/`. */
const INNER_SITE = /^(?:(?:v|deps)\/[^/]+\/)+/;

/** A guide or a tutorial is known by its title, and by the name in its address. */
function candidatesOf(rows: SymbolRow[], root: string): Candidate[] {
  return rows.flatMap(([name, kind, path, , , isInternal]) => {
    const url = siteUrl(root + path);
    if (kind !== "guide" && kind !== "tutorial") return { name, url, isInternal: isInternal === 1 };
    return [name, decoded(path)].map((each) => ({ name: each, url }));
  });
}

function search(query: string): void {
  const input = document.querySelector<HTMLInputElement>("form.search input");
  // A search that is in the address already is the reader's own.
  if (input?.value !== "") return;
  input.value = query;
  input.focus({ preventScroll: true });
}

/** Says whether it leaves. Going to the address that failed would only fail again. */
function goTo(url: string | undefined): boolean {
  const isElsewhere = url !== undefined && new URL(url, location.href).href !== location.href;
  if (isElsewhere) location.replace(url);
  return isElsewhere;
}

/** The path of this page from the site's root, as it is in the address. */
function ownPath(): string {
  return location.pathname.slice(siteRoot.pathname.length).replace(/(?<=^|\/)index\.html$/, "");
}

/** Takes a reader who comes for an anchor that this page lacks to its new place, or else to a search for it. */
export async function followUnknownAnchor(anchor: string): Promise<void> {
  const path = decoded(ownPath());
  const [moved, rows] = await Promise.all([
    fetchJson<MovedAnchors>(MOVED_ANCHORS_FILE).catch((): MovedAnchors => ({})),
    loadSymbols(),
  ]);
  const listed = new Map(moved[path]);
  const headings = all("article :is(h1, h2, h3, h4, h5, h6)[id]").map(({ id }) => ({
    name: `${pageName(path)}.${id}`,
    url: siteUrl(`${ownPath()}#${encodeURIComponent(id)}`),
  }));
  const url =
    listed.get(anchor) ??
    listed.get(anchor.replace(/.*[.:]/, "")) ??
    anchorNamesake(path, anchor, [...candidatesOf(rows, ""), ...headings])?.url;
  if (!goTo(url)) search(queryFor(path, anchor));
}

/** The same for a page that is gone. A host has one page for all those, also for those of the sites inside this one. */
export async function followMissingPage(anchor: string): Promise<void> {
  const [inner = ""] = INNER_SITE.exec(ownPath()) ?? [];
  const innerRows = inner && (await fetchJson<SymbolRow[]>(`${inner}assets/symbols.json`).catch(() => undefined));
  const candidates = innerRows ? candidatesOf(innerRows, inner) : candidatesOf(await loadSymbols(), "");
  const path = decoded(ownPath().slice(inner.length));
  if (path === "") return void goTo(siteRoot.href);

  const page = pageNamesake(path, candidates)?.url;
  const isGuide = page?.includes("/guides/");
  const member = anchor && !isGuide ? anchorNamesake(path, anchor, candidates)?.url : undefined;
  // The page that is found deals with an anchor that may be one of its headings.
  if (goTo(member ?? (page && !page.includes("#") ? page + location.hash : page))) return;
  const query = queryFor(path, anchor);
  if (innerRows) goTo(siteUrl(`${inner}404.html?${new URLSearchParams({ q: query })}`));
  else search(query);
}
