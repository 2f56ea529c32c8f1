import type { Declaration } from "../lua/declaration.ts";
import type { Documented } from "../model/api.ts";
import { noteFormerPage } from "../model/urls.ts";
import { isItem, lastPart } from "../model/walk.ts";
import type { Table } from "../values/value.ts";
import type { Draft } from "./draft.ts";
import { facetsOf } from "./facets.ts";
import { asTable, type FileScope, splitName } from "./file-scope.ts";
import { describeModule, joinSection } from "./place-modules.ts";
import { placesOf } from "./places.ts";
import { methodsOf } from "./reach.ts";
import { followsCode, locate } from "./stated-places.ts";
import type { Workshop } from "./workshop.ts";

export function declaresType({ kind, owner }: Draft): boolean {
  return /^(?:class|enum|alias|interface)$/.test(kind ?? "") && !owner;
}

/** Makes a type the owner of a table's fields. `prefix` is how callers reach its plain functions. */
export function holdAsType(table: Table, type: Documented, scope: FileScope, shop: Workshop, prefix?: string): void {
  const { reach, world, subjects } = shop;
  const [wasReached, holder] = [reach.tables.has(table), { owner: type, prefix }];
  const isForeign = table.loader !== scope.unit && !table.isShared;
  scope.holders.set(table, holder);
  if (isForeign || subjects.has(table)) return;
  subjects.set(table, type);
  reach.hold(table, holder);
  if (!wasReached) reach.spread([table], (each) => facetsOf(each, world));
}

/** `---@class Foo` over `local x = other` only gives `x` a type. */
function tableOf(declaration: Declaration | null | undefined, scope: FileScope): Table | undefined {
  return declaration ? asTable(scope.valueOf(declaration)) : undefined;
}

/** `---@class List` may stand apart from `local List = {}`, whose methods are the module's. It then means the module. */
function namesModulesClass({ name = "", declaration }: Draft, scope: FileScope, { reach }: Workshop): boolean {
  const table = declaration ? undefined : tableOf(scope.declarationOf(name), scope);
  if (!table || reach.holderOf(reach.principalOf(table))?.owner !== scope.home) return false;
  return methodsOf(table).length > 0;
}

function placeType(draft: Draft, scope: FileScope, shop: Workshop): Documented | null {
  const { registry, writer, reach } = shop;
  const name = draft.name ?? "";
  const isGlobal = draft.naming === "type";
  const isNamedClass = !isGlobal && draft.kind === "class";
  const declaration = draft.declaration ?? (isNamedClass ? scope.declarationOf(name) : null);
  const table = tableOf(declaration, scope) ?? (isNamedClass ? scope.tableNamed(splitName(name)) : undefined);
  const module = scope.moduleAt(draft.line);
  const moduleHolder = table && scope.holders.get(table);
  const isOwnTable = moduleHolder?.owner === scope.home;
  const isNamesake =
    name === module.name ||
    (isGlobal && namesModulesClass(draft, scope, shop)) ||
    (name === lastPart(module.name) && (isOwnTable || !(declaration || table)));
  const known = isGlobal ? registry.types.get(name) : undefined;

  let type: Documented;
  if (draft.kind === "class" && (known ? !isItem(known) : isNamesake)) {
    type = known ?? module;
    type.kind = "class";
    if (name !== lastPart(module.name) && name !== module.name) noteFormerPage(type, name);
    describeModule(type, draft, scope, shop);
  } else {
    const owner = known && isItem(known) ? (registry.ownerOf(known) ?? module) : module;
    const entry = { ...draft, declaration };
    const [reached] = declaration && followsCode(entry) ? placesOf(declaration, scope, shop) : [];
    const place =
      isGlobal || isOwnTable
        ? { owner, path: splitName(name), isMethod: false, prefix: "" }
        : locate(entry, reached, scope, shop);
    if (place.path.length === 0) return null;
    type = writer.write(entry, place, scope);
    if (isOwnTable && owner === scope.home) registry.inPlace.add(type);
    if (isOwnTable && !scope.home.documented && type.summary)
      Object.assign(scope.home, { summary: type.summary, documented: true, dialect: draft.dialect });
  }
  if (isGlobal) registry.types.set(name, type);
  else scope.named.set(name, type);
  // A module's table with a class name but no methods is only a namespace: its functions stay in the module.
  const isNamespace =
    isOwnTable &&
    table &&
    isItem(type) &&
    type.kind === "class" &&
    reach.familyOf(table).every((each) => methodsOf(each).length === 0);
  if (table && !isNamespace)
    holdAsType(table, type, scope, shop, isOwnTable ? (moduleHolder.prefix ?? scope.home.name) : undefined);
  else if (!table && declaration && declaration.path[0] !== "self") scope.named.set(declaration.path.join("."), type);
  return type;
}

/** Places the classes, aliases, enums and interfaces that comments declare, and notes which tables they stand for. */
export function placeDeclaredTypes(scope: FileScope, shop: Workshop, { withTables }: { withTables: boolean }): void {
  for (const draft of scope.entries) {
    if (draft.role !== "item" || !declaresType(draft)) continue;
    const { declaration } = draft;
    if ((declaration?.shape.kind === "table" && !declaration.inFunction) !== withTables) continue;
    const type = placeType(draft, scope, shop);
    if (declaration) shop.placed.set(declaration, draft);
    if (type) joinSection(type, draft, scope, shop);
  }
}
