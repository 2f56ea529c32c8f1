import { posix } from "node:path";
import { isLoveGame, isNotOurs } from "../config/not-ours.ts";
import type { Config } from "../config/options.ts";
import { filesOf } from "../config/packages.ts";
import { isCFile, isCodeFile, withoutExtension } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { findFiles } from "./find.ts";
import type { LeftOutBy } from "./left-out.ts";
import { isOtherLanguage } from "./other-languages.ts";

const SOURCE_FOLDERS = ["lua", "src", "lib", "library"];
const C_FOLDERS = ["ext", "csrc", "c", "native"];
const TEST_FILE = /(?:[._-](?:spec|test|story|min)|\.config|^test[_-].*)\.(?:luau?|tl|moon|fnl)$/i;

/** LDoc's files of comments alone, for what is written in another language. */
const isStubFile = (file: string) => /\.(?:luadoc|ldoc)$/i.test(file);

function skipsByDefault(path: string, isFolder: boolean): boolean {
  const name = posix.basename(path);
  return isFolder ? isNotOurs(name, name === path) : TEST_FILE.test(name);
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
  if (isLoveGame(names)) return find(["."]).filter((file) => !/^libs?\//.test(file));
  const listed = config.packages.filter(({ manifest }) => !leftOut(manifest)).flatMap(filesOf);
  const declared = listed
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
  const foldersWithC = [".", ...listed.filter(isCFile).map(posix.dirname)];
  const besideC = [...new Set(foldersWithC)]
    .flatMap((folder) => files.namesIn(folder).map((name) => posix.join(folder, name)))
    .filter((file) => isCFile(file) && !leftOut(file));
  const native = find([...unlessLeftOut(C_FOLDERS), ...besideC]).filter(isCFile);
  const extra = unlessLeftOut(namesakes).filter((name) => isCodeFile(name) || files.stat(name)?.isDirectory());
  const named = find([...extra, ...declared]);
  return [...new Set([...inFolders, ...native, ...named])];
}

/** The files that the configuration names as sources, or else those that convention does. */
export function findCodeFiles(config: Config, files: ProjectFiles, leftOut: LeftOutBy): string[] {
  const { exclude } = config;
  const findCode = (starts: string[]) =>
    findFiles(files, starts, {
      exclude,
      skips: skipsByDefault,
      accepts: (file) => [isCodeFile, isCFile, isStubFile, isOtherLanguage].some((is) => is(file)),
    });
  const named = (start: string) => findFiles(files, [start], { exclude, accepts: isCodeFile });
  // Whoever names a folder of tests wants the tests.
  const testFolders = config.sources?.filter((start) => isNotOurs(start)) ?? [];
  return config.sources
    ? [...new Set([...findCode(config.sources), ...testFolders.flatMap(named)])]
    : defaultSources(config, files, leftOut, findCode);
}
