import type { Field, FunctionNode, Graph, Node, NodeId, TableNode } from "../../graph/graph.ts";
import { functionAt, isResult, tableAt, tablesAt } from "../../graph/query.ts";
import { spelling } from "../../graph/spelling.ts";
import { limits } from "../../model/limits.ts";
import type { Owner } from "../listing.ts";

/** What stands for a table in the model. `prefix` is what callers write for it, where that is not the owner's id. */
export interface Holder {
  owner: Owner;
  prefix?: string | undefined;
}

/** The way to a table: from a holder, or with null, from the globals. */
export interface Route {
  holder: Holder | null;
  path: string[];
}

/** The last step of the best path to a value. */
export interface Name {
  table: TableNode;
  key: string;
}

type Accepts = (table: TableNode, key: string, field: Field | null) => boolean;

const isOwn: Accepts = (table, key, field) =>
  !spelling.privateName.test(key) && (field === null || field.loader === table.loader);
const isDefinition: Accepts = (table, key, field) => isOwn(table, key, field) && (field?.isFirst ?? true);

/** Of two fields that hold one function, the one with the lower rank names it. */
function rankOf(field: Field, node: FunctionNode, path: string[]): number {
  const faults = [
    field.loader !== node.loader,
    [...path, field.key].some((name) => spelling.privateName.test(name)),
    node.variable !== null && node.variable !== field.key,
    !field.isFirst,
  ];
  return faults.reduce((rank, fault) => rank * 2 + Number(fault), 0) * 100 + path.length;
}

/** The best path to each table and function that callers reach. Any other path to it is an alias. */
export class Routes {
  /** Each table that has a route, after the one that leads to it. */
  readonly tables = new Set<TableNode>();
  readonly #graph: Graph;
  readonly #holders = new Map<TableNode, Holder>();
  readonly #names = new Map<Node, Name & { depth: number }>();
  /** For each table that shows as a part of another, that other. */
  readonly #wholes = new Map<TableNode, TableNode>();
  readonly #parts = new Map<TableNode, TableNode[]>();

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  holderOf(table: TableNode): Holder | undefined {
    return this.#holders.get(table);
  }

  /** The table that a part shows as. A part that a comment makes a class of stands by itself. */
  wholeOf(table: TableNode): TableNode {
    const whole = this.#holders.has(table) ? undefined : this.#wholes.get(table);
    return whole ? this.wholeOf(whole) : table;
  }

  /** A table with its parts. One with no route has the parts that it would get. */
  familyOf(table: TableNode): TableNode[] {
    const family = new Set([table]);
    for (const each of family) {
      const parts = this.tables.has(each)
        ? (this.#parts.get(each) ?? []).filter((part) => !this.#holders.has(part))
        : tablesAt(this.#graph, each.parts).filter((part) => !this.tables.has(part));
      for (const part of parts) family.add(part);
    }
    return [...family];
  }

  nameOf(node: Node): Name | undefined {
    return this.#names.get(node);
  }

  isNamedBy(node: Node, { holder, key }: { holder: NodeId | null; key: string }): boolean {
    const name = this.#names.get(node);
    return name?.table.id === holder && name.key === key;
  }

  /** `own` has the tables that one file calls by names of its own. */
  routeTo(start: TableNode, own?: ReadonlyMap<TableNode, Holder>): Route | null {
    const path: string[] = [];
    for (let table: TableNode | undefined = start; table; ) {
      const holder = own?.get(table) ?? this.#holders.get(table) ?? null;
      if (holder || table.id === this.#graph.globals) return { holder, path: path.reverse() };
      const name = this.#names.get(table);
      if (name) path.push(name.key);
      table = name?.table ?? this.#wholes.get(table);
    }
    return null;
  }

  hold(table: TableNode, holder: Holder): void {
    this.#holders.set(table, holder);
    this.tables.add(table);
  }

  addPart(part: TableNode, whole: TableNode): void {
    if (this.tables.has(part) || part.id === this.#graph.globals) return;
    this.#wholes.set(part, whole);
    this.#parts.set(whole, [...(this.#parts.get(whole) ?? []), part]);
    this.tables.add(part);
  }

  /**
   * Names the tables that can be reached from some. A table is named where it was defined, if callers get there; else
   * by the shortest way in the file that made it; else by the shortest way of all.
   */
  nameTables(roots: TableNode[], globals?: TableNode): void {
    const reached = new Set(roots);
    this.#walk(reached, isDefinition);
    this.#walk(reached, isOwn);
    if (globals) {
      this.tables.add(globals);
      this.#walk(reached.add(globals), isDefinition);
    }
    this.#walk(reached, () => true);
    for (const table of reached) {
      for (const part of tablesAt(this.#graph, table.parts).filter((each) => !this.tables.has(each))) {
        this.addPart(part, table);
        for (const found of this.#walk(new Set([part]), () => true)) reached.add(found);
      }
    }
  }

  /** Chooses a name for each function among the fields that hold it. The function that a file returns needs none. */
  nameFunctions(): void {
    const ranks = new Map<FunctionNode, number>();
    for (const table of this.tables) {
      const path = table.fields.length > 0 ? this.routeTo(table)?.path : undefined;
      for (const field of path ? table.fields : []) {
        const node = functionAt(this.#graph, field.node);
        if (!path || !node || isResult(this.#graph, node)) continue;
        const rank = rankOf(field, node, path);
        if (rank >= (ranks.get(node) ?? Number.POSITIVE_INFINITY)) continue;
        ranks.set(node, rank);
        this.#names.set(node, { table, key: field.key, depth: path.length });
      }
    }
    // A comment on a function that callers get only in a wrapper is about that wrapper.
    for (const node of ranks.keys()) {
      const [wrapped, name] = [functionAt(this.#graph, node.wraps), this.#names.get(node)];
      if (wrapped && name && !this.#names.has(wrapped)) this.#names.set(wrapped, name);
    }
  }

  /** Adds to the set as it goes through it. */
  #walk(reached: Set<TableNode>, accepts: Accepts): Set<TableNode> {
    for (const table of reached) {
      const depth = (this.#names.get(this.wholeOf(table))?.depth ?? 0) + 1;
      const visit = (id: NodeId, key: string, field: Field | null) => {
        const inner = tableAt(this.#graph, id);
        if (!inner || this.tables.has(inner) || id === this.#graph.globals) return;
        // An unknown value is named by where it was read from, wherever else it is kept.
        if (field && inner.isReadFromAnother && inner.fields.length === 0) return;
        if (table.parts.includes(id)) this.addPart(inner, table);
        else if (!key.startsWith("__") && accepts(inner, key, field)) {
          this.#names.set(inner, { table, key, depth });
          this.tables.add(inner);
        } else return;
        reached.add(inner);
      };
      if (depth > limits.memberNesting) continue;
      for (const field of table.fields) visit(field.node, field.key, field);
      for (const { key, node } of table.extended) visit(node, key, null);
    }
    return reached;
  }
}
