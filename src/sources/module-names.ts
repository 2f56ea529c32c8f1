import { posix } from "node:path";
import { isInFolder, isSameName } from "../config/manifests/package.ts";
import type { Config } from "../config/options.ts";
import { packagesOf } from "../config/packages.ts";
import { isCodeFile, isDeclarationFile, isLuaFile, isTealFile, withoutExtension } from "../files/paths.ts";
import { canonicalModuleName, requiresIn } from "../lua/requires.ts";
import { packageName } from "./code-files.ts";

/** Folders that hold modules without being part of their names. */
const CONTAINER = /^(?:lua|luau|src|source|lib|library|modules|scripts?|extensions|packages|\.\.)$/i;
const STANDARD = /^(?:string|table|math|io|os|debug|coroutine|package|utf8|bit|bit32|ffi|jit)$/;

/** The path as names, after the project's own, which is a candidate package name too. */
function partsOf(file: string, projectName: string): string[] {
  const parts = [projectName, ...withoutExtension(file).split("/")];
  return parts.at(-1)?.toLowerCase() === "init" ? parts.slice(0, -1) : parts;
}

const namesBelow = (folder: string, file: string) => partsOf(posix.relative(folder, file), "").slice(1);

/** Where the name starts by convention alone. */
function conventionalStart(parts: string[], rootIsPackage: boolean): number {
  const folders = parts.slice(0, -1);
  const lua = folders.lastIndexOf("lua");
  if (lua > 0) return lua + 1;
  const inner = folders.findIndex((part, index) => index > 0 && index <= 2 && /^(?:src|source)$/.test(part));
  let start = inner > 0 ? inner : 1;
  if (rootIsPackage && !CONTAINER.test(parts[start] ?? "")) return 0;
  while (start < parts.length && CONTAINER.test(parts[start] ?? "") && (start < folders.length || start === 1)) start++;
  return start;
}

const isImplementation = (file: string) => isCodeFile(file) && !isDeclarationFile(file);

/** The Lua that Teal compiles to has lost its types and comments. */
function dropCompiled(names: Map<string, string>): void {
  const inTeal = new Set(
    [...names].flatMap(([file, name]) => (isTealFile(file) && isImplementation(file) ? name : [])),
  );
  for (const [file, name] of names) if (isLuaFile(file) && inTeal.has(name)) names.delete(file);
}

/** A file that the rockspec forgets is in the package that it gives to all the others in that folder. */
function siblingNamer(declared: Config["declaredModules"]): (file: string) => string | undefined {
  const stemOf = (file: string) => posix.basename(withoutExtension(file));
  const isMember = (file: string) => isCodeFile(file) && stemOf(file) !== "init";
  const prefixOf = ([file, name]: [string, string]) =>
    name.endsWith(`.${stemOf(file)}`) ? name.slice(0, -stemOf(file).length) : "";
  const members = Object.entries(declared).filter(([file]) => isMember(file));
  const prefixes = new Map<string, string>();
  for (const [folder, siblings] of Map.groupBy(members, ([file]) => posix.dirname(file))) {
    const [only, other] = new Set(siblings.map(prefixOf));
    if (only && other === undefined && siblings.length > 1) prefixes.set(folder, only);
  }
  return (file) => {
    const prefix = isMember(file) ? prefixes.get(posix.dirname(file)) : undefined;
    return prefix && prefix + stemOf(file);
  };
}

/** A package with one entry module gives that module its name, and the files beside it are named below that. */
function nameBelowEntry(file: string, config: Config): string | undefined {
  const { entry, tool, folder, privateFolder } = packagesOf(file, config.packages).find((each) => each.entry) ?? {};
  if (!entry) return undefined;
  const top = (folder === "." && config.package) || entry.module;
  if (file === entry.file) return top;
  // A Luvit package requires the files in its `libs` by their own names.
  if (tool === "lit" && privateFolder && isInFolder(privateFolder, file))
    return namesBelow(privateFolder, file).join(".");
  const base = posix.dirname(entry.file);
  return isInFolder(base, file) ? [top, ...namesBelow(base, file)].join(".") : undefined;
}

/** A Teal file and the Lua that it compiles to have one name, which counts from the folders in `tlconfig.lua`. */
function nameInTealFolder(file: string, { teal, declaredModules }: Config): string | undefined {
  const folder = [teal?.sourceDir, teal?.buildDir].find((each) => each && file.startsWith(`${each}/`));
  if (!folder) return undefined;
  const compiled = posix.join(teal?.buildDir ?? folder, `${withoutExtension(posix.relative(folder, file))}.lua`);
  return declaredModules[compiled] ?? (namesBelow(folder, file).join(".") || undefined);
}

/**
 * The name that `require` takes for each file. The manifests know best. Next, the project's own calls of `require`
 * show which folder is on the module path. Conventions decide the rest. Lua that was compiled from Teal is left out.
 */
export function nameModules(texts: Map<string, string>, config: Config): Map<string, string> {
  const projectName = config.package ?? packageName(config.folderName);
  const requiredBy = new Map<string, Set<string>>();
  for (const [file, text] of texts) {
    for (const { module } of isCodeFile(file) ? requiresIn(text).filter(({ form }) => form === "name") : []) {
      const name = canonicalModuleName(module);
      if (!STANDARD.test(name)) requiredBy.set(name, (requiredBy.get(name) ?? new Set()).add(file));
    }
  }

  const votes = new Map<string, number>();
  const folderOf = (parts: string[], start: number) => parts.slice(0, start).join("/");
  for (const file of texts.keys()) {
    const parts = partsOf(file, projectName);
    for (const start of parts.keys()) {
      const users = requiredBy.get(parts.slice(start).join("."));
      if (!users || (users.size === 1 && users.has(file))) continue;
      // A bare name may as well be someone else's library.
      const weight = start === parts.length - 1 ? 1 : 3;
      votes.set(folderOf(parts, start), (votes.get(folderOf(parts, start)) ?? 0) + weight);
    }
  }

  const rootIsPackage = [...texts.keys()].some((file) => isCodeFile(file) && /^init$/i.test(withoutExtension(file)));
  const nameOf = (file: string): string => {
    const parts = partsOf(file, projectName);
    if (config.package && parts.includes(config.package, 1))
      return parts.slice(parts.indexOf(config.package, 1)).join(".");
    // Conventions count from the folder of the file's package.
    const folder = packagesOf(file, config.packages)[0]?.folder ?? ".";
    const depth = folder === "." ? 0 : folder.split("/").length;
    let best = depth + conventionalStart(parts.slice(depth), depth === 0 && rootIsPackage);
    const score = (start: number) => votes.get(folderOf(parts, start)) ?? 0;
    for (const start of parts.keys()) if (score(start) > score(best) + (start > best ? 1 : 0)) best = start;
    // `thing/src/init.lua` is `thing`, unless the project itself requires it with `src` in the name.
    const names = parts.slice(best).filter((part) => part !== "src" || score(best) > 0);
    return names.join(".") || (parts.findLast((part) => !CONTAINER.test(part)) ?? projectName);
  };

  const declaredName = (file: string) =>
    config.declaredModules[file] ??
    (isCodeFile(file) ? config.declaredModules[`${withoutExtension(file)}.lua`] : undefined);
  const besideDeclared = siblingNamer(config.declaredModules);
  const names = new Map(
    [...texts.keys()].map((file) => [
      file,
      declaredName(file) ??
        nameBelowEntry(file, config) ??
        nameInTealFolder(file, config) ??
        besideDeclared(file) ??
        nameOf(file),
    ]),
  );
  dropCompiled(names);
  // Files of separate packages can come to the same name, and must not merge.
  const sharing = Map.groupBy([...names.keys()].filter(isImplementation), (file) => names.get(file));
  for (const file of [...sharing.values()].filter((group) => group.length > 1).flat()) {
    const parts = partsOf(file, projectName)
      .slice(1)
      .filter((part) => !CONTAINER.test(part));
    const isEntry = config.packages.some(({ entry }) => entry?.file === file);
    if (!declaredName(file) && !isEntry && parts.length > 0) names.set(file, parts.join("."));
  }
  return names;
}

/** The modules that bear the project's name come first, before those of the libraries that it carries. */
export function ownFirst<Named extends { name: string }>(modules: Named[], title: string): Named[] {
  const isOwn = ({ name }: Named) => isSameName(name.replace(/\..*/, ""), packageName(title));
  return modules.toSorted((left, right) => Number(isOwn(right)) - Number(isOwn(left)));
}
