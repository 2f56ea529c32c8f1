import type { Config } from "../config/options.ts";
import { FETCH_HISTORY } from "../diff/git.ts";
import type { History } from "../diff/history.ts";
import type { Release } from "../diff/releases.ts";
import { UserError } from "../model/diagnostic.ts";
import { segmentFor, Unique } from "../model/urls.ts";

export interface Chosen extends Release {
  /** What its tag points at. */
  object: string;
  /** Its folder in the site, such as `v/1.2.0/`. */
  url: string;
  /** The tag of the release before it, published or not. */
  follows: string | undefined;
}

export type Warn = (message: string) => void;

/** The releases to publish, oldest first. */
export function chooseReleases(history: History, wanted: Config["versions"], warn: Warn): Chosen[] {
  const named = Array.isArray(wanted) ? wanted : [];
  const folders = new Unique({ caseBlind: true });
  const releases = history.releases(named).map((release, index, all) => ({
    ...release,
    url: folders.claim(`v/${segmentFor(release.tag)}`, "/"),
    follows: all[index - 1]?.tag,
  }));
  const shallow = history.git.isShallow ? `This is a shallow clone. ${FETCH_HISTORY}` : undefined;
  const unknown = named.find((tag) => !releases.some((release) => release.tag === tag));
  if (unknown !== undefined)
    throw new UserError(
      `\`versions\` names ${unknown}, which is not a tag. ${shallow ?? "Correct it, or run `git fetch --tags`."}`,
      2,
    );
  if (Array.isArray(wanted)) return releases.filter(({ tag }) => named.includes(tag));

  // To go on would take the old versions off a published site.
  if (shallow && releases.length === 0) throw new UserError(`No release tags were found. ${shallow}`, 2);
  if (shallow && (wanted === "all" || releases.length < wanted)) warn(`Older releases may be missing. ${shallow}`);
  if (releases.length === 0) warn("There are no releases to publish yet. Tag one, as in `git tag v1.0.0`.");
  const chosen = wanted === "all" ? releases : releases.slice(-wanted);
  history.passedOver(wanted === "all" ? undefined : chosen[0]?.tag).forEach(warn);
  return chosen;
}
