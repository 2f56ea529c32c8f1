import { namedType } from "../model/create.ts";
import { idOf } from "../model/walk.ts";
import { type Table, trailOf } from "../values/value.ts";
import { basesOf } from "./class-traits.ts";
import { spelling } from "./naming-rules.ts";
import type { Workshop } from "./workshop.ts";

/** A parent as a name that links. */
function nameOfBase(base: Table, { reach, world }: Workshop): string | undefined {
  const route = reach.routeTo(base);
  if (route) return [...(route.holder ? [idOf(route.holder.owner)] : []), ...route.path].join(".");
  const { root, keys } = trailOf(base);
  const path = keys.filter((key) => !spelling.prototypeField.test(key));
  if (root.required) return [root.required, ...path].join(".");
  if (root === world.globals) return path.join(".");
  return base.isUnknown && !spelling.anyTable.test(base.variable ?? "") ? base.variable : undefined;
}

/** Gives each class and module the parents that its table has, unless a comment has stated them. */
export function findParents(shop: Workshop): void {
  const { reach } = shop;
  for (const table of reach.tables) {
    const owner = reach.holderOf(table)?.owner;
    if (!owner || shop.bases.get(owner)?.length) continue;
    const bases = basesOf(table, shop).filter((base) => owner.kind === "class" || reach.holderOf(base));
    const names = bases.flatMap((base) => nameOfBase(base, shop) ?? []).filter((name) => name !== idOf(owner));
    if (owner.parents.length === 0) owner.parents = names.map((name) => ({ ...namedType(name), inferred: true }));
    shop.bases.set(owner, bases);
  }
}
