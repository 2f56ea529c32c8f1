import { limits } from "../model/limits.ts";
import { isKnownTable, isMade, settled, Table } from "./value.ts";

/** Marks a table that a global leads to, and those in it, as open to every file. */
export function share(table: Table): void {
  const pending = [table];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.isShared) continue;
    next.isShared = true;
    for (const { value } of next.slots?.values() ?? [])
      if (isKnownTable(value) && value.loader === table.loader) pending.push(value);
  }
}

/** Files are loaded in no real order, so one may have added to a global table before another defines it. */
export function adopt(guess: Table, table: Table, depth = 0): void {
  if (guess.became || settled(table) === guess || depth > limits.memberNesting) return;
  guess.became = table;
  for (const [key, slot] of guess.slots ?? []) {
    for (const write of slot.writes) write.holder = table;
    table.slots ??= new Map();
    const own = table.slots.get(key);
    if (own) own.writes.push(...slot.writes);
    else table.slots.set(key, slot);
  }
  for (const [key, inner] of guess.guesses ?? []) {
    const own = table.raw(key);
    if (own instanceof Table && !own.source && isMade(own)) adopt(inner, own, depth + 1);
    else if (!table.guesses?.has(key)) table.guesses = (table.guesses ?? new Map()).set(key, inner);
  }
}
