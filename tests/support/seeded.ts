/** The same cases every time. MOONBOOK_FUZZ=SEED tries a hundred times as many, from another seed. */
export function seeded(numRuns) {
  const { MOONBOOK_FUZZ } = process.env;
  return MOONBOOK_FUZZ ? { seed: Number(MOONBOOK_FUZZ), numRuns: numRuns * 100 } : { seed: 1993, numRuns };
}
