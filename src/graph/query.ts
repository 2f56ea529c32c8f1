import type { Field, FunctionNode, Graph, Node, NodeId, TableNode } from "./graph.ts";
import { spelling } from "./spelling.ts";

export function nodeAt({ nodes }: Graph, id: NodeId): Node {
  return nodes[id] as Node;
}

export function asTable(node: Node | undefined): TableNode | undefined {
  return node?.kind === "table" || node?.kind === "unknown" ? node : undefined;
}

/** Undefined unless the node is a table, or an unknown that may be one. */
export function tableAt({ nodes }: Graph, id: NodeId | null | undefined): TableNode | undefined {
  return asTable(nodes[id ?? -1]);
}

export function functionAt({ nodes }: Graph, id: NodeId | null | undefined): FunctionNode | undefined {
  const node = nodes[id ?? -1];
  return node?.kind === "function" ? node : undefined;
}

export function tablesAt(graph: Graph, ids: NodeId[]): TableNode[] {
  return ids.flatMap((id) => tableAt(graph, id) ?? []);
}

/** Whether a node is what `require` gives for the chunk that made it. */
export function isResult({ chunks }: Graph, node: Node): boolean {
  return node.kind !== "constant" && chunks[node.loader ?? -1]?.result === node.id;
}

const fieldsByKey = new WeakMap<TableNode, Map<string, Field>>();

/** A table's own field, with the value that counts. */
export function ownField(table: TableNode, key: string): Field | undefined {
  let byKey = fieldsByKey.get(table);
  if (!byKey) {
    byKey = new Map();
    for (const field of table.fields) if (!field.isAlternative || !byKey.has(field.key)) byKey.set(field.key, field);
    fieldsByKey.set(table, byKey);
  }
  return byKey.get(key);
}

/** What a table itself has under a key, be it a field or an unknown value that the project extends. */
export function ownNode(graph: Graph, table: TableNode, key: string): Node | undefined {
  return graph.nodes[(ownField(table, key) ?? table.extended.find((each) => each.key === key))?.node ?? -1];
}

/** The tables in which indexing a table looks, in that order. */
export function lookupChain(graph: Graph, table: TableNode): TableNode[] {
  // The set grows while it is walked.
  const chain = new Set([table]);
  for (const { parts, parents } of chain) for (const next of tablesAt(graph, [...parts, ...parents])) chain.add(next);
  return [...chain];
}

/** Every field that a caller can name in a table, with the inherited ones. */
export function allFields(graph: Graph, table: TableNode): Map<string, Field> {
  const fields = new Map<string, Field>();
  for (const each of lookupChain(graph, table))
    for (const { key } of each.fields) if (!fields.has(key)) fields.set(key, ownField(each, key) as Field);
  return fields;
}

/** What indexing gives: a node, `absent` if that is surely nil, or `unsure` if the table is open. */
export function lookUp(graph: Graph, node: Node, key: string): Node | "absent" | "unsure" {
  const table = asTable(node);
  if (!table)
    return node.kind === "constant" && (node.type === "string" || node.type === "unknown") ? "unsure" : "absent";
  const chain = lookupChain(graph, table);
  const found = chain.map((each) => ownNode(graph, each, key)).find(Boolean);
  return found ?? (chain.some(({ isOpen }) => isOpen) ? "unsure" : "absent");
}

export function takesSelf({ params }: FunctionNode): boolean {
  return spelling.self.test(params[0] ?? "");
}

/** A table's own fields that hold functions, each with its function. */
export function functionsIn(graph: Graph, table: TableNode): { field: Field; node: FunctionNode }[] {
  return table.fields.flatMap((field) => {
    const node = functionAt(graph, field.node);
    return node && !field.isLazy ? { field, node } : [];
  });
}

export function hasFunctions(graph: Graph, table: TableNode): boolean {
  return table.fields.some(({ key, node }) => functionAt(graph, node) && !key.startsWith("_"));
}

/** The function that takes the arguments when a table is called: its `__call`, or the initializer that gets them all. */
export function calledFunction(graph: Graph, table: TableNode): FunctionNode | undefined {
  const fields = table.isClass ? allFields(graph, table) : undefined;
  const call = functionAt(graph, (table.call ?? (table.parents.length > 0 ? fields?.get("__call") : undefined))?.node);
  if (call?.params.length !== 2 || call.params[1] !== "...") return call;
  const initializers = spelling.initializers.flatMap((key) => functionAt(graph, fields?.get(key)?.node) ?? []);
  return initializers.find(takesSelf) ?? call;
}
