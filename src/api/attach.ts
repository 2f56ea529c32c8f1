import { describesCall } from "../dialects/tags.ts";
import { tableAt } from "../graph/query.ts";
import { spelling } from "../graph/spelling.ts";
import type { Declaration } from "../lua/declaration.ts";
import { lastPart } from "../model/walk.ts";
import type { ApiSettings } from "./api.ts";
import type { Draft } from "./draft.ts";
import { type Address, FROM_CLASS_LIBRARY, type Listing, UNREACHED } from "./listing.ts";
import { originOf, withForwardedParams } from "./origins.ts";
import { addressesOf, bindingsOf, moduleFunctionAddress, refersToAnother, setsHost } from "./paths/addresses.ts";
import { declaresType } from "./paths/declared-types.ts";
import type { FileNames, Paths } from "./paths/paths.ts";
import { entryAddress, followsCode } from "./paths/stated-addresses.ts";

type Attached = Pick<Listing, "draft" | "address" | "internalBecause">;

/** The address of the class that a declaration makes: of its table, or of the `__index` table inside it. */
function classMadeBy({ declaration, name }: Draft, { scope, holders }: FileNames, { graph }: Paths): Address | null {
  const table = declaration && !name && !refersToAnother(declaration) ? scope.tableOf(declaration) : undefined;
  if (!table || !scope.made(table)) return null;
  const methods = tableAt(graph, table.metatableOf);
  const inner = methods && methods.variable === null && table.parts.includes(methods.id) ? methods : table;
  return (holders.get(table) ?? holders.get(inner))?.owner.address ?? null;
}

/** A comment may be about the module itself, its one function, or a class that the code makes. */
function finalAddress(draft: Draft, address: Address | null, file: FileNames, paths: Paths): Address | null {
  const isFunction = draft.origin?.shape.kind === "function";
  const isModuleItself = address?.path.length === 0;
  const namesModule = draft.name === lastPart(file.home.id) && (draft.kind === "constructor" || isModuleItself);
  if (namesModule || (isModuleItself && (isFunction || (draft.name && describesCall(draft)))))
    return moduleFunctionAddress(file);
  const final = classMadeBy(draft, file, paths) ?? address;
  const describesModule = final ? final.path.length === 0 : draft.opening && !isFunction;
  return describesModule ? { owner: file.home, path: [], isMethod: false } : final;
}

/** What becomes of a comment on code that no caller reaches. */
function fateOfUnreached(draft: Draft, declaration: Declaration, { scope }: FileNames, config: ApiSettings) {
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

function attachUnreached(draft: Draft, declaration: Declaration, file: FileNames, paths: Paths, config: ApiSettings) {
  const fate = fateOfUnreached(draft, declaration, file, config);
  const address = finalAddress(
    draft,
    fate === "dropped" ? null : entryAddress(draft, undefined, file, paths),
    file,
    paths,
  );
  const isPrivate = fate === "private" && !classMadeBy(draft, file, paths);
  const internalBecause = fate === "internal" ? UNREACHED : undefined;
  return address
    ? [{ draft: isPrivate ? { ...draft, visibility: "private" as const } : draft, address, internalBecause }]
    : [];
}

/** Whether the comment's parameters are the whole signature, so that the code adds none. */
function isComplete(draft: Draft, { shape }: Declaration, file: FileNames): boolean {
  // In `M.f = factory()`, the code's parameter names are generic, so the comment's replace them.
  if (shape.kind === "call") return Boolean(draft.complete || draft.params?.length);
  const leavesThemToCode = !draft.synopsis && !describesCall(draft) && followsCode(draft, file);
  return Boolean(draft.complete) && !leavesThemToCode;
}

function attachToCode(
  entry: Draft,
  declaration: Declaration,
  file: FileNames,
  paths: Paths,
  config: ApiSettings,
): Listing[] {
  const { scope } = file;
  const bindings = bindingsOf(declaration, file, paths);
  const node = paths.graph.nodes[bindings.at(-1)?.node ?? -1];
  const code = originOf(declaration, node, scope, paths);
  const origin = entry.params?.length ? code : withForwardedParams(code, node, paths);
  const draft = { ...entry, origin, complete: isComplete(entry, declaration, file) };
  // A mixin runs while other files load, and gives its comments to each of their classes.
  const isMixedIn = declaration.inFunction && bindings.some((binding) => !scope.made(binding));
  const isLibraryWork = isMixedIn && ((!draft.text && origin.shape.kind === "function") || scope.isRemark(draft));

  const isHostSetting = !draft.type && bindings.some((binding) => setsHost(binding, paths));
  const reached = isHostSetting ? [] : addressesOf(declaration, file, paths);
  const attach = (at: Address | undefined): Attached[] => {
    const address = finalAddress(draft, entryAddress(draft, at, file, paths), file, paths);
    const internalBecause = isLibraryWork && at?.owner.kind === "class" ? FROM_CLASS_LIBRARY : undefined;
    return address ? [{ draft, address, internalBecause }] : [];
  };
  const attached: Attached[] =
    reached.length === 0
      ? attachUnreached(draft, declaration, file, paths, config)
      : (followsCode(draft, file) ? reached : [undefined]).flatMap(attach);

  const isHidden = draft.visibility === "private" || draft.visibility === "hidden";
  const isHiddenByMark = isHidden && !spelling.privateName.test(declaration.path.at(-1) ?? "");
  const grounds =
    isMixedIn && followsCode(draft, file) ? "mixin's comment" : isHiddenByMark ? "hiding comment" : "comment";
  const namesValue =
    !refersToAnother(declaration) ||
    bindings.some((each) => node?.kind === "function" && paths.routes.isNamedBy(node, each));
  return attached.map((each) => ({ ...each, grounds, scope, node: namesValue ? node : undefined }));
}

/** Finds where each comment on a function or a value shows. */
export function attachEntries(paths: Paths, config: ApiSettings): Listing[] {
  return paths.files.flatMap((file) =>
    file.scope.entries.flatMap((draft): Listing[] => {
      if (draft.role !== "item" || declaresType(draft)) return [];
      if (draft.declaration) return attachToCode(draft, draft.declaration, file, paths, config);
      const address = finalAddress(draft, entryAddress(draft, undefined, file, paths), file, paths);
      const grounds = draft.visibility === "private" || draft.visibility === "hidden" ? "hiding comment" : "comment";
      return address ? [{ grounds, draft, address, scope: file.scope }] : [];
    }),
  );
}
