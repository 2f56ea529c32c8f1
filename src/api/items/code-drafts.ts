import type { NativeParam } from "../../c/module.ts";
import type { FunctionNode, NodeId, TableNode } from "../../graph/graph.ts";
import { asTable, calledFunction, tableAt } from "../../graph/query.ts";
import { spelling } from "../../graph/spelling.ts";
import type { Declaration } from "../../lua/declaration.ts";
import type { Value } from "../../model/api.ts";
import { createValue, namedType } from "../../model/create.ts";
import type { Type } from "../../model/type.ts";
import type { Draft } from "../draft.ts";
import type { Address } from "../listing.ts";
import { computedDeclaration, definitionOf, originOf, withForwardedParams } from "../origins.ts";
import type { Paths } from "../paths/paths.ts";
import type { Export } from "./fields.ts";

export function inferredType(name: string): Type {
  return { ...namedType(name), inferred: true };
}

/** The type of a class's objects, if the class shows. */
export function typeOfObjects(id: NodeId | null | undefined, { graph, routes }: Paths): Type | undefined {
  const table = tableAt(graph, id);
  const owner = table && routes.holderOf(routes.wholeOf(table))?.owner;
  return owner?.kind === "class" ? inferredType(owner.id) : undefined;
}

function nativeParam({ name, type, optional, default: fallback }: NativeParam): Value {
  const defaults = fallback === null ? {} : { default: fallback, defaultInferred: true };
  return createValue(name, {
    type: type === null ? null : inferredType(type),
    optional,
    documented: false,
    ...defaults,
  });
}

/** What C code shows of a function. One with no parameters that can be seen takes `...`. */
function nativeCall(node: FunctionNode, { owner, path }: Address, paths: Paths): Partial<Draft> {
  const params = node.native?.params?.map(nativeParam) ?? [createValue("...", { documented: false })];
  const types = node.returns.flatMap((id) => typeOfObjects(id, paths) ?? []);
  const returns = types.map((type) => [createValue(null, { type, documented: false })]);
  // A method need not look at its object, so a class's function with no known parameters is taken for one.
  const first = params[0]?.name ?? "...";
  const isMethod =
    path.at(-1) === "__call" ||
    (owner.kind === "class" && (first === "self" || (first === "..." && owner.address !== null)));
  return { kind: isMethod ? "method" : "function", params, returns, complete: true };
}

/** The definition of the function that a call of a class runs, without the parameter that takes the class or object. */
export function constructorOf(table: TableNode, paths: Paths): Declaration | undefined {
  const called = table.isClass ? calledFunction(paths.graph, table) : undefined;
  const definition = called && definitionOf(called, paths);
  const origin = definition && withForwardedParams(definition, called, paths);
  if (origin?.shape.kind !== "function") return undefined;
  const params = origin.shape.params.slice(Number(!origin.isMethod));
  return { ...origin, isMethod: false, shape: { ...origin.shape, params, certainResults: [], returnsValue: null } };
}

/** What the code says of a field that has no comment. */
export function draftOfField(
  { field, node, file, declaration: written }: Export,
  address: Address,
  paths: Paths,
): Draft {
  const { scope } = file;
  const declaration = written ?? computedDeclaration(field, scope, paths);
  const bare = { role: "item", line: declaration.line, declaration, dialect: null } as const;
  const place = field.native && { ...field.native, declaration: null, origin: declaration };
  if (node.kind === "function" && node.native) return { ...bare, ...place, ...nativeCall(node, address, paths) };
  const table = asTable(node);
  const isConstructor = spelling.constructorField.test(field.key) && !paths.routes.isNamedBy(node, field);
  const constructs = table && isConstructor ? constructorOf(table, paths) : undefined;
  const type = constructs && typeOfObjects(node.id, paths);
  if (type) return { ...bare, origin: constructs, returns: [[createValue(null, { type, documented: false })]] };
  return { ...bare, origin: withForwardedParams(originOf(declaration, node, scope, paths), node, paths), ...place };
}
