import { describesCall } from "../dialects/tags.ts";
import type { Declaration } from "../lua/declaration.ts";
import type { Item } from "../model/api.ts";
import { isItem, lastPart } from "../model/walk.ts";
import { isKnownTable, isMade } from "../values/value.ts";
import { copyOf, type Draft } from "./draft.ts";
import { lookupOf } from "./facets.ts";
import { asTable, type FileScope } from "./file-scope.ts";
import { spelling } from "./naming-rules.ts";
import { isBuiltTable, originOf } from "./origins.ts";
import { describeModule, joinSection } from "./place-modules.ts";
import { declaresType } from "./place-types.ts";
import { moduleFunctionPlace, placesOf, setsHost } from "./places.ts";
import type { Place } from "./registry.ts";
import { followsCode, locate } from "./stated-places.ts";
import { noteSubject, type Workshop } from "./workshop.ts";

type Turn = "table" | "member" | "hidden";

function refersOn({ shape }: Declaration): boolean {
  return shape.kind === "reference" || shape.kind === "require";
}

/** A comment over the module's table describes the module, unless it is a remark far down, or comes too late. */
function describeFromTable(draft: Draft, scope: FileScope, shop: Workshop): void {
  const { home, file } = scope;
  const first = file.outline.declarations.find(({ shape }) => shape.kind === "table" || shape.kind === "function");
  const isRemark = scope.isRemark(draft) && !draft.opening && first && draft.declaration !== first;
  const isAfterthought = home.summary !== "" && draft.dialect !== home.dialect;
  if (draft.name) shop.registry.nicknames.set(`${home.name}.${draft.name}`, home);
  if (draft.members || (!isRemark && !isAfterthought && (draft.text || draft.overloads)))
    describeModule(home, draft, scope, shop);
}

/** The class that a declaration's table, or the table of methods in it, has become. */
function classMadeBy({ declaration, name }: Draft, scope: FileScope): Item | undefined {
  const table = declaration && !name && !refersOn(declaration) ? asTable(scope.valueOf(declaration)) : undefined;
  const methods = lookupOf(table);
  const isInside = methods && methods.variable === undefined && !methods.isInField;
  const held =
    table && table.loader === scope.unit && (scope.holders.get(table) ?? (isInside && scope.holders.get(methods)));
  return held && isItem(held.owner) ? held.owner : undefined;
}

/** What becomes of a comment on code that no caller reaches. */
function fateOfUnreached(draft: Draft, declaration: Declaration, scope: FileScope, { config }: Workshop) {
  const { name, owner, visibility, dialect } = draft;
  const isFunction = draft.origin?.shape.kind === "function";
  const isMember = declaration.path.length > 1;
  const isInnerVariable = declaration.inFunction && declaration.isLocal && !isMember && !isFunction && !name && !owner;
  const isAskedFor = !isInnerVariable && (visibility === "public" || (visibility === "internal" && isMember));
  // LDoc shows any commented function of a table. A method may be one of objects that the evaluator did not see go out.
  const isShownByHabit = dialect === "ldoc" && !name && !owner && scope.result !== undefined;
  const isHelper = isShownByHabit && isFunction && isMember && !declaration.isMethod && !config.publishes.ldoc;
  if (isAskedFor && !isHelper) return isShownByHabit ? "internal" : "shown";
  return config.private && (isFunction || !draft.opening) && !declaration.inFunction ? "private" : "dropped";
}

/** Null where the comment turns out to be the module's own. */
function write(draft: Draft, place: Place | null, scope: FileScope, shop: Workshop): Item | null {
  const { registry, writer } = shop;
  const isFunction = draft.origin?.shape.kind === "function";
  const isModuleItself = place?.path.length === 0;
  const namesModule = draft.name === lastPart(scope.home.name) && (draft.kind === "constructor" || isModuleItself);
  if (namesModule || (isModuleItself && (isFunction || (draft.name && describesCall(draft)))))
    return writer.write(draft, moduleFunctionPlace(scope), scope);
  const ownClass = classMadeBy(draft, scope);
  if (ownClass) return writer.write(draft, registry.placeOf(ownClass), scope);
  if (place && !isModuleItself) return writer.write(draft, place, scope);
  if (isModuleItself || (draft.opening && !isFunction)) describeFromTable(draft, scope, shop);
  return null;
}

function writeUnreached(draft: Draft, declaration: Declaration, scope: FileScope, shop: Workshop): Item | null {
  const fate = fateOfUnreached(draft, declaration, scope, shop);
  const place = fate === "dropped" ? null : locate(draft, undefined, scope, shop);
  const item = write(
    fate === "private" && !classMadeBy(draft, scope) ? { ...draft, visibility: "private" } : draft,
    place,
    scope,
    shop,
  );
  if (item && fate === "internal") shop.registry.unreached.add(item);
  return item;
}

/** A function that runs while another file loads, as a mixin does, leaves its comment only where there is none. */
function writeForOthers(draft: Draft, places: Place[], scope: FileScope, shop: Workshop): (Item | null)[] {
  const { registry } = shop;
  const isFree = ({ owner, path }: Place) => !registry.members(owner, path.join(".")).some((item) => item.documented);
  return places.filter(isFree).map((place) => {
    const item = write(copyOf(draft), locate(draft, place, scope, shop), scope, shop);
    const isBareFunction = !draft.text && draft.origin?.shape.kind === "function";
    if (item && (isBareFunction || scope.isRemark(draft)) && place.owner.kind === "class")
      registry.fromLibrary.add(item);
    return item;
  });
}

function isRunForOthers({ declaration }: Draft, scope: FileScope): boolean {
  return Boolean(declaration?.inFunction && scope.writesOf(declaration).some(({ loader }) => loader !== scope.unit));
}

function writeAll(draft: Draft, declaration: Declaration, scope: FileScope, shop: Workshop): (Item | null)[] {
  const isHostSetting = !draft.type && scope.writesOf(declaration).some((each) => setsHost(each, shop));
  const places = isHostSetting ? [] : placesOf(declaration, scope, shop);
  if (places.length === 0) return [writeUnreached(draft, declaration, scope, shop)];
  if (!followsCode(draft)) return [write(draft, locate(draft, undefined, scope, shop), scope, shop)];
  if (isRunForOthers(draft, scope)) return writeForOthers(draft, places, scope, shop);
  return places.map((place, index) =>
    write(index === 0 ? draft : copyOf(draft), locate(draft, place, scope, shop), scope, shop),
  );
}

/** Whether the comment's parameters are the whole signature, so that the code adds none. */
function isComplete(draft: Draft, { shape }: Declaration): boolean {
  // What a factory's function calls its parameters is the factory's affair.
  if (shape.kind === "call") return Boolean(draft.complete || draft.params?.length);
  const leavesThemToCode = !draft.synopsis && !describesCall(draft) && followsCode(draft);
  return Boolean(draft.complete) && !leavesThemToCode;
}

function placeEntry(entry: Draft, scope: FileScope, shop: Workshop): void {
  const { declaration } = entry;
  if (!declaration) {
    const item = write(entry, locate(entry, undefined, scope, shop), scope, shop);
    if (item) joinSection(item, entry, scope, shop);
    return;
  }
  const value = scope.valueOf(declaration);
  const origin = originOf(declaration, value, scope, shop);
  const draft = { ...entry, origin, complete: isComplete(entry, declaration) };
  const items = writeAll(draft, declaration, scope, shop).filter((item) => item !== null);
  if (!items[0]) return;
  for (const item of items) joinSection(item, draft, scope, shop);
  shop.placed.set(declaration, draft);
  const name = isMade(value) ? shop.functionNames.get(value) : undefined;
  if (!refersOn(declaration) || (name && scope.writesOf(declaration).includes(name)))
    noteSubject(value, items[0], shop);
}

/** Tables come before what is in them. What may have to give way to another comment comes last. */
function turnOf(draft: Draft, scope: FileScope): Turn {
  const { kind, declaration, visibility } = draft;
  const shape = declaration?.shape.kind;
  const holdsTable =
    shape === "table" ||
    (declaration && shape === "reference" && isKnownTable(scope.valueOf(declaration))) ||
    (declaration && isBuiltTable(declaration, scope.valueOf(declaration), scope));
  if (kind === "table" || (!kind && holdsTable)) return declaration?.inTable ? "member" : "table";
  const isHidden = visibility === "private" || visibility === "hidden";
  const isHiddenByMark = isHidden && !spelling.privateName.test(declaration?.path.at(-1) ?? "");
  return isHiddenByMark || isRunForOthers(draft, scope) ? "hidden" : "member";
}

/** Places the functions and values that comments document. */
export function placeEntries(scope: FileScope, shop: Workshop, turn: Turn): void {
  for (const entry of scope.entries)
    if (entry.role === "item" && !declaresType(entry) && turnOf(entry, scope) === turn) placeEntry(entry, scope, shop);
}
