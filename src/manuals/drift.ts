import type { Documented } from "../model/api.ts";
import type { Finding } from "../model/diagnostic.ts";
import { nearNames, suggest } from "../model/nearest.ts";
import { idOf } from "../model/walk.ts";
import type { Entry } from "./entry.ts";
import type { FoundEntry } from "./find.ts";
import { type Head, writtenName } from "./head.ts";
import type { Names } from "./names.ts";
import { contradiction } from "./signatures.ts";

/** How far below an entry's first line its signature may stand. */
const HEAD_LINES = 6;

function drift({ guide, line }: FoundEntry, message: string, remedy: string, word: string): Finding {
  return { code: "manual-drift", message, remedy, word, file: guide.file, line, endLine: line + HEAD_LINES };
}

/** For an entry whose name a closed table lacks. */
export function nameDrift(found: FoundEntry, head: Head, table: Documented): Finding {
  const names = table.items.map(({ name }) => name);
  const [near] = nearNames(head.name, names);
  const message = `The manual describes \`${writtenName(head)}\`, but \`${idOf(table)}\` has no \`${head.name}\`.`;
  return drift(found, message, suggest(near, "Remove the entry, or give it the name that the code has."), head.name);
}

/** Whether a namesake takes the parameter as the entry writes it: a subclass's method, say, or a module's variant. */
function fitsNamesake(head: Head, parameter: string, names: Names): boolean {
  return names.holdersOf(head.name).some((table) => {
    const namesake = names.member(table, head.name, head.separator);
    return namesake?.definition?.params.includes(parameter) && !contradiction(head, namesake);
  });
}

/** One form that fits is enough, since a function may sort out its arguments itself. */
export function parameterDrift(entry: Entry, names: Names): Finding | undefined {
  const { subject, original, heads, found } = entry;
  const calls = heads.filter(({ signature }) => signature?.params.length);
  const faults = calls.map((head) => contradiction(head, original));
  const [fault] = faults;
  if (!fault || faults.includes(undefined) || calls.some((head) => fitsNamesake(head, fault.word, names)))
    return undefined;
  const remedy = `Make the entry agree with ${original.source.file}:${original.source.line}.`;
  return drift(found, `The entry for \`${idOf(subject)}\` ${fault.clause}.`, remedy, fault.word);
}
