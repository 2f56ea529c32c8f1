import type { JobResult } from "./job.ts";
import type { Problem, Suspect } from "./problems.ts";

const ADDRESS = /(?<=: )(?:0x)?[\da-f]{6,16}\b/gi;
/** Enough that a coin is unlikely to fall one way each time. The seeds are fixed, so the verdict is too. */
const RUNS_FOR_CHANCE = 12;
/** Keys come in one order, and then in the other. */
const RUNS = 2;

const ORDER_OF_KEYS = "It depends on the order of a table's keys.";

const gave = ({ actual, message }: Problem) => actual ?? message;
const wordsOf = (text: string) =>
  String(
    text
      .replace(ADDRESS, "")
      .match(/[\w.+-]+/g)
      ?.sort(),
  );

const hasExpectedWords = (problem: Problem) => wordsOf(gave(problem)) === wordsOf(problem.expected ?? "");

/** Compares a segment's problem in the first run and in another; it has none in a run where it gave what is expected. */
function reasonFor(first: Problem | undefined, other: Problem | undefined, { varies }: JobResult): string | undefined {
  const [before = "", after = ""] = [first && gave(first), other && gave(other)];
  if (before === after) return undefined;
  if (before.replace(ADDRESS, "") === after.replace(ADDRESS, ""))
    return first && hasExpectedWords(first) ? "It shows an address." : undefined;
  if (varies.includes("chance")) return `It depends on chance${varies.includes("clock") ? " or the clock" : ""}.`;
  if (first && hasExpectedWords(first)) return ORDER_OF_KEYS;
  const isRearranged = first ? wordsOf(before) === wordsOf(after) : other && hasExpectedWords(other);
  if (isRearranged) return undefined;
  return varies.includes("clock") ? "It depends on the clock." : other ? undefined : ORDER_OF_KEYS;
}

/**
 * Runs an example again with another clock, luck and order of keys, and gives the reason for each segment whose result
 * changes with them. A wrong value that stays the same is the example's own fault.
 */
export async function unsteadySegments(
  result: JobResult,
  suspects: Suspect[],
  rerun: (variation: number) => Promise<Suspect[]>,
): Promise<Map<number, string>> {
  const reasons = new Map<number, string>();
  const showsAddress = suspects.some(({ problem }) => problem.expected?.match(ADDRESS));
  const mayVary = showsAddress || result.varies.some((cause) => cause !== "order" || suspects.length > 0);
  const runs = !mayVary ? 0 : result.varies.includes("chance") ? RUNS_FOR_CHANCE : RUNS;
  const bySegment = (list: Suspect[]) => new Map(list.map(({ segment, problem }) => [segment, problem]));
  const first = bySegment(suspects);
  for (let variation = 1; variation <= runs; variation++) {
    const other = bySegment(await rerun(variation));
    for (const segment of [...first.keys(), ...other.keys()]) {
      const reason = reasonFor(first.get(segment), other.get(segment), result);
      if (reason) reasons.set(segment, reason);
    }
    if (reasons.size > 0 && first.keys().every((segment) => reasons.has(segment))) break;
  }
  return reasons;
}
