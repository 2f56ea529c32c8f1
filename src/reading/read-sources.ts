import type { Config } from "../config/options.ts";
import { projectStylesOf, type Reading } from "../dialects/detect.ts";
import type { Report } from "../model/diagnostic.ts";
import { programDigest } from "../package-files.ts";
import type { SourceCache, SourceText } from "../sources/source-file.ts";
import { type FileResult, keyOf, pack, readFile, type Settings, unpack } from "./read-file.ts";
import { type Shelf, userShelf } from "./shelf.ts";

/** `parsed` has files that need not be parsed again. */
function readOne(source: SourceText, settings: Settings, parsed: SourceCache): FileResult {
  const known = parsed.get(source.path);
  const isSame = known?.text === source.text && known.moduleName === source.moduleName;
  const result = readFile(source, settings, isSame ? known : undefined);
  if (result.reading) parsed.set(source.path, result.reading.file);
  return result;
}

function readerFor(settings: Settings, parsed: SourceCache, shelf: Shelf | undefined) {
  if (!shelf) return (source: SourceText) => readOne(source, settings, parsed);
  const salt = JSON.stringify([programDigest(), process.versions.v8, settings]);
  return (source: SourceText): FileResult => {
    const key = keyOf(source, salt);
    const stored = shelf.get(key);
    const known = stored && unpack(stored, source);
    if (known) return known;
    const result = readOne(source, settings, parsed);
    const packed = pack(result);
    if (packed) shelf.put(key, packed);
    return result;
  };
}

/** Parses the sources and reads their comments. With `kept`, it is the memory that saves work, and not the disk. */
export function readSources(sources: SourceText[], config: Config, report: Report, kept?: SourceCache): Reading[] {
  const { customDialects, dialects, ldoc } = config;
  const settings: Settings = { customDialects, dialects, ldoc, private: config.private, projectStyles: [] };
  // A user's own style is code, which no key stands for.
  const shelf = kept || customDialects.length > 0 ? undefined : userShelf(config);
  const parsed: SourceCache = kept ?? new Map();
  const paths = new Set(sources.map(({ path }) => path));
  for (const path of parsed.keys()) if (!paths.has(path)) parsed.delete(path);

  const readingsOf = (results: FileResult[]) => results.flatMap(({ reading }) => reading ?? []);
  const alone = sources.map(readerFor(settings, parsed, shelf));
  const projectStyles = projectStylesOf(readingsOf(alone), config);
  const readAsFollower = readerFor({ ...settings, projectStyles }, parsed, shelf);
  const results = alone.map((result) =>
    projectStyles.length > 0 && result.reading && !result.reading.style ? readAsFollower(result.reading.file) : result,
  );
  shelf?.trim();
  for (const { findings } of results) findings.forEach(report);
  return readingsOf(results);
}
