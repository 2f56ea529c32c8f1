import MiniSearch from "minisearch";
import type { SymbolRow } from "../site/symbols.ts";

export interface WordMatch {
  score: number;
  /** Whether every word that matters was found. */
  isComplete: boolean;
}

const FILLERS = new Set(
  "a an and are as at be by do for from how i in is it of on or that the this to with".split(" "),
);
const FIELD_WEIGHTS = { name: 2, owner: 1.5, summary: 1 };
/** For a query that holds a whole name, a name and its owner's, or several words just as a summary has them. */
const BOOST = { name: 1.5, nameAndOwner: 6, quotation: 4 };
const QUOTATION_FROM = 3;

/** In lower case, cut at the humps of camelCase too. */
export function wordsOf(text: string): string[] {
  return text
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, "$1$3 $2$4")
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);
}

/** `setFrame` is also found as `setframe`. */
function termsOf(text: string): string[] {
  return text.split(/[^\p{L}\d_]+/u).flatMap((token) => {
    const words = wordsOf(token);
    return words.length > 1 ? [...words, words.join("")] : words;
  });
}

/** Enough to make `copies`, `copied` and `copying` meet `copy`. */
function stemOf(word: string): string {
  const stem = word
    .replace(/(?<=..)ie[sd]$/, "y")
    .replace(/(?<=[aeiouy].*[^aeiou])(?:ing|ed)$|(?<=..[^su])s$/, "")
    .replace(/(?<=..)(?:e|(?<=([^lsz]))\1)$/, "");
  return stem.length < 3 ? word : stem;
}

function partsOf([name, kind]: SymbolRow): [owner: string, name: string] {
  const cut = kind === "guide" || kind === "tutorial" ? -1 : name.search(/[.:][^.:]*$/);
  return [name.slice(0, Math.max(cut, 0)), name.slice(cut + 1)];
}

function boostFor(row: SymbolRow, typed: string[]): number {
  const isTyped = (name: string) => {
    const parts = wordsOf(name);
    return parts.length > 0 && (typed.includes(parts.join("")) || parts.every((part) => typed.includes(part)));
  };
  const [owner, name] = partsOf(row);
  const summary = typed.length >= QUOTATION_FROM ? termsOf(row[4]) : [];
  const named = !isTyped(name) ? 1 : isTyped(owner.replace(/.*\./, "")) ? BOOST.nameAndOwner : BOOST.name;
  return named * (typed.every((word) => summary.includes(word)) ? BOOST.quotation : 1);
}

/** Makes a function that finds rows, by their position, from words of their names, owners and summaries. */
export function wordMatcher(rows: SymbolRow[]): (query: string) => Map<number, WordMatch> {
  const index = new MiniSearch({
    fields: Object.keys(FIELD_WEIGHTS),
    tokenize: termsOf,
    processTerm: (term) => [...new Set([term, stemOf(term)])],
    searchOptions: { boost: FIELD_WEIGHTS, processTerm: (term) => term },
  });
  for (const [id, row] of rows.entries()) {
    const [owner, name] = partsOf(row);
    index.add({ id, owner, name, summary: row[4] });
  }

  const scoresFor = (word: string) => {
    const prefix = (term: string) => term === word && term.length > 1 && !FILLERS.has(term);
    const found = index.search([...new Set([word, stemOf(word)])].join(" "), { prefix });
    const results = found.length > 0 || word.length < 4 ? found : index.search(word, { fuzzy: 1 });
    // MiniSearch multiplies by the number of terms that match, but a word and its stem are one.
    return results.map(({ id, score, queryTerms }) => [id as number, score / queryTerms.length ** 2] as const);
  };

  return (query) => {
    const words = [...new Set(wordsOf(query))];
    const telling = words.filter((word) => !FILLERS.has(word));
    const needed = telling.length > 0 ? telling : words;
    const sums = new Map<number, { score: number; count: number }>();
    for (const word of words) {
      for (const [id, score] of scoresFor(word)) {
        const sum = sums.get(id) ?? { score: 0, count: 0 };
        sums.set(id, { score: sum.score + score, count: sum.count + Number(needed.includes(word)) });
      }
    }
    const matches = new Map<number, WordMatch>();
    for (const [id, { score, count }] of sums) {
      if (count * 2 < needed.length) continue;
      const isComplete = count === needed.length;
      matches.set(id, { score: score * (isComplete ? boostFor(rows[id] as SymbolRow, words) : count), isComplete });
    }
    return matches;
  };
}
