// Files are evaluated in an order that no real program has. So that the order does not show in the result, a file sees
// another's changes to a table or a variable only if it requires that file.
import type { Cell, Unit, Value } from "./value.ts";

/** Whether loading one file loads the other, directly or not. */
export function dependsOn(unit: Unit, other: Unit): boolean {
  if (unit === other || unit.requires.has(other)) return true;
  // The set grows while it is walked.
  const loaded = new Set(unit.requires);
  for (const { requires } of loaded) {
    if (requires.has(other)) return true;
    for (const next of requires) loaded.add(next);
  }
  return false;
}

/** `maker` is the file that was loading when the table or variable was made. */
export function change(cell: Cell, value: Value, loader: Unit, maker: Unit | null): void {
  if (loader !== maker) cell.byLoader ??= new Map([[maker, cell.value]]);
  cell.byLoader?.delete(loader);
  cell.byLoader?.set(loader, value);
  cell.value = value;
}

export function valueSeenBy(loader: Unit, { value, byLoader }: Cell, maker: Unit | null): Value {
  if (!byLoader) return value;
  if (byLoader.has(loader)) return byLoader.get(loader);
  return [...byLoader].findLast(([writer]) => writer === maker || (writer && dependsOn(loader, writer)))?.[1];
}
