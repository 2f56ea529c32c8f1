import type { Declaration } from "../lua/declaration.ts";
import { noteFormerPage } from "../model/urls.ts";
import { lastPart } from "../model/walk.ts";
import { Closure, type Table } from "../values/value.ts";
import { basesOf, familyOf, isPlainlyClass } from "./class-traits.ts";
import type { Draft } from "./draft.ts";
import { lookupOf } from "./facets.ts";
import { asTable, type FileScope } from "./file-scope.ts";
import { spelling } from "./naming-rules.ts";
import { handedOutBy, tryConstructors } from "./objects.ts";
import { holdAsType } from "./place-types.ts";
import { fieldPlace } from "./places.ts";
import { fieldWrites, hasFunctions, methodsOf } from "./reach.ts";
import type { Workshop } from "./workshop.ts";

const IDENTIFIER = /^[A-Za-z_]\w*$/;

function capitalised(name = ""): string {
  return name.replace(/^./, (first) => first.toUpperCase());
}

/** Places the tables that one file's code makes classes of. */
class ClassPlacer {
  readonly #scope: FileScope;
  readonly #shop: Workshop;
  /** The tables that the file made, each with the first declaration that holds it. */
  readonly #tables = new Map<Table, Declaration | undefined>();
  /** For a table of methods, the variable of the metatable that leads to it. */
  readonly #metatableNames = new Map<Table, string>();

  constructor(scope: FileScope, shop: Workshop) {
    this.#scope = scope;
    this.#shop = shop;
    const note = (table: Table | undefined, declaration?: Declaration) => {
      if (!table || table.loader !== scope.unit || table.source || shop.reach.principalOf(table) !== table) return;
      const hasContent = table.slots || table.making || declaration?.declares || table === scope.result;
      if (hasContent && !this.#tables.get(table)) this.#tables.set(table, declaration);
      const methods = lookupOf(table);
      if (methods && table.variable) this.#metatableNames.set(methods, table.variable);
    };
    note(scope.result);
    for (const declaration of scope.file.outline.declarations)
      for (const { value } of scope.writesOf(declaration)) note(asTable(value), declaration);
  }

  /** One that is not exported shows if its methods have comments, or if callers get its objects or its children. */
  run(): void {
    const { reach } = this.#shop;
    const tables = [...this.#tables.keys()];
    const doubtful = new Set(tables.filter((table) => !this.#isSurelyClass(table)));
    if (doubtful.values().some((table) => this.#methodsIn(table).length > 0)) tryConstructors(this.#scope, this.#shop);
    const classes = new Set(tables.filter((table) => !doubtful.has(table) || this.#hasObjects(table)));

    const reached = tables.filter((table) => reach.tables.has(table));
    for (const table of reached) if (classes.has(table)) this.#place(table);
    const bases = new Set(reached.flatMap((table) => basesOf(table, this.#shop)));
    const local = this.#localCandidates(tables, classes);
    for (const table of local) {
      const isWanted = this.#isRecord(table) || this.#isCommented(table) || bases.has(table);
      if (classes.has(table) && isWanted && !reach.tables.has(table)) this.#place(table);
    }
    this.#placeHandedOut(local.filter((table) => !reach.tables.has(table)));
  }

  #methodsIn(table: Table) {
    return familyOf(table, this.#shop).flatMap((each) => methodsOf(each, this.#scope.unit));
  }

  #declaresMethods(table: Table): boolean {
    return methodsOf(table, this.#scope.unit).some(({ inFunction }) => !inFunction);
  }

  /** Teal makes a record of every module, so there only methods make a class. */
  #isRecord(table: Table): boolean {
    const isModule = this.#scope.holders.has(table);
    return Boolean(this.#tables.get(table)?.declares) && (!isModule || this.#declaresMethods(table));
  }

  #isSurelyClass(table: Table): boolean {
    const isChild = () => this.#declaresMethods(table) && basesOf(table, this.#shop).length > 0;
    return this.#isRecord(table) || isPlainlyClass(table, this.#shop) || isChild();
  }

  #hasObjects(table: Table): boolean {
    const isLookedIn = familyOf(table, this.#shop).some((each) => this.#shop.world.hasObjects(each));
    return isLookedIn && this.#methodsIn(table).length > 0;
  }

  #isCommented(table: Table): boolean {
    const scope = this.#scope;
    return this.#methodsIn(table).some(({ site }) => scope.commented.has(scope.declarationAt(site) as Declaration));
  }

  /** The tables that no caller can name, and that objects may have their functions from. */
  #localCandidates(tables: Table[], classes: Set<Table>): Table[] {
    const prototypes = new Set(tables.map((table) => table.raw("__base") ?? table.raw("prototype")));
    return tables.filter((table) => {
      if (this.#shop.reach.tables.has(table) || prototypes.has(table)) return false;
      if (this.#isRecord(table)) return true;
      const isOnlyMetatable = (lookupOf(table) ?? table) !== table && !hasFunctions(table) && !table.raw("prototype");
      const mayBeClass = classes.has(table) || this.#metatableNames.has(table) || this.#shop.world.hasObjects(table);
      return mayBeClass && !isOnlyMetatable && familyOf(table, this.#shop).some(hasFunctions);
    });
  }

  #placeHandedOut(local: Table[]): void {
    const [scope, shop] = [this.#scope, this.#shop];
    const inner = scope.entries.flatMap((entry) => {
      const isUnclaimed = entry.role === "item" && !entry.name && !entry.owner && entry.visibility !== "private";
      const declaration = isUnclaimed && !scope.isRemark(entry) ? entry.declaration : null;
      const isInnerFunction = declaration?.inFunction && declaration.shape.kind === "function";
      return isInnerFunction && scope.writesOf(declaration).length === 0 ? declaration : [];
    });
    if (local.length + inner.length === 0) return;
    const reached = this.#tables.keys().filter((table) => shop.reach.tables.has(table));
    const exported = [...reached.flatMap((table) => shop.reach.familyOf(table)), shop.world.globals];
    const { classes, objects } = handedOutBy(scope, scope.result ? exported.slice(0, -1) : exported, shop);
    for (const table of local)
      if (!shop.reach.tables.has(table) && familyOf(table, shop).some((each) => classes.has(each))) this.#place(table);
    const wanted = new Set(inner);
    for (const object of objects) this.#placeObject(object, wanted);
  }

  /** An object that a function makes whole shows as a class, if its functions have comments that name no other. */
  #placeObject(object: Table, wanted: Set<Declaration>): void {
    const [scope, shop] = [this.#scope, this.#shop];
    let isDocumented = false;
    for (const write of fieldWrites(object).filter(({ unit }) => unit === scope.unit)) {
      const { site, value } = write;
      const definition = value instanceof Closure && value.epoch > 0 ? scope.functionAt(value.term.span[0]) : undefined;
      for (const declaration of [scope.declarationAt(site), definition]) {
        if (!declaration || !wanted.delete(declaration)) continue;
        scope.writesOf(declaration).push(write);
        isDocumented = true;
      }
    }
    if (!isDocumented) return;
    const [declared, ownClass] = [scope.named.get(object.innerVariable ?? ""), lookupOf(object.metatable)];
    if (declared) holdAsType(object, declared, scope, shop);
    else if (ownClass && shop.reach.tables.has(ownClass)) shop.reach.addFacet(object, ownClass);
    else this.#place(object);
  }

  /** A local class is named by its variable, unless that says nothing. */
  #localName(table: Table): string {
    const stated = [table.raw("__name"), table.raw("__type"), table.making?.args[0]];
    const byMetatable = capitalised(this.#metatableNames.get(table)?.replace(spelling.metatableSuffix, ""));
    const names = [table.variable, ...stated, table.epoch > 0 ? table.innerVariable : byMetatable];
    const isName = (name: unknown): name is string => typeof name === "string" && IDENTIFIER.test(name);
    const fallback = capitalised(lastPart(this.#scope.home.name));
    return (
      names.filter(isName).find((name) => !spelling.anyTable.test(name)) ?? (isName(fallback) ? fallback : "Object")
    );
  }

  #newClass(table: Table) {
    const [scope, { reach, registry, writer }] = [this.#scope, this.#shop];
    const [name, declaration] = [reach.nameOf(table), this.#tables.get(table)];
    const reached = name && fieldPlace(name.table, name.key, false, scope, this.#shop);
    if (!name && table.variable === lastPart(scope.home.name)) return scope.home;
    const kind = declaration?.declares?.kind ?? "class";
    const draft: Draft = { role: "item", line: declaration?.line ?? 1, kind, declaration, dialect: null };
    const place = reached ?? { owner: scope.home, path: [this.#localName(table)], isMethod: false };
    const type = writer.write(draft, place, scope);
    if (reached?.prefix === "") registry.types.set(type.id, type);
    if (!reached && declaration?.declares) registry.unreached.add(type);
    if (!reached && table.variable && table.variable !== type.name)
      noteFormerPage(type, `${scope.home.name}.${table.variable}`);
    return type;
  }

  #place(table: Table): void {
    const [scope, { reach, registry }] = [this.#scope, this.#shop];
    const type = (scope.holders.get(table) ?? reach.holderOf(table))?.owner ?? this.#newClass(table);
    if (type.kind === "module") type.kind = "class";
    if (!scope.holders.has(table)) holdAsType(table, type, scope, this.#shop);
    if (table.variable && !registry.nicknames.has(table.variable)) registry.nicknames.set(table.variable, type);
  }
}

export function placeCodedClasses(scope: FileScope, shop: Workshop): void {
  if (scope.unit && scope.listsUnmarked) new ClassPlacer(scope, shop).run();
}
