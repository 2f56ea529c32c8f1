import type { ItemEntry } from "../dialects/dialect.ts";
import { RETURNED } from "../lua/declaration.ts";
import type { Documented, Module } from "../model/api.ts";
import { lastPart } from "../model/walk.ts";
import { type FileScope, splitName } from "./file-scope.ts";
import { namedPlace } from "./places.ts";
import type { Place } from "./registry.ts";
import type { Workshop } from "./workshop.ts";

/** The class that a comment names as an owner. One that nothing declares is made. */
function ownerNamed(name: string, module: Module, scope: FileScope, { registry }: Workshop): Documented {
  const known =
    scope.named.get(name) ??
    registry.members(module, name).find(({ kind }) => kind === "class") ??
    registry.types.get(name) ??
    registry.modules.get(name);
  if (known || lastPart(module.name) === name) return known ?? module;
  return registry.add({ owner: module, path: [name], isMethod: false }, "class", { file: scope.file.path, line: 1 });
}

function qualifiedPlace(
  path: string[],
  isMethod: boolean,
  line: number,
  scope: FileScope,
  { registry }: Workshop,
): Place {
  const found = registry.longestModule(path.slice(0, -1));
  const owner =
    found?.module ?? registry.module(path.slice(0, -1).join(".") || scope.home.name, { file: scope.file.path, line });
  return { owner, path: path.slice(-(found?.rest.length ?? 0) - 1), isMethod };
}

/** Where the name that a comment gives shows. It starts in the module, or with the name of a module or a table. */
function statedPlace(path: string[], isMethod: boolean, module: Module, scope: FileScope, shop: Workshop): Place {
  const own = splitName(module.name);
  const startsWithModule = path.length > own.length && own.every((part, index) => part === path[index]);
  if (path.join(".") === module.name && path.length > 1) return { owner: module, path: [], isMethod };
  const place = namedPlace(path, isMethod, scope, shop);
  const first = scope.tableNamed(path.slice(0, 1));
  const isFilesOwn =
    scope.named.has(path[0] ?? "") || (first && (scope.holders.has(first) || first.loader === scope.unit));
  const isInFile =
    place &&
    isFilesOwn &&
    place.prefix !== "" &&
    (place.owner === module || place.owner.source.file === scope.file.path);
  const global = scope.tableNamed(path.slice(0, -1));
  const isSetHere =
    global?.source && global.slots?.get(path.at(-1) ?? "")?.writes.some(({ loader }) => loader === scope.unit);
  if (place && (isInFile || (isSetHere && place.prefix === "" && !startsWithModule))) return place;
  if (startsWithModule) return { owner: module, path: path.slice(own.length), isMethod };
  if (path.length === 1 || path[0] === own.at(-1))
    return { owner: module, path: path.slice(path.length > 1 ? 1 : 0), isMethod };
  const isQualified = shop.registry.packages.has(path[0] ?? "");
  return isQualified ? { owner: module, path, isMethod, prefix: "" } : { owner: module, path, isMethod };
}

/** Where an entry shows. `reached` is where its code does; a name that the comment states wins over that. */
export function locate(entry: ItemEntry, reached: Place | undefined, scope: FileScope, shop: Workshop): Place {
  const { declaration, name } = entry;
  const isMethod = entry.kind === "method" || (name?.includes(":") ?? false) || (declaration?.isMethod ?? false);
  const written = name ? splitName(name) : (declaration?.path.filter((part) => part !== RETURNED) ?? []);
  const module = scope.moduleAt(entry.line);
  const isPutElsewhere = entry.enclosingClass !== undefined && reached !== undefined;
  if (entry.owner && !isPutElsewhere) {
    const path = (reached?.path.length && !name ? reached.path : written).slice(-1);
    return { owner: ownerNamed(entry.owner, module, scope, shop), path, isMethod };
  }
  if (reached) return { ...reached, isMethod };
  if (entry.naming === "qualified") return qualifiedPlace(written, isMethod, entry.line, scope, shop);
  return statedPlace(written, isMethod, module, scope, shop);
}

/** Whether an entry is named by its code: it states no name, or the code's own. */
export function followsCode({ declaration, name }: ItemEntry): boolean {
  return Boolean(declaration) && (!name || name === declaration?.path.at(-1));
}
