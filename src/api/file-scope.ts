import type { ReadEntry } from "../dialects/detect.ts";
import type { ModuleEntry } from "../dialects/dialect.ts";
import { type Declaration, RETURNED } from "../lua/declaration.ts";
import { LineIndex } from "../lua/lines.ts";
import type { Documented, Module } from "../model/api.ts";
import type { Reading } from "../reading/read-file.ts";
import type { SourceCode } from "../sources/source-file.ts";
import { isMade, settled, Table, type Unit, type Value, variableNamed, type Write } from "../values/value.ts";
import type { Holder } from "./reach.ts";
import type { Registry } from "./registry.ts";

export function splitName(name: string): string[] {
  return name.split(/[.:]/).filter(Boolean);
}

export function asTable(value: Value): Table | undefined {
  return value instanceof Table && isMade(value) ? settled(value) : undefined;
}

/** One file during assembly: its comments, its declarations, and the values that loading it gave them. */
export class FileScope {
  readonly file: SourceCode;
  readonly entries: ReadEntry[];
  readonly listsUnmarked: boolean;
  /** Undefined for a file that is not Lua. */
  readonly unit: Unit | undefined;
  /** The module that the file's exports belong to. */
  readonly home: Module;
  /** The comment that names `home`, if one does. */
  readonly homeEntry: ModuleEntry | undefined;
  /** The modules that its comments name, in order. */
  readonly opened: { entry: ModuleEntry; module: Module }[];
  /** What this file's comments call a table, whatever other files call it. */
  readonly holders = new Map<Table, Holder>();
  /** The classes and modules that comments name, by those names and by their variables. */
  readonly named = new Map<string, Documented>();
  /** The declarations that an entry documents. */
  readonly commented: Set<Declaration>;
  readonly #globals: Table;
  readonly #bySite = new Map<number, Declaration>();
  readonly #byFunction = new Map<number, Declaration>();
  readonly #byName = new Map<string, Declaration>();
  readonly #markedLines: Set<number>;
  #lines: LineIndex | undefined;

  constructor(reading: Reading, unit: Unit | undefined, globals: Table, registry: Registry) {
    const { file, entries, listsUnmarked } = reading;
    this.#markedLines = new Set(reading.markedLines);
    this.file = file;
    this.entries = entries;
    this.listsUnmarked = listsUnmarked;
    this.unit = unit;
    this.#globals = globals;
    this.commented = new Set(entries.flatMap((entry) => (entry.role === "item" && entry.declaration) || []));
    for (const declaration of file.outline.declarations) {
      const { site, shape, path, inFunction } = declaration;
      if (shape.kind !== "type") this.#bySite.set(site, declaration);
      if (shape.kind === "function") this.#byFunction.set(shape.start, declaration);
      if (!inFunction && path.length === 1 && shape.kind !== "type") this.#byName.set(path[0] ?? "", declaration);
    }

    const naming = entries.filter(
      (entry): entry is ReadEntry & ModuleEntry & { name: string } =>
        entry.role === "module" && entry.name !== undefined,
    );
    const namesResult = ({ name, aliases = [] }: ModuleEntry & { name: string }) =>
      this.result !== undefined && [name, ...aliases].some((each) => this.tableNamed(splitName(each)) === this.result);
    this.homeEntry = naming.find(namesResult) ?? naming[0];
    const name = this.homeEntry?.name ?? file.outline.moduleCall?.name ?? file.moduleName;
    this.home = registry.module(name, { file: file.path, line: 1 });
    this.opened = naming.map((entry) => ({
      entry,
      module: registry.module(entry.name, { file: file.path, line: entry.line }),
    }));
  }

  /** The table that `require` gives. */
  get result(): Table | undefined {
    return asTable(this.unit?.result);
  }

  /** The module that is open at a line. */
  moduleAt(line: number): Module {
    return this.opened.findLast(({ entry }) => entry.line <= line)?.module ?? this.home;
  }

  /** What a declaration bound, each time that it ran. */
  writesOf(declaration: Declaration): Write[] {
    return (this.#bySite.get(declaration.site) === declaration && this.unit?.writes.get(declaration.site)) || [];
  }

  /** A variable that is declared in advance stands for what it is given later. */
  valueOf(declaration: Declaration, write = this.writesOf(declaration).at(-1)): Value {
    if (!write || write.holder || write.value !== undefined) return settled(write?.value);
    const variable = variableNamed(this.unit?.variables ?? null, String(write.key));
    return variable?.writes.includes(write) ? settled(variable.value) : undefined;
  }

  declarationAt(site: number): Declaration | undefined {
    return this.#bySite.get(site);
  }

  functionAt(start: number): Declaration | undefined {
    return this.#byFunction.get(start);
  }

  /** The last declaration of a variable, outside functions. */
  declarationOf(name: string): Declaration | undefined {
    return this.#byName.get(name);
  }

  /** The table that a name holds when the file has loaded. */
  tableNamed([root = "", ...keys]: string[]): Table | undefined {
    const fieldOf = (table: Table | undefined, key: string) => asTable(table?.raw(key) ?? table?.guesses?.get(key));
    const declared = this.#byName.get(root);
    const variable = variableNamed(this.unit?.variables ?? null, root);
    let first = asTable(variable ? variable.value : declared && this.valueOf(declared));
    if (root === RETURNED) first = this.result;
    else if (root === "_G") first = this.#globals;
    else if (!variable) first ??= fieldOf(this.unit?.environment ?? undefined, root) ?? fieldOf(this.#globals, root);
    return keys.reduce(fieldOf, first);
  }

  /** Whether an entry is an ordinary comment, which may be meant for maintainers alone. */
  isRemark({ dialect, line }: { dialect: string | null; line: number }): boolean {
    return dialect === "plain" && !this.#markedLines.has(line);
  }

  /** Whether loading the file surely does not come to a declaration. */
  isDead({ start }: Declaration): boolean {
    return this.unit?.deadSpans.some(([from, to]) => from <= start && start < to) ?? false;
  }

  lineAt(offset: number): number {
    this.#lines ??= new LineIndex(this.file.text);
    return this.#lines.lineAt(offset);
  }
}
