import type { Config } from "../config/options.ts";
import { projectStylesOf, type Reading } from "../dialects/detect.ts";
import type { Report } from "../model/diagnostic.ts";
import { programDigest } from "../package-files.ts";
import type { SourceCache, SourceText } from "../sources/source-file.ts";
import { type FileResult, keyOf, pack, readFile, type Settings, unpack } from "./read-file.ts";
import { SecondReader, take } from "./second-reader.ts";
import { isCompiled, type Shelf, userShelf } from "./shelf.ts";

/** Gives the result for each source. `parsed` has files that need not be parsed again. */
type Reader = (sources: SourceText[], settings: Settings, parsed: SourceCache) => FileResult[];

function readOne(source: SourceText, settings: Settings, parsed: SourceCache): FileResult {
  const known = parsed.get(source.path);
  const isSame = known?.text === source.text && known.moduleName === source.moduleName;
  const result = readFile(source, settings, isSame ? known : undefined);
  if (result.reading) parsed.set(source.path, result.reading.file);
  return result;
}

const readAfresh: Reader = (sources, settings, parsed) => sources.map((source) => readOne(source, settings, parsed));

/** Takes what it can from the shelf, and shares the rest with a second thread if there is much of it. */
function readerWith(shelf: Shelf | undefined): Reader {
  return (sources, settings, parsed) => {
    const salt = JSON.stringify([programDigest(), process.versions.v8, settings]);
    const jobs = sources.map((source) => {
      const key = shelf ? keyOf(source, salt) : "";
      const packed = shelf?.get(key);
      return { source, key, result: packed && unpack(packed, source) };
    });
    const open = jobs.filter(({ result }) => !result);
    const unparsed = parsed.size === 0 ? open.map(({ source }) => source) : [];
    const second = SecondReader.isWorthStarting(unparsed) ? new SecondReader(unparsed, settings) : undefined;
    // The file at which the threads meet is the last that the second delivers.
    const delegated: [number, (typeof jobs)[number]][] = [];
    const finish = (job: (typeof jobs)[number], delivered?: Uint8Array) => {
      const unpacked = delivered && unpack(delivered, job.source);
      job.result = unpacked ?? readOne(job.source, settings, parsed);
      const packed = unpacked ? delivered : shelf && pack(job.result);
      if (packed) shelf?.put(job.key, packed);
    };
    for (const [index, job] of open.entries()) {
      if (!second || take(second.taken, index)) finish(job);
      else delegated.push([index, job]);
    }
    for (const [index, job] of delegated.reverse()) finish(job, second?.result(index));
    second?.stop();
    return jobs.map(({ result }) => result as FileResult);
  };
}

/** Parses the sources and reads their comments. With `kept`, it is the memory that saves work, and not the disk. */
export function readSources(sources: SourceText[], config: Config, report: Report, kept?: SourceCache): Reading[] {
  const { customDialects, dialects, ldoc } = config;
  const settings: Settings = { customDialects, dialects, ldoc, private: config.private, projectStyles: [] };
  // A user's own style is code, which no key stands for and no thread can be given.
  const canStore = isCompiled && !kept && customDialects.length === 0;
  const shelf = canStore ? userShelf(config) : undefined;
  const [read, parsed] = [canStore ? readerWith(shelf) : readAfresh, kept ?? new Map()];
  const paths = new Set(sources.map(({ path }) => path));
  for (const path of parsed.keys()) if (!paths.has(path)) parsed.delete(path);

  const results = new Map(
    read(sources, settings, parsed).map((result, index) => [sources[index] as SourceText, result]),
  );
  const projectStyles = projectStylesOf(
    [...results.values()].flatMap(({ reading }) => reading ?? []),
    config,
  );
  const followers = projectStyles.length > 0 ? sources.filter((source) => !results.get(source)?.reading?.style) : [];
  for (const [index, result] of read(followers, { ...settings, projectStyles }, parsed).entries())
    results.set(followers[index] as SourceText, result);
  shelf?.trim();

  for (const { findings } of results.values()) findings.forEach(report);
  return [...results.values()].flatMap(({ reading }) => reading ?? []);
}
