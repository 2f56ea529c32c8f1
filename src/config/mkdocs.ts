import { posix } from "node:path";
import ignore from "ignore";
import { z } from "zod";
import { isCodeFile } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { plainText } from "../markdown/parse.ts";
import type { Report } from "../model/diagnostic.ts";
import { decoded, isExternal } from "../model/urls.ts";
import { ForeignSettings, type ForeignSite, filesBelow, type NavEntry } from "./foreign-settings.ts";
import { readMkdocsYaml } from "./mkdocs-yaml.ts";
import { type Options, webAddress } from "./options.ts";

const PLACES = ["mkdocs.yml", "mkdocs.yaml", "docs/mkdocs.yml", "doc/mkdocs.yml"];
const DEEPEST_NAV = 20;
/** MkDocs puts this before `exclude_docs`. */
const ALWAYS_EXCLUDED = "/templates/";
/** MkDocs reads YAML 1.1, which has more words for true and false. */
const yamlBoolean = z.union([z.boolean(), z.stringbool({ truthy: ["yes", "on"], falsy: ["no", "off"] })]);

export interface MkdocsSite {
  /** The settings' own file. */
  file: string;
  /** `docs_dir`, from the project's folder. */
  folder: string;
  nav: NavEntry[] | undefined;
  /** Whether `a/b.md` is served as `a/b/`, from where its links then count. */
  hasFolderUrls: boolean;
  /** The path of `site_url`, with no slash at its end. Absolute links start with it. */
  basePath: string;
  /** The files that `not_in_nav` keeps out of the navigation. */
  notInNav: string[];
  /** The folders that the paths of snippets count from. */
  snippetFolders: string[];
}

/** MkDocs puts a label into its pages as HTML. */
const asText = (label: string) => label.replace(/&#?\w+;/g, (entity) => plainText(`.${entity}.`).slice(1, -1));

/** Entries that lead to other sites go to `links`. */
function navEntries(value: unknown, folder: string, links: NonNullable<Options["links"]>, depth = 0): NavEntry[] {
  const entry = (target: unknown, label?: string): NavEntry[] => {
    if (typeof target !== "string")
      return depth < DEEPEST_NAV ? [{ label, children: navEntries(target, folder, links, depth + 1) }] : [];
    if (isExternal(target)) links.push({ label: label ?? target, url: target });
    return isExternal(target) || target.startsWith("/")
      ? []
      : [{ label, file: posix.join(folder, target), children: [] }];
  };
  return [value ?? []].flat().flatMap((each) => {
    if (typeof each === "string") return entry(each);
    return Object.entries(each ?? {}).flatMap(([label, target]) => entry(target, asText(label)));
  });
}

/** The files of `docs_dir` that fit any of some lists of patterns, each written as a `.gitignore` is. */
function filesMatching(lists: (string | undefined)[], folder: string, files: ProjectFiles): string[] {
  const rules = lists.flatMap((list) => (list ? ignore({ ignoreCase: false }).add(list) : []));
  if (rules.length === 0) return [];
  return filesBelow(folder, files)
    .filter((inner) => ignore.isPathValid(inner) && rules.some((rule) => rule.ignores(inner)))
    .map((inner) => posix.join(folder, inner));
}

/** `base_path` of the Snippets extension. Extensions are given as a list or as a table. */
function snippetFolders(extensions: unknown, configFolder: string, docsFolder: string): string[] {
  const written = [extensions].flat().flatMap((each) => Object(each)["pymdownx.snippets"]?.base_path ?? []);
  // The tag `!relative` allows these two prefixes.
  const fromRoot = (path: string) =>
    posix.join(path.startsWith("$docs_dir") ? docsFolder : configFolder, path.replace(/^\$(?:docs|config)_dir/, "."));
  return written.filter((path) => typeof path === "string").map(fromRoot);
}

export function readMkdocs(files: ProjectFiles, report: Report): (ForeignSite & { site: MkdocsSite }) | undefined {
  const file = PLACES.find((place) => files.exists(place));
  if (!file) return undefined;
  const settings = new ForeignSettings(readMkdocsYaml(file, files, report));
  const text = (key: string) => settings.take(key, z.string().nullable()) ?? undefined;
  const folder = posix.join(posix.dirname(file), text("docs_dir") ?? "docs", ".");
  const inFolder = z.string().transform((path) => posix.join(folder, path));
  const links: Options["links"] = [];
  // Before version 1.0, MkDocs called it `pages`.
  const nav = settings.take("nav", z.array(z.unknown())) ?? settings.take("pages", z.array(z.unknown()));
  const address = settings.take("site_url", webAddress.nullable());
  const site = {
    file,
    folder,
    nav: nav && navEntries(nav, folder, links),
    notInNav: filesMatching([text("not_in_nav")], folder, files),
    hasFolderUrls: settings.take("use_directory_urls", yamlBoolean) ?? true,
    basePath: address ? decoded(new URL(address).pathname).replace(/\/$/, "") : "",
    // The common extensions are always on.
    snippetFolders: snippetFolders(settings.take("markdown_extensions", z.unknown()), posix.dirname(file), folder),
  };
  const options: Options = {
    title: text("site_name"),
    description: text("site_description"),
    repository: settings.take("repo_url", webAddress.nullable()) ?? undefined,
    logo: settings.take(
      "theme.logo",
      inFolder.refine((path) => files.stat(path)?.isFile()),
    ),
    links,
  };
  const excluded = `${ALWAYS_EXCLUDED}\n${text("exclude_docs") ?? ""}`;
  const unpublished = filesMatching([excluded, text("draft_docs")], folder, files)
    // These settings choose the pages of a manual, and say nothing of the code beside them.
    .filter((path) => folder !== "." || !isCodeFile(path));
  settings.reportUnused(file, files, report);
  return { options, guides: files.exists(folder) ? [folder] : [], site, unpublished };
}
