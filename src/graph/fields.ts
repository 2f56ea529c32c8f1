import { Closure, isMade, type Key, settled, Table, type Unit, type Value, type Write } from "../values/value.ts";
import { spelling } from "./spelling.ts";

export type FieldWrite = Write & { key: string };

export function asMadeTable(value: Value): Table | undefined {
  return value instanceof Table && isMade(value) ? settled(value) : undefined;
}

/** The table in which the objects that have a metatable find their methods. */
export function indexOf(metatable: Table | undefined): Table | undefined {
  return asMadeTable(metatable?.raw("__index"));
}

/** A table that a function stores under a computed key, as in `M.registry[name] = {…}`, is data and not API. */
function isRecord({ value, loader }: Write, table: Table): boolean {
  return value instanceof Table && value.listedIn === table && table.loader !== null && table !== loader.result;
}

/** The writes that give a table its fields. Where another file replaces a field, the first file's value counts. */
export function fieldWrites(table: Table): FieldWrite[] {
  const found: Write[] = [];
  table.slots?.forEach(({ writes }, key: Key) => {
    if (typeof key !== "string") return;
    for (const write of writes) {
      const isOwn = table.isShared || write.loader === writes[0]?.loader;
      if (isOwn && !write.isFiledAway && !isRecord(write, table)) found.push(write);
    }
  });
  return found as FieldWrite[];
}

/** The functions of a table that take an object first. With `unit`, only those that it defines. */
export function methodsOf(table: Table, unit?: Unit): Write[] {
  return fieldWrites(table).filter(
    ({ value }) =>
      value instanceof Closure && spelling.self.test(value.term.params[0] ?? "") && (!unit || value.unit === unit),
  );
}

export function holdsFunctions(table: Table): boolean {
  return fieldWrites(table).some(({ key, value }) => value instanceof Closure && !key.startsWith("_"));
}

/** Whether the project sets a field in or below an unknown value, as `function vim.ui.pick()` does for `vim`. */
export function isExtended(guess: Table): boolean {
  return !guess.became && (guess.slots !== undefined || (guess.guesses?.values().some(isExtended) ?? false));
}
