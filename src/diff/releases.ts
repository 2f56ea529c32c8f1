import compareBuild from "semver/functions/compare-build.js";

export interface Release {
  tag: string;
  /** The tag without its name, `v` and revision. */
  version: string;
}

interface VersionTag extends Release {
  /** What comes before the version, such as a package's name. */
  name: string;
  isPrerelease: boolean;
  semver: string;
}

/** A name, the numbers, a rockspec's revision, and whatever marks a pre-release. */
const VERSION_TAG =
  /^(?:(.*?[a-z].*?)[-_/@])??(v\.?)?(\d{1,9}(?:\.\d{1,9})*)(?:-(\d+))?(?:[-._]?([a-z][\w.-]*))?(?:\+.*)?$/i;
const NO_NAME = /^(?:releases?|rel|version|ver)?$/;

function parseTag(tag: string): VersionTag[] {
  const [, name = "", v, numbers = "", revision, mark] = VERSION_TAG.exec(tag) ?? [];
  // A lone number is more often a date or a build's count.
  if (!numbers.includes(".") && !v) return [];
  const [major, minor = 0, patch = 0, ...more] = numbers.split(".").map(Number);
  const stage = mark?.match(/[a-z]+|[1-9]\d*/gi)?.join(".");
  const semver = `${major}.${minor}.${patch}${stage ? `-${stage}` : ""}+${[more[0] ?? 0, revision ?? 0].join(".")}`;
  const version = mark ? tag.slice(tag.indexOf(numbers, name.length)) : numbers;
  return [{ tag, version, name: name.toLowerCase(), isPrerelease: mark !== undefined, semver }];
}

/** A repository of several packages tags each under its own name. */
function ownTags(tags: VersionTag[], projectNames: string[]): VersionTag[] {
  const bare = (name: string) => name.toLowerCase().replace(/^lua[-_.]|[-_.](?:luau?|nvim)$|[-_.]/g, "");
  const own = tags.filter(({ name }) => NO_NAME.test(name) || projectNames.map(bare).includes(bare(name)));
  const families = [...Map.groupBy(tags, ({ name }) => name).values()];
  return own.length > 0 ? own : (families.sort((left, right) => right.length - left.length)[0] ?? []);
}

/** The tags that are the project's releases, oldest first. Those in `named` count whatever they look like. */
export function releasesAmong(tags: string[], projectNames: string[], named: string[] = []): Release[] {
  const parsed = tags.flatMap(parseTag);
  const byVersion = new Map(
    ownTags(
      parsed.filter(({ isPrerelease }) => !isPrerelease),
      projectNames,
    ).map((release) => [release.semver, release]),
  );
  for (const release of parsed) if (named.includes(release.tag)) byVersion.set(release.semver, release);
  const ordered = [...byVersion.values()].sort((left, right) => compareBuild(left.semver, right.semver));
  const others = named.filter((tag) => tags.includes(tag) && !ordered.some((release) => release.tag === tag));
  return [...others.map((tag) => ({ tag, version: tag })), ...ordered.map(({ tag, version }) => ({ tag, version }))];
}
