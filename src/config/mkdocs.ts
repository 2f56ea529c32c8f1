import { posix } from "node:path";
import { z } from "zod";
import type { ProjectFiles } from "../files/project-files.ts";
import { plainText } from "../markdown/parse.ts";
import type { Report } from "../model/diagnostic.ts";
import { isExternal } from "../model/urls.ts";
import { ForeignSettings, type ForeignSite, type NavEntry, parseYaml } from "./foreign-settings.ts";
import { type Options, webAddress } from "./options.ts";

const PLACES = ["mkdocs.yml", "mkdocs.yaml", "docs/mkdocs.yml", "doc/mkdocs.yml"];
const DEEPEST_NAV = 20;

export interface MkdocsSite {
  /** The settings' own file. */
  file: string;
  /** `docs_dir`, from the project's folder. */
  folder: string;
  nav: NavEntry[] | undefined;
  /** Whether `a/b.md` is served as `a/b/`, from where its links then count. */
  hasFolderUrls: boolean;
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

/** The patterns of `exclude_docs` and `draft_docs`, which are written as in `.gitignore`, as globs. */
function asGlobs(patterns: string | undefined, folder: string): string[] {
  const lines = (patterns ?? "").split("\n").map((line) => line.replace(/(?:^|\s)#.*/, "").trim());
  return lines
    .filter((line) => line !== "" && !line.startsWith("!"))
    .map((line) => posix.join(folder, /\/./.test(line) ? "" : "**", line));
}

export function readMkdocs(
  files: ProjectFiles,
  report: Report,
): (ForeignSite & { site: MkdocsSite; drafts: string[] }) | undefined {
  const file = PLACES.find((place) => files.exists(place));
  if (!file) return undefined;
  const settings = new ForeignSettings(parseYaml(file, files.read(file) ?? "", report));
  const text = (key: string) => settings.take(key, z.string());
  const folder = posix.join(posix.dirname(file), text("docs_dir") ?? "docs", ".");
  const inFolder = z.string().transform((path) => posix.join(folder, path));
  const links: Options["links"] = [];
  // Before version 1.0, MkDocs called it `pages`.
  const nav = settings.take("nav", z.array(z.unknown())) ?? settings.take("pages", z.array(z.unknown()));
  const site = {
    file,
    folder,
    nav: nav && navEntries(nav, folder, links),
    hasFolderUrls: settings.take("use_directory_urls", z.boolean()) ?? true,
  };
  const options: Options = {
    title: text("site_name"),
    description: text("site_description"),
    repository: settings.take("repo_url", webAddress),
    logo: settings.take(
      "theme.logo",
      inFolder.refine((path) => files.stat(path)?.isFile()),
    ),
    links,
  };
  const drafts = ["exclude_docs", "draft_docs"].flatMap((key) => asGlobs(text(key), folder));
  // The common extensions are always on.
  settings.take("markdown_extensions", z.unknown());
  settings.reportUnused(file, files, report);
  return { options, guides: files.exists(folder) ? [folder] : [], site, drafts };
}
