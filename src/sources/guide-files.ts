import { posix } from "node:path";
import type { Config } from "../config/options.ts";
import { isMarkdownFile } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { reportEmptyPaths } from "./empty-paths.ts";
import { findFiles } from "./find.ts";
import { isGuideFile, isHtmlFile, isPlainFile, mayBePage } from "./guide-formats.ts";
import { inReadingOrder } from "./guide-order.ts";
import { isWrittenByHand } from "./html-guides.ts";
import { isTranslatedReadme } from "./languages.ts";
import { type LeftOutBy, mayInclude } from "./left-out.ts";
import { isHousekeeping, isNamedLikeManual, isReadme, stemOf } from "./manual-names.ts";
import { isPluginHelp, pagesAmong } from "./pages.ts";
import { isUnreadFormat, UNREAD_MARKUP, unreadAmong } from "./unread-formats.ts";

export interface GuideFiles {
  readme: string | undefined;
  guides: string[];
  /** Files that look like documentation, but are in a format that is not read, or are not among `guides`. */
  unreadManuals: string[];
  /** Whether there is more to publish than a README. */
  hasManual: boolean;
}

interface Project {
  config: Config;
  files: ProjectFiles;
  leftOutBy: LeftOutBy;
}

const GUIDE_FOLDER = /^(?:docs?(?:[-_]?(?:src|source))?|guides|documentation|manuals?|wiki)$/i;
/** Docusaurus takes such a file for a part of other pages. */
const MDX_PARTIAL = /(?:^|\/)_[^/]*\.mdx$/i;
/** Folders of a site that hold its theme, its build or its samples. */
const NO_PAGES =
  /\/(?:_[^/]*|build|dist|templates?|themes?|overrides|layouts|public|static|assets|examples?|demos?)\//i;
const NOT_FOR_USERS = /(?:^|\/)(?:tests?|specs?|examples?|samples?|demos?|bench\w*|vendor|deps|third.?party)\//i;
/** A relative path in a link or in a sentence. */
const MENTIONED_FILE = /(?<![\w./:@%-])(?:link:|xref:)?\/?([\w./-]{1,200}\.[a-z]{2,8})(?![\w/-])/gi;

/** GitHub shows a folder's README to whoever follows such a link. */
const LINKED_FOLDER = /\]\(((?:\.?\/)?[\w-][\w/-]{0,200})[#)]/g;

/** Markdown comes first, as on GitHub. */
function findReadme(project: Project): string | undefined {
  const { readme } = project.config;
  if (readme !== undefined) return readme === false ? undefined : posix.normalize(readme);
  const found = project.files.namesIn(".").filter((name) => isReadme(name) && mayInclude(name, project));
  return found.find((name) => /\.(?:md|markdown)$/i.test(name)) ?? found.find(isGuideFile) ?? found.find(isPlainFile);
}

/** The project's pages that its README names, in that order. */
function pointedTo(readme: string, project: Project): string[] {
  const text = project.files.read(readme)?.replace(/<!--[\s\S]{0,5000}?-->/g, "") ?? "";
  const named = [...text.matchAll(MENTIONED_FILE)].map(([, path = ""]) => path);
  const inFolders = [...text.matchAll(LINKED_FOLDER)].map(([, folder]) => `${folder}/README.md`);
  const paths = [...named, ...inFolders].map((path) => posix.join(posix.dirname(readme), path));
  const isManual = (file: string) =>
    (isGuideFile(file) || (mayBePage(file) && isNamedLikeManual(file))) &&
    !isHousekeeping(file) &&
    !NOT_FOR_USERS.test(file);
  return [...new Set(paths)].filter((file) => isManual(file) && mayInclude(file, project));
}

/** Markdown and plain text at a project's top are often its makers' notes, so they need a manual's name or the project's. */
function isManualAtTop(name: string, readme: string | undefined, config: Config): boolean {
  if (isReadme(name)) return readme === undefined && config.readme !== false;
  if (isTranslatedReadme(name)) return readme !== undefined && isGuideFile(name);
  if (isHousekeeping(name) || /^readme/i.test(name)) return false;
  const hasProjectsName = posix.extname(name) !== "" && stemOf(name).toLowerCase() === config.title.toLowerCase();
  const isForPublishing = isHtmlFile(name) || (isGuideFile(name) && !isMarkdownFile(name));
  return isNamedLikeManual(name) || hasProjectsName || isForPublishing;
}

/** A folder of any name holds a manual if it is set up for Sphinx or mdBook. */
function isGuideFolder(name: string, files: ProjectFiles): boolean {
  if (!files.stat(name)?.isDirectory() || name.startsWith(".") || NOT_FOR_USERS.test(`${name}/`)) return false;
  const has = (file: string) => files.exists(posix.join(name, file));
  return GUIDE_FOLDER.test(name) || has("book.toml") || (has("conf.py") && has("index.rst"));
}

/** Where projects keep documentation: in a folder for it, under a manual's name at the top, or where the README says. */
function conventionalFiles(readme: string | undefined, project: Project): string[] {
  const { config, files, leftOutBy } = project;
  const names = files.namesIn(".");
  const folders = [...names.filter((name) => isGuideFolder(name, files)), ...config.moreGuides].filter(
    (path) => !leftOutBy(path),
  );
  const isCandidate = (file: string) => mayBePage(file) || isUnreadFormat(file);
  const accepts = (file: string) =>
    isGuideFile(file) ||
    (isCandidate(file) &&
      !NO_PAGES.test(file) &&
      (posix.extname(file) !== "" || isReadme(file) || isNamedLikeManual(file)));
  const skips = (path: string) => MDX_PARTIAL.test(path);
  const isTopManual = (name: string) =>
    isCandidate(name) && isManualAtTop(name, readme, config) && mayInclude(name, project);
  const atTop = [...names.filter(isTopManual), ...(readme ? pointedTo(readme, project) : [])];
  const found = findFiles(files, [...new Set([...folders, ...atTop])], {
    exclude: config.exclude,
    skips,
    accepts: (file) => accepts(file) || atTop.includes(file),
  });
  return found.filter((file) => file !== readme);
}

/** A file that `guides` names is a page, whatever it holds. Of a folder's or a glob's HTML, only what is hand-written. */
function namedGuides(named: string[], { config, files, leftOutBy }: Project): string[] {
  const isWanted = (file: string) =>
    isGuideFile(file) ||
    /\.txt$/i.test(file) ||
    (named.includes(file) && (mayBePage(file) || UNREAD_MARKUP.test(file))) ||
    (isHtmlFile(file) && !config.publishes.ldoc && !NO_PAGES.test(file) && isWrittenByHand(files.read(file) ?? ""));
  const starts = [...new Set([...named, ...config.moreGuides.filter((path) => !leftOutBy(path))])];
  const found = findFiles(files, starts, {
    exclude: config.exclude,
    skips: (path) => MDX_PARTIAL.test(path),
    accepts: isWanted,
  });
  reportEmptyPaths("guides", named, found, files);
  return found;
}

/** The home page and the guides, in reading order. */
export function findGuideFiles(project: Project): GuideFiles {
  const { config, files } = project;
  const readme = findReadme(project);
  const conventional = conventionalFiles(readme, project);
  const named = config.guides && namedGuides(config.guides, project);
  const found = (named ?? pagesAmong(conventional, readme, files)).filter((file) => file !== readme);
  const shown = [...found, ...(readme ? [readme] : [])];
  const passedOver = named
    ? pagesAmong(
        conventional.filter((file) => isNamedLikeManual(file) && !named.includes(file)),
        readme,
        files,
      )
    : [];
  return {
    readme,
    // A list in the configuration is an order already.
    guides: (config.guides?.length ?? 0) > 1 ? found : inReadingOrder(found, files),
    unreadManuals: [...unreadAmong(conventional, shown), ...passedOver],
    hasManual: found.length > 0 || conventional.some((file) => isPluginHelp(file, files)),
  };
}
