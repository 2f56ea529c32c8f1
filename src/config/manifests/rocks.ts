import { posix } from "node:path";
import type { ProjectFiles } from "../../files/project-files.ts";
import { type Package, plainVersion } from "./package.ts";
import { compareRockVersions, isPrerelease, withoutRevision } from "./rock-versions.ts";
import { folderOfRockspec, parseRockspecName, readRockspec } from "./rockspec.ts";

const versionOf = (rockspec: string) => parseRockspecName(rockspec)?.version ?? "";
const isArchived = (rockspec: string) => folderOfRockspec(rockspec) !== posix.dirname(rockspec);

/** A rockspec beside the code describes it better than one in the folder of past releases. */
function currentFirst(left: string, right: string): number {
  return Number(isArchived(left)) - Number(isArchived(right)) || compareRockVersions(versionOf(right), versionOf(left));
}

function latestRelease(rockspecs: string[]): string | undefined {
  const versions = rockspecs.map(versionOf).sort(compareRockVersions).map(withoutRevision).filter(plainVersion);
  return versions.findLast((version) => !isPrerelease(version)) ?? versions.at(-1);
}

export function listsPresentFiles({ modules }: Package, files: ProjectFiles): boolean {
  return Object.values(modules).some((sources) => sources.some((file) => files.exists(file)));
}

/** One rock from its rockspecs, the current one first. A forgotten `cvs` rockspec may list nothing that still exists. */
function readRock(rockspecs: string[], files: ProjectFiles): Package {
  const [current = ""] = rockspecs;
  const read = (rockspec: string) => readRockspec(rockspec, files);
  const fitting =
    isArchived(current) &&
    Iterator.from(rockspecs)
      .map(read)
      .find((each) => listsPresentFiles(each, files));
  const rock = fitting || read(current);
  return { ...rock, version: latestRelease(rockspecs) ?? rock.version };
}

/** The rocks that some rockspecs describe, each once, leaving out the former names of a rock. */
export function readRocks(rockspecs: string[], files: ProjectFiles): Package[] {
  const byName = Map.groupBy(
    rockspecs.toSorted(currentFirst),
    (file) => parseRockspecName(file)?.name.toLowerCase() ?? file,
  );
  const rocks = [...byName.values()].map((versions) => readRock(versions, files));
  const isSuperseded = (rock: Package, index: number) => {
    const modules = Object.keys(rock.modules);
    const earlier = rocks.slice(0, index).filter(({ folder }) => folder === rock.folder);
    const isRenamed = earlier.some((other) => modules.some((module) => Object.hasOwn(other.modules, module)));
    const hasGone = modules.length > 0 && !listsPresentFiles(rock, files);
    return (
      isRenamed || (hasGone && isArchived(rock.manifest) && rocks.some((other) => listsPresentFiles(other, files)))
    );
  };
  return rocks.filter((rock, index) => !isSuperseded(rock, index));
}
