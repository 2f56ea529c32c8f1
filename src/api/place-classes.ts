import type { Declaration } from "../lua/declaration.ts";
import type { Documented } from "../model/api.ts";
import { namedType } from "../model/create.ts";
import { noteFormerPage } from "../model/urls.ts";
import { idOf, lastPart } from "../model/walk.ts";
import { Closure, Table, trailOf } from "../values/value.ts";
import type { Draft } from "./draft.ts";
import { facetsOf, lookupOf } from "./facets.ts";
import { asTable, type FileScope } from "./file-scope.ts";
import { ingredientsOf, isMadeAsClass, spelling } from "./naming-rules.ts";
import { handedOutBy, tryConstructors } from "./objects.ts";
import { holdAsType } from "./place-types.ts";
import { fieldPlace } from "./places.ts";
import { fieldWrites, hasFunctions, methodsOf } from "./reach.ts";
import type { Place } from "./registry.ts";
import type { Workshop } from "./workshop.ts";

const STANDARD_TABLE = /^(?:_G|string|table|math|os|io|coroutine)?$/;
const IDENTIFIER = /^[A-Za-z]\w*$/;

/** A table with the parts that it would have if it had a name. */
function familyOf(table: Table, { reach, world }: Workshop): Table[] {
  if (reach.tables.has(table)) return reach.familyOf(table);
  const prototypes = fieldWrites(table).flatMap(
    ({ key, value }) => (spelling.prototypeField.test(key) && asTable(value)) || [],
  );
  return [...new Set([table, ...prototypes, ...facetsOf(table, world)])].filter(
    (each) => each.loader === table.loader && !reach.tables.has(each),
  );
}

function makesItselfAClass(table: Table, shop: Workshop): boolean {
  return isMadeAsClass(table) || familyOf(table, shop).some((each) => lookupOf(each) === each);
}

/** The tables that it inherits from: by its metatable, or by what the call that made it was given. */
function basesOf(table: Table, shop: Workshop): Table[] {
  const family = familyOf(table, shop);
  const inherited = family.flatMap(({ metatable }) => {
    const isBareParent =
      metatable && metatable.raw("__index") === undefined && (metatable.isUnknown || hasFunctions(metatable));
    return lookupOf(metatable) ?? (isBareParent ? metatable : []);
  });
  const isLibrary = (given: Table) => /class$/i.test(given.variable ?? String(given.source?.key ?? ""));
  const given = ingredientsOf(table).filter((each) =>
    isMadeAsClass(table)
      ? !isLibrary(each)
      : !table.isUnknown && lookupOf(table) === table && makesItselfAClass(each, shop),
  );
  const bases = [...inherited, ...given].map((base) => shop.reach.principalOf(base));
  // A table that falls back on `string` or the like extends a library.
  const isStandard = (base: Table) =>
    trailOf(base).root === shop.world.globals && STANDARD_TABLE.test(trailOf(base).keys.join("."));
  return [...new Set(bases)].filter((base) => !family.includes(base) && !isStandard(base));
}

/** The tables that a file made, each with the first declaration that holds it. */
function tablesOf(scope: FileScope, { reach }: Workshop): Map<Table, Declaration | undefined> {
  const tables = new Map<Table, Declaration | undefined>(scope.result ? [[scope.result, undefined]] : []);
  for (const declaration of scope.file.outline.declarations) {
    for (const { value } of scope.writesOf(declaration)) {
      const table = asTable(value);
      if (table && !tables.get(table)) tables.set(table, declaration);
    }
  }
  for (const table of tables.keys())
    if (table.loader !== scope.unit || table.source || reach.principalOf(table) !== table) tables.delete(table);
  return tables;
}

/** A local class is named by its variable, unless that says nothing. */
function localName(table: Table, scope: FileScope): string {
  const stated = [table.raw("__name"), table.raw("__type"), table.making?.args[0]];
  let metatable = scope.unit?.variables;
  while (metatable && lookupOf(asTable(metatable.value)) !== table) metatable = metatable.outer;
  const capitalised = (name = "") => name.replace(/^./, (first) => first.toUpperCase());
  const inner =
    table.epoch > 0 ? table.innerVariable : capitalised(metatable?.name.replace(spelling.metatableSuffix, ""));
  const names = [table.variable, ...stated, inner].filter((name): name is string => typeof name === "string");
  const fallback = capitalised(lastPart(scope.home.name));
  return (
    names.find((name) => /^\w+$/.test(name) && !spelling.anyTable.test(name)) ??
    (IDENTIFIER.test(fallback) ? fallback : "Object")
  );
}

function placeClass(table: Table, declaration: Declaration | undefined, scope: FileScope, shop: Workshop): void {
  const { reach, registry, writer } = shop;
  const name = reach.nameOf(table);
  const reached = name && fieldPlace(name.table, name.key, false, scope, shop);
  const isNamesake = !name && table.variable === lastPart(scope.home.name);
  let type = (scope.holders.get(table) ?? reach.holderOf(table))?.owner ?? (isNamesake ? scope.home : undefined);
  if (!type) {
    const place: Place = reached ?? { owner: scope.home, path: [localName(table, scope)], isMethod: false };
    const draft: Draft = {
      role: "item",
      line: declaration?.line ?? 1,
      kind: declaration?.declares?.kind ?? "class",
      declaration,
      dialect: null,
    };
    type = writer.write(draft, place, scope);
    if (!reached && declaration?.declares) registry.unreached.add(type);
    if (reached?.prefix === "") registry.types.set(type.id, type);
    if (!reached && table.variable && table.variable !== type.name)
      noteFormerPage(type, `${scope.home.name}.${table.variable}`);
  }
  if (type.kind === "module") type.kind = "class";
  if (!scope.holders.has(table)) holdAsType(table, type, scope, shop);
  if (table.variable && !registry.nicknames.has(table.variable)) registry.nicknames.set(table.variable, type);
}

/** An object that a function makes whole shows as a class, if its functions have comments that name no other. */
function placeObject(object: Table, wanted: Set<Declaration>, scope: FileScope, shop: Workshop): void {
  const writes = fieldWrites(object).filter(({ site, unit }) => unit === scope.unit && scope.declarationAt(site));
  const declarationsOf = ({ site, value }: (typeof writes)[number]) => [
    scope.declarationAt(site),
    value instanceof Closure && value.epoch > 0 ? scope.functionAt(value.term.span[0]) : undefined,
  ];
  if (!writes.flatMap(declarationsOf).some((each) => each && wanted.has(each))) return;
  for (const write of writes) {
    for (const declaration of declarationsOf(write))
      if (declaration && wanted.delete(declaration)) scope.writesOf(declaration).push(write);
  }
  const ownClass = lookupOf(object.metatable);
  const declared = scope.named.get(object.innerVariable ?? "");
  if (declared) holdAsType(object, declared, scope, shop);
  else if (ownClass && shop.reach.tables.has(ownClass)) shop.reach.addFacet(object, ownClass);
  else placeClass(object, undefined, scope, shop);
}

/**
 * Places the tables that the code makes classes of. One that is not exported shows if its methods have comments, or
 * if callers get its objects.
 */
export function placeCodedClasses(scope: FileScope, shop: Workshop): void {
  const { reach, world } = shop;
  if (!scope.unit || !scope.listsUnmarked) return;
  const tables = tablesOf(scope, shop);
  const methodsIn = (table: Table) => familyOf(table, shop).flatMap((each) => methodsOf(each, scope.unit));
  const declaresMethods = (table: Table) =>
    methodsOf(table, scope.unit).some(({ site }) => scope.declarationAt(site)?.inFunction === false);
  // Teal makes a record of every module, so there only methods make a class.
  const isRecord = (table: Table) =>
    Boolean(tables.get(table)?.declares) && (!scope.holders.has(table) || declaresMethods(table));
  const isSurely = (table: Table) =>
    isRecord(table) || makesItselfAClass(table, shop) || (declaresMethods(table) && basesOf(table, shop).length > 0);
  const doubtful = new Set(tables.keys().filter((table) => !isSurely(table)));
  if (doubtful.values().some((table) => methodsIn(table).length > 0)) tryConstructors(scope, shop);
  const hasObjects = (table: Table) => familyOf(table, shop).some((each) => world.hasObjects(each));
  const isClass = (table: Table) => !doubtful.has(table) || (hasObjects(table) && methodsIn(table).length > 0);

  const reached = [...tables.keys()].filter((table) => reach.tables.has(table));
  for (const table of reached.filter(isClass)) placeClass(table, tables.get(table), scope, shop);

  for (const table of tables.keys().filter((each) => isRecord(each) && !reach.tables.has(each)))
    placeClass(table, tables.get(table), scope, shop);

  const hasFunctionsToShow = (table: Table) => familyOf(table, shop).some(hasFunctions);
  const hidden = [...tables.keys()].filter((table) => !reach.tables.has(table) && hasFunctionsToShow(table));
  const inner = scope.entries.flatMap((entry) => {
    const isUnclaimed =
      entry.role === "item" && !entry.name && !entry.owner && entry.visibility !== "private" && !scope.isRemark(entry);
    const declaration = isUnclaimed ? entry.declaration : null;
    return declaration?.inFunction && declaration.shape.kind === "function" && scope.writesOf(declaration).length === 0
      ? declaration
      : [];
  });
  if (hidden.length + inner.length === 0) return;
  const exported = [...reached.flatMap((table) => reach.familyOf(table)), ...(scope.result ? [] : [world.globals])];
  const { classes, objects } = handedOutBy(scope, exported, shop);
  const isCommented = (table: Table) =>
    methodsIn(table).some(({ site }) => scope.commented.has(scope.declarationAt(site) as Declaration));
  const isBase = (table: Table) => reached.some((each) => basesOf(each, shop).includes(table));
  // A class comes before its prototype, which it takes in.
  const isPrototype = (table: Table) => hidden.some((each) => each !== table && each.raw("__base") === table);
  for (const table of hidden) {
    const isHandedOut = familyOf(table, shop).some((each) => classes.has(each));
    const isMetatable = lookupOf(table) !== undefined && lookupOf(table) !== table && !hasFunctions(table);
    if (reach.tables.has(table) || isMetatable || (hidden.length < 50 && isPrototype(table))) continue;
    if (isHandedOut || (isClass(table) && (isCommented(table) || isBase(table))))
      placeClass(table, tables.get(table), scope, shop);
  }
  const wanted = new Set(inner);
  for (const object of objects) placeObject(object, wanted, scope, shop);
}

/** A parent as a name that links. */
function nameOfBase(base: Table, { reach, world }: Workshop): string | undefined {
  const owner = reach.holderOf(base)?.owner;
  if (owner) return idOf(owner);
  const { root, keys } = trailOf(base);
  if (root.required || root === world.globals)
    return [root.required ?? [], ...keys.filter((key) => !spelling.prototypeField.test(key))].flat().join(".");
  const route = reach.routeTo(base);
  if (route) return [route.holder ? idOf(route.holder.owner) : [], ...route.path].flat().join(".");
  return base.isUnknown && !spelling.anyTable.test(base.variable ?? "") ? base.variable : undefined;
}

/** Gives each class and module the parents that its table has, unless a comment has stated them. */
export function findParents(shop: Workshop): void {
  const holders: [Table, Documented][] = [...shop.reach.tables].flatMap((table) => {
    const owner = shop.reach.holderOf(table)?.owner;
    return owner ? [[table, owner]] : [];
  });
  for (const [table, owner] of holders.filter(([, { parents }]) => parents.length === 0)) {
    const isClass = owner.kind === "class";
    const bases = basesOf(table, shop).filter(
      (base) => isClass || (base instanceof Table && shop.reach.holderOf(base)),
    );
    const names = bases.flatMap((base) => nameOfBase(base, shop) ?? []).filter((name) => name !== idOf(owner));
    owner.parents.push(...names.map((name) => ({ ...namedType(name), inferred: true })));
    shop.bases.set(owner, bases);
  }
}
