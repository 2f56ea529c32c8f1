import type { Loaded } from "../load-project.ts";
import type { OutputFile } from "../output/publish.ts";
import { encodePath } from "../render/context.ts";
import type { Hosting } from "./hosting.ts";
import type { Place } from "./previous-site.ts";
import { siteFiles } from "./site-files.ts";

/**
 * The files of a site that lies in a folder of another: a release's or a package's. They all get one key, by which
 * `PreviousSite.takeFolder` can keep the whole folder next time.
 */
export async function* subsiteFiles(
  loaded: Loaded,
  outer: Hosting,
  place: Place & { prefix: string },
  key: string,
): AsyncGenerator<OutputFile> {
  const root = outer.root + encodePath(place.prefix);
  for await (const file of siteFiles(loaded, { ...outer, root }, place)) {
    // Search engines should find the outer site.
    if (file.path !== `${place.prefix}sitemap.xml`) yield { ...file, key };
  }
}

/** The values of several sources, as they come. A few run at a time, so that one works while the other waits. */
export async function* overlapped<Value>(sources: Iterable<AsyncIterator<Value>>, atOnce = 2): AsyncGenerator<Value> {
  const waiting = Iterator.from(sources);
  const running = new Map<AsyncIterator<Value>, Promise<[AsyncIterator<Value>, IteratorResult<Value>]>>();
  const advance = (source: AsyncIterator<Value> | undefined) => {
    if (!source) return;
    const step = source.next().then((result): [typeof source, typeof result] => [source, result]);
    // A failure surfaces at the next race.
    step.catch(() => {});
    running.set(source, step);
  };
  for (let started = 0; started < atOnce; started++) advance(waiting.next().value);
  while (running.size > 0) {
    // The older source goes first, so that they do not come to wait at the same time.
    const [source, result] = await Promise.race(running.values());
    if (result.done) running.delete(source);
    else yield result.value;
    advance(result.done ? waiting.next().value : source);
  }
}
