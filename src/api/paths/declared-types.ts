import type { TableNode } from "../../graph/graph.ts";
import { functionsIn, takesSelf } from "../../graph/query.ts";
import { lastPart } from "../../model/walk.ts";
import type { Draft } from "../draft.ts";
import { type Address, isModule, type Owner, splitName, typeOwner } from "../listing.ts";
import { addressesOf } from "./addresses.ts";
import { type FileNames, holdAsType, moduleAt, type Paths } from "./paths.ts";
import { entryAddress, followsCode } from "./stated-addresses.ts";

export function declaresType({ kind, owner }: Draft): boolean {
  return /^(?:class|enum|alias|interface)$/.test(kind ?? "") && !owner;
}

function functionsOf(table: TableNode, { graph, routes }: Paths) {
  return routes.familyOf(table).flatMap((each) => functionsIn(graph, each).map(({ node }) => node));
}

/** Whether a class's comment is about the module that it stands in. */
function isAboutModule(draft: Draft, table: TableNode | undefined, file: FileNames, paths: Paths): boolean {
  const { name = "", declaration, naming } = draft;
  const module = moduleAt(file, draft.line);
  const holder = table && file.holders.get(table)?.owner;
  if (name === module.id) return !table || holder !== undefined || !paths.routes.nameOf(table) || !file.scope.result;
  if (name === lastPart(module.id) && (holder === file.home || !(declaration || table))) return true;
  // `---@class List` may stand apart from `local List = {}`, whose methods are the module's.
  const apart = naming === "type" && !declaration ? file.scope.tableOf(file.scope.declarationOf(name)) : undefined;
  const isModulesTable = apart && paths.routes.holderOf(paths.routes.wholeOf(apart))?.owner === file.home;
  return Boolean(isModulesTable) && functionsIn(paths.graph, apart as TableNode).some(({ node }) => takesSelf(node));
}

/** Where a type shows that is not its module. */
function addressOfType(draft: Draft, isModuleTable: boolean, file: FileNames, paths: Paths): Address {
  const { name = "", declaration, naming } = draft;
  const module = moduleAt(file, draft.line);
  // A type that has its module's name is told apart by its path.
  if (isModuleTable || (naming === "type" && (name !== module.id || draft.kind !== "class"))) {
    const owner = (naming === "type" && paths.types.get(name)?.address?.owner) || module;
    return { owner, path: splitName(name), isMethod: false, prefix: "" };
  }
  const isNamedByCode = declaration && (naming === "type" || followsCode(draft, file));
  return entryAddress(draft, isNamedByCode ? addressesOf(declaration, file, paths)[0] : undefined, file, paths);
}

function addType(said: Draft, file: FileNames, paths: Paths): void {
  const { scope, home } = file;
  const { name = "", kind = "class", line } = said;
  const isGlobal = said.naming === "type";
  const isNamedClass = !isGlobal && kind === "class";
  const declaration = said.declaration ?? (isNamedClass ? scope.declarationOf(name) : null);
  const table = scope.tableOf(declaration) ?? (isNamedClass ? scope.tableNamed(splitName(name)) : undefined);
  const moduleHolder = table && file.holders.get(table);
  const isModuleTable = moduleHolder?.owner === home;
  const known = isGlobal ? paths.types.get(name) : undefined;

  let type: Owner;
  if (kind === "class" && (known ? isModule(known) : isAboutModule(said, table, file, paths))) {
    type = known ?? moduleAt(file, line);
    type.kind = "class";
    const address = { owner: type, path: [], isMethod: false };
    paths.typeListings.push({ grounds: "comment", draft: said, address, scope, type });
  } else {
    const draft = { ...said, declaration };
    const address = addressOfType(draft, isModuleTable, file, paths);
    if (address.path.length === 0) return;
    type = known?.address ? known : typeOwner(address, kind, scope.file.path, line);
    const sharesPage = isModuleTable && address.owner === home;
    paths.typeListings.push({ grounds: "comment", draft, address, scope, type, isModuleTable: sharesPage });
  }
  (isGlobal ? paths.types : file.named).set(name, type);

  // A module's table with a class name and only plain functions is a namespace: they stay in the module.
  const functions = table && isModuleTable && type.address && kind === "class" ? functionsOf(table, paths) : undefined;
  const isNamespace = functions && (functions.length > 0 || table?.isOpen) && !functions.some(takesSelf);
  const prefix = isModuleTable ? (moduleHolder.prefix ?? home.id) : undefined;
  if (table && !isNamespace) holdAsType(table, type, file, paths, prefix);
  else if (!table && declaration && declaration.path[0] !== "self") file.named.set(declaration.path.join("."), type);
}

/** Finds the classes, aliases, enums and interfaces that comments declare, and the tables that they stand for. */
export function findDeclaredTypes(paths: Paths): void {
  const declared = paths.files.flatMap((file) =>
    file.scope.entries.flatMap((draft) => (draft.role === "item" && declaresType(draft) ? { draft, file } : [])),
  );
  // A class that is declared over several files belongs where its table is.
  const hasTable = ({ declaration }: Draft) => declaration?.shape.kind === "table" && !declaration.inFunction;
  declared.sort((left, right) => Number(hasTable(right.draft)) - Number(hasTable(left.draft)));
  for (const { draft, file } of declared) addType(draft, file, paths);
}
