import type { SymbolRow } from "../site/symbols.ts";

interface Candidate {
  row: SymbolRow;
  key: string;
  /** Where in `key` each dotted part starts. */
  starts: number[];
  words: string[];
}

const keyOf = (name: string) => name.toLowerCase().replaceAll(":", ".");
const wordsOf = (name: string) =>
  name
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, "$1$3 $2$4")
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);

/** One letter wrong, missing or extra, or two swapped. */
function isOneTypo(typed: string, wanted: string): boolean {
  if (Math.abs(typed.length - wanted.length) > 1) return false;
  let at = 0;
  while (at < typed.length && typed[at] === wanted[at]) at++;
  const same = (own: number, other: number) => typed.slice(at + own) === wanted.slice(at + other);
  return (
    same(1, 1) ||
    same(1, 0) ||
    same(0, 1) ||
    (typed[at] === wanted[at + 1] && typed[at + 1] === wanted[at] && same(2, 2))
  );
}

/** Each typed word starts a word of the name, in order. */
function hasWords(typed: string[], words: string[]): boolean {
  let at = 0;
  for (const word of words) if (word.startsWith(typed[at] ?? " ")) at++;
  return at === typed.length;
}

/** Lower is better; undefined is no match. */
function tierOf(
  { row: [name, , url], key, starts, words }: Candidate,
  query: string,
  typed: string,
  typedWords: string[],
): number | undefined {
  // A module that can be called shares its name with that call, which is on the module's page.
  if (name === query) return url.includes("#") ? -1 : 0;
  if (key === typed) return name.replaceAll(":", ".") === query ? 1 : 2;
  const endings = starts.map((start) => key.slice(start));
  if (endings.includes(typed)) return name.endsWith(query) ? 3 : 4;
  const mayBeTypo = typed.length > 3;
  const isQualified = typed.includes(".");
  if (mayBeTypo && isQualified && isOneTypo(typed, key)) return 5;
  if (endings.at(-1)?.startsWith(typed)) return 6;
  if (isQualified && endings.some((ending) => ending.startsWith(typed))) return 7;
  if (typedWords.length > 0 && hasWords(typedWords, wordsOf(name.slice(starts.at(-1))))) return 8;
  if (mayBeTypo && endings.some((ending) => isOneTypo(typed, ending))) return 9;
  if (typedWords.length > 0 && hasWords(typedWords, words)) return 10;
  return typed.length > 2 && words.join("").includes(typedWords.join("") || " ") ? 11 : undefined;
}

/** Makes a function that finds symbols by name, best first. */
export function symbolFinder(rows: SymbolRow[]): (query: string, limit: number) => SymbolRow[] {
  const candidates = rows.map((row): Candidate => {
    const key = keyOf(row[0]);
    return { row, key, starts: [0, ...[...key.matchAll(/\./g)].map(({ index }) => index + 1)], words: wordsOf(row[0]) };
  });
  const isPage = ([, kind]: SymbolRow) => Number(kind === "module" || kind === "class");
  return (written, limit) => {
    const query = written.trim().replace(/(?<=\w)\(.*$/, "");
    const [typed, typedWords] = [keyOf(query), wordsOf(query)];
    const found = candidates.flatMap((candidate) => {
      const tier = tierOf(candidate, query, typed, typedWords);
      return tier === undefined ? [] : { row: candidate.row, tier };
    });
    found.sort(
      (left, right) =>
        left.tier - right.tier || isPage(right.row) - isPage(left.row) || left.row[0].length - right.row[0].length,
    );
    return found.slice(0, limit).map(({ row }) => row);
  };
}
