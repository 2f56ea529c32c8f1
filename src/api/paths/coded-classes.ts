import type { Field, FunctionNode, TableNode } from "../../graph/graph.ts";
import {
  asTable,
  functionAt,
  functionsIn,
  hasFunctions,
  ownField,
  tableAt,
  tablesAt,
  takesSelf,
} from "../../graph/query.ts";
import { spelling } from "../../graph/spelling.ts";
import type { Declaration } from "../../lua/declaration.ts";
import { lastPart } from "../../model/walk.ts";
import type { Draft } from "../draft.ts";
import { type Owner, typeOwner, UNREACHED } from "../listing.ts";
import { fieldAddress } from "./addresses.ts";
import { type FileNames, holdAsType, type Paths, placeKey } from "./paths.ts";

/** Finds the tables that one file's code makes classes of. */
class ClassFinder {
  readonly #file: FileNames;
  readonly #paths: Paths;
  /** The tables that the file made, each with the first declaration that holds it. */
  readonly #tables = new Map<TableNode, Declaration | undefined>();
  /** Whether the file is a class library whose `Class` has been listed. */
  #offersClass = false;

  constructor(file: FileNames, paths: Paths) {
    this.#file = file;
    this.#paths = paths;
    const { scope } = file;
    const note = (table: TableNode | undefined, declaration?: Declaration) => {
      const isOwn = table && scope.made(table) && !table.isReadFromAnother && paths.routes.wholeOf(table) === table;
      if (isOwn && !this.#tables.get(table)) this.#tables.set(table, declaration);
    };
    note(scope.result);
    for (const { node, place } of scope.chunk?.bindings ?? []) {
      const declaration = scope.declarationAt(place.token);
      if (declaration || scope.chunk?.isNative) note(tableAt(paths.graph, node), declaration);
    }
  }

  /** A local class is shown too if its methods have comments, or if callers get its objects or its subclasses. */
  run(): void {
    const { routes, graph } = this.#paths;
    const tables = [...this.#tables.keys()];
    const isClass = (table: TableNode) => table.isClass || this.#isRecord(table);
    const reached = tables.filter((table) => routes.tables.has(table));
    for (const table of reached) if (isClass(table)) this.#add(table);

    const parents = new Set(reached.flatMap((table) => tablesAt(graph, table.parents)));
    const isWanted = (table: TableNode) =>
      this.#isRecord(table) || this.#isCommented(table) || parents.has(table) || this.#file.scope.chunk?.isNative;
    const local = this.#localCandidates(tables);
    for (const table of local) if (isClass(table) && isWanted(table) && !routes.tables.has(table)) this.#add(table);

    const returned = this.#returnedTables();
    for (const table of local)
      if (!routes.tables.has(table) && routes.familyOf(table).some((each) => returned.has(each))) this.#add(table);
    for (const table of returned) if (table.isMadeOnCall && !routes.tables.has(table)) this.#addMadeOnCall(table);
  }

  #ownMethods(table: TableNode): Field[] {
    const { graph, routes } = this.#paths;
    const isOwnMethod = (node: FunctionNode) => takesSelf(node) && node.definition.chunk === this.#file.scope.chunk?.id;
    const functions = routes.familyOf(table).flatMap((each) => functionsIn(graph, each));
    return functions.flatMap(({ field, node }) => (isOwnMethod(node) ? field : []));
  }

  /** Teal makes a record of every module, so there only methods make a class. */
  #isRecord(table: TableNode): boolean {
    if (!this.#tables.get(table)?.declares) return false;
    return !this.#file.holders.has(table) || this.#ownMethods(table).some(({ inFunction }) => !inFunction);
  }

  #isCommented(table: TableNode): boolean {
    const { scope } = this.#file;
    return this.#ownMethods(table).some(({ place }) =>
      scope.commented.has(scope.declarationAt(place.token) as Declaration),
    );
  }

  /** The tables that no caller can name, and that objects may have their functions from. */
  #localCandidates(tables: TableNode[]): TableNode[] {
    const { graph, routes } = this.#paths;
    const prototypeOf = (table: TableNode) => (ownField(table, "__base") ?? ownField(table, "prototype"))?.node;
    const prototypes = new Set(tables.map(prototypeOf));
    return tables.filter((table) => {
      if (routes.tables.has(table) || prototypes.has(table.id)) return false;
      if (this.#isRecord(table)) return true;
      const isMetatable = (table.metatableOf ?? table.id) !== table.id && prototypeOf(table) === undefined;
      if (isMetatable && !hasFunctions(graph, table)) return false;
      return routes.familyOf(table).some((each) => hasFunctions(graph, each));
    });
  }

  /** What callers get from the file's functions, and from the methods of what those give. */
  #returnedTables(): Set<TableNode> {
    const { graph, routes } = this.#paths;
    const { chunk, result } = this.#file.scope;
    const reached = [...this.#tables.keys()].filter((table) => routes.tables.has(table));
    const tables = new Set(reached.flatMap((table) => routes.familyOf(table)));
    if (!result) tables.add(asTable(graph.nodes[graph.globals]) as TableNode);
    const returned = new Set<TableNode>();
    const follow = (node: FunctionNode | undefined) => {
      for (const table of node?.definition.chunk === chunk?.id ? tablesAt(graph, node?.returns ?? []) : []) {
        returned.add(table);
        if (!table.isMadeOnCall) tables.add(table);
      }
    };
    follow(functionAt(graph, chunk?.result));
    // The set grows while it is walked.
    for (const { fields, call } of tables)
      for (const { key, node } of call ? [...fields, call] : fields)
        if (!spelling.privateName.test(key)) follow(functionAt(graph, node));
    return returned;
  }

  /** The declarations whose comments would document a field of an object that a function makes. */
  #declarationsOf({ place, node }: Field): Declaration[] {
    const { scope } = this.#file;
    const definition = functionAt(this.#paths.graph, node)?.definition;
    if (place.chunk !== scope.chunk?.id) return [];
    const own = definition?.chunk === place.chunk ? scope.functionAt(definition.token) : undefined;
    return [...new Set([scope.declarationAt(place.token), own])].filter(
      (each): each is Declaration =>
        each?.shape.kind === "function" && each.inFunction && scope.bindingsOf(each).length === 0,
    );
  }

  /**
   * An object that a function makes whole shows as a class, if its functions have comments that name no other. So does
   * a class that a class library makes, since its members are what the library offers.
   */
  #addMadeOnCall(object: TableNode): void {
    const [file, paths] = [this.#file, this.#paths];
    const { scope } = file;
    const entryOf = (declaration: Declaration) =>
      scope.entries.find((entry) => entry.role === "item" && entry.declaration === declaration) as Draft | undefined;
    const keyOf = ({ site }: Declaration) => placeKey({ chunk: scope.chunk?.id ?? -1, token: scope.tokenAt(site) });
    const declared = object.fields.flatMap((field) =>
      this.#declarationsOf(field).map((declaration) => ({ field, declaration, entry: entryOf(declaration) })),
    );
    const commented = declared.filter(({ declaration, entry }) => {
      const isUnclaimed = entry && !entry.name && !entry.owner && entry.visibility !== "private";
      return isUnclaimed && !paths.objectFields.has(keyOf(declaration));
    });
    const isOffered = object.isLibraryClass && !file.homeEntry && !this.#offersClass;
    // Remarks alone make no class, but show on one that is there.
    if (!isOffered && commented.every(({ entry }) => entry && scope.isRemark(entry))) return;
    for (const { field, declaration } of commented) paths.objectFields.set(keyOf(declaration), [field]);
    this.#offersClass ||= object.isLibraryClass;
    const [stated, ownClass] = [file.named.get(object.localName ?? ""), tableAt(paths.graph, object.objectOf)];
    if (stated) holdAsType(object, stated, file, paths);
    else if (ownClass && paths.routes.tables.has(ownClass)) paths.routes.addPart(object, ownClass);
    else this.#add(object);
  }

  #nameOfLocal(table: TableNode): string {
    if (table.isLibraryClass) return "Class";
    const fallback = lastPart(this.#file.home.id).replace(/^./, (first) => first.toUpperCase());
    return table.localName ?? (/^[A-Z]\w*$/.test(fallback) ? fallback : "Object");
  }

  #newClass(table: TableNode): Owner {
    const [file, paths] = [this.#file, this.#paths];
    const { scope, home } = file;
    const [name, declaration] = [paths.routes.nameOf(table), this.#tables.get(table)];
    if (!name && table.variable === lastPart(home.id) && !scope.chunk?.isNative) return home;
    const reached = name && fieldAddress(name.table, name.key, false, file, paths);
    // `return { methods = stream_methods }` hands a class out for tests and extensions, and does not name it.
    const ownName =
      name && spelling.methodsField.test(name.key) && table.localName?.replace(spelling.classPartSuffix, "");
    const address = (reached && ownName ? { ...reached, path: reached.path.with(-1, ownName) } : reached) ?? {
      owner: home,
      path: [this.#nameOfLocal(table)],
      isMethod: false,
    };
    const kind = declaration?.declares?.kind ?? "class";
    const native = scope.chunk?.bindings.find((binding) => binding.native && binding.node === table.id)?.native;
    const draft: Draft = { role: "item", line: declaration?.line ?? 1, ...native, kind, declaration, dialect: null };
    const type = typeOwner(address, kind, scope.file.path, draft.line);
    const internalBecause = !reached && declaration?.declares ? UNREACHED : undefined;
    const formerName = !reached && table.variable !== address.path[0] ? table.variable : null;
    paths.typeListings.push({ grounds: "name", draft, address, scope, type, internalBecause, formerName });
    if (reached?.prefix === "") paths.types.set(type.id, type);
    return type;
  }

  #add(table: TableNode): void {
    const [file, paths] = [this.#file, this.#paths];
    const type = (file.holders.get(table) ?? paths.routes.holderOf(table))?.owner ?? this.#newClass(table);
    if (type.kind === "module") type.kind = "class";
    if (!file.holders.has(table)) holdAsType(table, type, file, paths);
  }
}

export function findCodedClasses(file: FileNames, paths: Paths): void {
  if (file.scope.chunk && file.scope.listsUnmarked) new ClassFinder(file, paths).run();
}
