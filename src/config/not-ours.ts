import { posix } from "node:path";

const TEST_FOLDER = /^(?:tests?|specs?|__tests__)$/;
const TEST_FILE = /(?:[._-](?:spec|test)|^test[_-].*)\.(?:luau?|tl|moon|fnl)$/i;
const FIXTURE_FOLDER = /^(?:testdata|fixtures)$/;
const VENDOR_FOLDER = /^(?:vendor(?:ed)?|third[-_]?party|3rd(?:[-_]?party)?|Pods)$/;
/** Where LuaRocks, Wally and pesde install dependencies. */
const INSTALL_FOLDER = /^(?:lua_modules|(?:Dev|Server)?Packages|_Index|(?:luau|lune|roblox|roblox_server)_packages)$/;
/** Inside a package these are ordinary module names, so they are left out only at its top. */
const NOT_OURS_AT_TOP =
  /^(?:build|dist|out|target|site|deps|extern(?:als?)?|docs?|examples?|samples|demos?|tutorials|bench(?:es|marks?)?|ci|rockspecs|.*[ _-]tests?|.*Tests)$/;

export const isTestFolder = (folder: string): boolean => TEST_FOLDER.test(posix.basename(folder));
export const isTestFile = (file: string): boolean => TEST_FILE.test(posix.basename(file));

/** Whether a folder holds tests, other people's code or a build's output. `isAtTop`: it is beside a manifest. */
export function isNotOurs(folder: string, isAtTop = false): boolean {
  const name = posix.basename(folder);
  return (
    [TEST_FOLDER, FIXTURE_FOLDER, VENDOR_FOLDER, INSTALL_FOLDER].some((is) => is.test(name)) ||
    (isAtTop && NOT_OURS_AT_TOP.test(name))
  );
}

/** A LÖVE game keeps its own code at the top, and other people's in lib/. */
export const isLoveGame = (namesAtTop: string[]): boolean =>
  namesAtTop.includes("main.lua") && namesAtTop.includes("conf.lua");
