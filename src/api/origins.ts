import type { Field, FunctionNode, Node } from "../graph/graph.ts";
import { functionAt, hasFunctions, nodeAt, ownField } from "../graph/query.ts";
import { type Declaration, fieldsOf, type Parameter, RETURNED, type Shape } from "../lua/declaration.ts";
import { outlineOf } from "../lua/outline.ts";
import { parseSource } from "../sources/source-file.ts";
import type { FileScope } from "./file-scope.ts";
import type { Paths } from "./paths/paths.ts";

const LONGEST_TRACE = 12;
const LAST_WORD = "end";

/** Each function is outlined once, since the writer compares declarations by identity. */
const outlined = new WeakMap<FileScope, Map<number, Declaration | undefined>>();

function shapeOfNode(node: Node): Shape {
  if (node.kind === "table") return { kind: "table", fields: [], positional: [] };
  if (node.kind !== "constant" || node.type === "unknown") return { kind: "unknown" };
  return { kind: "literal", text: node.text, type: node.type };
}

/** Stands for a field that the syntax gives no name, such as `M[name] = value` in a loop. */
export function computedDeclaration(field: Field, scope: FileScope, { graph }: Paths): Declaration {
  const returned = scope.declarationOf(RETURNED);
  const token = scope.made(field) && !field.isLazy ? field.statement : scope.tokenAt(returned?.start ?? 0);
  return {
    path: [field.key],
    isMethod: false,
    isLocal: false,
    inFunction: false,
    inTable: false,
    type: null,
    notation: "standard",
    declares: null,
    deprecated: null,
    shape: shapeOfNode(nodeAt(graph, field.node)),
    comment: null,
    docstring: null,
    start: scope.offsetOf(token),
    site: -1,
    line: scope.lineOf(token),
  };
}

/** The outline leaves out functions that have no name, and those inside others, so such a one is outlined by itself. */
export function definitionOf({ definition }: FunctionNode, { byChunk }: Paths): Declaration | undefined {
  const scope = byChunk.get(definition.chunk)?.scope;
  const known = scope?.functionAt(definition.token);
  if (known || !scope || scope.chunk?.isNative) return known;
  const found = outlined.get(scope) ?? new Map<number, Declaration | undefined>();
  outlined.set(scope, found);
  if (!found.has(definition.token)) {
    const { text, path } = scope.file;
    const source = text.slice(scope.offsetOf(definition.token), scope.offsetOf(definition.end) + LAST_WORD.length);
    const isAnonymous = /^function\s*[(<]/.test(source);
    const [alone] = outlineOf(parseSource(path, isAnonymous ? `return ${source}` : source)).declarations;
    found.set(definition.token, alone?.shape.kind === "function" ? alone : undefined);
  }
  return found.get(definition.token);
}

/** A definition with the parameters of the function that it passes its arguments on to. */
export function withForwardedParams(origin: Declaration, node: Node | undefined, paths: Paths): Declaration {
  const target = node?.kind === "function" ? functionAt(paths.graph, node.forwardsTo) : undefined;
  const other = target && definitionOf(target, paths)?.shape;
  if (node?.kind !== "function" || origin.shape.kind !== "function" || other?.kind !== "function") return origin;
  const known = [...other.params, ...origin.shape.params];
  const bare: Omit<Parameter, "name"> = { type: null, comment: null, commentAbove: null, default: null, gap: 0 };
  const params = node.params
    .slice(Number(origin.isMethod))
    .map((name) => known.findLast((param) => param.name === name) ?? { ...bare, name });
  return { ...origin, shape: { ...origin.shape, params } };
}

/** Whether a call gives a plain table of functions that the file has made, which is as good as one written in place. */
function isBuiltTable({ shape }: Declaration, node: Node | undefined, scope: FileScope, { graph }: Paths): boolean {
  const isPlainTable = node?.kind === "table" && node.objectOf === null && !node.call && node.parents.length === 0;
  return shape.kind === "call" && isPlainTable && scope.made(node) && hasFunctions(graph, node);
}

/** The declaration that gives a name its value: a function's definition, or else the end of any `a = b` between. */
export function originOf(
  declaration: Declaration,
  node: Node | undefined,
  scope: FileScope,
  paths: Paths,
): Declaration {
  if (declaration.shape.kind === "function") return declaration;
  if (node?.kind === "function") return definitionOf(node, paths) ?? declaration;
  if (isBuiltTable(declaration, node, scope, paths))
    return { ...declaration, shape: { kind: "table", fields: fieldsOf(declaration), positional: [] } };
  let origin = declaration;
  for (let hop = 0; hop < LONGEST_TRACE && origin.shape.kind === "reference"; hop++) {
    const { path } = origin.shape;
    const table = path.length > 1 ? scope.tableNamed(path.slice(0, -1)) : undefined;
    const place = table && ownField(table, path.at(-1) ?? "")?.place;
    const inField = place?.chunk === scope.chunk?.id ? place?.token : undefined;
    const tokens = path.length > 1 ? [inField] : (scope.bindingsOf(origin).at(-1)?.from ?? []);
    origin = scope.declarationAt(tokens.at(-1) ?? -1) ?? origin;
    // Of a variable that is set more than once, only the evaluator knows which value was read.
    if (tokens.length > 1 && node?.kind === "constant") return { ...origin, shape: shapeOfNode(node) };
  }
  return origin.path[0] === RETURNED && origin !== declaration ? declaration : origin;
}
