import type { ItemEntry } from "../dialects/dialect.ts";
import { describesCall } from "../dialects/tags.ts";
import { spelling } from "../graph/spelling.ts";
import { type Declaration, RETURNED, type Shape } from "../lua/declaration.ts";
import type { ItemKind } from "../model/api.ts";
import type { Place } from "./items/registry.ts";

/** An entry on its way into the model. With no dialect, it stands for a declaration that has no comment. */
export type Draft = ItemEntry & {
  dialect: string | null;
  /** Where it is defined, if that is not the file that it is listed for. */
  file?: string;
  /** The code that gives it its value, where that is not its declaration. */
  origin?: Declaration | undefined;
};

function inferKind(draft: Draft, shape: Shape | undefined, place: Place): ItemKind {
  if (shape?.kind === "function" || describesCall(draft) || draft.overloads?.length) return "function";
  if (shape?.kind === "type") return "alias";
  if (place.owner.kind === "enum") return "constant";
  if (shape?.kind === "table" || draft.members?.length) return "table";
  if (shape?.kind === "literal" && /^_?[A-Z][A-Z\d_]+$/.test(place.path.at(-1) ?? "")) return "constant";
  return place.prefix === "" && place.path.length === 1 ? "variable" : "field";
}

/** In `local function f(self) … end; M.f = f`, `self` is some object and not `M`, so `f` is no method. */
function isLentToModule({ declaration }: Draft, origin: Declaration | undefined, { owner }: Place): boolean {
  const isApart = origin?.isLocal && origin.path.length === 1 && origin.path[0] !== RETURNED;
  return owner.kind === "module" && (isApart || declaration?.shape.kind === "call");
}

/** What kind of item a draft makes. `origin` is the code that gives it its value. */
export function kindOf(draft: Draft, origin: Declaration | undefined, place: Place): ItemKind {
  const shape = origin?.shape;
  // A tag of the project's own names a group, and does not make a function anything else.
  const isFunctionAllTheSame = draft.kind === "field" && draft.declaration?.shape.kind === "function" && !draft.type;
  const kind = isFunctionAllTheSame ? "function" : (draft.kind ?? inferKind(draft, shape, place));
  if (kind !== "function" || draft.naming === "qualified") return kind;
  const params = shape?.kind === "function" ? shape.params : draft.params;
  // The comment on an alias may say that what its target takes first is the object.
  const first = draft.params?.[0]?.name === "self" ? "self" : (params?.[0]?.name ?? "");
  const isCommented = draft.params?.some(({ name }) => name === first) ?? false;
  const isInObject = place.path.length > 1 || (place.prefix !== "" && !isLentToModule(draft, origin, place));
  const takesSelf = spelling.self.test(first) && !isCommented && !draft.name && isInObject;
  const takesObject =
    place.path.at(-1) === "__call" || takesSelf || (place.owner.kind === "class" && spelling.selfInClass.test(first));
  return place.isMethod || origin?.isMethod || takesObject ? "method" : "function";
}
