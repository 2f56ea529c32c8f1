// Whether a key that a table does not show is surely absent.
import type { Graph, TableNode } from "../../graph/graph.ts";
import { lookupChain, tableAt } from "../../graph/query.ts";
import type { ProjectCode } from "../code/project-code.ts";

/** Where a value is read from, if that is outside the project. */
export function originOf({ origin }: TableNode): string | undefined {
  return (origin && [origin.module ?? [], origin.path].flat().join(".")) || undefined;
}

export class Doubts {
  readonly #graph: Graph;
  readonly #code: ProjectCode;
  readonly #isShown: (table: TableNode) => boolean;

  constructor(graph: Graph, code: ProjectCode, isShown: (table: TableNode) => boolean) {
    this.#graph = graph;
    this.#code = code;
    this.#isShown = isShown;
  }

  /** `wasOpen` tells whether the table was open in the other version too, and there named the key all the same. */
  about(table: TableNode, key: string, wasOpen: boolean): string | undefined {
    if (this.#graph.chunks[table.loader ?? -1]?.cutAt) return "its file was not followed to its end";
    const mayHaveKey = (each: TableNode) =>
      each.isOpen && each.id !== this.#graph.globals && (!wasOpen || this.#mayStillGive(each, key, each === table));
    const open = lookupChain(this.#graph, table).filter(mayHaveKey);
    const origin = open.map(originOf).find(Boolean);
    if (origin) return `it may come from \`${origin}\`, which is outside the project`;
    return open[0] && "its table has fields that the code does not name";
  }

  /** Some tables are open in a way that accounts for no key, unless their files have that key as data. */
  #mayStillGive(table: TableNode, key: string, isOwn: boolean): boolean {
    const isNative = this.#graph.chunks[table.loader ?? -1]?.isNative && table.fields.length > 0;
    const isExtendedGlobal = isOwn && (table.isGlobal || table.origin?.module === null);
    const isClassOfLibrary = table.isClass && table.kind === "unknown";
    const namesItsKeys = table.refusesOtherKeys || isNative || isExtendedGlobal || isClassOfLibrary;
    return !namesItsKeys || this.#hasAsData(table, key);
  }

  /** Whether a key is a string that no field explains, or a field of a table that callers are not shown. */
  #hasAsData(table: TableNode, key: string): boolean {
    const { chunks } = this.#graph;
    const own = [table.loader ?? -1, ...table.fields.map(({ loader }) => loader)].flatMap((id) => chunks[id] ?? []);
    const near = new Set([...own, ...own.flatMap(({ requires }) => requires.flatMap((id) => chunks[id] ?? []))]);
    const fields = [...near].flatMap(({ bindings }) => bindings.filter((each) => each.key === key));
    const holders = fields.flatMap(({ holder }) => tableAt(this.#graph, holder) ?? []);
    const isInHiddenTable = holders.some((holder) => !this.#isShown(holder) && !holder.isClass);
    const files = [...own.map(({ file }) => file), ...table.fields.flatMap(({ native }) => native?.file ?? [])];
    const isRegistered = fields.some(({ native }) => native);
    return isInHiddenTable || (!isRegistered && files.some((file) => this.#code.spellingOf(file).strings.has(key)));
  }
}
