import type { Documented } from "../model/api.ts";
import { limits } from "../model/limits.ts";
import { Closure, isMade, type Key, settled, Table, type Unit, type Value, type Write } from "../values/value.ts";
import { spelling } from "./naming-rules.ts";

/** What stands for a table in the model. `prefix` is what callers write for it, where that is not its id. */
export interface Holder {
  owner: Documented;
  prefix?: string | undefined;
}

/** The way to a table: from a holder, or from the globals. */
export interface Route {
  holder: Holder | null;
  path: string[];
}

type Accepts = (table: Table, key: string, write: Write | null) => boolean;

export function isName(key: Key): key is string {
  return typeof key === "string" && !key.startsWith("__");
}

/** What a function files in a table inside a module is data. */
function isRecord({ value, loader }: Write, table: Table): boolean {
  return value instanceof Table && value.listedIn === table && table.loader !== null && table !== loader.result;
}

/** The writes that give a table its fields. What a later file puts in a field's place is not the table's own. */
export function fieldWrites(table: Table): (Write & { key: string })[] {
  const found: Write[] = [];
  table.slots?.forEach(({ writes }, key) => {
    if (typeof key !== "string") return;
    for (const write of writes)
      if ((table.isShared || write.loader === writes[0]?.loader) && !write.isFiledAway && !isRecord(write, table))
        found.push(write);
  });
  return found as (Write & { key: string })[];
}

/** How callers get to each table. A table has one name; any other way to it is an alias. */
export class Reach {
  /** Each table that has a route, after the one that leads to it. */
  readonly tables = new Set<Table>();
  readonly #globals: Table;
  readonly #holders = new Map<Table, Holder>();
  readonly #names = new Map<Table, { table: Table; key: string; depth: number }>();
  /** Tables that callers cannot tell from another, such as a class's prototype. */
  readonly #facets = new Map<Table, Table>();
  readonly #facetsOf = new Map<Table, Table[]>();

  constructor(globals: Table) {
    this.#globals = globals;
  }

  hold(table: Table, holder: Holder): void {
    this.#holders.set(table, holder);
    this.tables.add(table);
  }

  holderOf(table: Table): Holder | undefined {
    return this.#holders.get(table);
  }

  addFacet(facet: Table, table: Table): void {
    if (this.tables.has(facet) || facet === this.#globals) return;
    this.#facets.set(facet, table);
    this.#facetsOf.set(table, [...(this.#facetsOf.get(table) ?? []), facet]);
    this.tables.add(facet);
  }

  principalOf(table: Table): Table {
    const next = this.#holders.has(table) ? undefined : this.#facets.get(table);
    return next ? this.principalOf(next) : table;
  }

  /** A table and its facets. */
  familyOf(table: Table): Table[] {
    const facets = (this.#facetsOf.get(table) ?? []).filter((facet) => !this.#holders.has(facet));
    return [table, ...facets.flatMap((facet) => this.familyOf(facet))];
  }

  /** The field that names a table. */
  nameOf(table: Table): { table: Table; key: string } | undefined {
    return this.#names.get(table);
  }

  isNamedBy(value: Table, { holder, key }: Write): boolean {
    const name = this.#names.get(value);
    return name?.table === holder && name.key === key;
  }

  /** `own` has the tables that one file calls by names of its own. */
  routeTo(start: Table, own?: Map<Table, Holder>): Route | null {
    const path: string[] = [];
    for (let table: Table | undefined = settled(start); table; ) {
      const holder = own?.get(table) ?? this.#holders.get(table) ?? null;
      if (holder || table === this.#globals) return { holder, path: path.reverse() };
      const name = this.#names.get(table);
      if (name) path.push(name.key);
      table = name?.table ?? this.#facets.get(table);
    }
    return null;
  }

  /**
   * Names the tables that can be reached from some. A table is named where it was defined, if callers get there; else
   * by the shortest way in the file that made it; else by the shortest way of all.
   */
  spread(roots: Table[], facetsOf: (table: Table) => Table[], { withGlobals = false } = {}): void {
    const isOwn: Accepts = (table, key, write) =>
      !spelling.privateName.test(key) && (write === null || write.loader === table.loader);
    const isDefined: Accepts = (table, key, write) => isOwn(table, key, write) && (write?.isFirst ?? true);
    const reached = new Set(roots);
    this.#walk(reached, isDefined);
    this.#walk(reached, isOwn);
    if (withGlobals) {
      this.tables.add(this.#globals);
      this.#walk(reached.add(this.#globals), isDefined);
    }
    this.#walk(reached, () => true);
    for (const table of reached) {
      for (const facet of facetsOf(table).filter((each) => !this.tables.has(each))) {
        this.addFacet(facet, table);
        for (const found of this.#walk(new Set([facet]), () => true)) reached.add(found);
      }
    }
  }

  /** Adds to the set as it goes through it. */
  #walk(reached: Set<Table>, accepts: Accepts): Set<Table> {
    for (const table of reached) {
      const depth = (this.#names.get(this.principalOf(table))?.depth ?? 0) + 1;
      const visit = (value: Value, key: Key, write: Write | null) => {
        if (!(value instanceof Table) || !isMade(value) || value.became || this.tables.has(value)) return;
        if (holdsMethodsOf(table, key, value)) this.addFacet(value, table);
        else if (isName(key) && value !== this.#globals && accepts(value, key, write)) {
          this.#names.set(value, { table, key, depth });
          this.tables.add(value);
        } else return;
        reached.add(value);
      };
      if (depth > limits.memberNesting) continue;
      // An unknown value is named by where it was read from, wherever else it is kept.
      const isReadElsewhere = ({ value }: Write) => value instanceof Table && value.source && !value.slots;
      for (const write of fieldWrites(table)) if (!isReadElsewhere(write)) visit(write.value, write.key, write);
      for (const [key, guess] of table.guesses ?? []) if (guess.slots || guess.guesses) visit(guess, key, null);
    }
    return reached;
  }
}

function holdsMethodsOf(table: Table, key: Key, value: Table): boolean {
  if (value.loader !== table.loader || typeof key !== "string") return false;
  // A metatable that is kept in a field holds only the table's own metamethods.
  if (table.metatable === value && !hasFunctions(value) && value.raw("__index") === undefined) return true;
  if (key === "static") return table.metatable?.raw("__index") === value;
  // Under `__index` may stand a parent that has a name of its own.
  if (key === "__index") return value.variable === undefined && table.raw(key) === value && !value.source;
  return spelling.prototypeField.test(key) || (table.raw("__index") === value && methodsOf(value).length > 0);
}

/** The functions that a file gives a table, and that take an object first. */
export function methodsOf(table: Table, loader?: Unit): Write[] {
  return fieldWrites(table).filter(
    (write) =>
      write.value instanceof Closure &&
      spelling.self.test(write.value.term.params[0] ?? "") &&
      (loader === undefined || write.value.unit === loader),
  );
}

export function hasFunctions(table: Table): boolean {
  return fieldWrites(table).some(({ key, value }) => value instanceof Closure && !key.startsWith("_"));
}
