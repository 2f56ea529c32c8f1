import { posix } from "node:path";
import type { Config } from "../config/options.ts";
import { isCFile, isCodeFile, isLuaFile, isMarkdownFile, withoutExtension } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { compareText } from "../model/walk.ts";
import { findFiles } from "./find.ts";
import { inReadingOrder } from "./guide-order.ts";
import { handWrittenPages, isHtmlFile } from "./html-guides.ts";
import { type LeftOutBy, leftOutBy } from "./left-out.ts";
import { isOtherLanguage, withoutOtherLanguages } from "./other-languages.ts";

/** What a project holds, by role. */
export interface Layout {
  sources: string[];
  readme: string | undefined;
  guides: string[];
  examples: string[];
  tutorials: string[];
  leftOutBy: LeftOutBy;
}

const SOURCE_FOLDERS = ["lua", "src", "lib", "library"];
const C_FOLDERS = ["ext", "csrc", "c", "native"];
const TUTORIAL_FOLDERS = ["tutorials", "how_to", "how-to", "howto"];
const NESTED_EXAMPLES = ["doc/examples", "docs/examples"];
const NOT_OURS =
  /^(?:tests?|specs?|__tests__|testdata|fixtures|vendor(?:ed)?|third[-_]?party|3rd(?:[-_]?party)?|lua_modules|(?:Dev|Server)?Packages|_Index|Pods)$/;
/** Inside a package these are ordinary module names, so they are left out only at the top of the project. */
const NOT_OURS_AT_TOP =
  /^(?:build|dist|out|target|site|deps|extern(?:als?)?|docs?|examples?|samples|demos?|tutorials|bench(?:marks?)?|rockspecs|.*[ _-]tests?|.*Tests)$/;
const TEST_FILE = /(?:[._-](?:spec|test|story|min)|\.config|^test[_-].*)\.(?:luau?|tl|moon|fnl)$/i;

export const isGuideFile = (file: string): boolean => isMarkdownFile(file) || /\.mdx$/i.test(file);
/** Docusaurus takes such a file for a part of other pages. */
const isMdxPartial = (file: string) => /(?:^|\/)_[^/]*\.mdx$/i.test(file);
/** LDoc's files of comments alone, for what is written in another language. */
const isStubFile = (file: string) => /\.(?:luadoc|ldoc)$/i.test(file);

function skipsByDefault(path: string, isFolder: boolean): boolean {
  const name = posix.basename(path);
  return isFolder ? NOT_OURS.test(name) || (name === path && NOT_OURS_AT_TOP.test(name)) : TEST_FILE.test(name);
}

/** `lua-thing`, `thing.lua` and `thing.nvim` all hold the package `thing`. */
export function packageName(title: string): string {
  return title.replace(/^lua[-_.]|[-_.](?:lua|luau|nvim)$/gi, "");
}

function defaultSources(
  config: Config,
  files: ProjectFiles,
  leftOut: LeftOutBy,
  find: (starts: string[]) => string[],
): string[] {
  const names = files.namesIn(".");
  // `find` takes whatever it is told to start from.
  const unlessLeftOut = (starts: string[]) => starts.filter((name) => names.includes(name) && !leftOut(name));
  // A game keeps its own code at the top, and other people's in lib/.
  if (names.includes("main.lua") && names.includes("conf.lua"))
    return find(["."]).filter((file) => !/^libs?\//.test(file));
  const declared = Object.keys(config.declaredModules)
    .flatMap((file) => [file, file.replace(/\.lua$/, ".tl")])
    .filter((file) => isCodeFile(file) && !/[._-]min\.lua$/.test(file) && files.exists(file));
  const own = packageName(config.title).toLowerCase();
  const namesakes = names.filter((name) =>
    [own, "init"].includes((isCodeFile(name) ? withoutExtension(name) : name).toLowerCase()),
  );
  const folders = unlessLeftOut(SOURCE_FOLDERS);
  const packages = declared.map((file) => file.split("/")[0] ?? file).filter((top) => !skipsByDefault(top, true));
  const inFolders = find([...new Set([...folders, ...packages])]);
  if (declared.length === 0 && !inFolders.some(isCodeFile)) return find(["."]);
  // A C file counts only if its comments document Lua.
  const native = find(unlessLeftOut(C_FOLDERS)).filter(isCFile);
  const extra = unlessLeftOut(namesakes).filter((name) => isCodeFile(name) || files.stat(name)?.isDirectory());
  const named = find([...extra, ...declared]);
  return [...new Set([...inFolders, ...native, ...named])];
}

function findGuides({ guides, exclude, publishes }: Config, files: ProjectFiles, starts: string[]): string[] {
  const isNamed = (file: string) =>
    guides !== undefined && (/\.txt$/i.test(file) || (isHtmlFile(file) && guides.includes(file)));
  const accepts = (file: string) => isGuideFile(file) || isNamed(file);
  const found = findFiles(files, starts, { exclude, skips: isMdxPartial, accepts });
  // Beside Markdown or config.ld, HTML is most likely made from them.
  if (found.length > 0 || publishes.ldoc) return found;
  const folders = starts.filter((path) => files.exists(path));
  const skips = (_: string, isFolder: boolean) => isFolder;
  return handWrittenPages(findFiles(files, folders, { exclude, skips, accepts: isHtmlFile }), files);
}

export function findLayout(config: Config, files: ProjectFiles): Layout {
  const { exclude } = config;
  const names = files.namesIn(".");
  const wanted = [config.sources, config.guides, config.examples, config.tutorials].flatMap((paths) => paths ?? []);
  const leftOut = leftOutBy(files, exclude, wanted);
  const present = (...folders: string[]) =>
    names.filter((name) => folders.includes(name.toLowerCase()) && !leftOut(name));
  const findCode = (starts: string[]) =>
    findFiles(files, starts, {
      exclude,
      skips: skipsByDefault,
      accepts: (file) => [isCodeFile, isCFile, isStubFile, isOtherLanguage].some((is) => is(file)),
    });

  const tutorials = findFiles(files, config.tutorials ?? present(...TUTORIAL_FOLDERS), { exclude, accepts: isLuaFile });
  const examples = findFiles(
    files,
    config.examples ?? [
      ...present("examples"),
      ...NESTED_EXAMPLES.filter((folder) => files.exists(folder) && !leftOut(folder)),
    ],
    { exclude, accepts: isLuaFile },
  );
  const readmes = names.filter((name) => /^readme\.(?:md|markdown)$/i.test(name));
  const readme = config.readme === false ? undefined : config.readme ? posix.normalize(config.readme) : readmes[0];
  const guideStarts = [
    ...(config.guides ?? present("docs", "doc", "guides")),
    ...config.moreGuides.filter((path) => !leftOut(path)),
  ];
  const isLinkToLeftOut = (file: string) => files.realName(file) !== file && leftOut(file);
  const guides = findGuides(config, files, [...new Set(guideStarts)]).filter((file) => !isLinkToLeftOut(file));
  const named = (start: string) => findFiles(files, [start], { exclude, accepts: isCodeFile });
  // Whoever names a folder of tests wants the tests.
  const testFolders = config.sources?.filter((start) => NOT_OURS.test(posix.basename(start))) ?? [];
  const sources = config.sources
    ? [...new Set([...findCode(config.sources), ...testFolders.flatMap(named)])]
    : defaultSources(config, files, leftOut, findCode);
  const lessons = new Set(tutorials);
  return {
    sources: withoutOtherLanguages(
      sources.filter((file) => !lessons.has(file) || config.sources?.includes(file)).sort(compareText),
      files,
    ),
    readme,
    // A list in the configuration is an order already.
    guides: ((config.guides?.length ?? 0) > 1 ? guides : inReadingOrder(guides, files)).filter(
      (file) => file !== readme,
    ),
    examples: examples.filter((file) => !lessons.has(file)),
    tutorials,
    leftOutBy: leftOut,
  };
}
