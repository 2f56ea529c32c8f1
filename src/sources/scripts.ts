import { posix } from "node:path";
import { isInFolder, isInitFile, type Package } from "../config/manifests/package.ts";
import { filesOf } from "../config/packages.ts";
import { isLuaFile, withoutExtension } from "../files/paths.ts";
import { parseLua } from "../lua/parse.ts";
import { requiresIn } from "../lua/requires.ts";
import { codeTokens, matchesInCode } from "../lua/scanner.ts";
import { asCall, pathOf, walk } from "../lua/syntax.ts";

/** Real modules have such names too, as `pl.test` does, so the name alone decides nothing. */
const TEST_NAME = /^(?:(?:unit|self|run|all)[-_]?)?(?:tests?|specs?)$/;
/** A game's `HitTest.lua` is no test, so a name that only ends so needs an assertion too. */
const ENDS_IN_TEST = /[a-z\d](?:Tests?|[-_]tests)$/;
const ASSERTION = /(?:assert\w*|expect|describe)\s*[(."']/;
/** Rojo makes a Script or a LocalScript of these, and Roblox cannot require either. */
const ROBLOX_SCRIPT = /\.(?:server|client)\.luau?$/;
const DOCUMENTS_ITSELF = /^[ \t-]*@(?:script|module|classmod|file|meta|class)\b/m;
const OPENS_WITH_DOC_COMMENT = /^(?:#.*\n)?\s*--- ?[^-\s]/;

const stemOf = (file: string) => posix.basename(withoutExtension(file)).replace(/\.(?:server|client)$/, "");

/** Whether `require` gets anything from a file: it returns a value, calls `module`, or fills Luvit's `exports`. */
function exportsSomething(source: string): boolean {
  const { body, text } = parseLua(source);
  let exports = false;
  walk(body, (node) => {
    const callee = asCall(node)?.callee;
    exports ||=
      (node.type === "ReturnStatement" && node.arguments.length > 0) ||
      (callee?.type === "Identifier" && callee.name === "module") ||
      /^(?:(?:module\.)?exports|package\.loaded)$/.test(pathOf(node, text)?.join(".") ?? "") ||
      (node.type === "FunctionDeclaration" &&
        /^exports\./.test((node.identifier && pathOf(node.identifier, text)?.join(".")) ?? ""));
    return !exports && node.type !== "FunctionDeclaration";
  });
  return exports;
}

/** By `require`, or by its file's name, as `dofile` takes it. */
function loads(text: string, file: string): boolean {
  const [stem, name] = [stemOf(file), posix.basename(file)];
  if (!text.includes(stem)) return false;
  const isRequired = requiresIn(text).some(({ module }) => module.split(/[./]/).at(-1) === stem);
  return (
    isRequired || codeTokens(text).some((token) => token.kind === "string" && token.text.slice(0, -1).endsWith(name))
  );
}

/** A package that offers modules to others, unlike a game or an application. */
const isLibrary = (each: Package) => filesOf(each).length > 0;

/** Whether a file lies where a library keeps its commands and its maintainers' tools. */
function isToolOf(library: Package, file: string, text: string): boolean {
  if (!isInFolder(library.folder, file)) return false;
  const place = posix.relative(library.folder, posix.dirname(file));
  const isBesideModules = /^(?:|bin|scripts|tools)$/.test(place) && !isInitFile(file);
  return isBesideModules || library.commands.includes(file) || text.startsWith("#!") || ROBLOX_SCRIPT.test(file);
}

/**
 * Leaves out the files that are only ever run: tests, and a library's scripts. Such a file exports nothing, and no
 * other file loads it. A script that documents itself stays.
 */
export function withoutScripts(found: string[], packages: Package[], textOf: (file: string) => string): string[] {
  const listed = new Set(packages.flatMap(filesOf));
  const libraries = packages.filter(isLibrary);
  const luaFiles = found.filter(isLuaFile);
  const isScript = (file: string) => {
    const text = textOf(file);
    const isTest = TEST_NAME.test(stemOf(file)) || (ENDS_IN_TEST.test(stemOf(file)) && matchesInCode(ASSERTION, text));
    if (listed.has(file) || !(isTest || libraries.some((library) => isToolOf(library, file, text)))) return false;
    if (DOCUMENTS_ITSELF.test(text) || (!isTest && OPENS_WITH_DOC_COMMENT.test(text))) return false;
    if (ROBLOX_SCRIPT.test(file)) return true;
    return !exportsSomething(text) && !luaFiles.some((other) => other !== file && loads(textOf(other), file));
  };
  const scripts = new Set(luaFiles.filter(isScript));
  return scripts.size === found.length ? found : found.filter((file) => !scripts.has(file));
}
