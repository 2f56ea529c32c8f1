import { describesCall } from "../dialects/tags.ts";
import type { Item } from "../model/api.ts";
import { isItem, lastPart } from "../model/walk.ts";
import { isKnownTable, isMade, Table, trailOf, type Value, type Write } from "../values/value.ts";
import type { Draft } from "./draft.ts";
import { asTable, type FileScope } from "./file-scope.ts";
import { functionOf, spelling } from "./naming-rules.ts";
import { originOf } from "./origins.ts";
import { describeModule, joinSection } from "./place-modules.ts";
import { declaresType } from "./place-types.ts";
import { followsCode, locate, placesOf } from "./places.ts";
import type { Place } from "./registry.ts";
import type { Workshop } from "./workshop.ts";

/** A module that is one function has that function as its item, called by the module's name. */
export function moduleFunctionPlace({ home }: FileScope): Place {
  const path = home.name.split(".");
  return { owner: home, path: path.slice(-1), isMethod: false, prefix: path.slice(0, -1).join(".") };
}

/** Setting a field of someone else's table, such as `package.path`, exports nothing. */
export function setsHost({ holder, key, value, loader }: Write, { reach, world }: Workshop): boolean {
  if (!holder?.source || holder.became || reach.holderOf(holder)) return false;
  const { root, keys } = trailOf(holder);
  if (root === world.globals && keys[0] === "package") return true;
  return (
    root === world.globals &&
    typeof key === "string" &&
    !functionOf(value) &&
    !(isKnownTable(value) && value.loader === loader)
  );
}

/** Notes the first item that stands for a function, or for a table that has a name. */
export function noteSubject(value: Value, item: Item, { subjects, reach }: Workshop): void {
  const hasIdentity =
    isMade(value) &&
    (functionOf(value) || (value instanceof Table && reach.tables.has(value) && (!value.isUnknown || value.slots)));
  if (hasIdentity && !subjects.has(value)) subjects.set(value, item);
}

/** A comment over the module's table describes the module, unless it is a remark on the code or comes too late. */
function describeFromTable(draft: Draft, scope: FileScope, shop: Workshop): void {
  const { home } = scope;
  const isRemark = scope.isRemark(draft) && !draft.opening && draft.declaration !== firstTable(scope);
  const isAfterthought = home.summary !== "" && draft.dialect !== home.dialect;
  if (draft.name) shop.registry.nicknames.set(`${home.name}.${draft.name}`, home);
  if (draft.members || (!isRemark && !isAfterthought && (draft.text || draft.overloads)))
    describeModule(home, draft, scope, shop);
}

function firstTable({ file }: FileScope) {
  return file.outline.declarations.find(({ shape }) => shape.kind === "table" || shape.kind === "function");
}

/** Null where the comment is the module's own, or is about code that callers do not reach. */
function placeOnce(
  draft: Draft,
  reached: Place | undefined,
  isReached: boolean,
  scope: FileScope,
  shop: Workshop,
): Item | null {
  const { registry, writer, config } = shop;
  const { declaration } = draft;
  const isFunction = draft.origin?.shape.kind === "function";
  const showsLocal = config.private && (isFunction || !draft.opening) && !declaration?.inFunction;
  // LDoc shows any commented function of a table, whether or not the file exports it.
  const isOnlyCommented =
    draft.dialect === "ldoc" && declaration && !isReached && !draft.name && !draft.owner && scope.result;
  const isKeptInside =
    isOnlyCommented && isFunction && !declaration.isMethod && !config.publishes.ldoc && declaration.path.length > 1;
  const isAskedFor =
    draft.visibility === "public" || (draft.visibility === "internal" && declaration?.path.length !== 1);
  const insists = !declaration || (isAskedFor && !isKeptInside) || (!followsCode(draft) && isReached);
  const place = reached || insists || showsLocal ? locate(draft, reached, scope, shop) : null;
  const isModuleItself = place?.path.length === 0;

  const namesModule = draft.name === lastPart(scope.home.name) && (draft.kind === "constructor" || isModuleItself);
  if (namesModule || (isModuleItself && (isFunction || (draft.name && describesCall(draft)))))
    return writer.write(draft, moduleFunctionPlace(scope), scope);

  const table =
    declaration && !draft.name && declaration.shape.kind !== "reference"
      ? asTable(scope.valueOf(declaration))
      : undefined;
  const heldClass = table && table.loader === scope.unit && scope.holders.get(table)?.owner;
  if (heldClass && isItem(heldClass)) {
    const owner = registry.ownerOf(heldClass) ?? scope.home;
    return writer.write(draft, { owner, path: registry.pathOf(heldClass), isMethod: false }, scope);
  }
  if (place && !isModuleItself) {
    const item = writer.write(reached || insists ? draft : { ...draft, visibility: "private" }, place, scope);
    const isForOthers =
      declaration?.inFunction && scope.writesOf(declaration).some(({ loader }) => loader !== scope.unit);
    if (isForOthers && scope.isRemark(draft) && place.owner.kind === "class") registry.fromLibrary.add(item);
    if (isOnlyCommented) registry.unreached.add(item);
    return item;
  }
  if (isModuleItself || (draft.opening && !isFunction)) describeFromTable(draft, scope, shop);
  return null;
}

function placeEntry(entry: Draft, scope: FileScope, shop: Workshop): void {
  const { declaration } = entry;
  const isInnerVariable = declaration?.inFunction && declaration.isLocal && declaration.path.length === 1;
  if (isInnerVariable && declaration.shape.kind !== "function" && followsCode(entry) && !entry.owner && !entry.name)
    return;
  const value = declaration ? scope.valueOf(declaration) : undefined;
  const draft = declaration ? { ...entry, origin: originOf(declaration, value, scope, shop) } : entry;
  // A comment that names its function and none of its parameters has left them to the code.
  if (draft.complete && !draft.synopsis && !describesCall(draft) && followsCode(draft)) draft.complete = false;
  const isHostSetting =
    declaration && !draft.type && scope.writesOf(declaration).some((write) => setsHost(write, shop));
  const places = declaration && !isHostSetting ? placesOf(declaration, scope, shop) : [];
  const [first, ...others] = followsCode(draft) ? places : [];
  const item = placeOnce(draft, first, places.length > 0, scope, shop);
  if (!item) return;
  for (const each of [item, ...others.map((place) => placeOnce(structuredCopy(draft), place, true, scope, shop))])
    if (each) joinSection(each, draft, scope, shop);
  if (declaration) shop.placed.set(declaration, draft);
  const name = isMade(value) ? shop.functionNames.get(value) : undefined;
  const isDefinition = declaration?.shape.kind !== "reference" && declaration?.shape.kind !== "require";
  const standsForValue = isDefinition || (name && declaration && scope.writesOf(declaration).includes(name));
  if (standsForValue) noteSubject(value, item, shop);
}

/** Linking changes an item's text and types in place, so two items must not share them. */
export function structuredCopy(draft: Draft): Draft {
  const { declaration, origin, ...rest } = draft;
  return { ...structuredClone(rest), declaration, origin };
}

/** Tables come before what is in them. What is hidden comes last, so that it gives way to a comment that is not. */
function turnOf({ kind, declaration, visibility }: Draft, scope: FileScope): "table" | "member" | "hidden" {
  const isTable =
    kind === "table" ||
    (!kind &&
      declaration &&
      (declaration.shape.kind === "table" ||
        (declaration.shape.kind === "reference" && isKnownTable(scope.valueOf(declaration)))));
  if (isTable && !declaration?.inTable) return "table";
  const isPrivateByName = spelling.privateName.test(declaration?.path.at(-1) ?? "");
  return (visibility === "private" || visibility === "hidden") && !isTable && !isPrivateByName ? "hidden" : "member";
}

/** Places the functions and values that comments document. */
export function placeEntries(scope: FileScope, shop: Workshop, turn: ReturnType<typeof turnOf>): void {
  for (const entry of scope.entries)
    if (entry.role === "item" && !declaresType(entry) && turnOf(entry, scope) === turn) placeEntry(entry, scope, shop);
}
