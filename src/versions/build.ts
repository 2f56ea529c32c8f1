import { readFileSync } from "node:fs";
import { posix, resolve } from "node:path";
import { CONFIG_FILE } from "../config/toml.ts";
import { asJson, compare } from "../diff/compare.ts";
import { History, type Location } from "../diff/history.ts";
import { surfaceOf } from "../diff/surface/read.ts";
import type { Surface } from "../diff/surface/surface.ts";
import { digestOf } from "../files/manifest.ts";
import type { Loaded } from "../load-project.ts";
import type { Project } from "../model/project.ts";
import type { OutputFile } from "../output/publish.ts";
import { encodePath } from "../render/context.ts";
import { listPages } from "../render/pages/all.ts";
import type { Hosting } from "../site/hosting.ts";
import { keyOf, PreviousSite } from "../site/previous-site.ts";
import { siteFiles } from "../site/site-files.ts";
import { overlapped, subsiteFiles } from "../site/subsites.ts";
import { CHANGES_URL, type VersionSite } from "../site/version-view.ts";
import { changesPage, type Step } from "./changes-page.ts";
import { chooseReleases, type Warn } from "./choose.ts";
import { addSince, CHANGES_FILE, type Past, readReleases } from "./past.ts";

export interface VersionsJob {
  out: string;
  location: Location;
  warn: Warn;
}

const LATEST = "latest";

function pagesOf(project: Project, today: Loaded): VersionSite["pages"] {
  const pages = listPages({ ...today, project }).filter(({ kind }) => kind !== "missing");
  return Object.fromEntries(pages.map(({ url }) => [url, true]));
}

/** What old versions take from the working tree. A tag's own files are known by its commit. */
function todaysInput(today: Loaded, location: Location): unknown {
  const { config, files, project } = today;
  const borrowed = [
    resolve(location.root ?? ".", CONFIG_FILE),
    config.logo ?? [],
    config.css,
    config.linkTo.map(({ api }) => api),
  ].flat();
  const digests = borrowed.map((file) => files.stat(file)?.isFile() && digestOf(readFileSync(files.absolute(file))));
  return [{ ...config, root: undefined }, digests, project.repository?.url, pagesOf(project, today)];
}

/** The manifest does not say which of a release's files only forward from an old address. */
function withForwardsMarked(kept: OutputFile[], { release, project }: Past, today: Loaded): OutputFile[] {
  const pages = pagesOf(project, today);
  const isForward = (path: string) => posix.basename(path) === "index.html" && !pages[path.replace(/index\.html$/, "")];
  return kept.map((file) => ({ ...file, givesWay: isForward(file.path.slice(release.url.length)) }));
}

async function* releaseFiles(
  past: Past,
  today: Loaded,
  hosting: Hosting,
  out: string,
  key: string,
): AsyncGenerator<OutputFile> {
  const { release, comparison, kept, load } = past;
  if (kept) return yield* withForwardsMarked(kept, past, today);
  yield* subsiteFiles(load(), { ...hosting, packages: undefined }, { out, prefix: release.url }, key);
  yield { path: release.url + CHANGES_FILE, content: `${JSON.stringify(comparison)}\n`, key };
}

function stepsOf(past: Past[], today: Surface): Step[] {
  return past.map(({ release, surface }, index) => {
    const next = past[index + 1];
    return { from: release, to: next?.release, comparison: next?.comparison ?? asJson(compare(surface(), today)) };
  });
}

/** Every file of the working tree's site, and below `v/` those of its releases' sites. */
export async function* versionedFiles(today: Loaded, plain: Hosting, job: VersionsJob): AsyncGenerator<OutputFile> {
  const { out, location, warn } = job;
  const history = new History(today.config, location);
  const releases = chooseReleases(history, today.config.versions, warn);
  // A release is built whole or not at all, so that an unchanged one need not even be read.
  const key = keyOf([plain, releases, todaysInput(today, location)]);
  const previous = new PreviousSite({ out });
  const hasOwnComponents = Object.keys(today.config.components).length > 0;
  const past = readReleases(
    releases,
    history,
    ({ url }) => (hasOwnComponents ? undefined : previous.takeFolder(url, key)),
    warn,
  );
  const newestFirst = past.toReversed();
  const listed = newestFirst.map(({ release: { version, tag, url } }) => ({ version, tag, url }));
  yield { path: "versions.json", content: `${JSON.stringify([{ version: LATEST, tag: null, url: "" }, ...listed])}\n` };
  if (!newestFirst[0]) return yield* siteFiles(today, plain, { out });

  const surface = surfaceOf(today);
  addSince(surface, newestFirst[0]);
  const versions: VersionSite[] = [
    { label: LATEST, root: plain.root, pages: { ...pagesOf(today.project, today), [CHANGES_URL]: true } },
    ...newestFirst.map(({ release, project }) => {
      const isAmbiguous = listed.some(({ version, tag }) => version === release.version && tag !== release.tag);
      const label = isAmbiguous ? release.tag : release.version;
      return { label, root: plain.root + encodePath(release.url), pages: pagesOf(project, today) };
    }),
  ];
  const hosting = { ...plain, versions };
  const sites = [
    siteFiles(today, hosting, { out }, [changesPage(stepsOf(past, surface))]),
    ...newestFirst.map((each) => releaseFiles(each, today, hosting, out, key)),
  ];
  // Each site ends by waiting for its search index. Astro, which own components need, can only run one build at a time.
  if (hasOwnComponents) for (const site of sites) yield* site;
  else yield* overlapped(sites);
}
