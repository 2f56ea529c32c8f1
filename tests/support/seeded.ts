/**
 * The same cases every time; `npm run test:quick` takes the first fifth of them. MOONBOOK_FUZZ=SEED tries a hundred times
 * as many, from another seed.
 */
export function seeded(numRuns) {
  const { MOONBOOK_FUZZ, MODE } = process.env;
  if (MOONBOOK_FUZZ) return { seed: Number(MOONBOOK_FUZZ), numRuns: numRuns * 100 };
  return { seed: 1993, numRuns: MODE === "quick" ? Math.ceil(numRuns / 5) : numRuns };
}
