import type { Item } from "../model/api.ts";
import { isItem, lastPart } from "../model/walk.ts";
import type { Draft } from "./draft.ts";
import type { FileScope } from "./file-scope.ts";
import type { ItemWriter } from "./item-writer.ts";
import { writeModuleFunction } from "./place-code.ts";
import { describeModule } from "./place-types.ts";
import type { Registry } from "./registry.ts";

/** Places a documented function or value. Null where the comment is the module's own, or is about private code. */
export function placeEntry(
  draft: Draft,
  scope: FileScope,
  registry: Registry,
  writer: ItemWriter,
  showPrivate: boolean,
): Item | null {
  const { declaration } = draft;
  const { home } = scope;
  const isFunction = Boolean(declaration && scope.exports.origin(declaration).shape.kind === "function");
  const place = scope.locate(draft, showPrivate && (isFunction || !draft.opening));
  const isModuleItself = place?.path.length === 0;

  const namesModule = draft.name === lastPart(home.name) && (draft.kind === "constructor" || isModuleItself);
  if (namesModule || (isModuleItself && isFunction)) return writeModuleFunction(draft, scope, writer);

  const heldClass = declaration && !draft.name ? scope.holders.get(declaration.path.join(".")) : undefined;
  if (heldClass && isItem(heldClass)) {
    return writer.write(
      draft,
      { owner: registry.ownerOf(heldClass) ?? home, path: registry.pathOf(heldClass), isMethod: false },
      scope,
    );
  }
  if (place && !isModuleItself) {
    const isUnreached = declaration && draft.visibility !== "public" && !scope.placeOf(declaration);
    return writer.write(isUnreached ? { ...draft, visibility: "private" } : draft, place, scope);
  }

  // Where a style has described the module, an ordinary comment over its table adds nothing.
  const isAfterthought = home.summary !== "" && draft.dialect !== home.dialect;
  const describesModule = isModuleItself || (draft.opening && !isFunction);
  if (describesModule && (draft.members || (!isAfterthought && (draft.text || draft.overloads))))
    describeModule(home, draft, scope, writer);
  return null;
}
