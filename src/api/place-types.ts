import { describesCall } from "../dialects/tags.ts";
import { type Declaration, RETURNED } from "../lua/declaration.ts";
import { handedOut } from "../lua/handed-out.ts";
import type { Documented } from "../model/api.ts";
import { namedType } from "../model/create.ts";
import { isItem, lastPart } from "../model/walk.ts";
import { describe } from "./describe.ts";
import type { Draft } from "./draft.ts";
import { type FileScope, splitName } from "./file-scope.ts";
import type { ItemWriter } from "./item-writer.ts";
import type { Registry } from "./registry.ts";
import { signatureFor } from "./signatures.ts";

/** Describes a module from an entry that turned out to be about the module's own table. */
export function describeModule(
  module: Documented,
  draft: Omit<Draft, "role" | "kind">,
  scope: FileScope,
  writer: ItemWriter,
): void {
  const isFirst = !module.documented || (module.summary === "" && Boolean(draft.text));
  if (isFirst)
    module.source = { file: scope.file.path, line: draft.line, comment: [draft.line, draft.endLine ?? draft.line] };
  describe(module, draft);
  if (describesCall(draft)) module.signatures.push(signatureFor(draft, null, false));
  module.signatures.push(...(draft.overloads ?? []));
  module.documented = true;
  module.dialect ??= draft.dialect;
  writer.writeMembers(module, draft, scope);
}

function isOwnTable(declaration: Declaration | null | undefined, scope: FileScope): boolean {
  const reach = declaration && scope.reachOf(declaration);
  return reach?.via === "module" && reach.path.length === 0;
}

function methodsOf({ path }: Declaration, scope: FileScope): Declaration[] {
  return scope.methodsByOwner.get(path.join(".")) ?? [];
}

/** Places a class, alias, enum or interface that a comment declares, and notes which variable holds it. */
export function placeDeclaredType(
  draft: Draft,
  scope: FileScope,
  registry: Registry,
  writer: ItemWriter,
): Documented | null {
  const name = draft.name ?? "";
  const isGlobal = draft.naming === "type";
  const declaration =
    draft.declaration ?? (isGlobal || draft.kind !== "class" ? null : scope.exports.declarationOf(splitName(name)));
  const module = scope.moduleAt(draft.line);
  const ownTable = isOwnTable(declaration, scope);
  const namesake = name === module.name || (name === lastPart(module.name) && (ownTable || !declaration));
  const known = isGlobal ? registry.types.get(name) : undefined;

  let type: Documented;
  if (draft.kind === "class" && (known ? !isItem(known) : namesake)) {
    type = known ?? module;
    type.kind = "class";
    describeModule(type, draft, scope, writer);
  } else {
    const owner = known && isItem(known) ? (registry.ownerOf(known) ?? module) : module;
    const place =
      isGlobal || ownTable
        ? { owner, path: splitName(name), isMethod: false, prefix: "" }
        : scope.locate({ ...draft, declaration }, true);
    if (!place || place.path.length === 0) return null;
    type = writer.write({ ...draft, declaration }, place, scope);
    if (ownTable && owner === scope.home) registry.inPlace.add(type);
    if (ownTable && !scope.home.documented && type.summary)
      Object.assign(scope.home, { summary: type.summary, documented: true, dialect: draft.dialect });
  }
  if (isGlobal) registry.types.set(name, type);
  // A module's table with a class name but no methods is only a namespace: its functions stay in the module.
  const isNamespace =
    declaration && ownTable && isItem(type) && type.kind === "class" && methodsOf(declaration, scope).length === 0;
  if (!isGlobal) scope.holders.set(name, type);
  if (declaration && !isNamespace && !(declaration.inFunction && declaration.path[0] === "self")) {
    scope.holders.set(declaration.path.join("."), type);
    if (ownTable) scope.holders.set(RETURNED, type);
  }
  return type;
}

/** A parent as a name that links: a variable that holds a required module stands for that module. */
function parentName(path: string[], scope: FileScope): string {
  const through = scope.exports.throughRequire(path);
  const module = scope.importOf({ kind: "reference", path })?.scope.home.name ?? through?.required.module;
  return (through ? [module, ...through.path] : path).join(".");
}

/**
 * Places the tables that the code makes classes of. One that is not exported shows if its methods have comments, or
 * if callers get its objects.
 */
export function placeCodedClasses(scope: FileScope, registry: Registry, writer: ItemWriter): void {
  let given: Set<string> | undefined;
  const isHandedOut = (variable: string) => {
    given ??= handedOut(scope.file.outline, scope.exports);
    return given.has(variable);
  };
  for (const declaration of scope.file.outline.declarations) {
    const variable = declaration.path.join(".");
    if (
      declaration.inFunction ||
      !/^(?:table|call)$/.test(declaration.shape.kind) ||
      scope.exports.declarationOf(declaration.path) !== declaration
    )
      continue;
    if (declaration.path.at(-1) === "prototype") continue;
    const methods = [...methodsOf(declaration, scope), ...(scope.methodsByOwner.get(`${variable}.prototype`) ?? [])];
    const ownTable = isOwnTable(declaration, scope);
    const parents = scope.exports.classParents(declaration, methods.length > 0);
    if (!parents) continue;
    const reached = scope.placeOf(declaration);
    const isShown =
      reached ||
      scope.holders.has(variable) ||
      methods.some((method) => scope.commented.has(method)) ||
      (methods.some(({ path }) => !path.at(-1)?.startsWith("_")) && isHandedOut(variable));
    if (!isShown) continue;

    const place = reached ?? { owner: scope.home, path: declaration.path, isMethod: false };
    const draft: Draft = { role: "item", line: declaration.line, kind: "class", declaration, dialect: null };
    const isModule = ownTable || place.path.length === 0 || (!reached && variable === lastPart(scope.home.name));
    const type = scope.holders.get(variable) ?? (isModule ? scope.home : writer.write(draft, place, scope));
    if (type.kind === "module") type.kind = "class";
    if (type.parents.length === 0)
      type.parents = parents.map((parent) => ({ ...namedType(parentName(parent, scope)), inferred: true }));
    scope.holders.set(variable, type);
    if (!registry.nicknames.has(variable)) registry.nicknames.set(variable, type);
    if (reached?.prefix === "") registry.types.set(variable, type);
  }
}
