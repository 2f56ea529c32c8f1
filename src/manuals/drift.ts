import { isCFile } from "../files/paths.ts";
import type { Documented } from "../model/api.ts";
import type { Report } from "../model/diagnostic.ts";
import { nearNames, suggest } from "../model/nearest.ts";
import { idOf, isItem } from "../model/walk.ts";
import type { Code } from "./code.ts";
import type { FoundEntry } from "./find.ts";
import { type Head, writtenName } from "./head.ts";
import type { Entry } from "./read.ts";
import { contradiction } from "./signatures.ts";

/** A name as code uses it for a field: after a dot or a colon, in quotes, or as a key. */
const FIELD_NAME = /(?<=[\w)\]][.:]|["'])[A-Za-z_]\w*|(?<=[{,]\s{0,40})[A-Za-z_]\w*(?= ?=)/g;
/** How far below an entry's first line its signature may stand. */
const HEAD_LINES = 6;

/** Reports the entries that the code contradicts. Where there is any doubt, it says nothing. */
export class Drift {
  readonly #code: Code;
  readonly #report: Report;
  #fieldNames: Set<string> | undefined;

  constructor(code: Code, report: Report) {
    this.#code = code;
    this.#report = report;
  }

  #tell({ guide, line }: FoundEntry, message: string, remedy: string, word: string): void {
    this.#report({ code: "manual-drift", message, remedy, word, file: guide.file, line, endLine: line + HEAD_LINES });
  }

  /** For an entry whose name a closed table lacks. */
  missing(found: FoundEntry, head: Head, table: Documented): void {
    // A callback that users supply is in no table, and neither is a field that is set later. The code still names them.
    this.#fieldNames ??= new Set(this.#code.texts.flatMap((text) => text.match(FIELD_NAME) ?? []));
    if (this.#fieldNames.has(head.name) || found.isDeprecated) return;
    const [near] = nearNames(
      head.name,
      table.items.map(({ name }) => name),
    );
    const message = `The manual describes \`${writtenName(head)}\`, but \`${idOf(table)}\` has no \`${head.name}\`.`;
    this.#tell(found, message, suggest(near, "Remove the entry, or give it the name that the code has."), head.name);
  }

  /** One form that fits is enough, since a function may sort out its arguments itself. */
  checkParameters({ subject, heads, found }: Entry): void {
    if (!isItem(subject) || isCFile(subject.source.file)) return;
    const calls = heads.filter(({ signature }) => signature?.params.length);
    const faults = calls.map((head) => contradiction(head, subject));
    const [fault] = faults;
    if (!fault || faults.includes(undefined)) return;
    const { file, line } = subject.source;
    const remedy = `Make the entry agree with ${file}:${line}.`;
    this.#tell(found, `The entry for \`${subject.id}\` ${fault.clause}.`, remedy, fault.word);
  }
}
