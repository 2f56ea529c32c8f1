import { posix } from "node:path";
import { defaultWording } from "../config/wording.ts";
import { isLuaFile } from "../files/paths.ts";
import { titleFromFile } from "../guides/documents.ts";
import { usesOf } from "../lua/needs.ts";
import { parseLua } from "../lua/parse.ts";
import { canonicalModuleName } from "../lua/requires.ts";
import { codeTokens } from "../lua/scanner.ts";
import { stringValue } from "../lua/syntax.ts";
import type { SuppliedFile, Tutorial } from "../model/tutorial.ts";
import { pathFor } from "../model/urls.ts";
import { findFiles } from "../sources/find.ts";
import { downloadUrl, moduleNameOf } from "./parts.ts";
import type { Shelf } from "./shelf.ts";

const LIBRARY_FOLDER = /(?:^|\/)(?:libs?|libraries|vendor|third[-_]?party|external)\//i;
const GRANTS_LICENCE =
  /permission is hereby granted|\blicen[cs]ed? (?:under|agreement)|\b(?:MIT|BSD|zlib|public) licen[cs]e/i;
/** A browser would show these as pages, and run their scripts. */
const OPENS_AS_PAGE = /\.(?:xht(?:ml)?|xml|xslt?|svgz|mht(?:ml)?|shtml?)$/i;

export const isMain = (file: string): boolean => /(?:^|\/)main\.luau?$/.test(file);

/** Each `main.lua` with the other files that lie below it, and below no nearer one. */
export function foldersOf(paths: string[]): Map<string, string[]> {
  const mains = new Map(paths.filter(isMain).map((main) => [posix.dirname(main), main]));
  const folders = new Map([...mains.values()].map((main): [string, string[]] => [main, []]));
  for (const file of paths.filter((path) => !folders.has(path))) {
    let folder = posix.dirname(file);
    while (!mains.has(folder) && folder !== posix.dirname(folder)) folder = posix.dirname(folder);
    folders.get(mains.get(folder) ?? "")?.push(file);
  }
  return folders;
}

/** The files that some code requires or names. A string such as `"sounds/%s.wav"` names all that start like it. */
function mentionedBy(code: string, names: Set<string>, modules: Map<string, string>): string[] {
  const required = usesOf(parseLua(code), true).modules.flatMap((name) => modules.get(canonicalModuleName(name)) ?? []);
  const strings = new Set(codeTokens(code).flatMap(({ kind, text }) => (kind === "string" ? stringValue(text) : [])));
  const named = [...strings].flatMap((string) => {
    const [start = ""] = string.replace(/^\.?\//, "").split("%");
    if (names.has(start)) return start;
    return /^[^/]+\//.test(start) ? [...names].filter((name) => name.startsWith(start)) : [];
  });
  return [...required, ...named];
}

/** Somebody else's: in a folder for libraries, or with a licence at its top that the program itself lacks. */
function isLibrary(name: string, code: string, mainCode: string): boolean {
  const hasLicence = (text: string) => GRANTS_LICENCE.test(text.slice(0, 2000));
  return LIBRARY_FOLDER.test(name) || (hasLicence(code) && !hasLicence(mainCode));
}

/** The names of the files that the program needs, each after those that it needs itself. */
function inWorkingOrder(main: string, members: string[], { files, config }: Shelf): string[] {
  const folder = posix.dirname(main);
  const nameOf = (file: string) => posix.relative(folder, file);
  const listed = new Set([main, ...members].map(nameOf));
  const names = new Set([
    ...listed,
    ...findFiles(files, [folder], { exclude: config.exclude, accepts: () => true }).map(nameOf),
  ]);
  const modules = new Map([...names].filter(isLuaFile).map((name) => [moduleNameOf(name), name]));
  const [seen, order] = [new Set([nameOf(main)]), [] as string[]];
  const visitNeeds = (name: string) => {
    const code = listed.has(name) ? files.read(posix.join(folder, name)) : null;
    for (const needed of mentionedBy(code ?? "", names, modules)) visit(needed);
  };
  const visit = (name: string) => {
    if (seen.has(name)) return;
    seen.add(name);
    visitNeeds(name);
    order.push(name);
  };
  // LÖVE reads this before all else.
  if (listed.has("conf.lua")) visit("conf.lua");
  visitNeeds(nameOf(main));
  // The folder of all tutorials holds other lessons too.
  if (!/^tutorials$/i.test(posix.basename(folder))) for (const name of listed) visit(name);
  return order;
}

function suppliedFile(file: string, fileName: string, mainUrl: string, shelf: Shelf): SuppliedFile {
  if (!isLuaFile(file)) {
    const path = `${mainUrl}files/${pathFor(fileName)}${OPENS_AS_PAGE.test(file) ? ".txt" : ""}`;
    return { file, fileName, download: shelf.pages.claim(path) };
  }
  // Lua that is not listed among the tutorials was left out on purpose.
  const url = shelf.urlOf(file);
  const code = url ? shelf.files.read(file) : null;
  return url && code !== null
    ? { file, fileName, url, code, download: downloadUrl({ url, fileName }) }
    : { file, fileName, download: null };
}

/** A folder's program as one tutorial, at the address of its `main.lua`. */
export function folderTutorial(main: string, members: string[], shelf: Shelf): Tutorial | undefined {
  const folder = posix.dirname(main);
  const own = new Set(members);
  const needed = inWorkingOrder(main, members, shelf).map((name) => ({ name, file: posix.join(folder, name) }));
  const textOf = (file: string) => shelf.files.read(file) ?? "";
  const typed = needed.filter(({ name, file }) => own.has(file) && !isLibrary(name, textOf(file), textOf(main)));
  const tutorial: Tutorial | undefined = shelf.lesson(main, posix.basename(main), typed.length > 0);
  if (!tutorial) return undefined;
  if (tutorial.title === titleFromFile(main)) tutorial.title = titleFromFile(`${shelf.files.folderName(folder)}.lua`);

  const parts = typed.flatMap(({ name, file }) => shelf.lesson(file, name, true) ?? []);
  const taught = new Set(parts.map(({ file }) => file));
  const files = needed
    .filter(({ file }) => !taught.has(file))
    .map(({ name, file }) => suppliedFile(file, name, tutorial.url, shelf));
  if (parts.length > 0) tutorial.parts = parts;
  if (files.length > 0)
    tutorial.supplied = { instruction: shelf.config.wording.supplied ?? defaultWording.supplied, files };
  return tutorial;
}
