import type { ItemEntry } from "../../dialects/dialect.ts";
import { ownField } from "../../graph/query.ts";
import { RETURNED } from "../../lua/declaration.ts";
import { lastPart } from "../../model/walk.ts";
import { type Address, moduleOwner, type Owner, splitName, typeOwner } from "../listing.ts";
import { namedAddress } from "./addresses.ts";
import { type FileNames, longestModule, moduleAt, type Paths } from "./paths.ts";

/** The class that a comment names as an owner. One that nothing declares is taken to be in the open module. */
function ownerNamed(name: string, module: Owner, file: FileNames, paths: Paths): Owner {
  const inModule = typeOwner({ owner: module, path: [name], isMethod: false }, "class", file.scope.file.path);
  const declared = paths.typeListings.find(
    ({ type, address }) => type.kind === "class" && address.owner === module && address.path.join(".") === name,
  );
  const known = file.named.get(name) ?? declared?.type ?? paths.types.get(name) ?? paths.modules.get(name);
  return known ?? (lastPart(module.id) === name ? module : inModule);
}

function qualifiedAddress(path: string[], isMethod: boolean, line: number, file: FileNames, paths: Paths): Address {
  const found = longestModule(paths, path.slice(0, -1));
  const name = path.slice(0, -1).join(".");
  const owner = found?.module ?? (name === "" ? file.home : moduleOwner(name, file.scope.file.path, line));
  return { owner, path: path.slice(-(found?.rest.length ?? 0) - 1), isMethod };
}

/** Where the name that a comment gives shows. It starts in the module, or with the name of a module or a table. */
function statedAddress(path: string[], isMethod: boolean, module: Owner, file: FileNames, paths: Paths): Address {
  const { scope } = file;
  const own = splitName(module.id);
  if (path.join(".") === module.id && path.length > 1) return { owner: module, path: [], isMethod };
  const startsWithModule = path.length > own.length && own.every((part, index) => part === path[index]);

  const address = namedAddress(path, isMethod, file, paths);
  const [first, last] = [scope.tableNamed(path.slice(0, 1)), scope.tableNamed(path.slice(0, -1))];
  const startsInFile = file.named.has(path[0] ?? "") || (first && (file.holders.has(first) || scope.made(first)));
  const isOwnedHere = address && (address.owner === module || address.owner.file === scope.file.path);
  const extendsGlobal = last?.isReadFromAnother && scope.made(ownField(last, path.at(-1) ?? ""));
  if (address && (address.prefix === "" ? extendsGlobal && !startsWithModule : startsInFile && isOwnedHere))
    return address;

  if (startsWithModule) return { owner: module, path: path.slice(own.length), isMethod };
  if (path.length === 1) return { owner: module, path, isMethod };
  if (path[0] === own.at(-1)) return { owner: module, path: path.slice(1), isMethod };
  return { owner: module, path, isMethod, prefix: paths.packages.has(path[0] ?? "") ? "" : undefined };
}

/** Where an entry shows. `reached` is where its code does; an owner or a name that the comment states wins over that. */
export function entryAddress(entry: ItemEntry, reached: Address | undefined, file: FileNames, paths: Paths): Address {
  const { declaration, name } = entry;
  const isMethod = entry.kind === "method" || (name?.includes(":") ?? false) || (declaration?.isMethod ?? false);
  const written = name ? splitName(name) : (declaration?.path.filter((part) => part !== RETURNED) ?? []);
  const module = moduleAt(file, entry.line);
  const isPutElsewhere = entry.enclosingClass !== undefined && reached !== undefined;
  if (entry.owner && !isPutElsewhere) {
    const path = (reached?.path.length && !name ? reached.path : written).slice(-1);
    return { owner: ownerNamed(entry.owner, module, file, paths), path, isMethod };
  }
  if (reached) return { ...reached, isMethod };
  if (entry.naming === "qualified") return qualifiedAddress(written, isMethod, entry.line, file, paths);
  return statedAddress(written, isMethod, module, file, paths);
}

/** Whether an entry is named by its code: it states no name, or the code's own. */
export function followsCode({ declaration, name }: ItemEntry, { home }: FileNames): boolean {
  const own = declaration?.path.join() === RETURNED ? lastPart(home.id) : declaration?.path.at(-1);
  return Boolean(declaration) && (!name || name === own);
}
