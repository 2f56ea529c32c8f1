import { hash } from "node:crypto";
import type { Config } from "../config/options.ts";
import { projectStylesOf } from "../dialects/detect.ts";
import type { Report } from "../model/diagnostic.ts";
import type { SourceText } from "../sources/source-file.ts";
import { type FileResult, type Reading, readFile, type Settings, type Unstyled } from "./read-file.ts";
import { userShelf } from "./shelf.ts";
import { type ResultStore, storeOnDisk } from "./stores.ts";

export interface Purpose {
  /** A site will be made, whose Run buttons depend on the code of each function. */
  isForSite?: boolean;
  /** In place of the user's cache. */
  store?: ResultStore;
}

function readerFor(settings: Settings, unstyled: Unstyled, store: ResultStore | undefined) {
  const salt = store && JSON.stringify(settings);
  return (source: SourceText): FileResult => {
    const read = () => readFile(source, settings, unstyled);
    const key = () => hash("sha1", `${salt}\0${source.path}\0${source.moduleName}\0${source.text}`);
    return store ? store.resultFor(key(), source, read) : read();
  };
}

function userStore(config: Config): ResultStore | undefined {
  // A user's own style is code, which no key stands for.
  const shelf = config.customDialects.length > 0 ? undefined : userShelf(config);
  return shelf && storeOnDisk(shelf);
}

/** Parses the sources and reads their comments. */
export function readSources(sources: SourceText[], config: Config, report: Report, purpose: Purpose): Reading[] {
  const { isForSite = false, store = userStore(config) } = purpose;
  const { customDialects, dialects, ldoc } = config;
  const settings: Settings = {
    customDialects,
    dialects,
    ldoc,
    private: config.private,
    projectStyles: [],
    withFunctionUses: isForSite && config.run,
  };
  const unstyled: Unstyled = new Map();
  const readingsOf = (results: FileResult[]) => results.flatMap(({ reading }) => reading ?? []);
  const alone = sources.map(readerFor(settings, unstyled, store));
  const projectStyles = projectStylesOf(readingsOf(alone), config);
  const readAsFollower = readerFor({ ...settings, projectStyles }, unstyled, store);
  const results = alone.map((result) =>
    projectStyles.length > 0 && result.reading && !result.reading.style ? readAsFollower(result.reading.file) : result,
  );
  store?.trim();
  for (const { findings } of results) findings.forEach(report);
  return readingsOf(results);
}
