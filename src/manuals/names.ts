import type { Documented, Item } from "../model/api.ts";
import { allSubjects, idOf, isCallable, isItem, isTypeLike, lastPart, type Placed } from "../model/walk.ts";
import type { Code } from "./code.ts";

const COPIED_TO = /^(?:(?:libs?|libraries|vendor|modules|src|path|to)[./])+/;

const keyOf = (name: string) => name.replace(/[:/]/g, ".").toLowerCase();

/** `a.b.c`, `b.c` and `c`. */
function endingsOf(path: string): string[] {
  return path.split(".").map((_, index, parts) => parts.slice(index).join("."));
}

function add<Key, Element>(lists: Map<Key, Element[]>, key: Key, element: Element): void {
  const list = lists.get(key);
  if (!list) lists.set(key, [element]);
  else if (list.at(-1) !== element) list.push(element);
}

/** The names that exist in a project, as a manual may write them. */
export class Names {
  readonly originalOf: Code["originalOf"];
  readonly #placed = new Map<Documented, Placed>();
  readonly #members = new Map<Documented, Map<string, Item[]>>();
  readonly #inLowerCase = new Map<Documented, Map<string, Item>>();
  readonly #holders = new Map<string, Documented[]>();
  readonly #tables = new Map<string, Documented[]>();

  constructor({ modules, nicknames, originalOf }: Pick<Code, "modules" | "nicknames" | "originalOf">) {
    this.originalOf = originalOf;
    for (const placed of allSubjects(modules)) this.#index(placed);
    for (const [name, table] of nicknames) add(this.#tables, keyOf(name), table);
  }

  #index(placed: Placed): void {
    const { subject } = placed;
    this.#placed.set(subject, placed);
    const members = Map.groupBy(subject.items, ({ name }) => name);
    if (members.size > 0) this.#members.set(subject, members);
    if (members.size > 0)
      this.#inLowerCase.set(subject, new Map(subject.items.map((item) => [item.name.toLowerCase(), item])));
    for (const name of members.keys()) add(this.#holders, name, subject);
    // A global is shown in the module that sets it, so the path in its id leads to that module too.
    const paths = new Set(subject.items.map(({ id, name }) => id.slice(0, Math.max(0, id.length - name.length - 1))));
    if (isTypeLike(subject)) paths.add(idOf(subject));
    if (!isItem(subject) && subject.requireName) paths.add(subject.requireName);
    for (const ending of [...paths].map(keyOf).flatMap(endingsOf)) if (ending) add(this.#tables, ending, subject);
  }

  placed(subject: Documented): Placed | undefined {
    return this.#placed.get(subject);
  }

  /** The tables that a prefix can be the name of, in any case. Those whose whole name it is come alone. */
  tablesCalled(prefix: string): Documented[] {
    const tables = [...new Set(this.#tables.get(keyOf(prefix)))];
    const exact = tables.filter((table) => idOf(table) === prefix || (!isItem(table) && table.requireName === prefix));
    return exact.length > 0 ? exact : tables;
  }

  /** A manual may load a module from the folder that users copy it to, as in `require "lib.kiln"`. */
  moduleLoadedBy(written: string): string {
    const inner = written.replace(COPIED_TO, "");
    return this.tablesCalled(written).length === 0 && this.tablesCalled(inner).length > 0 ? inner : written;
  }

  /** The tables that have a member of a name. */
  holdersOf(name: string): Documented[] {
    return this.#holders.get(name) ?? [];
  }

  /** Of a function, a method and a type that share a name, the one that is written so. */
  member(table: Documented, name: string, separator: string): Item | undefined {
    const items = this.#members.get(table)?.get(name) ?? [];
    const isWrittenSo = (item: Item) => isCallable(item) && (item.kind === "method") === (separator === ":");
    return items.find(isWrittenSo) ?? items.find(isCallable) ?? items[0];
  }

  memberInAnyCase(table: Documented, name: string): Item | undefined {
    return this.#inLowerCase.get(table)?.get(name.toLowerCase());
  }

  /** The one module or class that a whole name, written in its own case, stands for. */
  container(name: string): Documented | undefined {
    const isWrittenSo = (table: Documented) => lastPart(idOf(table)) === lastPart(name);
    const [only, other] = this.tablesCalled(name).filter(isWrittenSo);
    return other ? undefined : only;
  }
}
