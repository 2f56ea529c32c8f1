import { hash } from "node:crypto";
import type { Config } from "../config/options.ts";
import { projectStylesOf } from "../dialects/detect.ts";
import type { SourceText } from "../sources/source-file.ts";
import { type Kept, keep, type Store } from "./cache.ts";
import { type Reading, readFile, type Settings, type Unstyled } from "./read-file.ts";

/** Parses the sources and reads their comments. A reading is missing where moonbook failed on the file. */
export function readSources(
  sources: SourceText[],
  config: Config,
  store: Store | undefined,
  isForSite: boolean,
): Kept<Reading | undefined>[] {
  const { customDialects, dialects, ldoc } = config;
  const common = { customDialects, dialects, ldoc, private: config.private, withUses: isForSite && config.run };
  const unstyled: Unstyled = new Map();
  const reader = (stage: string, settings: Settings) => {
    const settingsDigest = hash("sha1", JSON.stringify(settings));
    return (source: SourceText) =>
      keep(store, `${stage} ${source.path}`, [settingsDigest, source.moduleName, hash("sha1", source.text)], (report) =>
        readFile(source, settings, unstyled, report),
      );
  };
  const alone = sources.map(reader("file", { ...common, projectStyles: [] }));
  const readings = alone.flatMap(({ result }) => result ?? []);
  const projectStyles = projectStylesOf(readings, config);
  if (projectStyles.length === 0) return alone;
  const readInProjectStyle = reader("unstyled file", { ...common, projectStyles });
  return alone.map((kept) => (kept.result && !kept.result.style ? readInProjectStyle(kept.result.file) : kept));
}
