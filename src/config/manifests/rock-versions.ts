/** What LuaRocks counts each word of a version as. Any other word counts as a small fraction. */
const WORD_VALUES = new Map([
  ["dev", 120_000_000],
  ["scm", 110_000_000],
  ["cvs", 100_000_000],
  ["rc", -1000],
  ["pre", -10_000],
  ["beta", -100_000],
  ["alpha", -1_000_000],
]);
const REVISION = /-(\d+)$/;

export const withoutRevision = (version: string): string => version.replace(REVISION, "");

/** A number after a word shares that word's place, so that `rc2` follows `rc1` and both precede the release. */
function placesOf(version: string): number[] {
  const places: number[] = [];
  let at = 0;
  for (const [token] of withoutRevision(version).matchAll(/\d+|[a-z]+/gi)) {
    const word = places[at];
    if (/^\d/.test(token)) places[at++] = word === undefined ? Number(token) : word + Number(token) / 100_000;
    else places[at] = WORD_VALUES.get(token) ?? token.charCodeAt(0) / 1000;
  }
  return places;
}

/** LuaRocks' order of versions, oldest first: `2.0rc1-1`, `2.0-1`, `2.0-2`, `2.0.1-1`, `scm-1`, `dev-1`. */
export function compareRockVersions(left: string, right: string): number {
  const [leftPlaces, rightPlaces] = [placesOf(left), placesOf(right)];
  for (let at = 0; at < Math.max(leftPlaces.length, rightPlaces.length); at++) {
    const difference = (leftPlaces[at] ?? 0) - (rightPlaces[at] ?? 0);
    if (difference !== 0) return difference;
  }
  const [leftRevision, rightRevision] = [REVISION.exec(left)?.[1], REVISION.exec(right)?.[1]];
  return leftRevision && rightRevision ? Number(leftRevision) - Number(rightRevision) : 0;
}

export const isPrerelease = (version: string): boolean => placesOf(version).some((place) => place < 0);
