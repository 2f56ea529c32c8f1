// Picks a function's examples from all the calls of it.
import type { Item } from "../model/api.ts";
import type { Call, Candidate } from "./candidate.ts";

/** A candidate as an example of one function. */
export interface Offer {
  item: Item;
  file: string;
  /** As users would write it. */
  code: string;
  candidate: Candidate;
  call: Call;
}

const MOST_EXAMPLES = 3;
/** In characters: how much longer an example may be, if it has one line or one edge case less. */
const LINE_COST = 20;
const EDGE_CASE_COST = 40;
const SAME_ARGUMENTS_COST = 60;
const EMPTY_RESULT = /^(?:nil|false|0|""|''|\{\s*\})$/;
/** Only calls of these ranks are good enough to be a second or third example. */
const GOOD_RANK = 1;

/** The lower, the surer that the code shows what the function does. */
function rankOf({ item: { name }, candidate, call }: Offer): number {
  const isAboutIt = call.role === "subject" || candidate.topics.includes(name);
  if (candidate.results.length === 0) return call.role === "subject" ? 4 : 5;
  if (candidate.omitsCalls) return isAboutIt ? 2 : 5;
  return candidate.topics.includes(name) ? 0 : isAboutIt ? 1 : 3;
}

function costOf({ code, call, candidate }: Offer, chosen: Offer[]): number {
  const edgeCases = [call.hasEmptyArgument, candidate.results.every((result) => EMPTY_RESULT.test(result))];
  const alike = chosen.filter((each) => each.call.argumentKinds === call.argumentKinds);
  return (
    code.length +
    LINE_COST * code.split("\n").length +
    EDGE_CASE_COST * edgeCases.filter(Boolean).length +
    SAME_ARGUMENTS_COST * alike.length
  );
}

/** A further example must be called in a new way, or else be only the second of its kind and give something else. */
function addsTo(chosen: Offer[], { code, call, candidate }: Offer): boolean {
  const [alike, another] = chosen.filter((each) => each.call.argumentKinds === call.argumentKinds);
  const repeats = chosen.some((each) => code.startsWith(each.code) || each.code.startsWith(code));
  return !repeats && !another && String(alike?.candidate.results) !== String(candidate.results);
}

/** The shortest and most different first. */
export function choose(offers: Offer[]): Offer[] {
  const byRank = Map.groupBy(offers, rankOf);
  const rank = Math.min(...byRank.keys());
  const chosen: Offer[] = [];
  let left = byRank.get(rank) ?? [];
  while (left.length > 0 && chosen.length < (rank <= GOOD_RANK ? MOST_EXAMPLES : 1)) {
    chosen.push(left.reduce((best, offer) => (costOf(offer, chosen) < costOf(best, chosen) ? offer : best)));
    left = left.filter((offer) => addsTo(chosen, offer));
  }
  return chosen;
}
