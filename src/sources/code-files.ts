import { posix } from "node:path";
import { isInitFile } from "../config/manifests/package.ts";
import { isLoveGame, isNotOurs, isTestFile } from "../config/not-ours.ts";
import type { Config } from "../config/options.ts";
import { filesOf, type Package } from "../config/packages.ts";
import { isCFile, isCodeFile, withoutExtension } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { findFiles } from "./find.ts";
import type { LeftOutBy } from "./left-out.ts";
import { isOtherLanguage } from "./other-languages.ts";
import { withoutScripts } from "./scripts.ts";

const SOURCE_FOLDERS = ["lua", "src", "lib", "library"];
const C_FOLDERS = ["ext", "csrc", "c", "native"];
/** Stories, minified copies and settings. */
const NO_MODULE = /(?:[._-](?:story|min)|\.config)\.(?:luau?|tl|moon|fnl)$/i;

/** LDoc's files of comments alone, for what is written in another language. */
const isStubFile = (file: string) => /\.(?:luadoc|ldoc)$/i.test(file);

/** `lua-thing`, `thing.lua` and `thing.nvim` all hold the package `thing`. */
export function packageName(title: string): string {
  return title.replace(/^lua[-_.]|[-_.](?:lua|luau|nvim)$/gi, "");
}

interface Search {
  config: Config;
  files: ProjectFiles;
  leftOut: LeftOutBy;
  /** It takes whatever it is told to start from, left out or not. */
  find(starts: string[]): string[];
}

/** The C files at the top of the project, in the usual folders, and beside those that a manifest lists. */
function nativeSources(listed: string[], { files, leftOut, find }: Search): string[] {
  const folders = new Set([".", ...listed.filter(isCFile).map(posix.dirname)]);
  const beside = [...folders].flatMap((folder) => files.namesIn(folder).map((name) => posix.join(folder, name)));
  const starts = [...C_FOLDERS.filter((folder) => files.exists(folder)), ...beside.filter(isCFile)];
  return find(starts.filter((start) => !leftOut(start))).filter(isCFile);
}

/** Where a package's modules are, besides those that its manifest lists. */
function foldersOf({ tool, folder, entry, privateFolder }: Package): string[] {
  // Luvit's users can require any file of a package. A Wally package that is one file has no others.
  if (tool === "lit") return [folder];
  if (entry) return privateFolder === folder && !isInitFile(entry.file) ? [] : [posix.dirname(entry.file)];
  return SOURCE_FOLDERS.map((name) => posix.join(folder, name));
}

function defaultSources(search: Search): string[] {
  const { config, files, leftOut, find } = search;
  const names = files.namesIn(".");
  if (isLoveGame(names)) return find(["."]).filter((file) => !/^libs?\//.test(file));
  const isWanted = (path: string) => files.exists(path) && (path === "." || !leftOut(path));
  const packages = config.packages.filter(({ manifest }) => !leftOut(manifest));
  const listed = packages.flatMap(filesOf);
  const declared = listed
    .flatMap((file) => [file, file.replace(/\.lua$/, ".tl")])
    .filter((file) => isCodeFile(file) && !/[._-]min\.lua$/.test(file) && files.exists(file));
  const declaredTops = declared.map((file) => file.split("/")[0] ?? file).filter((top) => !isNotOurs(top, true));
  const usual = find([...SOURCE_FOLDERS, config.teal?.sourceDir ?? []].flat().filter(isWanted));
  const inPackages = find([...new Set([...packages.flatMap(foldersOf).filter(isWanted), ...declaredTops])]);
  // Packages in subfolders do not say where the rest of the project's code is.
  const isDescribed = packages.some((each) => each.folder === "." && filesOf(each).some((file) => files.exists(file)));
  const hasKnownPlaces = isDescribed || usual.some(isCodeFile);
  const ownName = packageName(config.title).toLowerCase();
  const namesakes = names
    .filter((name) => [ownName, "init"].includes((isCodeFile(name) ? withoutExtension(name) : name).toLowerCase()))
    .filter((name) => isWanted(name) && (isCodeFile(name) || files.stat(name)?.isDirectory()));
  const own = hasKnownPlaces ? [...usual, ...find(namesakes)] : find(["."]);
  return [...own, ...inPackages, ...nativeSources(listed, search), ...find(declared)];
}

/** The files that the configuration names as sources, or else those that convention does. */
export function findCodeFiles(config: Config, files: ProjectFiles, leftOut: LeftOutBy): string[] {
  const { exclude, packages, sources } = config;
  const tops = new Set([".", ...packages.map(({ folder }) => folder)]);
  const manifests = new Set(packages.map(({ manifest }) => manifest));
  const skips = (path: string, isFolder: boolean) =>
    isFolder
      ? isNotOurs(path, tops.has(posix.dirname(path)))
      : isTestFile(path) || NO_MODULE.test(path) || manifests.has(path);
  const accepts = (file: string) => [isCodeFile, isCFile, isStubFile, isOtherLanguage].some((is) => is(file));
  const find = (starts: string[]) => findFiles(files, starts, { exclude, skips, accepts });
  const found = [...new Set(sources ? find(sources) : defaultSources({ config, files, leftOut, find }))];
  const modules = withoutScripts(found, packages, (file) => files.read(file) ?? "");
  // Whoever names a script, or a folder of tests, wants it.
  const wanted = sources?.filter((start) => isNotOurs(start) || found.includes(start)) ?? [];
  return [...new Set([...modules, ...findFiles(files, wanted, { exclude, accepts: isCodeFile })])];
}
