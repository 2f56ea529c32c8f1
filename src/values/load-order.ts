// Files are evaluated in an order that no real program has. So that the order does not show in the result, a file sees
// another's changes to a table or a variable only if it requires that file.
import { type Cell, isMade, type Slot, UNKNOWN, type Unit, type Value } from "./value.ts";

/** Whether loading one file loads the other, directly or not. */
function dependsOn(unit: Unit, other: Unit): boolean {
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

/** What a file has left in a cell, or else the maker and the files that it loads. If those disagree, it is unknown. */
export function valueSeenBy(loader: Unit, { value, byLoader }: Cell, maker: Unit | null): Value {
  if (!byLoader) return value;
  if (byLoader.has(loader)) return byLoader.get(loader);
  const writers = [...byLoader.keys()].filter(
    (writer): writer is Unit => writer !== null && writer !== maker && dependsOn(loader, writer),
  );
  const isOverruled = (writer: Unit) => writers.some((other) => dependsOn(other, writer) && !dependsOn(writer, other));
  const values = writers.filter((writer) => !isOverruled(writer)).map((writer) => byLoader.get(writer));
  if (values.length === 0) return byLoader.get(maker);
  return values.every((each) => each === values[0]) ? values[0] : (values.findLast(isMade) ?? UNKNOWN);
}

/** Any file may set a global, so a file can count only on a constant that it has set itself, or a file that it loads. */
export function globalConstantSeenBy(loader: Unit, { writes }: Slot): Value {
  const own = writes.filter((write) => write.loader === loader);
  const seen = own.length > 0 ? own : writes.filter((write) => dependsOn(loader, write.loader));
  const isSure = seen.some(({ isDoubtful }) => !isDoubtful) && seen.every(({ value }) => value === seen[0]?.value);
  return isSure ? seen[0]?.value : UNKNOWN;
}
