import { hash } from "node:crypto";
import type { Config } from "../../config/options.ts";
import type { LinkingConfig } from "../../links/package-linker.ts";
import type { Loaded } from "../../load-project.ts";
import type { Link, Module } from "../../model/api.ts";
import { firstUrl } from "../../model/first-url.ts";
import type { GuideBranch, Project } from "../../model/project.ts";
import { allSubjects, hasOwnPage, idOf, isItem, lastPart } from "../../model/walk.ts";
import { type PackageRelease, packageReleases, readRelease } from "../../sources/release.ts";
import { PageContext } from "../context.ts";
import { CrossReferences } from "../cross-references.ts";
import type { Page } from "../page.ts";
import type { Surroundings } from "../surroundings.ts";
import { codeFileBody } from "./code-file.ts";
import { guideBody } from "./guide.ts";
import { homeBody } from "./home.ts";
import { INTERNALS_URL, internalsBody, outermostInternals } from "./internals.ts";
import { coverageBody, examplesBody, indexBody, missingBody, modulesBody, readingListBody } from "./lists.ts";
import { referenceBody } from "./reference.ts";
import { tutorialPages } from "./tutorial-pages.ts";

export const MISSING_URL = "404.html";

export function headingsOf({ headings }: Pick<Config, "headings">) {
  return { guides: "Guides", tutorials: "Tutorials", modules: "Modules", examples: "Examples", ...headings };
}

/** Puts first the entries that the `sidebar` option names, in its order. */
export function inSidebarOrder<Entry>(
  entries: Entry[],
  sidebar: string[],
  namesOf: (entry: Entry) => string[],
): Entry[] {
  const rank = (entry: Entry) => sidebar.findIndex((name) => namesOf(entry).includes(name)) >>> 0;
  return sidebar.length === 0 ? entries : entries.toSorted((left, right) => rank(left) - rank(right));
}

/** Each guide's URL with the branches that hold it. A branch with no page leads to its first guide. */
function guideTrails(branches: GuideBranch[], trail: Link[]): [string | null, Link[]][] {
  return branches.flatMap((branch) => [
    [branch.url, trail],
    ...guideTrails(branch.children, [...trail, { text: branch.label, url: firstUrl(branch) }]),
  ]);
}

/** Adds to a page what it shows from elsewhere, which is gathered only if the page is asked for. */
function surrounded(page: Page, gather: () => Surroundings): Page {
  let around: Surroundings | undefined;
  const gathered = () => {
    around ??= gather();
    return around;
  };
  return {
    ...page,
    get input() {
      return page.input === undefined ? undefined : [page.input, gathered()];
    },
    render: ({ medium, url }) => page.render(new PageContext(medium, url, gathered())),
  };
}

function referencePages(
  { modules, host, luaVersion }: Project,
  root: Link,
  packages: PackageRelease[],
  references: CrossReferences,
): Page[] {
  const byName = new Map(modules.map((module) => [module.name, module]));
  const above = ({ name }: Module): Module[] =>
    name.split(".").flatMap((_, index, parts) => byName.get(parts.slice(0, index).join(".")) ?? []);
  // Whether an example can run depends on the names in its module.
  const memberNames = new Map(
    modules.map((module) => [module, hash("sha1", module.items.map(({ name }) => name).join())]),
  );
  const submodules = Map.groupBy(modules, (module) => above(module).at(-1));
  return allSubjects(modules)
    .filter(({ subject }) => hasOwnPage(subject))
    .map((placed) => {
      const { subject, module } = placed;
      const below = isItem(subject) ? [] : (submodules.get(subject) ?? []);
      const owners = isItem(subject) ? [...above(module), module] : above(module);
      const trail = [
        subject.internal ? { text: "Internals", url: INTERNALS_URL } : root,
        ...owners.map(({ name, url }, index) => ({ text: index === 0 ? name : lastPart(name), url })),
      ];
      const rows = below.map(({ name, url, summary, deprecated, internal }) => [
        name,
        url,
        summary,
        deprecated,
        internal,
      ]);
      const release = packages.find(({ moduleUrls }) => moduleUrls.includes(subject.url));
      const page: Page = {
        url: subject.url,
        kind: "module",
        title: idOf(subject),
        trail,
        input: [subject, module.requireName, host, luaVersion, memberNames.get(module), rows, trail, release],
        render: (context) => referenceBody(subject, module, below, release, context),
      };
      return surrounded(page, () => references.ofReference(placed));
    });
}

/** Every page of a project. */
export function listPages(loaded: Pick<Loaded, "project" | "files" | "linker"> & { config: LinkingConfig }): Page[] {
  const { project, config, files, linker } = loaded;
  const textOf = (file: string) => files.peek(file) ?? "";
  const headings = headingsOf(config);
  const guides = project.guides.filter(({ listed }) => listed);
  const { tutorials, examples } = project;
  const linkTo = (list: keyof typeof headings): Link => ({ text: headings[list], url: `${list}/` });
  const list = (url: string, title: string, render: Page["render"], isWanted = true): Page[] =>
    isWanted ? [{ url, kind: "list", title, trail: [], render }] : [];
  const branchesAbove = new Map(guideTrails(project.guideTree, []));
  const references = new CrossReferences(project.modules, linker, config.linkedPackages?.modules());
  const readme = project.guides.find(({ url }) => url === "");
  const packages = packageReleases(config, project);
  const home: Page = {
    url: "",
    kind: "home",
    title: project.title,
    trail: [],
    render: (page) => homeBody(headings.modules, readRelease(config, project), packages, page),
  };

  return [
    readme ? surrounded(home, () => references.ofGuide(readme)) : home,
    ...list("modules/", headings.modules, (page) => modulesBody(headings.modules, page)),
    ...referencePages(project, linkTo("modules"), packages, references),
    ...list(
      "guides/",
      headings.guides,
      (page) =>
        readingListBody(
          headings.guides,
          guides.map((guide) => ({ ...guide, text: guide.markdown })),
          page,
        ),
      guides.length > 0,
    ),
    ...project.guides
      .filter(({ url }) => url !== "")
      .map((guide): Page => {
        const trail = guide.listed ? [linkTo("guides"), ...(branchesAbove.get(guide.url) ?? [])] : [];
        const render: Page["render"] = (page) => guideBody(guide, guides, page);
        const page: Page = { url: guide.url, kind: "guide", title: guide.title, input: [guide, trail], trail, render };
        return surrounded(page, () => references.ofGuide(guide));
      }),
    ...list(
      "tutorials/",
      headings.tutorials,
      (page) =>
        readingListBody(
          headings.tutorials,
          tutorials.map((each) => ({ ...each, text: each.introduction })),
          page,
        ),
      tutorials.length > 0,
    ),
    ...tutorials.flatMap((tutorial) => tutorialPages(tutorial, linkTo("tutorials"))),
    ...list("examples/", headings.examples, (page) => examplesBody(headings.examples, page), examples.length > 0),
    ...examples.map(({ file, url, code }): Page => {
      return {
        url,
        kind: "example",
        input: [file, code],
        title: file.replace(/.*\//, ""),
        trail: [linkTo("examples")],
        render: (page) => codeFileBody("example", file, code, page),
      };
    }),
    ...project.files.flatMap(({ file, url }): Page[] => {
      return url
        ? [
            {
              url,
              kind: "source",
              input: textOf(file),
              title: file,
              trail: [],
              render: (page) => codeFileBody("source", file, textOf(file), page),
            },
          ]
        : [];
    }),
    ...list("a-z/", "Index", indexBody),
    ...list(INTERNALS_URL, "Internals", internalsBody, outermostInternals(project.modules).length > 0),
    ...list("coverage/", "Coverage", coverageBody),
    { url: MISSING_URL, kind: "missing", title: "Page not found", trail: [], render: missingBody },
  ];
}
