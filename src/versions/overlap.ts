/** The values of several sources, as they come. Two run at a time, so that one works while the other waits. */
export async function* overlapped<Value>(sources: AsyncIterator<Value>[]): AsyncGenerator<Value> {
  const waiting = sources.values();
  const running = new Map<AsyncIterator<Value>, Promise<[AsyncIterator<Value>, IteratorResult<Value>]>>();
  const advance = (source: AsyncIterator<Value> | undefined) => {
    if (!source) return;
    const step = source.next().then((result): [typeof source, typeof result] => [source, result]);
    // A failure surfaces at the next race.
    step.catch(() => {});
    running.set(source, step);
  };
  advance(waiting.next().value);
  advance(waiting.next().value);
  while (running.size > 0) {
    // The older source goes first, so that the two do not come to wait at the same time.
    const [source, result] = await Promise.race(running.values());
    if (result.done) running.delete(source);
    else yield result.value;
    advance(result.done ? waiting.next().value : source);
  }
}
