// Works out what an address that leads nowhere was meant for, from the names in it.

/** Something that the site has, under its full name. */
export interface Candidate {
  name: string;
  url: string;
  isInternal?: boolean;
}

/** Folders that an earlier site took for a part of a module's name, as in `charm.src`. */
const SOURCE_FOLDER = /^(?:src|source|lib|lua|init)$/;
/** What tells an anchor from another of its name: `open-method`, `open-2`. */
const TWIN_SUFFIX = /-(?:method|type|\d+)$/;

/** Other generators differ in case and in how they join words. Underscores at the start are part of a name. */
function loosely(part: string): string {
  return part.toLowerCase().replace(/^\d+[-_ ]+(?=\D)|(?<=[^_])_+|[- ]/g, "");
}

const partsOf = (name: string) => name.split(/[.:/]/).filter(Boolean);

/** The name in a page's path: `modules/a.b/`, `modules/a.b.html` and `api/a.b/index.html` all give `a.b`. */
export function pageName(path: string): string {
  const last = path.replace(/(?:^|\/)(?:index\.html?)?$/, "").replace(/.*\//, "");
  return last.replace(/(?:\.(?:md|mdx|html?))+$/, "");
}

/** The parts of a page's name, without the folders at its end. */
function pageParts(path: string): string[] {
  const parts = partsOf(pageName(path));
  while (parts.length > 1 && SOURCE_FOLDER.test(parts.at(-1) ?? "")) parts.pop();
  return parts;
}

/** Those with the highest score. */
function best<Each>(all: Each[], score: (each: Each) => number | boolean): Each[] {
  const highest = all.reduce((most, each) => Math.max(most, Number(score(each))), 0);
  return all.filter((each) => Number(score(each)) === highest);
}

/** The one candidate that has the last of these parts as its own name. The other parts decide between several. */
function onlyFit(sought: string[], candidates: Candidate[]): Candidate | undefined {
  const name = sought.at(-1) ?? "";
  const [spelling, qualifiers] = [loosely(name), new Set(sought.slice(0, -1).map(loosely))];
  let fits = candidates.flatMap((candidate) => {
    const parts = partsOf(candidate.name);
    if (loosely(parts.at(-1) ?? "") !== spelling) return [];
    const own = new Set(parts.slice(0, -1).map(loosely));
    const shared = own.intersection(qualifiers).size;
    return { candidate, isExact: parts.at(-1) === name, shared, isWhollyNamed: shared > 0 && shared === own.size };
  });
  fits = best(fits, ({ isExact }) => isExact);
  fits = best(fits, ({ shared }) => shared);
  fits = best(fits, ({ isWhollyNamed }) => isWhollyNamed);
  fits = best(fits, ({ candidate }) => !candidate.isInternal);
  // A module and the field that hands it out have one full name. An anchor was the field's.
  fits = best(fits, ({ candidate, isWhollyNamed }) => isWhollyNamed && candidate.url.includes("#"));
  const urls = new Set(fits.map(({ candidate }) => candidate.url));
  return spelling !== "" && urls.size === 1 ? fits[0]?.candidate : undefined;
}

/** What an anchor of a page names, if just one thing fits. */
export function anchorNamesake(path: string, anchor: string, candidates: Candidate[]): Candidate | undefined {
  const fit = (written: string) => onlyFit([...pageParts(path), ...partsOf(written)], candidates);
  return fit(anchor) ?? fit(anchor.replace(TWIN_SUFFIX, ""));
}

/** What a page was about, if just one thing fits. Another page fits better than a member of the same name. */
export function pageNamesake(path: string, candidates: Candidate[]): Candidate | undefined {
  const parts = pageParts(path);
  const pages = candidates.filter(({ url, isInternal }) => !url.includes("#") && !isInternal);
  return onlyFit(parts, pages) ?? onlyFit(parts, candidates);
}

/** What to search for when nothing fits, or several things do. */
export function queryFor(path: string, anchor: string): string {
  const name = (anchor ? partsOf(anchor.replace(TWIN_SUFFIX, "")) : pageParts(path)).at(-1) ?? "";
  return name.replaceAll("-", " ").trim();
}
