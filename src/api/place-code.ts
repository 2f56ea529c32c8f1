import { type Declaration, RETURNED } from "../lua/declaration.ts";
import type { Documented, Item } from "../model/api.ts";
import { namedType } from "../model/create.ts";
import { limits } from "../model/limits.ts";
import { idOf, isCallable, isItem, isType } from "../model/walk.ts";
import { Closure, isKnownTable, isMade, settled, type Table, type Write } from "../values/value.ts";
import { copyOf, type Draft } from "./draft.ts";
import { lookupOf } from "./facets.ts";
import { asTable, type FileScope } from "./file-scope.ts";
import { withForwardedParams } from "./forwarding.ts";
import { lentFields } from "./lent-fields.ts";
import { functionOf, spelling } from "./naming-rules.ts";
import { computedDeclaration, originOf } from "./origins.ts";
import { fieldPlace, moduleFunctionPlace, placesOf, setsHost } from "./places.ts";
import { fieldWrites, hasFunctions } from "./reach.ts";
import type { Place, Registry } from "./registry.ts";
import { noteSubject, type Workshop } from "./workshop.ts";

/** A field that callers reach. */
export interface Export {
  write: Write & { key: string };
  table: Table;
  /** The file that it is listed for. */
  scope: FileScope;
  /** Undefined where the name is computed. */
  declaration: Declaration | undefined;
}

function isInDocumentedTable(owner: Documented, registry: Registry): boolean {
  if (!isItem(owner) || owner.kind !== "table") return false;
  const outer = registry.ownerOf(owner);
  return owner.documented || (outer !== undefined && isInDocumentedTable(outer, registry));
}

/** Functions are listed at any depth. The values inside a table are, where someone has documented them or the table. */
function isListed(
  { owner, path }: Place,
  origin: Declaration,
  comment: string | null | undefined,
  registry: Registry,
): boolean {
  if (origin.shape.kind === "function" || isInDocumentedTable(owner, registry)) return true;
  return path.length === 1 && (!isItem(owner) || owner.kind === "class" || owner.documented || Boolean(comment));
}

function exportsOf(table: Table, lister: FileScope | undefined, shop: Workshop): Export[] {
  const calls = table.metatable && !shop.reach.tables.has(table.metatable) ? fieldWrites(table.metatable) : [];
  const writes = [...fieldWrites(table), ...calls.filter(({ key }) => key === "__call")];
  return writes.flatMap((write) => {
    const scope = lister ?? shop.scopeOf.get(write.loader);
    if (!scope?.listsUnmarked || spelling.privateName.test(write.key)) return [];
    const declaration = write.unit === scope.unit ? scope.declarationAt(write.site) : undefined;
    return write.key === "__call" && write.inFunction ? [] : { write, table, scope, declaration };
  });
}

/** Every field that callers reach. A file that returns another's table has that table's fields too. */
export function allExports(shop: Workshop): Export[] {
  const { reach, scopes } = shop;
  const repeated = scopes.flatMap((scope) => {
    const { result } = scope;
    if (!result || result.loader === scope.unit || !reach.tables.has(result) || scope.homeEntry?.partial) return [];
    const fields = reach.familyOf(result).flatMap((table) => exportsOf(table, scope, shop));
    return fields.filter(({ write }) => write.loader === result.loader).map((each) => ({ ...each, table: result }));
  });
  const lent = scopes.flatMap((scope) => {
    const table = scope.listsUnmarked ? scope.result : undefined;
    return table ? lentFields(scope, shop).map((write) => ({ write, table, scope, declaration: undefined })) : [];
  });
  return [...[...reach.tables].flatMap((table) => exportsOf(table, undefined, shop)), ...repeated, ...lent];
}

/** Whether a field is there only as a by-product: of a library's work, of running a function, or of the host's set-up. */
function isIncidental({ write, table, scope, declaration }: Export, shop: Workshop): boolean {
  const { value, unit, loader } = write;
  if (!write.holder) return false;
  const inner = asTable(value);
  if (inner && shop.reach.familyOf(shop.reach.principalOf(table)).includes(inner)) return true;
  if (setsHost(write, shop)) return true;
  // What a file returns is listed as that file, though it may put it in its package's table too.
  if (isMade(value) && value === loader.result && table.loader !== loader && !table.isShared) return true;
  if (
    functionOf(value) ||
    (isKnownTable(value) && hasFunctions(value) && value.loader === loader && table.loader === loader)
  )
    return false;
  const isOthersTable = table.loader !== loader && !table.isShared;
  const isComputed = !declaration || declaration.inFunction;
  const isData = (table.slots?.size ?? 0) > limits.listedFields;
  if (isComputed && (unit !== loader || table === shop.world.globals || isData)) return true;
  return isOthersTable && !scope.holders.has(table);
}

/** What a class has from its parents is listed with them. */
function isInherited({ write }: Export, owner: Documented, shop: Workshop): boolean {
  const bases = shop.bases.get(owner) ?? [];
  return (
    isMade(write.value) &&
    bases.some((base) => shop.reach.familyOf(base).some((each) => each.raw(write.key) === write.value))
  );
}

function placeFor(field: Export, shop: Workshop): Place | null {
  const { write, table, scope, declaration } = field;
  const reached = fieldPlace(table, write.key, declaration?.isMethod ?? false, scope, shop);
  if (!reached || reached.path.some((name) => spelling.privateName.test(name)) || isIncidental(field, shop))
    return null;
  const place = shop.registry.descend(reached);
  const { owner, path } = place;
  const hasOwnFunction = () => owner.items.some((item) => item.id === idOf(owner) && isCallable(item));
  const isCallDocumented =
    write.key === "__call" && path.length === 1 && (owner.signatures.length > 0 || hasOwnFunction());
  return isCallDocumented ? null : place;
}

function draftFor(field: Export, shop: Workshop): Draft {
  const { write, table, scope, declaration = computedDeclaration(write, scope) } = field;
  const object = write.holder === table ? shop.served.get(table) : table;
  const origin = withForwardedParams(originOf(declaration, write.value, scope, shop), write.value, object, shop);
  return { role: "item", line: declaration.line, declaration, origin, dialect: null };
}

/** Whether a field is the name of its value, and not a further way to it. */
function namesValue({ write, scope }: Export, { reach, functionNames, subjects }: Workshop): boolean {
  const value = settled(write.value);
  if (!isMade(value)) return true;
  if (write.loader !== scope.unit || (value.loader?.result === value && value.loader !== scope.unit)) return false;
  if (functionOf(value))
    return (functionNames.get(value) ?? write) === write && !subjects.has(value) && value.loader?.result !== value;
  return (
    value instanceof Closure || !reach.tables.has(value) || (reach.isNamedBy(value, write) && !reach.holderOf(value))
  );
}

function placeExport(field: Export, place: Place, shop: Workshop): Item | undefined {
  const draft = draftFor(field, shop);
  if (!isListed(place, draft.origin as Declaration, field.declaration?.comment, shop.registry)) return undefined;
  const item = shop.writer.write(draft, place, field.scope);
  const value = settled(field.write.value);
  noteSubject(value, item, shop);
  const ownClass = lookupOf(asTable(value)?.metatable);
  const owner = ownClass && shop.reach.holderOf(shop.reach.principalOf(ownClass))?.owner;
  if (owner?.kind === "class" && !isType(item)) item.type ??= { ...namedType(idOf(owner)), inferred: true };
  return item;
}

function isExportedAtHome(closure: Closure, { functionNames }: Workshop): boolean {
  const name = functionNames.get(closure);
  return name?.loader === closure.unit && !name.inFunction;
}

/** Lists the exports that no comment documents, under the names that their values have. */
export function placeUnmarked(fields: Export[], shop: Workshop): void {
  for (const field of fields) {
    const { write, scope, declaration } = field;
    if (
      declaration &&
      (shop.placed.has(declaration) || (scope.commented.has(declaration) && isKnownTable(write.value)))
    )
      continue;
    const isFromLibrary =
      write.value instanceof Closure &&
      write.unit !== write.loader &&
      write.value.unit === write.unit &&
      !isExportedAtHome(write.value, shop);
    const place = isFromLibrary || namesValue(field, shop) ? placeFor(field, shop) : null;
    const isNew = place && shop.registry.members(place.owner, place.path.join(".")).length === 0;
    const item = place && (isNew || !isFromLibrary) ? placeExport(field, place, shop) : undefined;
    if (item && isFromLibrary && place?.owner.kind === "class") shop.registry.fromLibrary.add(item);
  }
}

/** Lists each further way to a value as an alias of it. */
export function placeAliases(fields: Export[], shop: Workshop): void {
  const { registry, subjects, writer, moduleTables } = shop;
  for (const field of fields) {
    const { write, scope, declaration } = field;
    const value = settled(write.value);
    const isRepeated = write.loader !== scope.unit;
    const target = isMade(value)
      ? ((value instanceof Closure ? undefined : moduleTables.get(value)) ?? subjects.get(value))
      : undefined;
    // `---@class State` over `M.current = {}` names the table's type, and callers still need the field's name.
    const isTypedField =
      target?.kind === "class" && isItem(target) && target.name.toLowerCase() !== write.key.toLowerCase();
    const isNamedElsewhere =
      declaration &&
      shop.placed.has(declaration) &&
      !isTypedField &&
      !(isMade(value) && value.loader?.result === value && value.loader !== scope.unit) &&
      !/^(?:reference|require)$/.test(declaration.shape.kind);
    if (isNamedElsewhere || (!target && !isRepeated && namesValue(field, shop))) continue;
    const place = placeFor(field, shop);
    if (!place || isInherited(field, place.owner, shop)) continue;
    const [known] = registry
      .members(place.owner, place.path.join("."))
      .filter(({ kind }) => kind !== "alias" && kind !== "interface");
    const isOwnGlobal = place.prefix === "" && target && !isItem(target);
    if (isOwnGlobal || target === place.owner || (known && (known === target || registry.fromLibrary.has(known))))
      continue;
    const isShown = target && !(isItem(target) && (writer.hidden.has(target) || registry.fromLibrary.has(target)));
    const draft = draftFor(field, shop);
    if (!known && !isListed(place, draft.origin as Declaration, declaration?.comment, registry)) continue;
    const hiddenComment = target && !isShown && shop.placed.get(draft.origin as Declaration);
    const twin = hiddenComment && {
      ...copyOf(hiddenComment),
      ...draft,
      dialect: hiddenComment.dialect,
      name: undefined,
      visibility: undefined,
    };
    const item = known && (isCallable(known) || !functionOf(value)) ? known : writer.write(twin || draft, place, scope);
    if (isShown) registry.addAlias(item, target);
    else if (!known) noteSubject(value, item, shop);
  }
}

/** Lists what only the syntax shows: types, a file that is one function, and code that the evaluator did not come to. */
export function placeUnevaluated(scope: FileScope, shop: Workshop): void {
  const { unit, file } = scope;
  if (!scope.listsUnmarked) return;
  for (const declaration of file.outline.declarations) {
    const { shape, path, line, inFunction, comment } = declaration;
    if (inFunction || shop.placed.has(declaration)) continue;
    const [write] = scope.writesOf(declaration);
    const isUnsetField = write?.holder && write.value === undefined && (comment || declaration.inTable);
    if (
      write ? !isUnsetField : scope.isDead(declaration) || (shape.kind === "type" && scope.home.name === path.join("."))
    )
      continue;
    const [reached] = placesOf(declaration, scope, shop);
    if (!reached?.path.length || reached.path.some((name) => spelling.privateName.test(name))) continue;
    const place = shop.registry.descend(reached);
    if (isListed(place, declaration, comment, shop.registry))
      shop.writer.write({ role: "item", line, declaration, dialect: null }, place, scope);
  }
  const result = unit?.result;
  const closure = functionOf(result);
  if (!closure || !isMade(result) || (shop.subjects.has(result) && result.loader === unit)) return;
  const returned = scope.declarationOf(RETURNED);
  if (!returned) return;
  const origin = originOf(returned, result, scope, shop);
  const declaration =
    closure.unit === unit && scope.functionAt(closure.term.span[0]) && !origin.inFunction ? origin : returned;
  const item = shop.writer.write(
    { role: "item", line: declaration.line, declaration, origin, dialect: null },
    moduleFunctionPlace(scope),
    scope,
  );
  const target = shop.subjects.get(result);
  if (target && target !== item) shop.registry.addAlias(item, target);
  else shop.subjects.set(result, item);
}
