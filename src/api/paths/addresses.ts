import type { Binding, TableNode } from "../../graph/graph.ts";
import { asTable, nodeAt, ownField, tableAt } from "../../graph/query.ts";
import { spelling } from "../../graph/spelling.ts";
import { type Declaration, RETURNED } from "../../lua/declaration.ts";
import { type Address, idAt, isModule, splitName } from "../listing.ts";
import { type FileNames, longestModule, type Paths, placeKey } from "./paths.ts";

export function refersToAnother({ shape }: Declaration): boolean {
  return shape.kind === "reference" || shape.kind === "require";
}

/** A global goes with the class or module that its name starts with, or else with the file that sets it. */
function globalAddress(path: string[], isMethod: boolean, file: FileNames, paths: Paths): Address {
  const owner = paths.types.get(path.slice(0, -1).join("."));
  if (owner) return { owner, path: path.slice(-1), isMethod };
  const found = longestModule(paths, path.slice(0, -1));
  if (found) return { owner: found.module, path: path.slice(-found.rest.length - 1), isMethod };
  return { owner: file.home, path, isMethod, prefix: "" };
}

/** Where a field of a table shows, if a caller can reach it. */
export function fieldAddress(
  holder: TableNode,
  key: string,
  isMethod: boolean,
  file: FileNames,
  paths: Paths,
): Address | null {
  const { graph, routes, moduleTables } = paths;
  // A table that is only another's metatable lends it just its metamethods.
  const isLent = !routes.tables.has(holder) && spelling.metamethod.test(key);
  const table = (isLent && tableAt(graph, holder.metatableOf)) || holder;
  const route = routes.routeTo(table, file.holders);
  if (!route) return null;
  const path = [...route.path, key || '[""]'];
  if (!route.holder) return globalAddress(path, isMethod, file, paths);
  const { owner, prefix } = route.holder;
  if (table.isGlobal && isModule(owner) && route.path.length > 0 && prefix === undefined) {
    const inner = longestModule(paths, [...splitName(owner.id), ...route.path]);
    if (inner && inner.module !== owner) return { owner: inner.module, path: [...inner.rest, key], isMethod };
  }
  // A file that names its own module keeps what it adds to another's table.
  const isAddition = moduleTables.has(table) && !file.holders.has(table) && !table.isGlobal;
  if (isAddition && file.homeEntry) return { owner: file.home, path, isMethod };
  return { owner, path, isMethod, prefix: isMethod && owner.kind === "class" ? undefined : prefix };
}

function boundAddress(binding: Binding | undefined, isMethod: boolean, paths: Paths): Address | null {
  const [holder, file] = [tableAt(paths.graph, binding?.holder), paths.byChunk.get(binding?.loader ?? -1)];
  if (!binding || !holder || !file) return null;
  const isResult = binding.node === file.scope.chunk?.result && nodeAt(paths.graph, binding.node).kind !== "constant";
  if (isResult && holder.loader !== binding.loader) return { owner: file.home, path: [], isMethod };
  return binding.isRemoved ? null : fieldAddress(holder, binding.key, isMethod, file, paths);
}

/** Where callers find a value that was bound to a local, or in a table that they cannot reach. */
function exportedAddress(binding: Binding, declaration: Declaration, file: FileNames, paths: Paths): Address | null {
  const [node, { isMethod }] = [nodeAt(paths.graph, binding.node), declaration];
  if (declaration.path.join() === RETURNED && !declaration.inFunction) return { owner: file.home, path: [], isMethod };
  if (node.kind !== "constant" && !refersToAnother(declaration)) {
    const table = asTable(node);
    const holder = table && file.holders.get(table)?.owner;
    const isOwnResult = node.id === file.scope.chunk?.result;
    if (isOwnResult || (holder && isModule(holder))) return { owner: holder ?? file.home, path: [], isMethod };
    const name = node.loader === binding.loader ? paths.routes.nameOf(node) : undefined;
    const namer = name && !table ? paths.byChunk.get(ownField(name.table, name.key)?.loader ?? -1) : undefined;
    if (name) return fieldAddress(name.table, name.key, !table && isMethod, namer ?? file, paths);
  }
  return boundAddress(paths.exports.get(placeKey(binding.place)), isMethod, paths);
}

/** Where a name that the code or a comment writes shows, by what its variable holds when the file has loaded. */
export function namedAddress(path: string[], isMethod: boolean, file: FileNames, paths: Paths): Address | null {
  for (let length = path.length - 1; length > 0; length--) {
    const head = path.slice(0, length);
    const [owner, table] = [file.named.get(head.join(".")), file.scope.tableNamed(head)];
    const address = table && fieldAddress(table, path[length] ?? "", isMethod, file, paths);
    if (address && (!owner || address.owner === owner))
      return { ...address, path: [...address.path, ...path.slice(length + 1)] };
    if (owner) return { owner, path: path.slice(length), isMethod };
  }
  return null;
}

/** For a declaration that loading did not run, or ran on a table that was then replaced. */
function writtenAddress(declaration: Declaration, hasRun: boolean, file: FileNames, paths: Paths): Address | null {
  const { path, isMethod, isLocal, inFunction, inTable } = declaration;
  const { scope } = file;
  if (inFunction && path[0] === RETURNED) return null;
  const isStillThere = () => {
    const table = scope.hasVariable(path[0] ?? "") && scope.tableNamed(path.slice(0, -1));
    return table && ownField(table, path.at(-1) ?? "");
  };
  if (hasRun && !inTable && !inFunction && !isStillThere()) return null;
  const address = namedAddress(path, isMethod, file, paths);
  if (address || isLocal || hasRun) return address;
  const environment = tableAt(paths.graph, scope.chunk?.environment);
  const first = environment && fieldAddress(environment, path[0] ?? "", isMethod, file, paths);
  if (!environment || first?.prefix === "") return globalAddress(path, isMethod, file, paths);
  return first ? { ...first, path: [...first.path, ...path.slice(1)] } : null;
}

/** What a declaration binds while files load, or else when the function that it is in makes an object. */
export function bindingsOf(declaration: Declaration, { scope }: FileNames, { objectFields }: Paths): Binding[] {
  const bindings = scope.bindingsOf(declaration);
  if (bindings.length > 0 || !declaration.inFunction || !scope.chunk) return bindings;
  return objectFields.get(placeKey({ chunk: scope.chunk.id, token: scope.tokenAt(declaration.site) })) ?? [];
}

/** Where a declaration shows: nowhere if no caller reaches it, and several times if it runs for several tables. */
export function addressesOf(declaration: Declaration, file: FileNames, paths: Paths): Address[] {
  const { isMethod, isLocal, shape, path } = declaration;
  if (shape.kind === "type" && path.length === 1) return isLocal ? [] : [{ owner: file.home, path, isMethod }];
  const bindings = bindingsOf(declaration, file, paths);
  if (bindings.some((binding) => !file.scope.made(binding) && binding.key.startsWith("__"))) return [];
  const addresses = bindings.flatMap(
    (binding) => boundAddress(binding, isMethod, paths) ?? exportedAddress(binding, declaration, file, paths) ?? [],
  );
  if (addresses.length === 0) return [writtenAddress(declaration, bindings.length > 0, file, paths) ?? []].flat();
  return addresses.length === 1 ? addresses : [...new Map(addresses.map((each) => [idAt(each), each])).values()];
}

/** A module that is one function has that function as its item, called by the module's name. */
export function moduleFunctionAddress({ home }: FileNames): Address {
  const path = home.id.split(".");
  return { owner: home, path: path.slice(-1), isMethod: false, prefix: path.slice(0, -1).join(".") };
}

/** Setting a field of the host's table, such as `package.path`, exports nothing. */
export function setsHost({ holder, node: id, loader }: Binding, { graph, routes }: Paths): boolean {
  const [table, node] = [tableAt(graph, holder), nodeAt(graph, id)];
  if (table?.origin?.module !== null || routes.holderOf(table)) return false;
  const { path } = table.origin;
  const isOwnWork = node.kind === "function" || (node.kind === "table" && node.loader === loader);
  const isPackageTable = path[0] === "package" && (path.length > 1 || node.kind !== "function");
  return isPackageTable || !isOwnWork;
}
