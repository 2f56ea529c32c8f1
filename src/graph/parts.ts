import { Closure, isMade, Table } from "../values/value.ts";
import { asMadeTable, fieldWrites, holdsFunctions, indexOf, methodsOf } from "./fields.ts";
import { spelling } from "./spelling.ts";

export function isFromClassLibrary({ making }: Table): boolean {
  return spelling.makesClass.test(making?.name ?? "");
}

/** The tables that were given to the call which made a table. `Base:extend()` and `Base.extend()` both give `Base`. */
export function argumentTablesOf(table: Table): Table[] {
  const { making } = table;
  if (!making) return [];
  const owner = making.callee instanceof Table ? making.callee.source?.table : undefined;
  const isLibraryCall = spelling.makesClass.test(making.name) && !spelling.extendsClass.test(making.name);
  const given = [isLibraryCall || !owner?.loader ? undefined : owner, ...making.args];
  return [...new Set(given.filter((arg): arg is Table => arg instanceof Table && isMade(arg) && arg !== table))];
}

/** The table of methods that a class library has made for a new class's objects, and keeps in any field of it. */
export function objectsTableOf(table: Table): Table | undefined {
  const made = table.epoch > 0 ? fieldWrites(table).flatMap(({ value }) => asMadeTable(value) ?? []) : [];
  return made.find((inner) => inner !== table && inner.epoch > 0 && indexOf(inner) === inner);
}

/** Whether a field is only where a table keeps its methods, as `prototype` is. */
function holdsMethodsOf(table: Table, key: string, value: Table): boolean {
  if (value.loader !== table.loader || value === table) return false;
  if (value.epoch > 0 && objectsTableOf(table) === value) return true;
  // A metatable that is kept in a field holds only the table's own metamethods.
  if (table.metatable === value && !holdsFunctions(value) && value.raw("__index") === undefined) return true;
  if (key === "static") return table.metatable?.raw("__index") === value;
  // Under `__index` may stand a parent that has a name of its own.
  if (key === "__index") return value.variable === undefined && table.raw(key) === value && !value.source;
  return spelling.prototypeField.test(key) || (table.raw("__index") === value && methodsOf(value).length > 0);
}

/** The tables that stand behind a table without being in one of its fields. */
function tablesBehind(table: Table): (Table | undefined)[] {
  const isResult = table.loader?.result === table;
  const inherited = indexOf(table.metatable);
  // With `return Logger.new()`, the class's methods are the module's own. For any other table, the class is a parent.
  const isParentClass = inherited && indexOf(inherited) === inherited && (!isResult || holdsFunctions(table));
  // A class library is given the class's body. `return seal(M)` and `return M.new()` still publish M.
  const given = argumentTablesOf(table).filter((each) =>
    isFromClassLibrary(table)
      ? !each.variable && !each.isUnknown
      : isResult && !holdsFunctions(table) && holdsFunctions(each),
  );
  return [isParentClass ? undefined : inherited, indexOf(table), ...given];
}

/** Tells which tables callers can name, and which only hold another's members, as its prototype does. */
export class Parts {
  /** The tables that a path of names leads to, from a module's result or from the globals. */
  readonly #named = new Set<Table>();
  readonly #proxied: Map<Table, Table[]>;
  readonly #parts = new Map<Table, Table[]>();

  /** `proxied` has the tables that each table's `__index` function reads from. */
  constructor(roots: Table[], proxied: Map<Table, Table[]>) {
    this.#proxied = proxied;
    for (const root of roots) this.#named.add(root);
    // The set grows while it is walked.
    for (const table of this.#named) {
      for (const { key, value } of fieldWrites(table)) {
        const inner = key.startsWith("__") ? undefined : asMadeTable(value);
        if (inner && !holdsMethodsOf(table, key, inner)) this.#named.add(inner);
      }
      for (const guess of table.guesses?.values() ?? []) if (guess.slots || guess.guesses) this.#named.add(guess);
    }
  }

  isNamed(table: Table): boolean {
    return this.#named.has(table);
  }

  of(table: Table): Table[] {
    if (!table.slots && !table.metatable && !table.making) return [];
    const parts = this.#parts.get(table) ?? this.#find(table);
    this.#parts.set(table, parts);
    return parts;
  }

  /** A table with its parts, at any depth. */
  familyOf(table: Table): Table[] {
    const family = new Set([table]);
    for (const each of family) for (const part of this.of(each)) family.add(part);
    return [...family];
  }

  #find(table: Table): Table[] {
    const inFields = fieldWrites(table).flatMap(({ key, value }) => {
      const inner = asMadeTable(value);
      return inner && holdsMethodsOf(table, key, inner) ? inner : [];
    });
    const behind = [...tablesBehind(table), ...(this.#proxied.get(table) ?? [])].filter(
      (part): part is Table =>
        part !== undefined && part !== table && part.loader === table.loader && !part.source && !this.#named.has(part),
    );
    return [...new Set([...inFields, ...behind])];
  }
}

/** Whether `__index` is a function, so that a table may give any key. */
export function hasIndexFunction({ metatable }: Table): boolean {
  return metatable?.raw("__index") instanceof Closure;
}
