import { Api } from "../diff/api.ts";
import { type Comparison, compare } from "../diff/compare.ts";
import type { History } from "../diff/history.ts";
import type { Loaded } from "../load-project.ts";
import { errorMessage } from "../model/diagnostic.ts";
import type { Project } from "../model/project.ts";
import type { KeptFile } from "../site/reuse.ts";
import type { Chosen, Warn } from "./choose.ts";

/** In a release's folder: how it differs from the published release before it. */
export const CHANGES_FILE = "changes.json";

export interface Past {
  release: Chosen;
  project: Project;
  api: Api;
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
export function addSince(api: Api, previous: Api, version?: string): void {
  for (const placed of api.subjects) {
    const earlier = previous.counterpart(placed)?.subject;
    placed.subject.since ??= earlier ? earlier.since : version && !previous.has(placed) ? version : null;
  }
}

function readRelease(
  release: Chosen,
  previous: Past | undefined,
  history: History,
  kept: KeptFile[] | undefined,
): Past {
  let loaded: Loaded | undefined;
  const load = () => {
    loaded ??= history.read(release.object);
    return loaded;
  };
  const keptJson = (name: string) => {
    const file = kept?.find(({ path }) => path === release.url + name);
    return file && JSON.parse(file.content.toString());
  };
  const [keptProject, keptComparison]: [Project?, Comparison?] = [keptJson("api.json"), keptJson(CHANGES_FILE)];
  if (keptProject && keptComparison)
    return {
      release,
      project: keptProject,
      api: new Api(keptProject.modules, load),
      comparison: keptComparison,
      kept,
      load,
    };

  const { project } = load();
  const api = new Api(project.modules, load);
  if (previous) addSince(api, previous.api, release.follows === previous.release.tag ? release.version : undefined);
  return { release, project, api, comparison: compare(previous?.api ?? api, api), kept: undefined, load };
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
