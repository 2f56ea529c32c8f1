import type { Line } from "../lines.ts";

/** A term with its meaning, or a field such as `:param a:` with its text. */
export interface Pair {
  name: string;
  line: number;
  children: Node[];
}

export interface Directive {
  kind: "directive";
  name: string;
  /** The lines up to its options or its first blank line. Some directives take them for the start of their text. */
  head: Line[];
  options: Map<string, string>;
  body: Line[];
  /** The name between bars, if it defines a substitution. */
  substitutes?: string | undefined;
  /** Its text as blocks, if it is a directive that holds blocks. */
  children: Node[];
}

export type Shape =
  | { kind: "section"; title: string; style: string }
  | { kind: "paragraph"; text: string }
  | { kind: "literal"; code: string }
  | { kind: "lines"; texts: string[] }
  | { kind: "quote"; children: Node[] }
  | { kind: "list"; start: number | undefined; items: Node[][] }
  | { kind: "definitions" | "options" | "fields"; pairs: Pair[] }
  | { kind: "table"; rows: Node[][][]; hasHead: boolean }
  | { kind: "target"; name: string; address: string }
  | { kind: "footnote"; label: string; children: Node[] }
  | { kind: "transition" }
  | { kind: "comment" }
  | { kind: "unreadable"; reason: string }
  | Directive;

/** A block of reStructuredText, with its lines as typed. */
export type Node = Shape & { line: number; typed: Line[] };

export function childrenOf(node: Node): Node[] {
  if ("children" in node) return node.children;
  if ("pairs" in node) return node.pairs.flatMap(({ children }) => children);
  return "items" in node ? node.items.flat() : "rows" in node ? node.rows.flat(2) : [];
}

/** Each node, and then those within it. */
export function allNodes(nodes: Node[], found: Node[] = []): Node[] {
  for (const node of nodes) {
    found.push(node);
    allNodes(childrenOf(node), found);
  }
  return found;
}

/** Names of targets match whatever their case and their blanks. */
export const normalName = (name: string): string => name.trim().toLowerCase().replace(/\s+/g, " ");
