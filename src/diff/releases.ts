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

/** Older systems allowed no dot in a tag, so `v1_9_0` and `v1-9-0` stand for `v1.9.0`. */
const UNDOTTED_NUMBERS = /(?<![\d.])\d+(?:(?:_\d+)+|(?<=v\d+)(?:-\d+){2})(?![\d.])/i;
const HAS_VERSION = /\d[._]\d|(?:^|[-_/])v\d/i;

function parseTag(tag: string): VersionTag[] {
  const dotted = tag.includes(".") ? tag : tag.replace(UNDOTTED_NUMBERS, (numbers) => numbers.replace(/[-_]/g, "."));
  const [, name = "", v, numbers = "", revision, mark] = VERSION_TAG.exec(dotted) ?? [];
  // A lone number is more often a date or a build's count.
  if (!numbers.includes(".") && !v) return [];
  const [major, minor = 0, patch = 0, ...more] = numbers.split(".").map(Number);
  const stage = mark?.match(/[a-z]+|[1-9]\d*/gi)?.join(".");
  const semver = `${major}.${minor}.${patch}${stage ? `-${stage}` : ""}+${[more[0] ?? 0, revision ?? 0].join(".")}`;
  const version = mark ? dotted.slice(dotted.indexOf(numbers, name.length)) : numbers;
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

/**
 * The tags that look like releases and are not among `releases`, each with the reason. One that is older than the
 * release `since`, or a pre-release of a version that is out, is of no concern.
 */
export function passedOverAmong(
  tags: string[],
  releases: Release[],
  since?: string,
): { tag: string; reason: string }[] {
  const taken = new Set(releases.map(({ tag }) => tag));
  const versions = releases.flatMap(({ tag }) => parseTag(tag));
  const floor = versions.find(({ tag }) => tag === since);
  return tags.flatMap((tag) => {
    const [parsed] = parseTag(tag);
    if (taken.has(tag) || !HAS_VERSION.test(tag)) return [];
    if (!parsed) return { tag, reason: "its version could not be read" };
    const isBefore = (other: VersionTag | undefined) => other && compareBuild(parsed.semver, other.semver) <= 0;
    const isOut = parsed.isPrerelease
      ? versions.some(isBefore)
      : versions.some(({ semver }) => semver === parsed.semver);
    if (isOut || isBefore(floor)) return [];
    return { tag, reason: parsed.isPrerelease ? "it is taken for a pre-release" : "it bears another name" };
  });
}
