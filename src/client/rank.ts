import type { SymbolRow } from "../site/symbols.ts";
import { typeMatcher } from "./match-types.ts";
import { wordMatcher, wordsOf } from "./match-words.ts";

/** The ways to match, best first. */
const TIERS = [
  "call",
  "name",
  "nameButForColon",
  "nameButForCase",
  "ending",
  "endingButForCase",
  "qualifiedTypo",
  "start",
  "qualifiedStart",
  "words",
  "typo",
  "inside",
] as const;
type Tier = (typeof TIERS)[number];
const WORDS_RANK = TIERS.indexOf("words");

/** With `mayGuess`, half of the words are enough. */
type Finder = (query: string, limit: number, options?: { mayGuess?: boolean }) => SymbolRow[];

interface Candidate {
  row: SymbolRow;
  /** The name in lower case with dots, and what is left of it after each dot. */
  endings: string[];
  /** The last part's letters and digits. */
  letters: string;
}

/** Lower numbers come first, and earlier ones decide. */
interface Ranked {
  row: SymbolRow;
  order: number[];
}

const keyOf = (name: string) => name.toLowerCase().replaceAll(":", ".");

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

function nameTier(
  { row: [name, , url], endings, letters }: Candidate,
  query: string,
  typed: string,
  typedLetters: string,
): Tier | undefined {
  const [key = ""] = endings;
  // A module that can be called shares its name with that call, which is on the module's page.
  if (name === query) return url.includes("#") ? "call" : "name";
  if (key === typed) return name.replaceAll(":", ".") === query ? "nameButForColon" : "nameButForCase";
  if (endings.includes(typed)) return name.endsWith(query) ? "ending" : "endingButForCase";
  const mayBeTypo = typed.length > 3 && !typed.includes(" ");
  const isQualified = typed.includes(".");
  if (mayBeTypo && isQualified && isOneTypo(typed, key)) return "qualifiedTypo";
  if (endings.at(-1)?.startsWith(typed) || letters === typedLetters) return "start";
  if (isQualified && endings.some((ending) => ending.startsWith(typed))) return "qualifiedStart";
  if (mayBeTypo && endings.some((ending) => isOneTypo(typed, ending))) return "typo";
  return typedLetters.length > 2 && letters.includes(typedLetters) ? "inside" : undefined;
}

/** Among equals: pages, then what can be called, then the shorter name. */
function best(found: Ranked[], limit: number): SymbolRow[] {
  const standing = ([, kind, , detail]: SymbolRow) =>
    /^(?:module|class)$/.test(kind) ? 0 : /^[(<]/.test(detail) ? 1 : 2;
  const compare = (left: Ranked, right: Ranked) =>
    left.order.reduce((sign, value, at) => sign || value - (right.order[at] ?? 0), 0) ||
    standing(left.row) - standing(right.row) ||
    left.row[0].length - right.row[0].length;
  return found
    .sort(compare)
    .slice(0, limit)
    .map(({ row }) => row);
}

/** Makes a function that finds symbols by name, by words or by type, best first. */
export function symbolFinder(rows: SymbolRow[]): Finder {
  const candidates = rows.map((row): Candidate => {
    const endings = keyOf(row[0])
      .split(".")
      .map((_, index, parts) => parts.slice(index).join("."));
    return { row, endings, letters: wordsOf(endings.at(-1) ?? "").join("") || "." };
  });
  let matchWords: ReturnType<typeof wordMatcher> | undefined;

  const byWords = (query: string) => {
    matchWords ??= wordMatcher(rows);
    return matchWords(query);
  };

  const byText = (query: string, limit: number): Ranked[] => {
    const [typed, typedLetters] = [keyOf(query), wordsOf(query).join("")];
    const ranks = candidates.map((candidate) => {
      const tier = nameTier(candidate, query, typed, typedLetters);
      return tier ? TIERS.indexOf(tier) : TIERS.length;
    });
    const sure = ranks.filter((rank, index) => rank < WORDS_RANK && !rows[index]?.[5]);
    // Indexing the words takes a moment in a large project, which someone who types a name need not wait for.
    const matches = sure.length < (typed.includes(".") ? 1 : limit) ? byWords(query) : undefined;
    return candidates.flatMap(({ row, endings: [key] }, index) => {
      const words = matches?.get(index);
      const rank = Math.min(ranks[index] ?? 0, words?.isComplete ? WORDS_RANK : TIERS.length);
      // Whoever types the whole dotted name of an internal thing wants that thing.
      const isDemoted = row[5] === 1 && !(typed.includes(".") && key === typed);
      const score = rank === WORDS_RANK ? (words?.score ?? 0) : 0;
      return rank < TIERS.length ? { row, order: [Number(isDemoted), rank, -score] } : [];
    });
  };

  const bySomeWords = (query: string): Ranked[] =>
    [...byWords(query)].map(([index, { score }]) => {
      const row = rows[index] as SymbolRow;
      return { row, order: [row[5] ?? 0, -score] };
    });

  return (written, limit, { mayGuess = false } = {}) => {
    const distance = typeMatcher(written);
    const query = written.trim().replace(/(?<=\w)\(.*$/, "");
    if (!distance) return best(mayGuess ? bySomeWords(query) : byText(query, limit), limit);
    const found = rows.map((row) => ({ row, order: [row[5] ?? 0, distance(row[6] ?? [])] }));
    return best(
      found.filter(({ order }) => order.every(Number.isFinite)),
      limit,
    );
  };
}
