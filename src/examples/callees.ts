// Finds what a test's call means, by following its path through the export graph.
import type { Api } from "../api/api.ts";
import type { Graph, Node, NodeId, TableNode } from "../graph/graph.ts";
import { asTable, calledFunction, lookUp, lookupChain, nodeAt, ownField, tableAt } from "../graph/query.ts";
import { spelling } from "../graph/spelling.ts";
import type { Documented, Item } from "../model/api.ts";
import { allItems, idOf, isCallable, isItem, namesIn, originalIdOf } from "../model/walk.ts";
import type { Path } from "./candidate.ts";
import type { Imports } from "./imports.ts";
import type { ReturnsOf } from "./returns.ts";

/** A value on a path, with the table that it was read from and its key there. */
interface Reached {
  node: Node;
  holder?: Node | undefined;
  key?: string;
}

export class Callees {
  readonly #graph: Graph;
  readonly #subjects: Api["subjects"];
  readonly #imports: Imports;
  readonly #returnsOf: ReturnsOf;
  /** The tables that some `__index` leads to. */
  readonly #prototypes: Set<NodeId>;
  /** Further names, by the id of what they stand for. */
  readonly #aliases: Map<string | undefined, Item[]>;
  readonly #tablesByUrl = new Map<string, TableNode>();

  constructor(graph: Graph, { modules, subjects }: Api, imports: Imports, returnsOf: ReturnsOf) {
    this.#graph = graph;
    this.#subjects = subjects;
    this.#imports = imports;
    this.#returnsOf = returnsOf;
    const tables = graph.nodes.flatMap((node) => asTable(node) ?? []);
    this.#prototypes = new Set(tables.flatMap((table) => ownField(table, "__index")?.node ?? []));
    const items = allItems(modules).map(({ subject }) => subject);
    this.#aliases = Map.groupBy(items, originalIdOf);
    for (const [id, { url }] of subjects) {
      const table = tableAt(graph, id);
      if (table && !this.#tablesByUrl.has(url)) this.#tablesByUrl.set(url, table);
    }
  }

  /** The class that a function's documentation gives as its result. */
  #documentedResults({ node, holder }: Reached): Node[] {
    const tree = this.#subjects.get(node.id)?.signatures[0]?.returns[0]?.[0]?.type?.tree;
    const isOneObject = tree?.kind === "name" || tree?.kind === "optional" || tree?.kind === "union";
    const names = isOneObject ? namesIn(tree) : [];
    const named = tree?.kind === "name" ? names.slice(0, 1) : names;
    return named.flatMap(({ name, url }) => (name === "self" ? holder : this.#tablesByUrl.get(url ?? "")) ?? []);
  }

  /** A table that objects have their methods from makes one when it is called, and so does its `new`. */
  #constructed({ node, holder, key = "" }: Reached): Node[] {
    const table = asTable(node) ?? (spelling.constructorField.test(key) ? asTable(holder) : undefined);
    return table && lookupChain(this.#graph, table).some(({ id }) => this.#prototypes.has(id)) ? [table] : [];
  }

  #resultsOf(reached: Reached): Node[] {
    const { node, holder } = reached;
    const table = asTable(node);
    if (table?.isClass) return [table];
    const called = table ? calledFunction(this.#graph, table) : node;
    if (called?.kind !== "function") return [];
    const seen = called.returns.map((id) => nodeAt(this.#graph, id));
    if (holder && this.#returnsOf(called)?.self) return [holder];
    const evidence = [seen, this.#documentedResults({ node: called, holder }), this.#constructed(reached)];
    return evidence.find(({ length }) => length > 0) ?? [];
  }

  #follow({ root, keys }: Path, file: string): Node[] {
    const start = typeof root === "string" ? this.#graph.globals : this.#imports.chunkFor(root, file)?.result;
    const node = this.#graph.nodes[start ?? -1];
    let reached: Reached[] = node ? [{ node }] : [];
    for (const key of typeof root === "string" ? [root, ...keys] : keys) {
      const next = reached.flatMap((each): Reached[] => {
        if (key === null) return this.#resultsOf(each).map((result) => ({ node: result }));
        const found = lookUp(this.#graph, each.node, key);
        return typeof found === "string" ? [] : [{ node: found, holder: each.node, key }];
      });
      reached = [...new Map(next.map((each) => [each.node, each])).values()];
    }
    return reached.map((each) => each.node);
  }

  /** What a path leads to, unless several things may be meant. */
  nodeOf(path: Path, file: string): Node | undefined {
    const [node, another] = this.#follow(path, file);
    return another ? undefined : node;
  }

  /** The names of what a call of a node runs, the one that it is defined by first. */
  namesOf(node: Node): Documented[] {
    const table = asTable(node);
    const nodes = [node, table && calledFunction(this.#graph, table)];
    const subjects = nodes.flatMap((each) => (each && this.#subjects.get(each.id)) ?? []);
    return subjects.flatMap((subject) => [subject, ...(this.#aliases.get(idOf(subject)) ?? [])]);
  }
}

/** Of a function's names, the public one whose entry shows its examples: that which the call uses, if it has one. */
export function shownAs(names: Documented[], { keys }: Path): Item | undefined {
  const functions = names.filter(isItem).filter((item) => isCallable(item) && !item.internal);
  const namesakes = functions.filter(({ name }) => name === keys.at(-1));
  const isOnObject = keys.at(-2) === null;
  const inSameForm = namesakes.find(({ kind }) => (kind === "method") === isOnObject);
  return inSameForm ?? namesakes[0] ?? functions.find(({ aliasOf }) => aliasOf === undefined);
}
