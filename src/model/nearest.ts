import { distance } from "fastest-levenshtein";

function isSwap(left: string, right: string): boolean {
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  return left === `${right.slice(0, at)}${right[at + 1]}${right[at]}${right.slice(at + 2)}`;
}

/** The candidates that `word` may be a slip for, likeliest first. */
export function nearNames(word: string, candidates: Iterable<string>): string[] {
  const wanted = word.toLowerCase();
  const allowed = wanted.length < 3 ? 0 : wanted.length < 10 ? 1 : 2;
  const near: { name: string; cost: number }[] = [];
  for (const name of candidates) {
    if (name === word || Math.abs(name.length - word.length) > allowed) continue;
    const lower = name.toLowerCase();
    const edits = distance(wanted, lower);
    const cost = edits === 2 && isSwap(wanted, lower) ? 1 : edits;
    if (cost <= allowed) near.push({ name, cost });
  }
  return near.sort((left, right) => left.cost - right.cost).map(({ name }) => name);
}

/** A remedy that opens with the nearest name, if there is one. */
export function suggest(near: string | undefined, otherwise: string): string {
  return near === undefined ? otherwise : `Did you mean \`${near}\`?`;
}
