import { posix } from "node:path";
import type { Config } from "../config/options.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { reportEmptyPaths } from "./empty-paths.ts";
import { findFiles } from "./find.ts";
import { isGuideFile, isHtmlFile, isPlainFile, isRstFile, isVimHelp } from "./guide-formats.ts";
import { inReadingOrder } from "./guide-order.ts";
import { isWrittenByHand } from "./html-guides.ts";
import { type LeftOutBy, mayInclude } from "./left-out.ts";
import { isHousekeeping, isNamedLikeManual, isReadme, stemOf } from "./manual-names.ts";
import { repeatTester } from "./repeated-text.ts";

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

const GUIDE_FOLDER = /^(?:docs?|guides|documentation|manual)$/i;
/** Docusaurus takes such a file for a part of other pages. */
const MDX_PARTIAL = /(?:^|\/)_[^/]*\.mdx$/i;
/** Folders of a site that hold its theme, its build or its samples. */
const NO_PAGES =
  /\/(?:_[^/]*|build|dist|templates?|themes?|overrides|layouts|public|static|assets|examples?|demos?)\//i;
const NOT_FOR_USERS = /(?:^|\/)(?:tests?|specs?|examples?|samples?|demos?|bench\w*|vendor|deps|third.?party)\//i;
const UNREAD_FORMAT = /\.(?:org|norg|tex|texi(?:nfo)?|textile|pod|rdoc|creole|(?:media)?wiki|typ|docbook)$/i;
const PRINTED_FORMAT = /\.(?:pdf|docx?|odt|rtf|epub|chm)$/i;
const TRANSLATED_README = /^readme[-_.][a-z]{2}(?:[-_][a-z]{2,4})?$/i;
/** A relative path in a link or in a sentence. */
const MENTIONED_FILE = /(?<![\w./:@%-])(?:link:|xref:)?\/?([\w./-]{1,200}\.[a-z]{2,8})(?![\w/-])/gi;
const INCLUDE = /^[ \t]*\.\. include:: +(\S+)|^include::([^[\s]+)\[/gm;
const SENTENCE = /\p{L}+,? \p{L}+,? \p{L}+,? \p{L}+/u;

const mayBePage = (file: string) => isGuideFile(file) || isHtmlFile(file) || isPlainFile(file);
const isUnreadFormat = (file: string) =>
  UNREAD_FORMAT.test(file) || (PRINTED_FORMAT.test(file) && isNamedLikeManual(file));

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
  const paths = [...text.matchAll(MENTIONED_FILE)].map(([, path = ""]) => posix.join(posix.dirname(readme), path));
  const isManual = (file: string) =>
    (isGuideFile(file) || (mayBePage(file) && isNamedLikeManual(file))) &&
    !isHousekeeping(file) &&
    !NOT_FOR_USERS.test(file) &&
    !TRANSLATED_README.test(stemOf(file));
  return [...new Set(paths)].filter((file) => isManual(file) && mayInclude(file, project));
}

/** Where projects keep documentation: in a folder for it, under a manual's name at the top, or where the README says. */
function conventionalFiles(readme: string | undefined, project: Project): string[] {
  const { config, files, leftOutBy } = project;
  const names = files.namesIn(".");
  const folders = [
    ...names.filter((name) => GUIDE_FOLDER.test(name) && files.stat(name)?.isDirectory()),
    ...config.moreGuides,
  ].filter((path) => !leftOutBy(path));
  const isCandidate = (file: string) => mayBePage(file) || isUnreadFormat(file);
  const accepts = (file: string) =>
    isGuideFile(file) ||
    (isCandidate(file) &&
      !NO_PAGES.test(file) &&
      (posix.extname(file) !== "" || isReadme(file) || isNamedLikeManual(file)));
  const skips = (path: string) => MDX_PARTIAL.test(path);
  const isTopManual = (name: string) =>
    (isNamedLikeManual(name) || (readme === undefined && config.readme !== false && isReadme(name))) &&
    isCandidate(name) &&
    mayInclude(name, project);
  const atTop = [...names.filter(isTopManual), ...(readme ? pointedTo(readme, project) : [])];
  const found = findFiles(files, [...new Set([...folders, ...atTop])], {
    exclude: config.exclude,
    skips,
    accepts: (file) => accepts(file) || atTop.includes(file),
  });
  return found.filter((file) => file !== readme);
}

/** Vim's help has a reader of its own, which also knows when it was generated. */
const isPluginHelp = (file: string, files: ProjectFiles) =>
  /^doc\/[^/]*\.txt$/i.test(file) && isVimHelp(files.read(file) ?? "");

/** Of HTML and plain text, only what a person wrote for readers is a page. */
function isWrittenForReaders(file: string, files: ProjectFiles): boolean {
  const text = files.read(file) ?? "";
  if (isHtmlFile(file)) return isWrittenByHand(text);
  return !isHousekeeping(file) && !text.startsWith("#!") && SENTENCE.test(text) && !isPluginHelp(file, files);
}

/** Leaves out HTML and plain text that was made from the other pages, and files that are only parts of others. */
function pagesAmong(found: string[], readme: string | undefined, files: ProjectFiles): string[] {
  const sources = [...(readme ? [readme] : []), ...found.filter(isGuideFile)];
  const isCopy = repeatTester(() => sources.map((file) => files.read(file) ?? ""));
  const pages = found.filter(
    (file) =>
      isGuideFile(file) || (mayBePage(file) && isWrittenForReaders(file, files) && !isCopy(files.read(file) ?? "")),
  );
  return withoutIncluded(pages, files);
}

function withoutIncluded(pages: string[], files: ProjectFiles): string[] {
  const partsOf = (file: string) =>
    isRstFile(file) || /\.a(?:scii)?doc$/i.test(file)
      ? [...(files.read(file) ?? "").matchAll(INCLUDE)].map(([, rst, adoc]) =>
          posix.join(posix.dirname(file), rst ?? adoc ?? ""),
        )
      : [];
  const parts = new Map(pages.map((file) => [file, partsOf(file)]));
  const included = new Set([...parts.values()].flat());
  // Files that only include each other are all kept.
  const shownInOthers = new Set(pages.filter((file) => !included.has(file)).flatMap((file) => parts.get(file) ?? []));
  for (const file of shownInOthers) for (const part of parts.get(file) ?? []) shownInOthers.add(part);
  return pages.filter((file) => !shownInOthers.has(file));
}

/** A file that `guides` names is a page, whatever it holds. Of a folder's or a glob's HTML, only what is hand-written. */
function namedGuides(named: string[], { config, files, leftOutBy }: Project): string[] {
  const isWanted = (file: string) =>
    isGuideFile(file) ||
    /\.txt$/i.test(file) ||
    (named.includes(file) && (mayBePage(file) || UNREAD_FORMAT.test(file))) ||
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
  const usual = pagesAmong(conventional, readme, files);
  const found = (config.guides ? namedGuides(config.guides, project) : usual).filter((file) => file !== readme);
  const chosen = new Set(found);
  // `manual.pdf` beside `manual.md` is the same manual, and so is one beside its own source.
  const sourceStems = new Set(
    [...found, ...conventional.filter((file) => UNREAD_FORMAT.test(file) && !chosen.has(file))].map(stemOf),
  );
  const pageStems = new Set([...found, readme ?? ""].map(stemOf));
  const isUnread = (file: string) =>
    isUnreadFormat(file) &&
    !isHousekeeping(file) &&
    !(PRINTED_FORMAT.test(file) ? sourceStems : pageStems).has(stemOf(file));
  return {
    readme,
    // A list in the configuration is an order already.
    guides: (config.guides?.length ?? 0) > 1 ? found : inReadingOrder(found, files),
    unreadManuals: [
      ...conventional.filter(isUnread),
      ...usual.filter((file) => isNamedLikeManual(file) && !chosen.has(file)),
    ],
    hasManual: found.length > 0 || conventional.some((file) => isPluginHelp(file, files)),
  };
}
