/** Where each token of a file's code starts. A token's number stays the same when comments or blanks change. */
export type TokenStarts = Uint32Array;

/** The number of the token that an offset is in, or -1 before the first. */
export function tokenAt(starts: TokenStarts, offset: number): number {
  let [low, high] = [-1, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] as number) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/**
 * The matches of a global pattern in a stretch of code, without those that start inside a comment or a string. The
 * pattern must not span blanks, since a comment may stand there.
 */
export function* matchesInCode(
  { text, tokenStarts }: { text: string; tokenStarts: TokenStarts },
  pattern: RegExp,
  [start, end]: [number, number] = [0, text.length],
): Generator<{ match: string; token: number }> {
  for (const { 0: match, index } of text.slice(start, end).matchAll(pattern)) {
    const token = tokenAt(tokenStarts, start + index);
    if (tokenStarts[token] === start + index) yield { match, token };
  }
}
