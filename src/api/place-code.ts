import { type Declaration, RETURNED } from "../lua/declaration.ts";
import type { Documented, Item } from "../model/api.ts";
import { isItem } from "../model/walk.ts";
import type { Draft } from "./draft.ts";
import type { FileScope } from "./file-scope.ts";
import type { ItemWriter } from "./item-writer.ts";
import type { Place, Registry } from "./registry.ts";

/** A leading underscore marks a name as private or as machinery, but for `_VERSION` and its like, and `__call`. */
function looksPrivate(path: string[]): boolean {
  return (
    path.some((name) => name.startsWith("_") && !/^(?:_[A-Z]{2,}|__call|__index)$/.test(name)) ||
    /^(?:__index|prototype)$/.test(path.at(-1) ?? "")
  );
}

/** The values inside a table are listed where someone has documented the table. */
function listsValues(owner: Documented, { path }: Place): boolean {
  return path.length === 1 && (!isItem(owner) || owner.kind === "class" || owner.documented);
}

/** Lists the exports that no comment documents. */
export function placeUnmarkedCode(
  scope: FileScope,
  registry: Registry,
  writer: ItemWriter,
  placed: Map<Declaration, Draft>,
  only: (declaration: Declaration) => boolean,
): void {
  const { declarations } = scope.file.outline;
  for (const declaration of declarations) {
    if (declaration.inFunction || placed.has(declaration) || !only(declaration)) continue;
    const origin = scope.exports.origin(declaration);
    const reached = scope.placeOf(declaration);
    if (!reached || looksPrivate(reached.path)) continue;
    const isFunction = origin.shape.kind === "function";
    if (reached.path.length === 0) {
      if (isFunction && declaration.path[0] === RETURNED && !placed.has(origin))
        writeModuleFunction({ role: "item", line: origin.line, declaration: origin, dialect: null }, scope, writer);
      continue;
    }
    // A local that merely names an export, and a forward declaration, add nothing.
    const isBareLocal = declaration.isLocal && declaration.path.length === 1;
    if (
      isBareLocal &&
      (declaration.shape.kind === "reference" ||
        (declaration.shape.kind === "unknown" && declaration !== scope.exports.declarationOf(declaration.path)))
    )
      continue;
    if (declaration.shape.kind === "type" && scope.home.name === declaration.path[0]) continue;

    const place = registry.descend(reached);
    const isValueListed = listsValues(place.owner, place) || isInDocumentedTable(place.owner, registry);
    if (!isFunction && !isValueListed && !(declaration.comment && place.path.length === 1)) continue;
    const isNew = registry.members(place.owner, place.path.join(".")).length === 0;
    const twin = isNew && origin !== declaration ? placed.get(origin) : undefined;
    const draft: Draft = twin
      ? { ...structuredClone({ ...twin, declaration: null }), declaration, name: undefined }
      : { role: "item", line: declaration.line, declaration, dialect: null };
    writer.write(
      draft,
      place.prefix === "" && declaration.shape.kind === "type" ? { ...place, prefix: scope.home.name } : place,
      scope,
    );
  }
}

function isInDocumentedTable(owner: Documented, registry: Registry): boolean {
  if (!isItem(owner) || owner.kind !== "table") return false;
  const outer = registry.ownerOf(owner);
  return owner.documented || (outer !== undefined && isInDocumentedTable(outer, registry));
}

/** A module that is one function has that function as its item, called by the module's name. */
export function writeModuleFunction(draft: Draft, scope: FileScope, writer: ItemWriter): Item {
  const path = scope.home.name.split(".");
  return writer.write(
    draft,
    { owner: scope.home, path: path.slice(-1), isMethod: false, prefix: path.slice(0, -1).join(".") },
    scope,
  );
}
