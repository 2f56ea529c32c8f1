import type { Field, FunctionNode, Node, TableNode } from "../../graph/graph.ts";
import { asTable, hasFunctions, isResult, nodeAt, ownField, tableAt, tablesAt } from "../../graph/query.ts";
import { spelling } from "../../graph/spelling.ts";
import type { Declaration } from "../../lua/declaration.ts";
import { limits } from "../../model/limits.ts";
import { type Address, FROM_CLASS_LIBRARY, isModule, type Listing } from "../listing.ts";
import { fieldAddress, refersToAnother, setsHost } from "../paths/addresses.ts";
import type { FileNames, Paths } from "../paths/paths.ts";
import { draftOfField } from "./code-drafts.ts";

/** A field that callers reach. */
export interface Export {
  field: Field;
  node: Node;
  /** The table that callers find it in. */
  table: TableNode;
  /** The file that it is listed for. */
  file: FileNames;
  /** Undefined where the name is computed. */
  declaration: Declaration | undefined;
}

/** What comments have listed already. */
export interface Commented {
  declarations: Set<Declaration>;
  nodes: Set<Node>;
}

/** The fields that the code names and sets to nil, for someone else to fill. */
function unsetFieldsOf({ files, graph }: Paths): Map<number, Field[]> {
  const unset = files.flatMap(({ scope }) =>
    (scope.chunk?.bindings ?? []).filter((binding): binding is Field => {
      const node = nodeAt(graph, binding.node);
      if (binding.holder === null || binding.inFunction || node.kind !== "constant" || node.type !== "nil")
        return false;
      const declaration = scope.declarationAt(binding.place.token);
      return Boolean(declaration?.comment || declaration?.inTable);
    }),
  );
  return Map.groupBy(unset, ({ holder }) => holder);
}

/** Whether a table's call shows elsewhere: with a metatable that callers reach, or with the class of a plain object. */
function isCallListedApart(table: TableNode, { graph, routes }: Paths): boolean {
  const [metatable, ownClass] = [tableAt(graph, table.call?.holder), tableAt(graph, table.objectOf)];
  if (metatable && routes.tables.has(metatable)) return true;
  return Boolean(ownClass && routes.holderOf(ownClass) && !routes.holderOf(table));
}

/** Every field that callers reach. A file that returns another's table has that table's fields too. */
function allExports(paths: Paths): Export[] {
  const { graph, routes, byChunk } = paths;
  const unset = unsetFieldsOf(paths);
  const exportsOf = (holder: TableNode, table = holder, lister?: FileNames): Export[] => {
    const fields = [...holder.fields, ...(holder.call && !isCallListedApart(holder, paths) ? [holder.call] : [])];
    return [...fields, ...(unset.get(holder.id) ?? [])].flatMap((field) => {
      const file = lister ?? byChunk.get(field.loader);
      const isMachinery = spelling.privateName.test(field.key) || (field.key === "__call" && field.inFunction);
      if (!file?.scope.listsUnmarked || isMachinery) return [];
      const { scope } = file;
      const declaration = field.place.chunk === scope.chunk?.id ? scope.declarationAt(field.place.token) : undefined;
      return { field, node: nodeAt(graph, field.node), table, file, declaration };
    });
  };
  const passedOn = paths.files.flatMap((file) => {
    const { scope, home, homeEntry } = file;
    const { result } = scope;
    const isOthers =
      result && routes.tables.has(result) && !scope.made(result) && paths.moduleTables.get(result) !== home;
    if (!isOthers || homeEntry?.partial) return [];
    const fields = routes.familyOf(result).flatMap((holder) => exportsOf(holder, result, file));
    return fields.filter(({ field }) => field.loader === result.loader);
  });
  return [...[...routes.tables].flatMap((table) => exportsOf(table)), ...passedOn];
}

/** Whether a field is there only as a by-product: of a library's work, of running a function, or of the host's set-up. */
function isIncidental({ field, node, table, file, declaration }: Export, paths: Paths): boolean {
  const { graph, routes } = paths;
  if (field.isLazy || field.native) return false;
  const inner = asTable(node);
  if ((inner && routes.familyOf(routes.wholeOf(table)).includes(inner)) || setsHost(field, paths)) return true;
  const isOthersTable = table.loader !== field.loader && !table.isGlobal;
  // What a file returns is listed as that file, though it may put it in its package's table too.
  if (isOthersTable && node.kind !== "constant" && graph.chunks[field.loader]?.result === node.id) return true;
  // A global copy of a module's function is a convenience, and would take that function's place on the page.
  if (table.id === graph.globals && file.scope.result && ownField(file.scope.result, field.key)?.node === node.id)
    return true;
  const isOwnNamespace = node.kind === "table" && node.loader === field.loader && table.loader === field.loader;
  if (node.kind === "function" || (isOwnNamespace && hasFunctions(graph, node))) return false;
  const isComputed = !declaration || declaration.inFunction;
  const isData = table.fields.length > limits.listedFields;
  if (isComputed && (field.place.chunk !== field.loader || table.id === graph.globals || isData)) return true;
  return isOthersTable && !file.holders.has(table);
}

/** Whether a field is the name of its value, and not a further way to it. */
function namesValue({ field, node, file }: Export, commented: Commented, { graph, routes }: Paths): boolean {
  if (!file.scope.made(field)) return false;
  if (node.kind === "constant") return true;
  if (isResult(graph, node) && (node.kind === "function" || !file.scope.made(node))) return false;
  if (node.kind === "function")
    return (!routes.nameOf(node) || routes.isNamedBy(node, field)) && !commented.nodes.has(node);
  return !routes.tables.has(node) || (routes.isNamedBy(node, field) && !routes.holderOf(node));
}

/** Whether another file's function has put its own function in the field, as a class library does for each class. */
function isFromLibrary({ field }: Export, node: FunctionNode, { routes }: Paths): boolean {
  if (field.place.chunk === field.loader || node.definition.chunk !== field.place.chunk) return false;
  const name = routes.nameOf(node);
  const naming = name && ownField(name.table, name.key);
  const isExportedByLibrary = naming?.loader === node.definition.chunk && !naming.inFunction;
  return !isExportedByLibrary;
}

/** What a class has from its parents is listed with them. */
function isInherited({ field, table }: Export, { graph, routes }: Paths): boolean {
  const whole = routes.wholeOf(table);
  const parents = tablesAt(graph, whole.parents).map((parent) => routes.wholeOf(parent));
  const shown = parents.filter((parent) => parent !== whole && (whole.isClass || routes.holderOf(parent)));
  return shown
    .flatMap((parent) => routes.familyOf(parent))
    .some((each) => ownField(each, field.key)?.node === field.node);
}

/** Whether a field's comment already lists it. If `M.a = {}` is documented as a class `B`, `a` still needs an alias. */
function isListedByComment({ field, node, declaration, file }: Export, { graph, routes }: Paths): boolean {
  const isOthersResult = isResult(graph, node) && !file.scope.made(node);
  if (!declaration || refersToAnother(declaration) || isOthersResult) return false;
  const table = asTable(node);
  const type = table && routes.holderOf(table)?.owner;
  const isSameName = type?.address?.path.at(-1)?.toLowerCase() === field.key.toLowerCase();
  return !(type?.kind === "class" && !isModule(type) && !isSameName);
}

function groundsOf(each: Export, commented: Commented, paths: Paths): Listing["grounds"] | null {
  const { field, node, declaration, file } = each;
  const isCommented = declaration !== undefined && commented.declarations.has(declaration);
  const isName = namesValue(each, commented, paths);
  if (!isCommented && node.kind === "function" && isFromLibrary(each, node, paths) && file.scope.made(field))
    return isInherited(each, paths) && !isName ? null : "supplied";
  if (isName) {
    const isCommentedTable = declaration && node.kind === "table" && file.scope.commented.has(declaration);
    return isCommented || isCommentedTable ? null : field.native ? "supplied" : "name";
  }
  const isLeftOut =
    (isCommented && isListedByComment(each, paths)) || (node.kind !== "constant" && isInherited(each, paths));
  return isLeftOut ? null : "alias";
}

function addressOf(each: Export, paths: Paths): Address | null {
  const { field, table, file, declaration } = each;
  const address = fieldAddress(table, field.key, declaration?.isMethod ?? false, file, paths);
  const isPrivate = address?.path.some((name) => spelling.privateName.test(name));
  return isPrivate || isIncidental(each, paths) ? null : address;
}

/** Walks the fields that callers reach, and lists those that no comment has. A second path to a value is an alias. */
export function listFields(paths: Paths, commented: Commented): Listing[] {
  return allExports(paths).flatMap((each) => {
    const grounds = groundsOf(each, commented, paths);
    const address = grounds && addressOf(each, paths);
    if (!grounds || !address) return [];
    const isLibraryMethod = grounds === "supplied" && !each.field.native && address.owner.kind === "class";
    const internalBecause = isLibraryMethod ? FROM_CLASS_LIBRARY : undefined;
    const draft = draftOfField(each, address, paths);
    return { grounds, draft, address, scope: each.file.scope, node: each.node, internalBecause };
  });
}
