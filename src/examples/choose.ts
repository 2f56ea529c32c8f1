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
/** With no result to show for them, more calls than this only hide the one that matters. */
const MOST_SETUP_CALLS = 2;
const EMPTY_VALUE = /^(?:nil|""|''|\{\s*\})$/;
const NEGATIVE_RESULT = /^(?:false|0)$/;

const isSetup = ({ role }: Call) => role === "setup";

/** Such a call tests an edge, and would mislead a reader even as the only example. */
function doesNothing({ call, candidate }: Offer): boolean {
  const result = candidate.results.join();
  const givesItsText = call.arguments.length === 1 && call.arguments[0]?.text === result && /^["']/.test(result);
  return givesItsText || result === "nil";
}

/** What makes an example less telling, each with its cost: how many characters longer one without it may be. */
const FLAWS: [cost: number, has: (offer: Offer) => boolean][] = [
  [160, ({ candidate }) => candidate.results.length === 0],
  [160, ({ candidate }) => candidate.results.length === 0 && candidate.calls.filter(isSetup).length > MOST_SETUP_CALLS],
  [90, ({ candidate }) => candidate.omitsCalls],
  [90, ({ item, call, candidate }) => call.role !== "subject" && !candidate.topics.includes(item.name)],
  [70, ({ candidate }) => candidate.results.some((result) => EMPTY_VALUE.test(result))],
  [60, ({ call }) => call.arguments.some(({ text }) => EMPTY_VALUE.test(text))],
  [50, ({ call, candidate }) => call.arguments[0]?.text === candidate.results.join()],
  [30, ({ candidate }) => candidate.results.some((result) => NEGATIVE_RESULT.test(result))],
  [20, ({ call }) => !call.givesResult],
  [10, ({ item, candidate }) => !candidate.topics.includes(item.name)],
];
/** In the costs above: a poor example is better than none, but a further one has to be good. */
const MOST_FLAWS_OF_FIRST = 300;
const MOST_FLAWS_OF_OTHERS = 45;
const LINE_COST = 20;
const SAME_ARGUMENTS_COST = 60;
/** Of examples that are about as long, the earliest is taken, since tests tend to start with the common case. */
const ABOUT_AS_LONG = 8;

const flawsOf = (offer: Offer) => FLAWS.reduce((sum, [cost, has]) => sum + (has(offer) ? cost : 0), 0);
const kindsOf = ({ call }: Offer) => call.arguments.map(({ kind }) => kind).join();
const calledAlike = (offers: Offer[], offer: Offer) => offers.filter((each) => kindsOf(each) === kindsOf(offer));

function costOf(offer: Offer, chosen: Offer[]): number {
  const size = offer.code.length + LINE_COST * offer.code.split("\n").length;
  return size + flawsOf(offer) + SAME_ARGUMENTS_COST * calledAlike(chosen, offer).length;
}

/** A further example must be called in a new way, or else be only the second of its kind and give something else. */
function addsTo(chosen: Offer[], offer: Offer): boolean {
  const [alike, another] = calledAlike(chosen, offer);
  const repeats = chosen.some(({ code }) => code.startsWith(offer.code) || offer.code.startsWith(code));
  const isNew = !repeats && !another && String(alike?.candidate.results) !== String(offer.candidate.results);
  return isNew && flawsOf(offer) <= MOST_FLAWS_OF_OTHERS;
}

/** The shortest and most different first. */
export function choose(offers: Offer[]): Offer[] {
  const chosen: Offer[] = [];
  let left = offers.filter((offer) => !doesNothing(offer) && flawsOf(offer) <= MOST_FLAWS_OF_FIRST);
  while (left.length > 0 && chosen.length < MOST_EXAMPLES) {
    const costs = left.map((offer) => costOf(offer, chosen));
    const least = costs.reduce((a, b) => Math.min(a, b));
    chosen.push(left[costs.findIndex((cost) => cost < least + ABOUT_AS_LONG)] as Offer);
    left = left.filter((offer) => addsTo(chosen, offer));
  }
  return chosen;
}
