import { additions, asJson, type Comparison, compare } from "../diff/compare.ts";
import type { History } from "../diff/history.ts";
import { pairsOf } from "../diff/pairs.ts";
import { surfaceOf } from "../diff/surface/read.ts";
import { once, type Surface } from "../diff/surface/surface.ts";
import type { Loaded } from "../load-project.ts";
import { errorMessage } from "../model/diagnostic.ts";
import type { Project } from "../model/project.ts";
import { allSubjects } from "../model/walk.ts";
import type { KeptFile } from "../site/previous-site.ts";
import type { Chosen, Warn } from "./choose.ts";

/** In a release's folder: how it differs from the published release before it. */
export const CHANGES_FILE = "changes.json";

export interface Past {
  release: Chosen;
  project: Project;
  surface(): Surface;
  comparison: Comparison;
  /** Its files in the previous site, if all are still right. */
  kept: KeptFile[] | undefined;
  /** Reads it from git, once. */
  load(): Loaded;
}

/**
 * Carries `since` on from the version before, unless a comment states it. What is new gets `version`, which is left
 * out where the releases between the two are not known.
 */
export function addSince(surface: Surface, previous: Past, version?: string): void {
  // A release that was kept has its marks in its `api.json` alone.
  const marks = new Map(allSubjects(previous.project.modules).map(({ subject }) => [subject.url, subject.since]));
  const pairs = pairsOf(surface, previous.surface()).filter(({ isListedHere }) => isListedHere);
  for (const { own, other } of pairs)
    if (own.listing && other?.listing) own.listing.since ??= marks.get(other.listing.url) ?? null;
  for (const { own, isListedHere } of version ? additions(previous.surface(), surface) : [])
    if (own.listing && isListedHere) own.listing.since ??= version ?? null;
}

function readRelease(
  release: Chosen,
  previous: Past | undefined,
  history: History,
  kept: KeptFile[] | undefined,
): Past {
  const load = once(() => history.read(release.object));
  const surface = once(() => surfaceOf(load()));
  const keptJson = (name: string) => {
    const file = kept?.find(({ path }) => path === release.url + name);
    return file && JSON.parse(file.content.toString());
  };
  const [keptProject, keptComparison]: [Project?, Comparison?] = [keptJson("api.json"), keptJson(CHANGES_FILE)];
  if (keptProject && keptComparison)
    return { release, project: keptProject, surface, comparison: keptComparison, kept, load };

  if (previous) addSince(surface(), previous, release.follows === previous.release.tag ? release.version : undefined);
  const comparison: Comparison = previous
    ? asJson(compare(previous.surface(), surface()))
    : { changes: [], unsure: [], bump: "patch" };
  return { release, project: load().project, surface, comparison, kept: undefined, load };
}

/** The releases that can be read, oldest first. The others are reported. */
export function readReleases(
  releases: Chosen[],
  history: History,
  keptFiles: (release: Chosen) => KeptFile[] | undefined,
  warn: Warn,
): Past[] {
  const read: Past[] = [];
  for (const release of releases) {
    try {
      read.push(readRelease(release, read.at(-1), history, keptFiles(release)));
    } catch (error) {
      warn(
        `The release ${release.tag} is left out. ${errorMessage(error)} To silence this, list the tags to publish in \`versions\`.`,
      );
    }
  }
  return read;
}
