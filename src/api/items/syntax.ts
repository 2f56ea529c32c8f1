import { functionAt, isResult } from "../../graph/query.ts";
import { spelling } from "../../graph/spelling.ts";
import { type Declaration, RETURNED } from "../../lua/declaration.ts";
import type { Draft } from "../draft.ts";
import type { Listing } from "../listing.ts";
import { definitionOf, originOf } from "../origins.ts";
import { addressesOf, moduleFunctionAddress } from "../paths/addresses.ts";
import type { FileNames, Paths } from "../paths/paths.ts";
import type { Commented } from "./fields.ts";

/** What only the syntax shows: types, and code that the evaluator did not come to. */
function listUnevaluated(file: FileNames, commented: Commented, paths: Paths): Listing[] {
  const { scope, home } = file;
  const isListed = (declaration: Declaration) => {
    const { inFunction, shape, path } = declaration;
    const isModulesType = shape.kind === "type" && home.id === path.join(".");
    if (inFunction || isModulesType || commented.declarations.has(declaration)) return false;
    return scope.bindingsOf(declaration).length === 0 && !scope.isDead(declaration);
  };
  return scope.file.outline.declarations.filter(isListed).flatMap((declaration) => {
    const [address] = addressesOf(declaration, file, paths);
    if (!address?.path.length || address.path.some((name) => spelling.privateName.test(name))) return [];
    const draft: Draft = { role: "item", line: declaration.line, declaration, dialect: null };
    return { grounds: "syntax", draft, address, scope } as const;
  });
}

/** The function that a file returns. */
function listResult(file: FileNames, commented: Commented, paths: Paths): Listing[] {
  const { scope } = file;
  const [node, returned] = [functionAt(paths.graph, scope.chunk?.result), scope.declarationOf(RETURNED)];
  const isOwn = node !== undefined && scope.made(node) && isResult(paths.graph, node);
  if (!node || !returned || (isOwn && commented.nodes.has(node))) return [];
  const origin = originOf(returned, node, scope, paths);
  const isDefinedHere = node.definition.chunk === scope.chunk?.id && scope.functionAt(node.definition.token);
  const declaration = isDefinedHere && !origin.inFunction ? origin : returned;
  const draft: Draft = { role: "item", line: declaration.line, declaration, origin, dialect: null };
  return [{ grounds: isOwn ? "name" : "alias", draft, address: moduleFunctionAddress(file), scope, node }];
}

/**
 * A file that exports nothing may still give its functions names, as in `register("assertion", "same", same)`. They are
 * listed as commands, with no signature: the framework calls them, with parameters of its own.
 */
function listRegistered({ scope, home }: FileNames, paths: Paths): Listing[] {
  const registrations = scope.chunk?.result === null ? scope.chunk.registrations : [];
  return registrations.map(({ name, group, node, statement }) => {
    const registered = functionAt(paths.graph, node);
    const definition = registered && definitionOf(registered, paths);
    const comment = definition && scope.entries.find((each) => each.role === "item" && each.declaration === definition);
    const said = comment?.role === "item" ? comment : { line: scope.lineOf(statement), dialect: null };
    const command = { kind: "command", declaration: null, params: undefined, returns: undefined } as const;
    const draft: Draft = { ...said, role: "item", ...command, section: group ?? undefined };
    return { grounds: "comment", draft, address: { owner: home, path: [name], isMethod: false }, scope };
  });
}

/** What a file offers apart from the fields of tables. */
export function listBesideFields(file: FileNames, commented: Commented, paths: Paths): Listing[] {
  if (!file.scope.listsUnmarked) return [];
  return [
    ...listUnevaluated(file, commented, paths),
    ...listResult(file, commented, paths),
    ...listRegistered(file, paths),
  ];
}
