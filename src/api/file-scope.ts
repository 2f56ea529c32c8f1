import type { ReadEntry } from "../dialects/detect.ts";
import type { Binding, Chunk, Graph, Node, TableNode } from "../graph/graph.ts";
import { asTable, nodeAt, ownNode, tableAt } from "../graph/query.ts";
import { type Declaration, RETURNED } from "../lua/declaration.ts";
import { LineIndex } from "../lua/lines.ts";
import { tokenAt } from "../lua/token-places.ts";
import type { Reading } from "../reading/read-file.ts";
import type { SourceCode } from "../sources/source-file.ts";

/** One file's comments and declarations, with the values that the graph gives them. */
export class FileScope {
  readonly file: SourceCode;
  readonly entries: ReadEntry[];
  readonly listsUnmarked: boolean;
  /** Undefined for a C file that opens no module. */
  readonly chunk: Chunk | undefined;
  /** The table that `require` gives. */
  readonly result: TableNode | undefined;
  /** The declarations that an entry documents. */
  readonly commented: Set<Declaration>;
  readonly #graph: Graph;
  readonly #bindings: Map<number, Binding[]>;
  readonly #variables: Map<string, Node>;
  readonly #byToken = new Map<number, Declaration>();
  readonly #byFunction = new Map<number, Declaration>();
  readonly #byName = new Map<string, Declaration>();
  readonly #markedLines: Set<number>;
  #lines: LineIndex | undefined;

  constructor({ file, entries, listsUnmarked, markedLines }: Reading, chunk: Chunk | undefined, graph: Graph) {
    this.file = file;
    this.entries = entries;
    this.listsUnmarked = listsUnmarked;
    this.chunk = chunk;
    this.result = tableAt(graph, chunk?.result);
    this.commented = new Set(entries.flatMap((entry) => (entry.role === "item" && entry.declaration) || []));
    this.#graph = graph;
    this.#markedLines = new Set(markedLines);
    this.#bindings = Map.groupBy(chunk?.bindings ?? [], ({ place }) => place.token);
    this.#variables = new Map(chunk?.variables.map(({ name, node }) => [name, nodeAt(graph, node)]));
    for (const declaration of file.outline.declarations) {
      const { site, shape, path, inFunction } = declaration;
      if (shape.kind === "type") continue;
      this.#byToken.set(this.tokenAt(site), declaration);
      if (shape.kind === "function") this.#byFunction.set(this.tokenAt(shape.start), declaration);
      if (!inFunction && path.length === 1) this.#byName.set(path[0] ?? "", declaration);
    }
  }

  /** Whether a node or a binding was made while this file was loading. */
  made(thing: Node | Binding | undefined): boolean {
    return thing !== undefined && "loader" in thing && thing.loader === this.chunk?.id;
  }

  /** What a declaration bound, each time that it ran. */
  bindingsOf(declaration: Declaration): Binding[] {
    const token = this.tokenAt(declaration.site);
    return (this.#byToken.get(token) === declaration && this.#bindings.get(token)) || [];
  }

  nodeOf(declaration: Declaration): Node | undefined {
    return this.#graph.nodes[this.bindingsOf(declaration).at(-1)?.node ?? -1];
  }

  tableOf(declaration: Declaration | null | undefined): TableNode | undefined {
    return declaration ? asTable(this.nodeOf(declaration)) : undefined;
  }

  declarationAt(token: number): Declaration | undefined {
    return this.#byToken.get(token);
  }

  /** The declaration of the function whose definition starts at a token. */
  functionAt(token: number): Declaration | undefined {
    return this.#byFunction.get(token);
  }

  /** The last declaration of a variable, outside functions. */
  declarationOf(name: string): Declaration | undefined {
    return this.#byName.get(name);
  }

  hasVariable(name: string): boolean {
    return this.#variables.has(name);
  }

  /** The table that a name holds when the file has loaded. */
  tableNamed([root = "", ...keys]: string[]): TableNode | undefined {
    const graph = this.#graph;
    const inner = (table: TableNode | undefined, key: string) => table && asTable(ownNode(graph, table, key));
    const globals = tableAt(graph, graph.globals);
    let first: TableNode | undefined;
    if (root === RETURNED) first = this.result;
    else if (root === "_G") first = globals;
    else if (this.#variables.has(root)) first = asTable(this.#variables.get(root));
    else {
      const environment = tableAt(graph, this.chunk?.environment);
      first = this.tableOf(this.#byName.get(root)) ?? inner(environment, root) ?? inner(globals, root);
    }
    return keys.reduce(inner, first);
  }

  /** Whether an entry is an ordinary comment, which may be meant for maintainers alone. */
  isRemark({ dialect, line }: { dialect: string | null; line: number }): boolean {
    return dialect === "plain" && !this.isMarkedAt(line);
  }

  /** Whether the comment that starts on a line is marked as documentation, as by a third dash. */
  isMarkedAt(line: number): boolean {
    return this.#markedLines.has(line);
  }

  /** Whether loading the file surely does not come to a declaration. */
  isDead({ start }: Declaration): boolean {
    const token = this.tokenAt(start);
    return this.chunk?.deadBranches.some(([first, last]) => first <= token && token <= last) ?? false;
  }

  tokenAt(offset: number): number {
    return tokenAt(this.file.tokenStarts, offset);
  }

  offsetOf(token: number): number {
    return this.file.tokenStarts[token] ?? 0;
  }

  lineOf(token: number): number {
    this.#lines ??= new LineIndex(this.file.text);
    return this.#lines.lineAt(this.offsetOf(token));
  }
}
